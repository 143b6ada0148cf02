package io.heliostream.yieldjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Context;
import io.heliostream.markov.Climatology;
import io.heliostream.markov.Quantity;
import io.heliostream.markov.StandardTime;
import io.heliostream.output.YieldToDate;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Compares yield with the climatology, and closes the totals of hours, days, months and years. */
record YieldAccounting(Climatology climatology, StandardTime clock) {
  /** Standard deviations below the mean. */
  private static final double P90 = 1.2816;

  private static final double P99 = 2.3263;

  /** A shorter run of bad weather is too common, and too far from normal, to judge. */
  private static final double LEAST_ALARM_HOURS = 7 * 24;

  /** Whether totals kept on a basis can go on under this model. */
  boolean canCompare(Basis basis) {
    return basis == Basis.suiting(climatology)
        || (basis == Basis.METER && climatology.quantity() != Quantity.DNI);
  }

  /** An actual yield, with what was expected over the same time. */
  Totals against(double actual, Basis basis, long fromMs, long toMs) {
    double[][] heat = climatology.hourlyHeatMwh();
    double[][] hourly = basis == Basis.HEAT && heat != null ? heat : climatology.hourly();
    double expected = 0;
    for (long startMs = fromMs; startMs < toMs; ) {
      LocalDateTime time = clock.at(startMs);
      long endMs =
          Math.min(
              toMs,
              clock.startMs(time.toLocalDate()) + (time.getHour() + 1) * StandardTime.HOUR_MS);
      expected += hourly[time.getMonthValue() - 1][time.getHour()] * hours(endMs - startMs);
      startMs = endMs;
    }
    return new Totals(actual, expected, hours(toMs - fromMs), 0);
  }

  /** Reports when an hour has ended. */
  YieldState onMinute(YieldState state, Context context) {
    LocalDateTime hour = clock.at(context.nowMs()).truncatedTo(ChronoUnit.HOURS);
    LocalDateTime ended = state.hour();
    if (ended == null) {
      return new YieldState(
          state.basis(), state.last(), hour, state.today(), state.month(), state.year());
    }
    if (!hour.isAfter(ended)) {
      return state;
    }
    LocalDate date = ended.toLocalDate();
    double sd = state.today().expected() * climatology.dailyVariation(date);
    Totals day = state.today().plus(new Totals(0, 0, 0, sd * sd));
    Totals month = state.month().plus(day);
    Totals year = state.year().plus(day);
    if (year.hours() > 0) {
      context.emit(
          new YieldToDate(
              context.now(),
              date,
              StoredJson.word(state.basis()),
              climatology.quantity().unit(),
              span(day),
              span(month),
              span(year)));
    }
    if (hour.toLocalDate().equals(date)) {
      return new YieldState(
          state.basis(), state.last(), hour, state.today(), state.month(), state.year());
    }
    judge(month, context);
    return new YieldState(
        state.basis(),
        state.last(),
        hour,
        Totals.NONE,
        YearMonth.from(hour).equals(YearMonth.from(date)) ? month : Totals.NONE,
        hour.getYear() == date.getYear() ? year : Totals.NONE);
  }

  private void judge(Totals month, Context context) {
    if (month.hours() >= LEAST_ALARM_HOURS) {
      double limit = below(month, context.isRaised(AlarmKind.LOW_YIELD, "") ? P90 : P99);
      context.condition(
          AlarmKind.LOW_YIELD,
          "",
          month.actual() < limit,
          () ->
              String.format(
                  Locale.ROOT,
                  "This month's yield is %.1f %s where %.1f was expected, which is below its P99.",
                  month.actual(),
                  climatology.quantity().unit(),
                  month.expected()));
    }
  }

  private YieldToDate.Span span(Totals totals) {
    return new YieldToDate.Span(
        rounded(totals.actual()),
        rounded(totals.expected()),
        rounded(below(totals, P90)),
        rounded(totals.hours()));
  }

  private double below(Totals totals, double deviations) {
    double sd = Math.sqrt(totals.variance() * climatology.inflation(totals.hours() / 24));
    return Math.max(0, totals.expected() - deviations * sd);
  }

  private static double hours(long ms) {
    return ms / (double) StandardTime.HOUR_MS;
  }

  private static double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
