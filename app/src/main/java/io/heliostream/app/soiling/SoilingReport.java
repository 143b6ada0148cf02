package io.heliostream.app.soiling;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.significant;

import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.soiling.DepositionModel;
import io.heliostream.soiling.DustSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The page of a fit or of a prediction. */
final class SoilingReport {
  /** Half the width of a 95% band. */
  static final double BAND_SDS = 1.96;

  private SoilingReport() {}

  /** The model runs from each of the rows in {@code starts} to the next. */
  static Report of(
      String title,
      String finding,
      MirrorOptions mirror,
      DepositionModel model,
      DustSeries series,
      List<Integer> starts) {
    long[] timesMs = IntStream.range(0, series.size()).mapToLong(series::timeMs).toArray();
    double lossPerDay =
        model.coefficient() * model.meanDustUgm3() * Math.cos(Math.toRadians(mirror.tiltDeg()));
    Report report =
        new Report(title, "A mirror tilted by " + fixed(mirror.tiltDeg(), 0) + " degrees")
            .figure("Loss at the fit's mean dust", points(lossPerDay), "points a day")
            .figure("Mean dust of the fit", significant(model.meanDustUgm3(), 3), "µg/m³")
            .figure("Readings", String.valueOf(series.readings().length), "");
    mirror.warnings().forEach(report::warning);
    report
        .paragraph(finding)
        .chart(cleanliness(model, series, starts, mirror.tiltDeg(), timesMs))
        .chart(
            Chart.overTime("Airborne dust", "µg/m³")
                .line("Dust", timesMs, column(series, series::dustUgm3)));
    double[] rainMm = column(series, series::rainMm);
    Arrays.parallelPrefix(rainMm, Double::sum);
    if (rainMm[rainMm.length - 1] > 0) {
      report.chart(Chart.overTime("Rain since the start", "mm").line("Rain", timesMs, rainMm));
    }
    return report
        .heading("The model")
        .table(parameters(model))
        .paragraph(
            "A mirror loses coefficient × dust × cos(tilt) of its cleanliness in a day (Picotti and"
                + " others, 2023). A rain of r mm removes 0.9 (1 − exp(−(r − 1) / scale)) of the"
                + " dirt. A point is 0.01 of cleanliness. The band is for a new reading. It includes"
                + " the errors of the readings and of the coefficient, and an assumed change of 20%"
                + " in the coefficient between seasons. The coefficient holds only for this site and"
                + " this dust sensor.");
  }

  static Table parameters(DepositionModel model) {
    String unit = "points a day per ug/m3";
    return new Table("Parameter", "Value", "Unit")
        .row("Coefficient, facing up", significant(100 * model.coefficient(), 3), unit)
        .row(
            "Standard deviation of the coefficient",
            significant(100 * model.coefficientSd(), 2),
            unit)
        .row(
            "Day-to-day scatter of the coefficient",
            significant(100 * model.processNoise(), 2),
            unit)
        .row("Error of a reading", points(model.readingSd()), "points")
        .row("Rain scale", fixed(model.rainScaleMm(), 1), "mm");
  }

  /** A cleanliness in percentage points. */
  static String points(double cleanliness) {
    return fixed(100 * cleanliness, 2);
  }

  private static Chart cleanliness(
      DepositionModel model,
      DustSeries series,
      List<Integer> starts,
      double tiltDeg,
      long[] timesMs) {
    double[] mean = column(series, row -> Double.NaN);
    double[] sd = mean.clone();
    for (int i = 0; i < starts.size(); i++) {
      int end = i + 1 < starts.size() ? starts.get(i + 1) : series.size();
      DepositionModel.Trajectory part = model.predict(series, starts.get(i), end, tiltDeg);
      System.arraycopy(part.cleanliness(), 0, mean, part.firstRow(), part.sd().length);
      System.arraycopy(part.sd(), 0, sd, part.firstRow(), part.sd().length);
    }
    int[] read = series.readings();
    return Chart.overTime("Cleanliness", "Cleanliness (1 = clean)")
        .band(
            "95% band",
            timesMs,
            column(series, row -> mean[row] - BAND_SDS * sd[row]),
            column(series, row -> mean[row] + BAND_SDS * sd[row]))
        .line("Model", timesMs, mean)
        .points(
            "Readings",
            Arrays.stream(read).mapToLong(series::timeMs).toArray(),
            Arrays.stream(read).mapToDouble(series::cleanliness).toArray());
  }

  private static double[] column(DustSeries series, IntToDoubleFunction value) {
    return IntStream.range(0, series.size()).mapToDouble(value).toArray();
  }
}
