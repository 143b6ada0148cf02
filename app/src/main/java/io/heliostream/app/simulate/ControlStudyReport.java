package io.heliostream.app.simulate;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;

import io.heliostream.control.Strategy;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.table.CsvOut;
import io.heliostream.twin.Score;
import io.heliostream.twin.Scorer;
import io.heliostream.twin.Truth;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** What a study found: as a page, as a table for the terminal, and day by day as CSV. */
final class ControlStudyReport {
  private static final double SHOWN_BELOW_K = 20;

  private final ControlStudy study;

  ControlStudyReport(ControlStudy study) {
    this.study = study;
  }

  static String days(int count) {
    return count + (count == 1 ? " day" : " days");
  }

  String text() {
    return table(study.outcomes(), ControllerResult::allDays).text() + study.sweep().text();
  }

  Report page(String plant, String weather, List<String> warnings) {
    List<StudyDay> days = study.days();
    Report page =
        new Report(
            "Flow control study: " + plant,
            "Simulated on the twin for "
                + days(days.size())
                + " from "
                + days.get(0).date()
                + " to "
                + days.get(days.size() - 1).date()
                + ", under "
                + weather);
    study
        .rivals()
        .forEach(
            rival -> page.figure(rival.name() + ": RMSE", fixed(rival.allDays().rmseK(), 2), "K"));
    study
        .rivals()
        .forEach(
            rival ->
                page.figure(
                    rival.name() + ": travel",
                    fixed(rival.allDays().travelM3hPerDay(), 0),
                    "m3/h a day"));
    warnings.forEach(page::warning);
    page.heading("Tracking error against pump travel")
        .paragraph(
            "Each point is one value of `smoothing`; lower left is better. The error is scored from 07:30 to 16:30 solar time, while the last 20 minutes' effective irradiance averages over 450 W/m2. Pump travel is the sum of the absolute changes of flow. The figures above are the MPC at the site file's smoothing and the PI with the least RMSE.")
        .chart(curve())
        .heading("All days")
        .paragraph(
            "The column `at min flow` is the share of the squared error that arose with the outlet too cold and the pump at minimum flow, as under a long cloud. Overshoot is scored only below maximum flow. The controllers deliver different temperatures, so compare their heat in the section on that below.")
        .table(table(study.outcomes(), ControllerResult::allDays));
    int brightDays = study.outcomes().get(0).brightDays().days();
    if (brightDays > 0 && brightDays < days.size()) {
      page.heading("Bright days")
          .paragraph(
              "The " + days(brightDays) + " on which at least half of the hours were scored.")
          .table(table(study.outcomes(), ControllerResult::brightDays));
    }
    study.sweep().addTo(page);
    page.heading("Time in protect mode and on the fallback, from 06:00 solar time")
        .table(interventions());
    study.mostBroken().ifPresent(day -> show(page, "The day with the most broken cloud", day));
    study.brightest().ifPresent(day -> show(page, "The brightest day", day));
    return page;
  }

  private static Table table(
      List<ControllerResult> outcomes, Function<ControllerResult, Score> part) {
    Table table =
        new Table(
            "controller",
            "smoothing",
            "RMSE K",
            "at min flow",
            "travel m3/h a day",
            "overshoot K",
            "hottest row C",
            "heat MWh",
            "pump kWh");
    for (ControllerResult outcome : outcomes) {
      Score score = part.apply(outcome);
      table.row(
          outcome.name(),
          outcome.shownSmoothing(),
          fixed(score.rmseK(), 2),
          percent(score.starvedShare(), 0),
          fixed(score.travelM3hPerDay(), 0),
          fixed(score.overshootK(), 1),
          fixed(score.peakRowC(), 1),
          fixed(score.heatMwh(), 1),
          fixed(score.pumpKwh(), 0));
    }
    return table;
  }

  private Table interventions() {
    Table table = new Table("controller", "smoothing", "protect min", "fallback min");
    study
        .outcomes()
        .forEach(
            outcome ->
                table.row(
                    outcome.name(),
                    outcome.shownSmoothing(),
                    fixed(outcome.protectMinutes(), 0),
                    fixed(outcome.fallbackMinutes(), 0)));
    return table;
  }

  /** The plant's law would be a lone point far from the curves, and squash them. */
  private Chart curve() {
    Chart chart = Chart.xy("RMSE against pump travel", "travel, m3/h a day", "RMSE, K");
    boolean lawAlone = study.rivals().size() == 1;
    for (ControllerResult rival : study.rivals()) {
      List<Score> scores =
          study.outcomes().stream()
              .filter(outcome -> outcome.controller() == rival.controller())
              .map(ControllerResult::allDays)
              .sorted(Comparator.comparingDouble(Score::travelM3hPerDay))
              .toList();
      double[] travel = scores.stream().mapToDouble(Score::travelM3hPerDay).toArray();
      double[] rmse = scores.stream().mapToDouble(Score::rmseK).toArray();
      if (lawAlone || rival.controller() != Strategy.PLANT_LAW) {
        chart.line(rival.name(), travel, rmse).points(rival.name(), travel, rmse);
      }
    }
    return chart;
  }

  private void show(Report page, String title, ControlStudy.ShownDay day) {
    List<Truth> first = day.samples().get(0);
    long[] timesMs =
        LongStream.rangeClosed(1, first.size())
            .map(i -> day.day().scoredFromMs() + i * Scorer.SAMPLE_MS)
            .toArray();
    double setpointC = study.control().setpointC();
    Double leastC = study.control().minDeliveryC();
    double limitC = study.control().limitC();
    page.heading(title + ": " + day.day().date())
        .chart(
            Chart.overTime("Effective irradiance", "W/m2")
                .line("Irradiance", timesMs, values(first, Truth::effectiveWm2)))
        .chart(
            rivals(Chart.overTime("Outlet", "°C"), day, timesMs, Truth::outletC)
                .level(
                    leastC == null ? "setpoint" : "minimum delivery",
                    leastC == null ? setpointC : leastC)
                .level("limit", limitC)
                .yRange(setpointC - SHOWN_BELOW_K, limitC + 2))
        .chart(rivals(Chart.overTime("Flow", "m3/h"), day, timesMs, Truth::flowM3h));
    if (day.samples().stream().flatMap(List::stream).anyMatch(truth -> truth.focus() < 0.99)) {
      page.chart(rivals(Chart.overTime("Focus", "share"), day, timesMs, Truth::focus));
    }
  }

  private Chart rivals(
      Chart chart, ControlStudy.ShownDay day, long[] timesMs, ToDoubleFunction<Truth> quantity) {
    List<ControllerResult> outcomes = study.outcomes();
    for (ControllerResult rival : study.rivals()) {
      chart.line(
          rival.name(), timesMs, values(day.samples().get(outcomes.indexOf(rival)), quantity));
    }
    return chart;
  }

  private static double[] values(List<Truth> samples, ToDoubleFunction<Truth> quantity) {
    return samples.stream().mapToDouble(quantity).toArray();
  }

  void writeDays(Path file) {
    try (CsvOut out =
        CsvOut.create(
            file,
            "date",
            "controller",
            "smoothing",
            "scored_hours",
            "rmse_k",
            "travel_m3h",
            "overshoot_k",
            "peak_row_c",
            "heat_mwh",
            "pump_kwh")) {
      for (ControllerRun trial : study.trials()) {
        ControllerResult outcome = trial.outcome();
        for (int i = 0; i < study.days().size(); i++) {
          Score score = trial.days().get(i);
          out.text(study.days().get(i).date().toString())
              .text(outcome.controller().key())
              .number(outcome.smoothing(), 3)
              .number(score.scoredHours(), 2)
              .number(score.rmseK(), 3)
              .number(score.travelM3hPerDay(), 1)
              .number(score.overshootK(), 2)
              .number(score.peakRowC(), 2)
              .number(score.heatMwh(), 3)
              .number(score.pumpKwh(), 2)
              .endRow();
        }
      }
      out.commit();
    }
  }
}
