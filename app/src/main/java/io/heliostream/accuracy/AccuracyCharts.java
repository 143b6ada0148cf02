package io.heliostream.accuracy;

import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.scoring.EfficiencyByHour;
import io.heliostream.scoring.Residuals;
import io.heliostream.scoring.Score;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The charts that say where a predictor goes wrong. */
final class AccuracyCharts {
  private static final int LAGS = 31;
  private static final int FREQUENCIES = 129;

  private AccuracyCharts() {}

  static void addByHorizon(Report report, List<Score> scores) {
    List<String> horizons = scores.stream().map(score -> score.minutes() + " min").toList();
    report.chart(
        Chart.byCategory("Mean absolute error by horizon", horizons, "K")
            .bars("Predicted", scores.stream().mapToDouble(Score::maeK).toArray())
            .bars("Persistence", scores.stream().mapToDouble(Score::persistenceMaeK).toArray())
            .bars("ISO 9806", scores.stream().mapToDouble(Score::isoMaeK).toArray())
            .half());
    report.chart(
        Chart.byCategory("Measurements inside the 90% band", horizons, "%")
            .bars("Predicted", scores.stream().mapToDouble(s -> 100 * s.coverage()).toArray())
            .level("Target", 90)
            .yRange(0, 100)
            .half());
  }

  static void addEfficiency(Report report, EfficiencyByHour efficiency, ZoneId zone) {
    if (efficiency.hours().length == 0) {
      return;
    }
    double[] predicted = map(efficiency.predicted(), share -> 100 * share);
    double[] measured = map(efficiency.measured(), share -> 100 * share);
    report
        .heading("Efficiency over the day")
        .paragraph(
            "Heat delivered as a share of the irradiance on the aperture. The predicted curve uses the outlet predicted ten minutes before. Efficiency is low while the field warms up, and a dip at the same hour each day is shading. In weak sun the stored heat can push it below 0 or above 100%, off the chart.")
        .chart(
            Chart.xy("Thermal efficiency", "Hour of the day, local time (" + zone + ")", "%")
                .line("Predicted", efficiency.hours(), predicted)
                .line("Measured", efficiency.hours(), measured)
                .yRange(0, 100));
  }

  static void addResiduals(Report report, Residuals residuals) {
    double[] lagsMin =
        IntStream.range(0, LAGS).mapToDouble(i -> (double) i * residuals.minutes()).toArray();
    report
        .heading("Residuals")
        .paragraph(
            "Errors of successive "
                + residuals.minutes()
                + "-minute forecasts. If the model is complete, the errors are white noise and stay inside the grey bands. A correlation with an input shows which response is wrong, and at what delay.");
    report.chart(
        correlationChart("Autocorrelation", lagsMin, residuals)
            .bars("Residual", lagsMin, residuals.autocorrelation(LAGS)));
    report.chart(
        correlationChart("Cross-correlation with changes of the inputs", lagsMin, residuals)
            .line("Sun", lagsMin, residuals.crossCorrelation(Residuals.Input.SUN, LAGS))
            .line("Flow", lagsMin, residuals.crossCorrelation(Residuals.Input.FLOW, LAGS))
            .line("Inlet", lagsMin, residuals.crossCorrelation(Residuals.Input.INLET, LAGS)));
    report.chart(periodogram(residuals));
  }

  private static Chart correlationChart(String title, double[] lagsMin, Residuals residuals) {
    double limit = residuals.correlationLimit();
    return Chart.xy(title, "Lag, min", "Correlation")
        .band("White noise, 95%", lagsMin, map(lagsMin, lag -> -limit), map(lagsMin, lag -> limit))
        .half();
  }

  private static Chart periodogram(Residuals residuals) {
    double[] diagonal =
        IntStream.range(0, FREQUENCIES).mapToDouble(i -> i / (FREQUENCIES - 1.0)).toArray();
    double[] perHour = map(diagonal, share -> share * 30 / residuals.minutes());
    double limit = residuals.periodogramLimit();
    return Chart.xy("Cumulative periodogram", "Frequency, cycles per hour", "Share of the variance")
        .band(
            "White noise, 95%",
            perHour,
            map(diagonal, share -> Math.max(0, share - limit)),
            map(diagonal, share -> Math.min(1, share + limit)))
        .line("Residual", perHour, residuals.cumulatedPeriodogram(FREQUENCIES))
        .half();
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }
}
