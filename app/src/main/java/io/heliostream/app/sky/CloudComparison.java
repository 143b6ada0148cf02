package io.heliostream.app.sky;

import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.CloudStatistics;
import io.heliostream.clouds.CloudSurvey;
import io.heliostream.clouds.DropoutLaw;
import io.heliostream.clouds.Weather;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.sun.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The measured days beside what the fitted model, and SOLAR as published, give on the same dates.
 */
record CloudComparison(
    CloudStatistics measured,
    CloudStatistics generated,
    CloudStatistics published,
    DropoutLaw law) {
  private static final long SEED = 1;

  record Totals(double dniKwhm2, long dropouts) {
    static Totals of(CloudStatistics statistics) {
      return new Totals(Math.round(statistics.directKwhm2() * 100) / 100.0, statistics.dropouts());
    }
  }

  record Result(
      int days, Totals measured, Totals generated, Totals published, List<String> warnings) {}

  static CloudComparison of(Location location, CloudSurvey survey, CloudModel model) {
    return new CloudComparison(
        survey.statistics(),
        survey.onSameDates(Weather.of(location, model, SEED)),
        survey.onSameDates(Weather.asPublished(location, model, SEED)),
        model.law());
  }

  Result result(List<String> warnings) {
    return new Result(
        measured.days(), Totals.of(measured), Totals.of(generated), Totals.of(published), warnings);
  }

  String text() {
    return "Days used: " + measured.days() + "\n\n" + table().text();
  }

  Report page(String plant, List<String> warnings) {
    Report report =
        new Report("Cloud model", plant)
            .figure("Days used", Integer.toString(measured.days()), "")
            .figure("Generated energy", energyShare(generated), "of measured")
            .figure("Generated dropouts", dropoutShare(generated), "of measured");
    warnings.forEach(report::warning);
    report
        .paragraph(
            "Both models were calibrated on the measured days and run once on the same dates,"
                + " so this shows the fit, not a forecast. "
                + CloudCharts.DEFINITION)
        .table(table());
    CloudCharts.add(report, series());
    return report.heading("Constants of SOLAR as published, for this site").table(lawTable());
  }

  private Map<String, CloudStatistics> series() {
    Map<String, CloudStatistics> series = new LinkedHashMap<>();
    series.put("measured", measured);
    series.put("generated", generated);
    series.put("SOLAR as published", published);
    return series;
  }

  private Table table() {
    Table table = new Table("", "DNI, kWh/m2", "of measured", "Dropouts", "of measured");
    series()
        .forEach(
            (name, statistics) ->
                table.row(
                    name,
                    Numbers.fixed(statistics.directKwhm2(), 1),
                    energyShare(statistics),
                    Long.toString(statistics.dropouts()),
                    dropoutShare(statistics)));
    return table;
  }

  private Table lawTable() {
    return new Table("Constant", "Value")
        .row("Clearness number, mean", Numbers.fixed(law.clearness(), 3))
        .row("Clearness number, standard deviation", Numbers.fixed(law.clearnessSd(), 3))
        .row("Mean duration of a dropout, days", Numbers.fixed(law.meanDurationDays(), 4))
        .row("Amplitude at that duration", Numbers.fixed(law.meanAmplitude(), 3))
        .row("Slope of the amplitude, per day of duration", Numbers.fixed(law.amplitudePerDay(), 3))
        .row("Scatter of the amplitude", Numbers.fixed(law.amplitudeSd(), 3));
  }

  private String energyShare(CloudStatistics statistics) {
    return Numbers.percent(statistics.directKwhm2() / measured.directKwhm2(), 1);
  }

  private String dropoutShare(CloudStatistics statistics) {
    return Numbers.percent(statistics.dropouts() / (double) measured.dropouts(), 1);
  }
}
