package io.heliostream.app.cleaning;

import static io.heliostream.app.cleaning.CleaningStudyReport.alpha;
import static io.heliostream.app.cleaning.CleaningStudyReport.change;
import static io.heliostream.report.Numbers.percent;

import io.heliostream.app.cleaning.PaperRuns.Row;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Our runs of Horstmann's chapter 5, beside what she reports. */
final class PaperReport {
  private static final String TITLE = "Horstmann 2021, chapter 5";

  private PaperReport() {}

  static void addTo(Report report, List<Row> rows) {
    if (rows.isEmpty()) {
      return;
    }
    Chart chart =
        Chart.xy(
            "Horstmann's planner on six soiling series",
            "Water, % of nightly",
            "Energy, % of nightly");
    for (int series : alphaRuns(rows).stream().mapToInt(Row::series).distinct().toArray()) {
      List<Row> runs =
          alphaRuns(rows).stream()
              .filter(row -> row.series() == series)
              .sorted(Comparator.comparingDouble(Row::waterShare))
              .toList();
      double[] water = runs.stream().mapToDouble(row -> 100 * row.waterShare()).toArray();
      double[] energy = runs.stream().mapToDouble(row -> 100 * row.energyShare()).toArray();
      chart.line("Series " + series, water, energy).points("Series " + series, water, energy);
    }
    report.heading(TITLE).table(headlines(rows)).chart(chart).table(details(rows));
  }

  static String text(List<Row> rows) {
    return rows.isEmpty()
        ? ""
        : "\n" + TITLE + "\n" + headlines(rows).text() + "\n" + details(rows).text();
  }

  private static Table headlines(List<Row> rows) {
    DoubleSummaryStatistics free = savings(rows, 0.9995, Double.POSITIVE_INFINITY);
    DoubleSummaryStatistics cheap = savings(rows, 0.98, 0.99);
    return new Table("Water saved", "Hers", "Here")
        .row(
            "for the same energy",
            "up to 20%",
            free.getCount() == 0 ? "no such run" : "up to " + percent(free.getMax(), 0))
        .row(
            "for 1 to 2% less energy",
            "40 to 70%",
            cheap.getCount() == 0
                ? "no such run"
                : percent(cheap.getMin(), 0) + " to " + percent(cheap.getMax(), 0));
  }

  private static DoubleSummaryStatistics savings(List<Row> rows, double least, double most) {
    return alphaRuns(rows).stream()
        .filter(row -> row.energyShare() >= least && row.energyShare() <= most)
        .mapToDouble(row -> 1 - row.waterShare())
        .summaryStatistics();
  }

  private static Table details(List<Row> rows) {
    Table table =
        new Table("Experiment", "Setting", "Series", "Alpha MWh", "Water", "Energy", "Net gain");
    rows.stream()
        .sorted(
            Comparator.comparing(row -> !row.experiment().equals("alpha") ? row.experiment() : ""))
        .forEach(
            row ->
                table.row(
                    row.experiment(),
                    row.setting(),
                    String.valueOf(row.series()),
                    alpha(row.alphaMwh()),
                    change(row.waterShare(), 0),
                    change(row.energyShare(), 2),
                    percent(row.netGain(), 3)));
    return table;
  }

  private static List<Row> alphaRuns(List<Row> rows) {
    return rows.stream().filter(row -> row.experiment().equals("alpha")).toList();
  }
}
