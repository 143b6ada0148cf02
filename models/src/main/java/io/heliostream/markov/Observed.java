package io.heliostream.markov;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Empirical totals and spreads of the history, for comparison with the model. */
public final class Observed {
  /** A period counts when its known hours hold this much of its usual energy. */
  private static final double LEAST_COVERAGE = 0.85;

  private final History history;
  private final Marginals marginals;
  private final double[] usual = new double[Period.HOURS];

  Observed(History history, Marginals marginals) {
    this.history = history;
    this.marginals = marginals;
    Arrays.setAll(usual, history::mean);
    Arrays.setAll(usual, hour -> Double.isNaN(usual[hour]) ? marginals.mean(hour) : usual[hour]);
  }

  /** The sum of each hour's mean over the years. */
  public double mean(Period period) {
    return total(period, usual);
  }

  /**
   * The total in each year of the history, or NaN where too little is known. Gaps count as usual.
   */
  public double[] totalsByYear(Period period) {
    double[] totals = new double[history.years().size()];
    Arrays.setAll(totals, year -> total(period, year));
    return totals;
  }

  /** The totals that are known. */
  public double[] totals(Period period) {
    return Arrays.stream(totalsByYear(period)).filter(Double::isFinite).toArray();
  }

  /** The root mean square of the periods' sample standard deviations; NaN with too few years. */
  public double typicalSd(List<Period> periods) {
    double[] variances =
        periods.stream()
            .map(this::totals)
            .filter(totals -> totals.length > 1)
            .mapToDouble(StatUtils::variance)
            .toArray();
    return 2 * variances.length > periods.size()
        ? Math.sqrt(StatUtils.mean(variances))
        : Double.NaN;
  }

  /** The same about the model's mean, which for a few days can be had from a single year. */
  double scatter(List<Period> periods) {
    double[] means = new double[Period.HOURS];
    Arrays.setAll(means, marginals::mean);
    double squares = 0;
    int count = 0;
    for (Period period : periods) {
      double mean = total(period, means);
      for (double total : totals(period)) {
        squares += (total - mean) * (total - mean);
        count++;
      }
    }
    return Math.sqrt(squares / count);
  }

  private static double total(Period period, double[] hourly) {
    double total = 0;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      total += period.counts(hour) ? hourly[hour] : 0;
    }
    return total;
  }

  private double total(Period period, int year) {
    double total = 0;
    double due = 0;
    double missed = 0;
    boolean seen = false;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      if (period.counts(hour)) {
        double energy = energy(year, period.firstHour() + offset);
        boolean known = !Double.isNaN(energy);
        total += known ? energy : usual[hour];
        due += Math.abs(usual[hour]);
        missed += known ? 0 : Math.abs(usual[hour]);
        seen |= known;
      }
    }
    return seen && missed <= (1 - LEAST_COVERAGE) * due ? total : Double.NaN;
  }

  /** An hour past the end of a year lies in the next, if that is on record. */
  private double energy(int year, int hour) {
    List<History.Year> years = history.years();
    if (hour < Period.HOURS) {
      return years.get(year).hourly()[hour];
    }
    boolean follows =
        year + 1 < years.size() && years.get(year + 1).year() == years.get(year).year() + 1;
    return follows ? years.get(year + 1).hourly()[hour - Period.HOURS] : Double.NaN;
  }
}
