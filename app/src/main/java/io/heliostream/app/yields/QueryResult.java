package io.heliostream.app.yields;

import io.heliostream.markov.Quantity;
import io.heliostream.report.Numbers;
import io.heliostream.report.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code yield query} prints.
 *
 * @param p90 exceeded in 90% of years
 * @param paths how many were sampled for the quantiles and {@code below}
 */
record QueryResult(
    Quantity quantity,
    String unit,
    String period,
    double mean,
    double sd,
    double p10,
    double p50,
    double p75,
    double p90,
    double p99,
    int paths,
    @Nullable Below below,
    @Nullable HourBelow hourBelow,
    List<String> warnings) {

  record Below(double level, double probability) {}

  record HourBelow(double level, double probability, double expectedHours) {}

  Table table() {
    return new Table("Figure", unit, "Exceeded in")
        .row("Mean", amount(mean), "")
        .row("Standard deviation", amount(sd), "")
        .row("P10", amount(p10), "10% of years")
        .row("P50", amount(p50), "50% of years")
        .row("P75", amount(p75), "75% of years")
        .row("P90", amount(p90), "90% of years")
        .row("P99", amount(p99), "99% of years");
  }

  /** The answers to the questions about levels, as sentences. */
  List<String> shortfalls() {
    List<String> sentences = new ArrayList<>();
    if (below != null) {
      sentences.add(
          "The total is below "
              + amount(below.level)
              + " "
              + unit
              + " with probability "
              + Numbers.percent(below.probability, 1)
              + ".");
    }
    if (hourBelow != null) {
      sentences.add(
          "Some hour yields less than "
              + amount(hourBelow.level)
              + " "
              + unit
              + " with probability "
              + Numbers.percent(hourBelow.probability, 1)
              + "; on average "
              + Numbers.fixed(hourBelow.expectedHours, 1)
              + " hours do.");
    }
    return sentences;
  }

  String text() {
    return "The "
        + quantity.words()
        + " over "
        + period
        + ":\n\n"
        + table().text()
        + "\n"
        + String.join("\n", shortfalls());
  }

  static String amount(double value) {
    return Numbers.significant(value, 4);
  }
}
