package io.heliostream.cleaning;

import io.heliostream.input.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The whole decision tree up to the horizon, with no state reduced.
 *
 * <p>While sections soil alike and cleaner mirrors never yield less, washing the dirtiest leaves
 * every rank at least as clean as any other choice of the same size, so only those are tried.
 * Otherwise every set of sections is.
 */
final class ExactSolver {
  /** Trees of up to this many section updates are walked in full: a few seconds at most. */
  static final double MAX_WORK = 4e8;

  /** Larger trees may still be small once equal states are merged. This bounds the attempt. */
  private static final double MAX_MERGING_WORK = 6e6;

  /** What a visit costs apart from its sections, in section updates. */
  private static final int VISIT_WORK = 4;

  private final Problem problem;
  private final ToDoubleFunction<RankedSections> finalValue;
  private final boolean dirtiestFirst;
  private final boolean merging;
  private final RankedSections[] scratch;
  private final Map<Visit, Double> known = new HashMap<>();
  private double work;

  ExactSolver(Problem problem, ToDoubleFunction<RankedSections> finalValue) {
    this.problem = problem;
    this.finalValue = finalValue;
    dirtiestFirst = dirtiestFirst(problem);
    merging = treeWork(problem) > MAX_WORK;
    scratch = new RankedSections[problem.horizon()];
    Arrays.setAll(scratch, night -> new RankedSections(problem.sections()));
  }

  /** The section updates needed to walk the whole tree. */
  static double treeWork(Problem problem) {
    boolean dirtiestFirst = dirtiestFirst(problem);
    double states = 1;
    double visits = 0;
    for (int night = 0; night < problem.horizon(); night++) {
      double actions = 0;
      double sets = 1;
      for (int washed = 0; washed <= problem.capacity(night); washed++) {
        // Trying a set also copies the state.
        actions += dirtiestFirst ? 1 : 2 * sets;
        sets *= (problem.sections() - washed) / (washed + 1.0);
      }
      states *= actions * problem.days().get(night).outcomes().size();
      visits += states;
    }
    return visits * (problem.sections() + VISIT_WORK);
  }

  Plan plan() {
    RankedSections tonight = RankedSections.of(problem.cleanliness(), problem.rates());
    List<Plan.Option> options = new ArrayList<>();
    for (int washed = 0; washed <= problem.capacity(0); washed++) {
      Choice best = dirtiestFirst ? choice(0, tonight, washed) : bestSet(0, tonight, washed);
      options.add(new Plan.Option(best.ranked().first(washed), best.valueMwh()));
    }
    return new Plan(options);
  }

  /** A state with the sections to wash ranked first, and the value of washing them. */
  private record Choice(RankedSections ranked, double valueMwh) {}

  private record Visit(int night, double[] dirt, double[] rate) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Visit that
          && night == that.night
          && Arrays.equals(dirt, that.dirt)
          && Arrays.equals(rate, that.rate);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(dirt) + night;
    }
  }

  private static boolean dirtiestFirst(Problem problem) {
    return Arrays.stream(problem.rates()).distinct().count() == 1
        && problem.days().stream().limit(problem.horizon()).allMatch(d -> d.energy().neverFalls());
  }

  private Choice choice(int night, RankedSections ranked, int washed) {
    return new Choice(ranked, actionMwh(night, ranked, washed));
  }

  private Choice bestSet(int night, RankedSections state, int washed) {
    Iterator<int[]> sets = CombinatoricsUtils.combinationsIterator(problem.sections(), washed);
    Choice best = choice(night, state.withFirst(sets.next()), washed);
    while (sets.hasNext()) {
      Choice other = choice(night, state.withFirst(sets.next()), washed);
      best = other.valueMwh() > best.valueMwh() ? other : best;
    }
    return best;
  }

  private double actionMwh(int night, RankedSections state, int washed) {
    Day day = problem.days().get(night);
    RankedSections next = scratch[night];
    double sumMwh = -problem.alphaMwh() * washed;
    for (Outcome outcome : day.outcomes()) {
      next.follow(state, washed, outcome);
      sumMwh += outcome.p() * (day.energy().at(next.meanCleanliness()) + stateMwh(night + 1, next));
    }
    return sumMwh;
  }

  private double stateMwh(int night, RankedSections state) {
    work += problem.sections() + VISIT_WORK;
    if (merging && work > MAX_MERGING_WORK) {
      throw new BadInputException(
          "resolution: 0 asks for the exact solution, and this problem has too many states for"
              + " that. Leave resolution out, or lower horizon, max_sections or the number of"
              + " outcomes");
    }
    if (night == problem.horizon()) {
      return finalValue.applyAsDouble(state);
    }
    if (!merging) {
      return bestMwh(night, state);
    }
    Visit key = new Visit(night, state.dirt.clone(), state.rate.clone());
    Double valueMwh = known.get(key);
    if (valueMwh == null) {
      valueMwh = bestMwh(night, state);
      known.put(key, valueMwh);
    }
    return valueMwh;
  }

  private double bestMwh(int night, RankedSections state) {
    double bestMwh = Double.NEGATIVE_INFINITY;
    for (int washed = 0; washed <= problem.capacity(night); washed++) {
      double valueMwh =
          dirtiestFirst ? actionMwh(night, state, washed) : bestSet(night, state, washed).valueMwh;
      bestMwh = Math.max(bestMwh, valueMwh);
    }
    return bestMwh;
  }
}
