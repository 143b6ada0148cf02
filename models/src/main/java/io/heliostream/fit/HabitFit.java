package io.heliostream.fit;

import io.heliostream.prediction.Habits;
import io.heliostream.prediction.Predictor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/** Fits the plant's habits to the error of forecasts from the past alone, with Powell's BOBYQA. */
final class HabitFit {
  private static final double FIRST_RADIUS = 0.2;
  private static final double LAST_RADIUS = 0.01;

  /** Keeps a habit that the days say nothing about where it was. */
  private static final double PULL_TO_START = 0.02;

  private static final double PULL_CASES = 30;
  private static final double LEAST_ERROR_K = 0.01;

  /** The return temperature is sought this far either side of the usual inlet under load. */
  private static final double RETURN_RANGE_K = 25;

  private static final double LOADED_RISE_K = 5;

  private final History history;
  private final List<PredictorReplay.Case> cases;
  private final double[] lowest;
  private final double[] highest;
  private final double[] start;
  private final double pull;
  private double[] best;
  private double bestCost = Double.POSITIVE_INFINITY;

  private HabitFit(Habits first, History history, List<PredictorReplay.Case> cases, double pull) {
    this.pull = pull;
    this.history = history;
    this.cases = cases;
    double usualC = usualInletC(cases, first.returnC());
    lowest = Habits.LOWEST.withReturnC(usualC - RETURN_RANGE_K).values();
    highest = Habits.HIGHEST.withReturnC(usualC + RETURN_RANGE_K).values();
    double[] values = first.withReturnC(usualC).values();
    start = new double[values.length];
    Arrays.setAll(start, i -> (values[i] - lowest[i]) / (highest[i] - lowest[i]));
    best = start;
  }

  static Habits fit(
      Habits first, History history, List<PredictorReplay.Case> cases, int mostTrials) {
    return new HabitFit(first, history, cases, PULL_TO_START).search(mostTrials);
  }

  /**
   * The same for a few hours, in which chance looks like habit unless the start counts for more.
   */
  static Habits fitToFewHours(
      Habits first, History history, List<PredictorReplay.Case> cases, int mostTrials) {
    return new HabitFit(first, history, cases, PULL_TO_START + PULL_CASES / cases.size())
        .search(mostTrials);
  }

  private Habits search(int mostTrials) {
    int size = start.length;
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    try {
      new BOBYQAOptimizer(2 * size + 1, FIRST_RADIUS, LAST_RADIUS)
          .optimize(
              new MaxEval(mostTrials),
              new ObjectiveFunction(this::cost),
              GoalType.MINIMIZE,
              new InitialGuess(start),
              new SimpleBounds(new double[size], ones));
    } catch (MathIllegalStateException outOfTrialsOrFlat) {
      return habits(best);
    }
    return habits(best);
  }

  private double cost(double[] unit) {
    Habits habits = habits(unit);
    double[] sumsK = new double[DayErrors.HORIZONS];
    for (PredictorReplay.Case one : cases) {
      List<Predictor.Expectation> expected = one.expect(habits, history, false);
      for (int h = 0; h < sumsK.length; h++) {
        double errorK = Math.abs(one.outcomesC()[h] - expected.get(h).outletC());
        sumsK[h] += Double.isNaN(errorK) ? 0 : errorK;
      }
    }
    double cost =
        Arrays.stream(sumsK).map(sum -> Math.log(LEAST_ERROR_K + sum / cases.size())).sum();
    for (int i = 0; i < unit.length; i++) {
      cost += pull * Math.pow(unit[i] - start[i], 2);
    }
    if (cost < bestCost) {
      bestCost = cost;
      best = unit.clone();
    }
    return cost;
  }

  private Habits habits(double[] unit) {
    double[] values = new double[unit.length];
    Arrays.setAll(
        values,
        i -> Math.min(highest[i], lowest[i] + Math.max(0, unit[i]) * (highest[i] - lowest[i])));
    return Habits.of(values);
  }

  private static double usualInletC(List<PredictorReplay.Case> cases, double fallbackC) {
    double[] loaded =
        cases.stream()
            .filter(one -> one.state().outletC() - inletC(one) > LOADED_RISE_K)
            .mapToDouble(HabitFit::inletC)
            .sorted()
            .toArray();
    return loaded.length == 0 ? fallbackC : loaded[loaded.length / 2];
  }

  private static double inletC(PredictorReplay.Case one) {
    return Objects.requireNonNull(one.state().estimate()).drive().inletC();
  }
}
