package io.heliostream.app.sky;

import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.report.Trace;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Finding;
import io.heliostream.sky.QualityFilter;
import io.heliostream.sky.Screened;
import io.heliostream.sky.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The page of {@code sky filter}: the whole record, and a close look at its worst days. */
final class FilterReport {
  private static final int DAYS_SHOWN = 4;

  /** A wild value is drawn here, so that it does not flatten the rest of a plot. */
  private static final double PLOT_TOP_WM2 = 1600;

  private final Plant plant;
  private final Signal signal;
  private final Map<Verdict, Trace> byVerdict = new EnumMap<>(Verdict.class);
  private final Trace envelope = new Trace();
  private final TopDays<Day> worstDays;

  private static final class Day {
    final Map<Signal, Trace> sensors = new EnumMap<>(Signal.class);
    final Trace dropped = new Trace();
    final Trace suspect = new Trace();
  }

  FilterReport(Plant plant, Signal signal) {
    this.plant = plant;
    this.signal = signal;
    this.worstDays = new TopDays<>(plant.settings().location(), DAYS_SHOWN, Day::new);
  }

  void add(Frame raw, Screened screened) {
    long timeMs = raw.timeMs();
    if (raw.has(signal)) {
      byVerdict
          .computeIfAbsent(screened.verdict(signal), verdict -> new Trace())
          .add(timeMs, plotted(raw.get(signal)));
    }
    envelope.add(timeMs, ClearSky.CLEAREST.at(plant.settings().location(), timeMs).dniWm2());
    Day day = worstDays.day(timeMs);
    for (Signal sensor : QualityFilter.SIGNALS) {
      if (raw.has(sensor)) {
        day.sensors.computeIfAbsent(sensor, s -> new Trace()).add(timeMs, plotted(raw.get(sensor)));
      }
    }
    for (Finding finding : screened.findings()) {
      (finding.drops() ? day.dropped : day.suspect).add(timeMs, plotted(raw.get(finding.signal())));
      worstDays.score(finding.drops() ? 1 : 0.2);
    }
  }

  Report page(FilterTally.Result result) {
    Report report =
        new Report(
                "Irradiance quality",
                plant.id() + ", " + result.rows() + " rows of " + signal.key())
            .figure("Good", result.share(result.good()), "")
            .figure("Suspect, kept", result.share(result.suspect()), "")
            .figure("Bad, dropped", result.share(result.bad()), "")
            .figure("Missing", result.share(result.missing()), "");
    result.warnings().forEach(report::warning);
    report.chart(overview());
    if (result.reasons().isEmpty()) {
      return report.paragraph("No faults found.");
    }
    report.heading("Findings by reason").table(result.reasonTable()).table(legend(result));
    report.heading("The worst days");
    worstDays.best().forEach((date, day) -> report.chart(closeUp(date.toString(), day)));
    return report.paragraph("Values above 1600 W/m2 are drawn at 1600, and negative ones at 0.");
  }

  private Chart overview() {
    Chart chart = Chart.overTime("The whole record", "W/m2");
    // Colours go by order: this one makes bad red and good green.
    chart.line("clear-sky maximum", envelope);
    for (Verdict verdict : List.of(Verdict.BAD, Verdict.GOOD, Verdict.SUSPECT)) {
      chart.points(verdict.key(), byVerdict.getOrDefault(verdict, new Trace()));
    }
    return chart;
  }

  private static Table legend(FilterTally.Result result) {
    Table table = new Table("Reason", "The value");
    result.reasons().stream()
        .map(FilterTally.ReasonCount::reason)
        .distinct()
        .forEach(reason -> table.row(reason.key(), reason.explanation()));
    return table;
  }

  private static Chart closeUp(String title, Day day) {
    Chart chart = Chart.overTime(title, "W/m2").half();
    day.sensors.forEach((sensor, trace) -> chart.line(sensor.key(), trace));
    return chart.points("suspect", day.suspect).points("bad", day.dropped);
  }

  private static double plotted(double wm2) {
    return Math.max(0, Math.min(PLOT_TOP_WM2, wm2));
  }
}
