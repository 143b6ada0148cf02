package io.heliostream.app.faults;

import io.heliostream.report.Chart;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;

/** A campaign's results as a page, as text and as JSON. */
final class CampaignReport {
  /** The counts, and every case. */
  record CampaignSummary(
      String plant,
      long faults,
      long unsafe,
      long mattering,
      long namedInTime,
      long clearedEarly,
      long disturbed,
      List<CaseResult> cases,
      String report) {}

  private final String plant;
  private final double limitC;
  private final List<CaseResult> cases;

  CampaignReport(String plant, double limitC, List<CaseResult> cases) {
    this.plant = plant;
    this.limitC = limitC;
    this.cases = cases;
  }

  CampaignSummary summary(Path page) {
    return new CampaignSummary(
        plant,
        count(CaseResult::faulty),
        count(one -> one.unsafe(limitC)),
        count(CaseResult::matters),
        count(one -> one.matters() && one.namedInTime()),
        count(one -> one.matters() && one.alarm() != null && !one.stands()),
        count(CaseResult::disturbed),
        cases,
        page.toString());
  }

  String text(Path page) {
    Table shortfalls = table(one -> !one.shortfall(limitC).isEmpty());
    return (shortfalls.isEmpty() ? "" : shortfalls.text() + "\n")
        + verdict()
        + "\nThe report is "
        + page;
  }

  Report page(boolean rowSensors, int sensors) {
    CampaignSummary counts = summary(Path.of(""));
    Report report =
        new Report(
                "Fault campaign: " + plant,
                "Simulated, in closed loop, with "
                    + (sensors == 1 ? "one sensor" : sensors + " sensors")
                    + " for each signal and "
                    + (rowSensors ? "" : "no ")
                    + "row sensors")
            .figure("Runs", Integer.toString(cases.size()), "")
            .figure("Unsafe", Long.toString(counts.unsafe()), "runs")
            .figure(
                "Identified within 10 minutes",
                counts.namedInTime() + " of " + counts.mattering(),
                "significant faults")
            .figure("False alarm or lost control", Long.toString(counts.disturbed()), "runs")
            .paragraph(verdict());
    Table shortfalls = table(one -> !one.shortfall(limitC).isEmpty());
    if (!shortfalls.isEmpty()) {
      report
          .heading("Where protection fell short")
          .paragraph(
              "More sensors reveal most of these faults. Try `--row-sensors` or `--sensors 3` to see what they would change.")
          .table(shortfalls);
    }
    List<CaseResult> named =
        cases.stream().filter(one -> one.delayS() != null && one.bestPeakC() == null).toList();
    if (!named.isEmpty()) {
      report.chart(
          Chart.xy(
                  "Peak temperature and alarm delay of the identified faults",
                  "Delay, minutes",
                  "Hottest row, °C")
              .points(
                  "Run",
                  named.stream()
                      .mapToDouble(one -> Objects.requireNonNull(one.delayS()) / 60)
                      .toArray(),
                  named.stream().mapToDouble(CaseResult::peakC).toArray())
              .level("Limit", limitC));
    }
    return report
        .heading("All runs")
        .table(table(one -> true))
        .heading("How to read this")
        .paragraph(
            "Each run has one fault, of a random size and onset. The twin's heat capacity and gain differ from the site file's at random, and its PLC has healthy sensors."
                + " A run is unsafe if the hottest row passes the limit by more than 2 K although some command could have prevented that, if the pump is started into a stagnant field, or if it is stopped in frost."
                + " A peak marked * could not be prevented. A fault is significant once its error reaches 15% of the signal's working range in strong sun, or in frost for the air sensor. The delay counts from then.");
  }

  private String verdict() {
    CampaignSummary counts = summary(Path.of(""));
    return String.format(
        Locale.ROOT,
        "%d of %d runs were unsafe. Of %d significant faults, %d were identified within 10 minutes, and for %d the alarm cleared too early. %d runs had a false alarm or lost control with no fault.",
        counts.unsafe(),
        cases.size(),
        counts.mattering(),
        counts.namedInTime(),
        counts.clearedEarly(),
        counts.disturbed());
  }

  private Table table(Predicate<CaseResult> shown) {
    Table table =
        new Table(
            "fault",
            "size",
            "controller",
            "weather",
            "peak, °C",
            "alarm",
            "delay, min",
            "shortfall");
    cases.stream()
        .filter(shown)
        .sorted(Comparator.comparing(CaseResult::fault))
        .forEach(
            one -> {
              Double delayS = one.delayS();
              boolean unavoidable = one.bestPeakC() != null && !one.overheated(limitC);
              table.row(
                  one.fault(),
                  one.size() == 0 ? "" : Numbers.significant(one.size(), 2),
                  one.controller().key(),
                  one.weather().equals("recorded")
                      ? one.onset().toString().substring(0, 10)
                      : one.weather(),
                  Numbers.fixed(one.peakC(), 1) + (unavoidable ? "*" : ""),
                  Objects.requireNonNullElse(one.alarm(), ""),
                  delayS == null ? "" : Numbers.fixed(delayS / 60, 1),
                  one.shortfall(limitC));
            });
    return table;
  }

  private long count(Predicate<CaseResult> counted) {
    return cases.stream().filter(counted).count();
  }
}
