package io.heliostream.app.soiling;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.heliostream.cli.ReportOption;
import io.heliostream.cli.ResultOptions;
import io.heliostream.site.Plant;
import io.heliostream.soiling.DepositionFit;
import io.heliostream.soiling.DepositionModel;
import io.heliostream.soiling.DustSeries;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Fit a mirror's loss of cleanliness to dust and rain.")
final class SoilingFitCommand implements Runnable {
  @Mixin private MirrorOptions mirror;
  @Mixin private ReportOption report;
  @Mixin private ResultOptions result;

  @Option(names = "--out", required = true, paramLabel = "M", description = "The model, as JSON.")
  private Path out;

  /**
   * What {@code --json} prints. Errors are those of each reading, predicted from the one before.
   */
  private record Printed(
      @JsonUnwrapped DepositionModel model,
      double lossPerDay,
      int intervals,
      int washes,
      boolean rainFitted,
      double rmsError,
      double constantRateRmsError,
      List<String> warnings) {}

  @Override
  public void run() {
    Plant plant = mirror.plant();
    report.refuseOverwriting(mirror.filesAnd(), List.of(out));
    DustSeries series = mirror.read(plant, result);
    DepositionFit.Result fit = DepositionFit.of(series, mirror.tiltDeg());
    DepositionModel model = fit.model();
    DepositionFit.Result constant =
        DepositionFit.of(series.withDustOf(model.meanDustUgm3()), mirror.tiltDeg());
    if (model.coefficient() < 2 * model.coefficientSd()) {
      mirror.warn(
          "the readings show no clear loss to dust. Give a longer record, or a mirror with less tilt.",
          result);
    }
    SoilingModelFile.write(out, model);
    Printed printed =
        new Printed(
            model,
            model.coefficient() * model.meanDustUgm3(),
            fit.intervals(),
            fit.washes(),
            fit.rained(),
            fit.rmsError(),
            constant.rmsError(),
            mirror.warnings());
    String finding = finding(printed);
    report.write(
        () ->
            SoilingReport.of(
                "Soiling fit: " + plant.id(), finding, mirror, model, series, fit.starts()));
    result.print(
        printed, () -> SoilingReport.parameters(model).text() + "\n" + finding + "\nModel: " + out);
  }

  private static String finding(Printed fit) {
    return "Fitted to "
        + fit.intervals()
        + " intervals between readings. From one reading to the next the model is off by "
        + SoilingReport.points(fit.rmsError())
        + " points (RMS), and a constant rate by "
        + SoilingReport.points(fit.constantRateRmsError())
        + "."
        + (fit.washes() == 0
            ? ""
            : " Rises that rain cannot explain were taken as washes: " + fit.washes() + ".")
        + (fit.rainFitted()
            ? ""
            : " The record has no washing rain, so the rain scale is the default.");
  }
}
