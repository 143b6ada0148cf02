package io.heliostream.markov;

/** Each hour taken alone: the odds of its classes, and their rewards. */
final class Marginals {
  private final DiscreteDistribution[] shares;
  private final double[][] rewards;
  private final double[] means = new double[Period.HOURS];
  private final double[] variances = new double[Period.HOURS];

  Marginals(DiscreteDistribution[] shares, double[][] rewards) {
    this.shares = shares;
    this.rewards = rewards;
    for (int hour = 0; hour < Period.HOURS; hour++) {
      for (int e = 0; e < classes(); e++) {
        means[hour] += shares[hour].of(e) * rewards[hour][e];
      }
      for (int e = 0; e < classes(); e++) {
        double deviation = rewards[hour][e] - means[hour];
        variances[hour] += shares[hour].of(e) * deviation * deviation;
      }
    }
  }

  int classes() {
    return shares[0].size();
  }

  DiscreteDistribution shares(int hour) {
    return shares[hour];
  }

  double[] rewards(int hour) {
    return rewards[hour];
  }

  double mean(int hour) {
    return means[hour];
  }

  /** Whether an hour adds to the spread of a period. */
  boolean isUncertain(Period period, int hour) {
    return variances[hour] > 0 && period.counts(hour);
  }

  double variance(int hour) {
    return variances[hour];
  }
}
