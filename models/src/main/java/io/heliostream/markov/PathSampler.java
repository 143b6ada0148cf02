package io.heliostream.markov;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random paths through a period of a chain, the same ones every time. */
final class PathSampler {
  private static final long SEED = 2016;
  private static final int SAMPLED_HOURS = 10_000_000;
  private static final int FEWEST = 3000;
  private static final int MOST = 100_000;
  private static final int BY_STRETCHES = 10_000;

  private final Chain chain;
  private final Period period;
  private final SplittableRandom random = new SplittableRandom(SEED);

  PathSampler(Chain chain, Period period) {
    this.chain = chain;
    this.period = period;
  }

  /** As many as can be drawn in well under a second. */
  int affordable() {
    return chain instanceof RegimeChain && isLong()
        ? BY_STRETCHES
        : Math.max(FEWEST, Math.min(MOST, SAMPLED_HOURS / period.hours()));
  }

  double[] totals(int paths) {
    if (chain instanceof RegimeChain regimes && isLong()) {
      RegimeSampler stretches = new RegimeSampler(regimes, period);
      return Arrays.stream(starts(paths))
          .mapToDouble(regime -> stretches.total(regime, random))
          .toArray();
    }
    return hourByHour(paths);
  }

  double[] hourByHour(int paths) {
    int[] states = starts(paths);
    double[] totals = new double[paths];
    double certain = 0;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      if (offset > 0) {
        drawStates(hour, states);
      }
      if (chain.marginals().isUncertain(period, hour)) {
        addRewards(hour, states, totals);
      } else if (period.counts(hour)) {
        certain += chain.marginals().mean(hour);
      }
    }
    double common = certain;
    return Arrays.stream(totals).map(total -> total + common).toArray();
  }

  private boolean isLong() {
    return IntStream.range(0, period.hours())
            .filter(offset -> chain.marginals().isUncertain(period, period.hour(offset)))
            .count()
        >= RegimeSampler.LEAST_UNCERTAIN_HOURS;
  }

  /** Evenly spaced, which gives good and bad years exactly their share of the paths. */
  private int[] starts(int paths) {
    DiscreteDistribution start = new DiscreteDistribution(chain.states(period.firstHour()));
    return IntStream.range(0, paths).map(path -> start.at((path + 0.5) / paths)).toArray();
  }

  private void drawStates(int hour, int[] states) {
    for (int path = 0; path < states.length; path++) {
      states[path] = chain.drawState(hour, states[path], random);
    }
  }

  private void addRewards(int hour, int[] states, double[] totals) {
    double[] rewards = chain.marginals().rewards(hour);
    for (int path = 0; path < states.length; path++) {
      totals[path] += rewards[chain.drawClass(hour, states[path], random)];
    }
  }
}
