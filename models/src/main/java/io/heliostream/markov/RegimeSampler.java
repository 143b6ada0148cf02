package io.heliostream.markov;

import java.util.SplittableRandom;

/**
 * Draws totals of a long period from one change of regime to the next, some thirty times faster
 * than hour by hour. Given the regimes the hours are independent, and over a thousand of them their
 * scatter adds up to a normal term, whose variance is known exactly.
 */
final class RegimeSampler {
  static final int LEAST_UNCERTAIN_HOURS = 1000;

  private final RegimeChain chain;
  private final Period period;
  private final double scatterSd;

  /** For each offset into the period, every slice's rewards over the hours before it. */
  private final double[][] before;

  RegimeSampler(RegimeChain chain, Period period) {
    this.chain = chain;
    this.period = period;
    before = new double[period.hours() + 1][QuantileSlices.COUNT];
    double variance = 0;
    for (int offset = 0; offset < period.hours(); offset++) {
      int hour = period.hour(offset);
      boolean counts = period.counts(hour);
      double[] rewards = chain.slices().rewards(hour);
      for (int slice = 0; slice < QuantileSlices.COUNT; slice++) {
        before[offset + 1][slice] = before[offset][slice] + (counts ? rewards[slice] : 0);
      }
      variance += counts ? varianceWithinRegimes(hour) : 0;
    }
    scatterSd = Math.sqrt(Math.max(0, variance));
  }

  /** One path's total, from its regime in the first hour. */
  double total(int firstRegime, SplittableRandom random) {
    double total = scatterSd * random.nextGaussian();
    int regime = firstRegime;
    int skyEnds = chain.drawSkyHours(random);
    int spellEnds = 24 * RegimeChain.drawSpellDays(random) - period.firstHour() % 24;
    for (int from = 0; from < period.hours(); ) {
      int to = Math.min(period.hours(), Math.min(skyEnds, spellEnds));
      DiscreteDistribution odds = chain.sliceOdds(regime);
      for (int slice = 0; slice < QuantileSlices.COUNT; slice++) {
        total += odds.of(slice) * (before[to][slice] - before[from][slice]);
      }
      if (to == skyEnds) {
        regime = RegimeChain.withNewSky(regime, random);
        skyEnds += chain.drawSkyHours(random);
      }
      if (to == spellEnds) {
        regime = RegimeChain.withNewSpell(regime, random);
        spellEnds += 24 * RegimeChain.drawSpellDays(random);
      }
      from = to;
    }
    return total;
  }

  private double varianceWithinRegimes(int hour) {
    double variance = chain.marginals().variance(hour);
    if (variance > 0) {
      double mean = chain.marginals().mean(hour);
      double[] odds = chain.states(hour);
      double[] rewards = chain.rewards(hour);
      for (int regime = 0; regime < odds.length; regime++) {
        variance -= odds[regime] * (rewards[regime] - mean) * (rewards[regime] - mean);
      }
    }
    return variance;
  }
}
