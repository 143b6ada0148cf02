package io.heliostream.markov;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The chain with persistence. Its state is a regime: a level each for the year, the spell and the
 * sky. A level is kept or drawn anew; the sky's every hour, the spell's at midnight, the year's
 * never.
 *
 * <p>A regime only tilts the odds between the slices of the hour's distribution, and the tilts
 * cancel over all regimes. So each hour alone, and every expectation, is exactly that of the
 * thesis.
 */
final class RegimeChain implements Chain {
  private static final DiscreteDistribution YEAR = binomial(5);
  private static final DiscreteDistribution SPELL = binomial(3);

  /** A level for each slice: with fewer, a steady sky would flicker between slices. */
  private static final DiscreteDistribution SKY = QuantileSlices.WIDTHS;

  private static final double[] SKY_ODDS = SKY.toArray();
  private static final double[] SPELL_ODDS = SPELL.toArray();
  private static final int SKIES = SKY.size();
  private static final int PER_YEAR_LEVEL = SPELL.size() * SKIES;
  private static final int REGIMES = YEAR.size() * PER_YEAR_LEVEL;
  private static final double SPELL_DAYS = 10;
  private static final double SPELL_CHANGE = -StrictMath.expm1(-1 / SPELL_DAYS);
  private static final double FARTHEST_SCORE = 30;

  private final QuantileSlices slices;
  private final double skyHours;
  private final double skyChange;
  private final double[] odds = new double[REGIMES];

  /** The odds of each slice in each regime, by slice and again by regime. */
  private final double[][] tilts = new double[QuantileSlices.COUNT][REGIMES];

  private final DiscreteDistribution[] sliceOdds = new DiscreteDistribution[REGIMES];
  private final double[][] rewards = new double[Period.HOURS][];

  RegimeChain(QuantileSlices slices, Persistence persistence) {
    this.slices = slices;
    skyHours = persistence.skyHours();
    skyChange = -StrictMath.expm1(-1 / skyHours);
    double rest = 1 - persistence.yearShare() - persistence.spellShare();
    double[] scores = new double[REGIMES];
    for (int regime = 0; regime < REGIMES; regime++) {
      int year = regime / PER_YEAR_LEVEL;
      int spell = spellOf(regime);
      int sky = regime % SKIES;
      odds[regime] = YEAR.of(year) * SPELL.of(spell) * SKY.of(sky);
      scores[regime] =
          score(YEAR, year, persistence.yearShare())
              + score(SPELL, spell, persistence.spellShare())
              + score(SKY, sky, rest * (1 - persistence.chanceShare()));
    }
    tilt(scores, Math.sqrt(3 * rest * persistence.chanceShare()) / Math.PI);
  }

  @Override
  public Marginals marginals() {
    return slices.marginals();
  }

  @Override
  public double[] states(int hour) {
    return odds;
  }

  @Override
  public void advance(int hour, int hours, double[] weights) {
    double change = hours == 1 ? skyChange : 1 - StrictMath.pow(1 - skyChange, hours);
    for (int first = 0; first < REGIMES; first += SKIES) {
      redraw(weights, first, 1, SKY_ODDS, change);
    }
    for (int midnight = hour % 24; midnight < hours; midnight += 24) {
      for (int first = 0; first < REGIMES; first += PER_YEAR_LEVEL) {
        for (int sky = 0; sky < SKIES; sky++) {
          redraw(weights, first + sky, SKIES, SPELL_ODDS, SPELL_CHANGE);
        }
      }
    }
  }

  @Override
  public double[] expect(int hour, double[] byClass) {
    return byRegime(slices.expect(hour, byClass));
  }

  @Override
  public double[] rewards(int hour) {
    if (rewards[hour] == null) {
      rewards[hour] = byRegime(slices.rewards(hour));
    }
    return rewards[hour];
  }

  @Override
  public double[] classes(int hour, double[] weights) {
    double[] bySlice = new double[QuantileSlices.COUNT];
    Arrays.setAll(bySlice, slice -> Checker.dot(tilts[slice], weights));
    return slices.classes(hour, bySlice);
  }

  @Override
  public int drawState(int hour, int state, SplittableRandom random) {
    int next = random.nextDouble() < skyChange ? withNewSky(state, random) : state;
    return hour % 24 == 0 && random.nextDouble() < SPELL_CHANGE ? withNewSpell(next, random) : next;
  }

  @Override
  public int drawClass(int hour, int state, SplittableRandom random) {
    int slice = sliceOdds[state].at(random.nextDouble());
    double quantile =
        QuantileSlices.WIDTHS.below(slice) + QuantileSlices.WIDTHS.of(slice) * random.nextDouble();
    return marginals().shares(hour).at(quantile);
  }

  QuantileSlices slices() {
    return slices;
  }

  DiscreteDistribution sliceOdds(int regime) {
    return sliceOdds[regime];
  }

  /** The hours until the sky is next drawn anew. */
  int drawSkyHours(SplittableRandom random) {
    return 1 + (int) (random.nextExponential() * skyHours);
  }

  /** The midnights until the spell is next drawn anew. */
  static int drawSpellDays(SplittableRandom random) {
    return 1 + (int) (random.nextExponential() * SPELL_DAYS);
  }

  static int withNewSky(int regime, SplittableRandom random) {
    return regime + SKY.at(random.nextDouble()) - regime % SKIES;
  }

  static int withNewSpell(int regime, SplittableRandom random) {
    return regime + SKIES * (SPELL.at(random.nextDouble()) - spellOf(regime));
  }

  /** Chance adds logistic noise to the score. Each cut lies where its slices get their due. */
  private void tilt(double[] scores, double noise) {
    double[] below = new double[REGIMES];
    for (int slice = 0; slice < QuantileSlices.COUNT; slice++) {
      double due = QuantileSlices.WIDTHS.upTo(slice);
      double cut =
          slice == QuantileSlices.COUNT - 1
              ? Double.POSITIVE_INFINITY
              : new BrentSolver(1e-14)
                  .solve(
                      200,
                      z -> Checker.dot(odds, oddsBelow(z, scores, noise)) - due,
                      -FARTHEST_SCORE,
                      FARTHEST_SCORE);
      double[] upTo = oddsBelow(cut, scores, noise);
      for (int regime = 0; regime < REGIMES; regime++) {
        tilts[slice][regime] = upTo[regime] - below[regime];
      }
      below = upTo;
    }
    Arrays.setAll(
        sliceOdds,
        regime ->
            new DiscreteDistribution(
                Arrays.stream(tilts).mapToDouble(row -> row[regime]).toArray()));
  }

  private double[] byRegime(double[] bySlice) {
    double[] values = new double[REGIMES];
    // Two slices a pass: fitting spends most of its time here.
    for (int slice = 0; slice < QuantileSlices.COUNT; slice += 2) {
      double[] tilt = tilts[slice];
      double[] nextTilt = tilts[slice + 1];
      double value = bySlice[slice];
      double nextValue = bySlice[slice + 1];
      for (int regime = 0; regime < REGIMES; regime++) {
        values[regime] += tilt[regime] * value + nextTilt[regime] * nextValue;
      }
    }
    return values;
  }

  private static double[] oddsBelow(double cut, double[] scores, double noise) {
    double[] below = new double[REGIMES];
    Arrays.setAll(below, regime -> 1 / (1 + StrictMath.exp((scores[regime] - cut) / noise)));
    return below;
  }

  /** A share of the weight forgets its level. The levels lie {@code stride} apart. */
  private static void redraw(
      double[] weights, int first, int stride, double[] odds, double change) {
    double total = 0;
    for (int level = 0; level < odds.length; level++) {
      total += weights[first + level * stride];
    }
    double moved = change * total;
    for (int level = 0; level < odds.length; level++) {
      int at = first + level * stride;
      weights[at] = (1 - change) * weights[at] + moved * odds[level];
    }
  }

  private static int spellOf(int regime) {
    return regime % PER_YEAR_LEVEL / SKIES;
  }

  /** Equal steps about zero, scaled to a variance. */
  private static double score(DiscreteDistribution levels, int level, double variance) {
    double middle = (levels.size() - 1) / 2.0;
    double unscaled =
        IntStream.range(0, levels.size())
            .mapToDouble(k -> levels.of(k) * (k - middle) * (k - middle))
            .sum();
    return (level - middle) * Math.sqrt(variance / unscaled);
  }

  private static DiscreteDistribution binomial(int levels) {
    return new DiscreteDistribution(
        IntStream.range(0, levels)
            .mapToDouble(k -> CombinatoricsUtils.binomialCoefficientDouble(levels - 1, k))
            .toArray());
  }
}
