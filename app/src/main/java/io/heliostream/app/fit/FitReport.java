package io.heliostream.app.fit;

import io.heliostream.fit.Fit;
import io.heliostream.fit.IsoRegression;
import io.heliostream.fit.Trial;
import io.heliostream.fit.Uncertainty;
import io.heliostream.format.StoredJson;
import io.heliostream.prediction.Forecast;
import io.heliostream.report.Chart;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.site.Plant;
import io.heliostream.thermal.Optics;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.ThermalModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page that {@code fit} writes. */
final class FitReport {
  private static final double NOTABLE_CORRELATION = 0.6;
  private static final int POINTS_A_DAY = 61;

  private FitReport() {}

  static Report of(Plant plant, FitResult result, List<String> warnings) {
    Fit fit = result.fit();
    Report report =
        new Report(
            "Field model of " + plant.id(),
            "Fitted to "
                + result.days().stream().map(String::valueOf).collect(Collectors.joining(", ")));
    warnings.forEach(report::warning);
    report.paragraph(
        "The model has "
            + result.structure()
            + ". Every error on this page is that of a day predicted with parameters from the other days. The structure, the input forecast and the bands were chosen on all days, so replay fresh days for a final figure.");
    result.pastOnly().addTo(report);
    report.heading("Error of the field model alone");
    result.givenInputs().addTableTo(report);
    report.heading("Parameters").table(result.parameters());
    addCorrelations(report, fit.uncertainty());
    addShading(report, fit.model().thermal());
    addSelection(report, fit.trials());
    addIso(report, fit.iso());
    return report;
  }

  private static void addCorrelations(Report report, Uncertainty uncertainty) {
    Table table = new Table("Parameter", "Correlated with", "Correlation");
    List<Uncertainty.Estimate> estimates = uncertainty.estimates();
    for (int i = 0; i < estimates.size(); i++) {
      for (int j = i + 1; j < estimates.size(); j++) {
        double correlation = uncertainty.correlations()[i][j];
        if (Math.abs(correlation) >= NOTABLE_CORRELATION) {
          table.row(
              estimates.get(i).name(), estimates.get(j).name(), Numbers.fixed(correlation, 2));
        }
      }
    }
    if (!table.isEmpty()) {
      report
          .paragraph("These estimates are strongly correlated, so the data cannot separate them:")
          .table(table);
    }
  }

  private static void addShading(Report report, ThermalModel model) {
    if (model.shading().isEmpty()) {
      return;
    }
    Optics optics = new Optics(model);
    double[] shares =
        IntStream.range(0, POINTS_A_DAY).mapToDouble(i -> i / (POINTS_A_DAY - 1.0)).toArray();
    DoubleFunction<double[]> along =
        season -> Arrays.stream(shares).map(share -> optics.shading(share, season)).toArray();
    Chart chart =
        Chart.xy(
            "Shading factor",
            "From sunrise (0) to sunset (1)"
                + (model.structure().has(Structure.Term.SUN_MAP) ? " on the longest day" : ""),
            "");
    report.chart(
        model.structure().has(Structure.Term.SEASONAL_SHADING)
            ? chart.line("June", shares, along.apply(1)).line("December", shares, along.apply(0))
            : chart.line("All year", shares, along.apply(0)));
  }

  private static void addSelection(Report report, List<Trial> trials) {
    if (trials.isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(List.of("Structure", "Parameters"));
    Forecast.MINUTES.forEach(minutes -> header.add(minutes + " min"));
    header.addAll(List.of("Log-likelihood", "p", "Verdict"));
    Table table = new Table(header);
    for (Trial trial : trials) {
      List<String> row =
          new ArrayList<>(List.of(trial.change(), String.valueOf(trial.parameters())));
      Arrays.stream(trial.leftOutErrorK()).forEach(errorK -> row.add(Numbers.fixed(errorK, 3)));
      row.add(Numbers.fixed(trial.logLikelihood(), 0));
      row.add(trial.pValue() < 0.001 ? "<0.001" : Numbers.fixed(trial.pValue(), 3));
      row.add(StoredJson.word(trial.verdict()));
      table.row(row);
    }
    report
        .heading("Selection")
        .paragraph(
            "Each extension is added to the last structure kept. The mean absolute error in K on left-out days, given the true inputs, decides. The likelihood-ratio test (p) is shown where the two structures are nested.")
        .table(table);
  }

  private static void addIso(Report report, IsoRegression iso) {
    Table table = new Table("Term", "Value", "Standard error", "t", "Verdict");
    for (IsoRegression.Coefficient term : iso.terms()) {
      table.row(
          term.name(),
          Numbers.significant(term.value(), 3),
          Numbers.significant(term.standardError(), 2),
          Numbers.fixed(term.value() / term.standardError(), 1),
          term.kept() ? "kept" : "eliminated");
    }
    report
        .heading("ISO 9806 quasi-dynamic regression")
        .paragraph(
            "Least squares on "
                + iso.means()
                + " five-minute means. Terms that are negative or not significant are eliminated one by one. That leaves eta0 "
                + Numbers.fixed(iso.model().eta0(), 3)
                + ", b0 "
                + Numbers.fixed(iso.model().b0(), 3)
                + " and Kd "
                + Numbers.fixed(iso.model().kd(), 3)
                + ".")
        .table(table);
  }
}
