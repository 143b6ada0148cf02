package io.heliostream.markov;

import java.util.Arrays;

/** A discrete distribution, held as running totals so that it can be drawn from and sliced. */
final class DiscreteDistribution {
  private final double[] upTo;

  /** From weights with any positive total. */
  DiscreteDistribution(double[] weights) {
    upTo = new double[weights.length];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      upTo[i] = total;
    }
    for (int i = 0; i < weights.length; i++) {
      upTo[i] /= total;
    }
  }

  int size() {
    return upTo.length;
  }

  double of(int outcome) {
    return upTo[outcome] - below(outcome);
  }

  double below(int outcome) {
    return outcome == 0 ? 0 : upTo[outcome - 1];
  }

  double upTo(int outcome) {
    return upTo[outcome];
  }

  double[] toArray() {
    double[] shares = new double[upTo.length];
    Arrays.setAll(shares, this::of);
    return shares;
  }

  /** The outcome at a quantile in [0, 1). */
  int at(double quantile) {
    int first = 0;
    // Sampling spends its time here. Masking by the sign avoids a branch that cannot be predicted.
    for (int left = upTo.length; left > 1; left -= left >> 1) {
      int half = left >> 1;
      long sign = Double.doubleToRawLongBits(quantile - upTo[first + half - 1]) >> 63;
      first += half & ~(int) sign;
    }
    return first;
  }
}
