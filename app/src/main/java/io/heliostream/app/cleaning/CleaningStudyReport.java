package io.heliostream.app.cleaning;

import static io.heliostream.report.Numbers.fixed;
import static io.heliostream.report.Numbers.percent;
import static io.heliostream.report.Numbers.significant;

import io.heliostream.app.cleaning.StudyResult.Budget;
import io.heliostream.app.cleaning.StudyResult.Comparison;
import io.heliostream.app.cleaning.StudyResult.Line;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A study as a page, and as text for the terminal. */
final class CleaningStudyReport {
  private CleaningStudyReport() {}

  static Report of(StudyResult study, List<String> warnings) {
    Line advised = study.recommended();
    Report report =
        new Report("Cleaning study: " + study.plant(), season(study))
            .figure("Recommended alpha", alpha(advised.alphaMwh()), "MWh a section")
            .figure("Water against nightly cleaning", change(advised.waterShare(), 0), "")
            .figure("Energy against nightly cleaning", change(advised.energyShare(), 2), "")
            .figure("Water in the season", amount(advised.waterM3()), "m³");
    warnings.forEach(report::warning);
    report
        .paragraph(advice(study))
        .heading("Water against energy")
        .chart(tradeOff(study))
        .table(frontier(study));
    for (Comparison comparison : study.comparisons()) {
      report
          .heading("All policies at alpha " + alpha(comparison.alphaMwh()))
          .paragraph(verdict(comparison))
          .table(policies(comparison))
          .chart(cleanliness(study, comparison));
    }
    DustGain.addTo(report, study.dust());
    PaperReport.addTo(report, study.paper());
    return report
        .heading("How to read this")
        .paragraph(
            "The weather is from the files. The plant is an hourly model, and the soiling is simulated."
                + " Alpha is the cost of washing one section, in MWh. Net gain is the energy minus alpha for each wash, relative to nightly cleaning, as"
                + " a share of the season's energy. The best interval and the best threshold are"
                + " chosen with hindsight. A good forecast knows the soiling for three days and"
                + " the sun for ten. An imperfect one shows the right day's sun with a chance of"
                + " 80% for tomorrow, 64% for the day after and so on, and otherwise that of a"
                + " random day nearby. Horstmann's planner knows both for ten days. Rain chances are a"
                + " forecast of rain for days 4 to 10, which is right with a chance of 80% on day 4, 64% on day 5 and so on.");
  }

  static String text(StudyResult study, Path page) {
    StringBuilder text = new StringBuilder(study.plant() + ": " + season(study) + "\n");
    for (Comparison comparison : study.comparisons()) {
      text.append("\nAlpha ").append(alpha(comparison.alphaMwh())).append(" MWh\n");
      text.append(policies(comparison).text().stripTrailing()).append('\n');
      text.append(verdict(comparison)).append('\n');
    }
    text.append(DustGain.text(study.dust()));
    text.append(PaperReport.text(study.paper()));
    return text + "\n" + advice(study) + "\nReport: " + page;
  }

  /** A share of the reference as a signed change, such as "-28%". */
  static String change(double share, int decimals) {
    String text = percent(share - 1, decimals);
    return text.startsWith("-") ? text : "+" + text;
  }

  static String alpha(double alphaMwh) {
    return BigDecimal.valueOf(alphaMwh)
        .round(new MathContext(4))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Water or energy, with decimals for a small plant. */
  private static String amount(double value) {
    return fixed(value, value == 0 || value >= 1000 ? 0 : 2);
  }

  private static String season(StudyResult study) {
    List<LocalDate> dates = study.dates();
    return dates.size()
        + " days from "
        + dates.get(0)
        + " to "
        + dates.get(dates.size() - 1)
        + ", mean soiling "
        + significant(study.soilingPerDay(), 2)
        + " a day";
  }

  private static String advice(StudyResult study) {
    String advice =
        "Set alpha_mwh to " + effect(study.recommended()) + " against nightly cleaning.";
    if (!study.waterSaving().equals(study.recommended())) {
      advice += " Where water is scarce, use " + effect(study.waterSaving()) + ".";
    }
    Budget budget = study.budget();
    return budget == null
        ? advice
        : advice
            + " Under the budget of "
            + amount(budget.budgetM3())
            + " m3 the planner used "
            + amount(budget.planner().waterM3())
            + " m3, for energy "
            + change(budget.planner().energyShare(), 2)
            + ".";
  }

  private static String effect(Line line) {
    return alpha(line.alphaMwh())
        + ": water "
        + change(line.waterShare(), 0)
        + " and energy "
        + change(line.energyShare(), 2);
  }

  private static String verdict(Comparison comparison) {
    return "The planner is "
        + percent(comparison.behindHindsight(), 3)
        + " of the season's energy behind the best schedule found in hindsight, and "
        + percent(comparison.behindBound(), 3)
        + " behind an upper bound."
        + (Double.isNaN(comparison.behindHindsightWithRainChances())
            ? ""
            : " With rain chances it is "
                + percent(comparison.behindHindsightWithRainChances(), 3)
                + " behind hindsight.");
  }

  private static Table policies(Comparison comparison) {
    Table table =
        new Table(
            "Policy", "Setting", "Washes", "Water m3", "Energy MWh", "Dumped MWh", "Net gain");
    for (Line line : comparison.policies()) {
      table.row(
          line.policy(),
          line.setting(),
          String.valueOf(line.washes()),
          amount(line.waterM3()),
          amount(line.energyMwh()),
          amount(line.dumpedMwh()),
          percent(line.netGain(), 3));
    }
    return table;
  }

  private static Table frontier(StudyResult study) {
    Table table = new Table("Alpha MWh", "Washes", "Water m3", "Water", "Energy MWh", "Energy");
    for (Line line : study.frontier()) {
      table.row(
          alpha(line.alphaMwh()),
          String.valueOf(line.washes()),
          amount(line.waterM3()),
          change(line.waterShare(), 0),
          amount(line.energyMwh()),
          change(line.energyShare(), 2));
    }
    return table;
  }

  private static Chart tradeOff(StudyResult study) {
    double least = study.frontier().stream().mapToDouble(Line::waterM3).min().orElseThrow();
    double most = study.frontier().stream().mapToDouble(Line::waterM3).max().orElseThrow();
    List<Line> planner = byWater(study.frontier());
    List<Line> calendars =
        byWater(study.calendars()).stream()
            .filter(line -> line.waterM3() >= 0.95 * least && line.waterM3() <= 1.15 * most)
            .toList();
    List<Line> nightly = List.of(study.nightly());
    ToDoubleFunction<Line> energy = line -> 100 * line.energyShare();
    return Chart.xy(
            "Energy against water use in the season", "Water, m³", "Energy, % of nightly cleaning")
        .line("Planner", column(planner, Line::waterM3), column(planner, energy))
        .points("Alphas tried", column(planner, Line::waterM3), column(planner, energy))
        .line("Fixed intervals", column(calendars, Line::waterM3), column(calendars, energy))
        .dashed()
        .points("Nightly cleaning", column(nightly, Line::waterM3), column(nightly, energy))
        .marker("alpha " + alpha(study.recommended().alphaMwh()), study.recommended().waterM3());
  }

  private static Chart cleanliness(StudyResult study, Comparison comparison) {
    long[] timesMs =
        study.dates().stream()
            .mapToLong(date -> 1000 * date.toEpochSecond(LocalTime.NOON, ZoneOffset.UTC))
            .toArray();
    return Chart.overTime("The field's mean cleanliness", "Cleanliness")
        .line("Planner", timesMs, comparison.cleanliness())
        .line("Hindsight", timesMs, comparison.hindsightCleanliness())
        .dashed();
  }

  private static List<Line> byWater(List<Line> lines) {
    return lines.stream().sorted(Comparator.comparingDouble(Line::waterM3)).toList();
  }

  private static double[] column(List<Line> lines, ToDoubleFunction<Line> value) {
    return lines.stream().mapToDouble(value).toArray();
  }
}
