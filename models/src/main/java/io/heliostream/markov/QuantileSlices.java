package io.heliostream.markov;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Each hour's distribution cut at the same quantiles, from its dullest slice to its brightest. */
final class QuantileSlices {
  static final int COUNT = 14;

  /** Equal steps of a normal score, so that rare hours have slices of their own. */
  static final DiscreteDistribution WIDTHS = widths(0.4);

  private final Marginals marginals;
  private final double[][] rewards = new double[Period.HOURS][];

  private interface Overlap {
    void accept(int slice, int e, double shareOfSlice);
  }

  QuantileSlices(Marginals marginals) {
    this.marginals = marginals;
    Arrays.setAll(rewards, hour -> expect(hour, marginals.rewards(hour)));
  }

  Marginals marginals() {
    return marginals;
  }

  /** The mean reward of each slice. */
  double[] rewards(int hour) {
    return rewards[hour];
  }

  /** The mean within each slice of a function of the class. */
  double[] expect(int hour, double[] byClass) {
    double[] bySlice = new double[COUNT];
    overlaps(hour, (slice, e, share) -> bySlice[slice] += share * byClass[e]);
    return bySlice;
  }

  /** Spreads weights over slices to the classes that they cover. */
  double[] classes(int hour, double[] bySlice) {
    double[] byClass = new double[marginals.classes()];
    overlaps(hour, (slice, e, share) -> byClass[e] += share * bySlice[slice]);
    return byClass;
  }

  private void overlaps(int hour, Overlap overlap) {
    DiscreteDistribution classes = marginals.shares(hour);
    int slice = 0;
    int e = 0;
    double from = 0;
    while (from < 1) {
      double to = Math.min(WIDTHS.upTo(slice), classes.upTo(e));
      overlap.accept(slice, e, (to - from) / WIDTHS.of(slice));
      from = to;
      if (WIDTHS.upTo(slice) == to) {
        slice++;
      } else {
        e++;
      }
    }
  }

  private static DiscreteDistribution widths(double scoreStep) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double[] widths = new double[COUNT];
    for (int slice = 0; slice < COUNT; slice++) {
      double from = scoreStep * (slice - COUNT / 2.0);
      widths[slice] =
          normal.probability(
              slice == 0 ? Double.NEGATIVE_INFINITY : from,
              slice == COUNT - 1 ? Double.POSITIVE_INFINITY : from + scoreStep);
    }
    return new DiscreteDistribution(widths);
  }
}
