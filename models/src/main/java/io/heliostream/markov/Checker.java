package io.heliostream.markov;

import java.util.Arrays;
import java.util.List;

/**
 * A probabilistic model checker for yield models, in one pass through the hours (Gerdes 2016,
 * section 7.1). All answers are exact but {@link #distribution}. For one thread at a time.
 */
public final class Checker {
  private final Chain chain;
  private final Marginals marginals;

  Checker(Chain chain) {
    this.chain = chain;
    this.marginals = chain.marginals();
  }

  /** The expected total. */
  public double mean(Period period) {
    double mean = 0;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      mean += period.counts(hour) ? marginals.mean(hour) : 0;
    }
    return mean;
  }

  /** The standard deviation of the total. */
  public double sd(Period period) {
    // surplus[s] = E[total so far - its mean; the state is s]
    double[] surplus = new double[chain.states(period.firstHour()).length];
    double variance = 0;
    int reached = -1;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      if (marginals.isUncertain(period, hour)) {
        if (reached >= 0) {
          chain.advance(hour, offset - reached, surplus);
        }
        variance += marginals.variance(hour) + 2 * covarianceAndAdd(hour, surplus);
        reached = offset;
      }
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /** The root mean square of the standard deviations of several periods. */
  public double typicalSd(List<Period> periods) {
    return Math.sqrt(periods.stream().mapToDouble(this::sd).map(sd -> sd * sd).average().orElse(0));
  }

  /** The probability that at least one hour of the period yields less than a level. */
  public double anyHourBelow(Period period, double level) {
    double[] neverBelow = chain.states(period.firstHour()).clone();
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      if (offset > 0) {
        chain.advance(hour, 1, neverBelow);
      }
      if (period.counts(hour)) {
        double[] passes =
            Arrays.stream(marginals.rewards(hour)).map(r -> r < level ? 0 : 1).toArray();
        double[] passing = chain.expect(hour, passes);
        Arrays.setAll(neverBelow, state -> neverBelow[state] * passing[state]);
      }
    }
    return Math.max(0, Math.min(1, 1 - Arrays.stream(neverBelow).sum()));
  }

  /** The expected number of hours in the period that yield less than a level. */
  public double hoursBelow(Period period, double level) {
    double hours = 0;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      for (int e = 0; period.counts(hour) && e < marginals.classes(); e++) {
        hours += marginals.rewards(hour)[e] < level ? marginals.shares(hour).of(e) : 0;
      }
    }
    return hours;
  }

  /** The distribution of the total, from paths drawn with a fixed seed. */
  public Distribution distribution(Period period) {
    return distribution(period, new PathSampler(chain, period).affordable());
  }

  /** The same from a given number of paths. */
  public Distribution distribution(Period period, int paths) {
    return new Distribution(
        Arrays.stream(new PathSampler(chain, period).totals(paths)).sorted().toArray());
  }

  Chain chain() {
    return chain;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** The covariance of an hour with the total before it. Then the hour joins that total. */
  private double covarianceAndAdd(int hour, double[] surplus) {
    double[] rewards = chain.rewards(hour);
    double[] odds = chain.states(hour);
    double mean = marginals.mean(hour);
    double covariance = 0;
    for (int state = 0; state < surplus.length; state++) {
      covariance += surplus[state] * rewards[state];
      surplus[state] += odds[state] * (rewards[state] - mean);
    }
    return covariance;
  }
}
