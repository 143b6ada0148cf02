package io.heliostream.app.soiling;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;

import io.heliostream.cli.ReportOption;
import io.heliostream.cli.ResultOptions;
import io.heliostream.site.Plant;
import io.heliostream.soiling.DepositionModel;
import io.heliostream.soiling.DustSeries;
import io.heliostream.table.CsvOut;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Predict cleanliness from dust and rain, from the first reading on.")
final class SoilingPredictCommand implements Runnable {
  private static final int DECIMALS = 6;

  @Mixin private MirrorOptions mirror;
  @Mixin private ReportOption report;
  @Mixin private ResultOptions result;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description = "A model from `soiling fit`.")
  private Path modelFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "F",
      description = "A CSV file of time, cleanliness and sd.")
  private Path out;

  /**
   * What {@code --json} prints.
   *
   * @param cleanliness with the next, at the last row
   * @param readings those after the first, which only score the prediction
   * @param inBand the share of them within the 95% band
   */
  private record Printed(
      int rows,
      double cleanliness,
      double sd,
      int readings,
      double rmsError,
      double inBand,
      List<String> warnings) {}

  @Override
  public void run() {
    Plant plant = mirror.plant();
    report.refuseOverwriting(mirror.filesAnd(modelFile), List.of(out));
    DepositionModel model = SoilingModelFile.read(modelFile);
    DustSeries series = mirror.read(plant, result);
    int first = series.readings()[0];
    DepositionModel.Trajectory predicted =
        model.predict(series, first, series.size(), mirror.tiltDeg());
    try (CsvOut csv = CsvOut.create(out, "time", "cleanliness", "sd")) {
      for (int i = 0; i < predicted.sd().length; i++) {
        csv.time(series.timeMs(first + i))
            .number(predicted.cleanliness()[i], DECIMALS)
            .number(predicted.sd()[i], DECIMALS)
            .endRow();
      }
      csv.commit();
    }
    Printed printed = scored(series, predicted);
    String finding = finding(printed);
    report.write(
        () ->
            SoilingReport.of(
                "Soiling prediction: " + plant.id(),
                finding,
                mirror,
                model,
                series,
                List.of(first)));
    result.print(printed, () -> finding + "\nPrediction: " + out);
  }

  private Printed scored(DustSeries series, DepositionModel.Trajectory predicted) {
    int[] later = Arrays.stream(series.readings()).skip(1).toArray();
    double squares = 0;
    double inBand = 0;
    for (int row : later) {
      int i = row - predicted.firstRow();
      double error = series.cleanliness(row) - predicted.cleanliness()[i];
      squares += error * error;
      inBand += Math.abs(error) <= SoilingReport.BAND_SDS * predicted.sd()[i] ? 1 : 0;
    }
    int rows = predicted.sd().length;
    return new Printed(
        rows,
        predicted.cleanliness()[rows - 1],
        predicted.sd()[rows - 1],
        later.length,
        Math.sqrt(squares / later.length),
        inBand / later.length,
        mirror.warnings());
  }

  private static String finding(Printed printed) {
    String end =
        "The cleanliness ends at "
            + fixed(printed.cleanliness(), 4)
            + ", with a standard deviation of "
            + fixed(printed.sd(), 4)
            + ".";
    return printed.readings() == 0
        ? end
        : end
            + " The "
            + printed.readings()
            + " later readings were not used. They are "
            + SoilingReport.points(printed.rmsError())
            + " points off (RMS), and "
            + percent(printed.inBand(), 0)
            + " of them are in the 95% band.";
  }
}
