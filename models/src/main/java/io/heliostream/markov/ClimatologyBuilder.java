package io.heliostream.markov;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reduces a yield model to its {@link Climatology}. */
final class ClimatologyBuilder {
  private static final int DNI_DAYS = 5;
  private static final MathContext DIGITS = new MathContext(4);

  private ClimatologyBuilder() {}

  static Climatology of(Checker checker, Yields yields) {
    List<Period> months = Period.months();
    double[] dailySd =
        months.stream().mapToDouble(month -> checker.typicalSd(days(month))).toArray();
    double daysVariance = Period.DAYS * square(checker.typicalSd(Period.every(24)));
    double monthsVariance = months.size() * square(checker.typicalSd(months));
    History heat = yields.heatMwh();
    return new Climatology(
        yields.quantity(),
        rounded(months.stream().map(month -> meanDay(checker, month)).toArray(double[][]::new)),
        heat == null ? null : rounded(heat.meanDays()),
        rounded(dailySd),
        daysVariance > 0 ? monthsVariance / daysVariance : 1,
        daysVariance > 0 ? square(checker.sd(Period.YEAR)) / daysVariance : 1,
        rounded(
            months.stream()
                .map(month -> dniDays(yields.dniKwhm2(), month))
                .toArray(double[][]::new)));
  }

  private static double[] meanDay(Checker checker, Period month) {
    return IntStream.range(0, 24)
        .mapToObj(hour -> new Period(month.firstHour(), month.hours(), hour, hour + 1))
        .mapToDouble(hours -> checker.mean(hours) * 24 / month.hours())
        .toArray();
  }

  /** The means of the fifths of the month's whole days. */
  private static double[] dniDays(History dni, Period month) {
    double[] totals =
        dni.years().stream()
            .flatMapToDouble(year -> days(month).stream().mapToDouble(day -> total(year, day)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int count = totals.length;
    // Each day is repeated five times, so that the fifths are equal whatever the count.
    return IntStream.range(0, count == 0 ? 0 : DNI_DAYS)
        .mapToDouble(
            fifth ->
                IntStream.range(fifth * count, (fifth + 1) * count)
                        .mapToDouble(i -> totals[i / DNI_DAYS])
                        .sum()
                    / count)
        .toArray();
  }

  private static double total(History.Year year, Period day) {
    return Arrays.stream(year.hourly(), day.firstHour(), day.firstHour() + day.hours()).sum();
  }

  private static List<Period> days(Period month) {
    return IntStream.range(0, month.hours() / 24)
        .mapToObj(day -> Period.of(month.hour(24 * day), 24))
        .toList();
  }

  private static double square(double value) {
    return value * value;
  }

  private static double[][] rounded(double[][] table) {
    return Arrays.stream(table).map(ClimatologyBuilder::rounded).toArray(double[][]::new);
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values)
        .map(value -> new BigDecimal(value, DIGITS).doubleValue())
        .toArray();
  }
}
