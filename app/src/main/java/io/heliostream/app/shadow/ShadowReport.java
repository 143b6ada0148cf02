package io.heliostream.app.shadow;

import static io.heliostream.report.Numbers.fixed;

import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.shadow.FittedRange;
import io.heliostream.signal.Signal;
import io.heliostream.table.CsvOut;
import io.heliostream.twin.Score;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a shadow replay found: for the terminal, as a page, and day by day as CSV. */
record ShadowReport(ShadowStudy study) {
  Table table() {
    Table table = new Table("", "plant, measured", "Heliostream, simulated", "90% band from", "to");
    for (ShadowMetric measure : ShadowMetric.values()) {
      ShadowStudy.Comparison both = study.compare(measure);
      ShadowStudy.Band band = both.heliostream();
      table.row(
          measure.label,
          fixed(both.plant(), measure.decimals),
          fixed(band.value(), measure.decimals),
          fixed(band.low(), measure.decimals),
          fixed(band.high(), measure.decimals));
    }
    return table;
  }

  Report page(String plant, List<String> warnings) {
    List<ShadowStudy.DayScores> days = study.days();
    Report page =
        new Report(
            "Shadow replay: " + plant,
            "Recorded days from "
                + days.get(0).date()
                + " to "
                + days.get(days.size() - 1).date()
                + ", run again in closed loop on the field model");
    for (ShadowMetric measure : List.of(ShadowMetric.RMSE_K, ShadowMetric.TRAVEL_M3H_PER_DAY)) {
      String[] nameAndUnit = measure.label.split(", ", 2);
      ShadowStudy.Comparison both = study.compare(measure);
      page.figure("Plant: " + nameAndUnit[0], fixed(both.plant(), measure.decimals), nameAndUnit[1])
          .figure(
              "Heliostream: " + nameAndUnit[0],
              fixed(both.heliostream().value(), measure.decimals),
              nameAndUnit[1]);
    }
    warnings.forEach(page::warning);
    page.heading("What would have happened")
        .paragraph(
            "Heliostream controls the pump whenever the plant's pump ran. The sun, the inlet and the heat that the model does not explain are as recorded. The band comes from "
                + 2 * ShadowStudy.PAIRS
                + " plants drawn from the model's uncertainty, and the plots shade the range of those. It does not cover a load that would have responded differently, or flows that the model never saw. A field that runs cooler loses less, so compare heat only at similar temperatures.")
        .table(table());
    study.shown().forEach(day -> show(page, day));
    if (days.size() > study.shown().size()) {
      page.paragraph("Later days are not plotted. They are all in days.csv.");
    }
    return page;
  }

  private void show(Report page, ShadowStudy.ShownDay shown) {
    RecordedDay day = shown.day();
    FittedRange range = study.range();
    page.heading(day.date().toString())
        .chart(
            both(Chart.overTime("Outlet", "°C"), shown, Signal.OUTLET_C, DayTrace::outletC)
                .line("Setpoint", day.timesMs(), shown.traces().get(0).setpointC())
                .dashed())
        .chart(
            both(Chart.overTime("Flow", "m3/h"), shown, Signal.FLOW_M3H, DayTrace::flowM3h)
                .level("lowest in the fit", range.lowFlowM3h())
                .level("highest in the fit", range.highFlowM3h()));
  }

  private static Chart both(
      Chart chart, ShadowStudy.ShownDay shown, Signal signal, Function<DayTrace, double[]> part) {
    long[] timesMs = shown.day().timesMs();
    List<double[]> draws =
        IntStream.range(0, timesMs.length)
            .mapToObj(
                i ->
                    shown.traces().stream()
                        .mapToDouble(trace -> part.apply(trace)[i])
                        .sorted()
                        .toArray())
            .toList();
    return chart
        .band(
            "Heliostream",
            timesMs,
            draws.stream().mapToDouble(sorted -> sorted[0]).toArray(),
            draws.stream().mapToDouble(sorted -> sorted[sorted.length - 1]).toArray())
        .line(
            "Heliostream",
            timesMs,
            draws.stream().mapToDouble(sorted -> sorted[sorted.length / 2]).toArray())
        .line("Plant", timesMs, shown.day().values(signal));
  }

  void writeDays(Path file) {
    try (CsvOut out =
        CsvOut.create(
            file,
            "date",
            "controller",
            "setpoint_c",
            "scored_hours",
            "rmse_k",
            "overshoot_k",
            "travel_m3h",
            "heat_mwh",
            "pump_kwh")) {
      for (ShadowStudy.DayScores day : study.days()) {
        writeRow(out, day, "plant", List.of(day.plant()));
        writeRow(out, day, "heliostream", day.heliostream());
      }
      out.commit();
    }
  }

  private static void writeRow(
      CsvOut out, ShadowStudy.DayScores day, String controller, List<Score> draws) {
    out.text(day.date().toString()).text(controller).number(day.setpointC(), 1);
    Stream.<ToDoubleFunction<Score>>of(
            Score::scoredHours,
            Score::rmseK,
            Score::overshootK,
            Score::travelM3hPerDay,
            Score::heatMwh,
            Score::pumpKwh)
        .forEach(
            part ->
                out.number(
                    ShadowStudy.Band.of(draws.stream().mapToDouble(part).toArray()).value(), 3));
    out.endRow();
  }
}
