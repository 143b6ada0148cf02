package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.List;

/**
 * Backward induction over a bounded number of states a night (Horstmann's algorithm 4).
 *
 * <p>A state that was not kept borrows the plan of the nearest one that was, and the difference
 * between the two is priced by that plan's slopes. Nothing is rounded, so soiling far finer than
 * the resolution still counts in full.
 */
final class ReducedSolver {
  private final Problem problem;
  private final List<NightStates> layers = new ArrayList<>();
  private final MarginalSoilingCosts prices;
  private final RankedSections scratch;

  ReducedSolver(Problem whole, double resolution, int width) {
    problem = whole.withAveragedOutlook();
    prices = new MarginalSoilingCosts(problem);
    scratch = new RankedSections(problem.sections());
    layers.add(NightStates.first(problem));
    for (int night = 0; night + 1 < problem.days().size(); night++) {
      layers.add(layers.get(night).next(problem, night, prices, resolution, width));
    }
  }

  Plan plan() {
    RankedSections tonight = layers.get(0).states.get(0);
    ValueFunction tomorrow = valuesBefore(1);
    List<Plan.Option> options = new ArrayList<>();
    for (int washed = 0; washed <= problem.capacity(0); washed++) {
      options.add(new Plan.Option(tonight.first(washed), valueMwh(0, tonight, washed, tomorrow)));
    }
    return new Plan(options);
  }

  /** The value of the state that this night starts from. */
  ValueFunction valuesBefore(int firstNight) {
    ValueFunction later = new ValueFunction(List.of(prices.finalValue()));
    for (int night = layers.size() - 1; night >= firstNight; night--) {
      List<LinearValue> values = new ArrayList<>();
      for (RankedSections state : layers.get(night).states) {
        values.add(solve(night, state, later));
      }
      later = new ValueFunction(values);
    }
    return later;
  }

  private LinearValue solve(int night, RankedSections state, ValueFunction later) {
    int best = 0;
    double bestMwh = Double.NEGATIVE_INFINITY;
    for (int washed = 0; washed <= problem.capacity(night); washed++) {
      double valueMwh = valueMwh(night, state, washed, later);
      if (valueMwh > bestMwh) {
        best = washed;
        bestMwh = valueMwh;
      }
    }
    int sections = problem.sections();
    LinearValue value = new LinearValue(state, bestMwh, new double[sections], new double[sections]);
    Day day = problem.days().get(night);
    for (Outcome outcome : day.outcomes()) {
      addSlopes(value, best, outcome, day.energy(), later);
    }
    return value;
  }

  /** Q(s, a) = sum over outcomes of p (energy + V(s')) - alpha a. */
  private double valueMwh(int night, RankedSections state, int washed, ValueFunction later) {
    Day day = problem.days().get(night);
    double sumMwh = -problem.alphaMwh() * washed;
    for (Outcome outcome : day.outcomes()) {
      scratch.follow(state, washed, outcome);
      sumMwh += outcome.p() * (day.energy().at(scratch.meanCleanliness()) + later.at(scratch));
    }
    return sumMwh;
  }

  /** The chain rule through one outcome of the chosen action. */
  private void addSlopes(
      LinearValue value, int washed, Outcome outcome, EnergyCurve energy, ValueFunction later) {
    scratch.follow(value.state(), washed, outcome);
    LinearValue next = later.nearest(scratch);
    double todayMwh = -energy.slopeAt(scratch.meanCleanliness()) / problem.sections();
    for (int rank = 0; rank < problem.sections(); rank++) {
      int from = scratch.origin[rank];
      double byDirtMwh = scratch.dirt[rank] < 1 ? todayMwh + next.byDirt()[rank] : 0;
      value.byRate()[from] += outcome.p() * (byDirtMwh * outcome.soiling() + next.byRate()[rank]);
      if (from >= washed) {
        value.byDirt()[from] += outcome.p() * byDirtMwh * (1 - outcome.wash());
      }
    }
  }
}
