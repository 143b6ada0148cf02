package io.heliostream.markov;

import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A summary of a yield model, in a few kilobytes, for use by a running plant. Tables are by month,
 * and then by hour of local standard time.
 *
 * @param hourly the expected yield of each hour
 * @param hourlyHeatMwh the heat expected from the field, if the model was built from the field
 * @param dailySd the standard deviation of a day's yield
 * @param monthInflation the variance of a month over the summed variances of its days
 * @param yearInflation the same for the year
 * @param dniDaysKwhm2 five equally likely daily totals of DNI, ascending; none if it is unknown
 */
public record Climatology(
    Quantity quantity,
    double[][] hourly,
    double @Nullable [][] hourlyHeatMwh,
    double[] dailySd,
    double monthInflation,
    double yearInflation,
    double[][] dniDaysKwhm2) {

  private static final int MONTHS = 12;
  private static final double MONTH_DAYS = Period.DAYS / (double) MONTHS;

  public Climatology {
    if (!isByMonthAndHour(hourly)
        || (hourlyHeatMwh != null && !isByMonthAndHour(hourlyHeatMwh))
        || dailySd.length != MONTHS
        || dniDaysKwhm2.length != MONTHS) {
      throw new IllegalArgumentException("the climatology does not cover 12 months of 24 hours");
    }
  }

  /** The expected yield of a day, in the quantity's unit. */
  public double expected(LocalDate date) {
    return Arrays.stream(hourly[date.getMonthValue() - 1]).sum();
  }

  /** Five equally likely daily totals of DNI for the time of year, or none if it is unknown. */
  public double[] dniDaysKwhm2(LocalDate date) {
    return dniDaysKwhm2[date.getMonthValue() - 1].clone();
  }

  /** A day's standard deviation as a share of its mean. */
  public double dailyVariation(LocalDate date) {
    double expected = expected(date);
    return expected > 0 ? dailySd[date.getMonthValue() - 1] / expected : 0;
  }

  /** The variance of a run of days over their summed variances: a power law between known spans. */
  public double inflation(double days) {
    double span = Math.max(1, Math.min(Period.DAYS, days));
    if (span <= MONTH_DAYS) {
      return StrictMath.pow(monthInflation, StrictMath.log(span) / StrictMath.log(MONTH_DAYS));
    }
    double along = StrictMath.log(span / MONTH_DAYS) / StrictMath.log(MONTHS);
    return monthInflation * StrictMath.pow(yearInflation / monthInflation, along);
  }

  private static boolean isByMonthAndHour(double[][] table) {
    return table.length == MONTHS && Arrays.stream(table).allMatch(day -> day.length == 24);
  }
}
