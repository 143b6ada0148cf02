package io.heliostream.app.yields;

import static io.heliostream.app.yields.QueryResult.amount;

import io.heliostream.markov.Checker;
import io.heliostream.markov.Distribution;
import io.heliostream.markov.Observed;
import io.heliostream.markov.Period;
import io.heliostream.markov.YieldModel;
import io.heliostream.report.Chart;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.yieldfile.ExportSize;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The HTML reports of the yield commands. They set the model beside its data wherever they can. */
final class YieldReport {
  private static final int MONTH_PATHS = 3000;
  private static final int DAY_PATHS = 200;
  private static final int CURVE_POINTS = 400;
  private static final int DAY_BINS = 20;
  private static final List<String> MONTHS =
      Arrays.stream(Month.values())
          .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
          .toList();

  private final YieldModel model;
  private final Checker checker;
  private final Observed data;
  private final String unit;

  YieldReport(YieldModel model, Checker checker) {
    this.model = model;
    this.checker = checker;
    data = model.observed(checker);
    unit = model.quantity().unit();
  }

  Report ofBuild(BuildResult built, List<String> fileWarnings) {
    Distribution years = checker.distribution(Period.YEAR);
    Report report =
        headline(
            "A year's " + model.quantity().words() + ", from " + built.source(),
            built.mean(),
            built.sd(),
            years);
    fileWarnings.forEach(report::warning);
    report
        .chart(exceedance(Period.YEAR, years).half())
        .chart(years(built.mean()).half())
        .heading("The model compared with the data")
        .paragraph(
            "A standard deviation is that of the same hour, day, week or month between years. Persistence"
                + " is fitted to days, months and years, so weeks are the independent check.")
        .table(built.comparison())
        .chart(days().half())
        .chart(monthlySpread().half());
    return withMonths(report);
  }

  Report ofQuery(Period period, Distribution totals, QueryResult answer) {
    Report report =
        headline(
            "The " + model.quantity().words() + " over " + answer.period(),
            answer.mean(),
            answer.sd(),
            totals);
    answer.shortfalls().forEach(report::paragraph);
    return withMonths(report.chart(exceedance(period, totals)).table(answer.table()));
  }

  Report ofExport(ExportCommand.Exported exported, ExportSize size) {
    Report report =
        new Report("Yield export of " + model.plant(), String.join(", ", exported.files()))
            .figure("States", Long.toString(size.states()), "")
            .figure("Transitions", Long.toString(size.transitions()), "")
            .figure("Expectation of the export", Numbers.significant(size.mean(), 7), unit)
            .figure(
                "Expectation of the model",
                Numbers.significant(checker.mean(Period.YEAR), 7),
                unit);
    exported.warnings().forEach(report::warning);
    double[] days = IntStream.rangeClosed(1, Period.DAYS).asDoubleStream().toArray();
    return report.chart(
        Chart.xy("Size by day of the year", "Day of the year", "Transitions")
            .bars("Transitions", days, size.transitionsByDay()));
  }

  private Report headline(String subtitle, double mean, double sd, Distribution totals) {
    Report report =
        new Report("Yield of " + model.plant(), subtitle)
            .figure("Mean", amount(mean), unit)
            .figure("Standard deviation", amount(sd), unit)
            .figure("P50", amount(totals.exceededWith(0.5)), unit)
            .figure("P90", amount(totals.exceededWith(0.9)), unit);
    model.warnings().forEach(report::warning);
    return report;
  }

  private Chart exceedance(Period period, Distribution totals) {
    double[] percent = plottingPositions(CURVE_POINTS);
    double[] seen = Arrays.stream(data.totals(period)).sorted().toArray();
    return Chart.xy("How often a total is exceeded", unit, "% of years")
        .line(
            "Model",
            Arrays.stream(percent).map(p -> totals.exceededWith(p / 100)).toArray(),
            percent)
        .points("Data", seen, plottingPositions(seen.length))
        .marker("P90", totals.exceededWith(0.9))
        .marker("P50", totals.exceededWith(0.5))
        .yRange(0, 100);
  }

  /** Weibull's percentages of exceedance for so many values in ascending order. */
  private static double[] plottingPositions(int count) {
    return IntStream.range(0, count)
        .mapToDouble(rank -> 100.0 * (count - rank) / (count + 1))
        .toArray();
  }

  private Chart years(double mean) {
    List<String> years =
        model.history().years().stream().map(year -> Integer.toString(year.year())).toList();
    return Chart.byCategory("Whole years in the data", years, unit)
        .bars("Total", data.totalsByYear(Period.YEAR))
        .level("Mean", mean);
  }

  private Chart days() {
    List<Period> days = Period.every(24);
    double[] drawn =
        days.stream()
            .flatMapToDouble(day -> Arrays.stream(checker.distribution(day, DAY_PATHS).totals()))
            .toArray();
    double[] seen = days.stream().flatMapToDouble(day -> Arrays.stream(data.totals(day))).toArray();
    DoubleSummaryStatistics range = Arrays.stream(drawn).summaryStatistics();
    return Chart.xy("Daily totals", unit, "% of days")
        .histogram("Model", drawn, range.getMin(), range.getMax(), DAY_BINS)
        .histogram("Data", seen, range.getMin(), range.getMax(), DAY_BINS);
  }

  private Chart monthlySpread() {
    return Chart.byCategory("Standard deviation of each month", MONTHS, unit)
        .bars("Model", byMonth(checker::sd))
        .bars("Data", byMonth(month -> data.typicalSd(List.of(month))));
  }

  private Report withMonths(Report report) {
    List<Distribution> totals =
        Period.months().stream().map(month -> checker.distribution(month, MONTH_PATHS)).toList();
    double[] x = IntStream.range(0, MONTHS.size()).asDoubleStream().toArray();
    double[] means = byMonth(checker::mean);
    double[] p90 = totals.stream().mapToDouble(month -> month.exceededWith(0.9)).toArray();
    double[] p10 = totals.stream().mapToDouble(month -> month.exceededWith(0.1)).toArray();
    double[] seen =
        Period.months().stream()
            .flatMapToDouble(month -> Arrays.stream(data.totalsByYear(month)))
            .toArray();
    int years = model.history().years().size();
    Table table = new Table("Month", "Mean, " + unit, "P90", "P10");
    for (int month = 0; month < MONTHS.size(); month++) {
      table.row(MONTHS.get(month), amount(means[month]), amount(p90[month]), amount(p10[month]));
    }
    return report
        .heading("Month by month")
        .chart(
            Chart.byCategory("Monthly totals", MONTHS, unit)
                .band("P90 to P10", x, p90, p10)
                .points(
                    "Data",
                    IntStream.range(0, seen.length).map(i -> i / years).asDoubleStream().toArray(),
                    seen)
                .line("Mean", x, means))
        .table(table);
  }

  private static double[] byMonth(ToDoubleFunction<Period> figure) {
    return Period.months().stream().mapToDouble(figure).toArray();
  }
}
