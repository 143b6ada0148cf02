package io.heliostream.markov;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Chooses the persistence by the method of moments: the chain should show the history's correlation
 * from hour to hour and its spread of days, months and years, as far as the history can tell them.
 */
final class PersistenceFit {
  /** Fewer whole years say nothing of the spread between years. */
  static final int LEAST_YEARS = 3;

  /** With fewer, a small spread is likely to be luck, so it is only taken as a floor. */
  private static final int TRUSTED_YEARS = 5;

  private static final double MOST_YEAR_SHARE = 0.3;
  private static final double MOST_SPELL_SHARE = 0.6;
  private static final double LEAST_CHANCE = 0.01;
  private static final double SHORTEST_SKY_H = 2;
  private static final double LONGEST_SKY_H = 100;

  private static final List<Period> HOURS = Period.every(1);
  private static final List<Period> PAIRS = Period.every(2);

  /** A correlation is a ratio, so some of the days give it as well as all, and sooner. */
  private static final List<Period> SOME_PAIRS =
      PAIRS.stream().filter(pair -> pair.firstHour() / 24 % 5 == 0).toList();

  private static final List<Period> DAYS = Period.every(24);
  private static final List<Period> MONTHS = Period.months();

  private final QuantileSlices slices;
  private final double hourSd;
  private final double hourCorrelation;
  private final double daySd;
  private final double monthSd;
  private final double yearSd;
  private final boolean yearSdIsFloor;
  private double bestMisfit = Double.POSITIVE_INFINITY;
  private double[] best = {0.2, 0.4, 0.2, 0.65};

  /** A {@code givenYearSd} of NaN leaves that to the history. */
  PersistenceFit(QuantileSlices slices, Observed observed, double givenYearSd) {
    this.slices = slices;
    hourSd =
        Math.sqrt(
            SOME_PAIRS.stream()
                .flatMapToInt(pair -> IntStream.of(pair.hour(0), pair.hour(1)))
                .mapToDouble(slices.marginals()::variance)
                .average()
                .orElseThrow());
    hourCorrelation = correlation(shortSd(observed, HOURS), shortSd(observed, PAIRS));
    daySd = shortSd(observed, DAYS);
    monthSd = observed.typicalSd(MONTHS);
    int years = observed.totals(Period.YEAR).length;
    boolean given = !Double.isNaN(givenYearSd);
    double observedSd = years < LEAST_YEARS ? Double.NaN : observed.typicalSd(List.of(Period.YEAR));
    yearSd = given ? givenYearSd : observedSd;
    yearSdIsFloor = !given && years < TRUSTED_YEARS;
  }

  Persistence solve() {
    int size = best.length;
    try {
      new BOBYQAOptimizer(2 * size + 1, 0.15, 0.01)
          .optimize(
              new MaxEval(90),
              new ObjectiveFunction(this::misfit),
              GoalType.MINIMIZE,
              new InitialGuess(best),
              new SimpleBounds(new double[size], new double[] {1, 1, 1, 1}));
    } catch (MathIllegalStateException outOfSteps) {
      // The best point so far is as good as the history can tell.
      return persistence(best);
    }
    return persistence(best);
  }

  /** From the unit cube, on scales along which the spreads change about evenly. */
  private Persistence persistence(double[] point) {
    return new Persistence(
        yearSd > 0 ? MOST_YEAR_SHARE * point[0] * point[0] : 0,
        monthSd > 0 ? MOST_SPELL_SHARE * point[1] * point[1] : 0,
        LEAST_CHANCE + (1 - LEAST_CHANCE) * point[2] * point[2],
        SHORTEST_SKY_H * StrictMath.pow(LONGEST_SKY_H / SHORTEST_SKY_H, point[3]));
  }

  private double misfit(double[] point) {
    Checker checker = new Checker(new RegimeChain(slices, persistence(point)));
    double hour = correlation(hourSd, checker.typicalSd(SOME_PAIRS)) - hourCorrelation;
    double day = error(checker, DAYS, daySd);
    double month = error(checker, MONTHS, monthSd);
    double year = error(checker, List.of(Period.YEAR), yearSd);
    year = yearSdIsFloor ? Math.min(0, year) : year;
    double misfit =
        (Double.isFinite(hour) ? hour * hour : 0) + day * day + month * month + year * year;
    if (misfit < bestMisfit) {
      bestMisfit = misfit;
      best = point.clone();
    }
    return misfit;
  }

  private static double error(Checker checker, List<Period> periods, double targetSd) {
    double ratio = targetSd > 0 ? checker.typicalSd(periods) / targetSd : 1;
    return ratio > 0 ? StrictMath.log(ratio) : 0;
  }

  private static double shortSd(Observed observed, List<Period> periods) {
    double betweenYears = observed.typicalSd(periods);
    return Double.isNaN(betweenYears) ? observed.scatter(periods) : betweenYears;
  }

  /** Var(a + b) = 2 Var(a) (1 + correlation). */
  private static double correlation(double hourSd, double pairSd) {
    return pairSd * pairSd / (2 * hourSd * hourSd) - 1;
  }
}
