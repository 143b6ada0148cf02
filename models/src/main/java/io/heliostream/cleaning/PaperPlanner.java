package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Horstmann's planner as she describes it, kept as a rival for studies: three actions, a final
 * value of 0, and states averaged in fifths and rounded after the third day.
 */
final class PaperPlanner {
  private static final int EXACT_DAYS = 3;

  private final Problem problem;
  private final double resolution;
  private final int[] actions;
  private final RankedSections[] scratch;
  private final List<Map<Long, Double>> known = new ArrayList<>();

  private PaperPlanner(Problem problem, double resolution) {
    this.problem = problem;
    this.resolution = resolution;
    // She has no truck, one or two. A larger fleet is sent out by halves.
    int fleet = problem.capacity(0);
    actions = IntStream.of(0, (fleet + 1) / 2, fleet).distinct().toArray();
    scratch = new RankedSections[problem.horizon()];
    Arrays.setAll(scratch, night -> new RankedSections(problem.sections()));
    Arrays.stream(scratch).forEach(night -> known.add(new HashMap<>()));
  }

  static List<Integer> choose(Problem problem, double resolution) {
    PaperPlanner planner = new PaperPlanner(problem, resolution);
    RankedSections tonight = RankedSections.of(problem.cleanliness(), problem.rates());
    List<Plan.Option> options = new ArrayList<>();
    for (int washed : planner.actions) {
      options.add(new Plan.Option(tonight.first(washed), planner.actionMwh(0, tonight, washed)));
    }
    return new Plan(options).best().clean();
  }

  private double actionMwh(int night, RankedSections state, int washed) {
    double sumMwh = -problem.alphaMwh() * washed;
    for (Outcome outcome : problem.days().get(night).outcomes()) {
      scratch[night].follow(state, washed, outcome);
      sumMwh += outcome.p() * (night < EXACT_DAYS ? dayMwh(night) : roundedDayMwh(night));
    }
    return sumMwh;
  }

  private double roundedDayMwh(int day) {
    Long key = scratch[day].roundToFifths(resolution);
    Double valueMwh = known.get(day).get(key);
    if (valueMwh == null) {
      valueMwh = dayMwh(day);
      known.get(day).put(key, valueMwh);
    }
    return valueMwh;
  }

  /** The energy of this day in its scratch state, and the best that can follow. */
  private double dayMwh(int day) {
    double laterMwh = 0;
    if (day + 1 < problem.horizon()) {
      laterMwh = Double.NEGATIVE_INFINITY;
      for (int washed : actions) {
        laterMwh = Math.max(laterMwh, actionMwh(day + 1, scratch[day], washed));
      }
    }
    return problem.days().get(day).energy().at(scratch[day].meanCleanliness()) + laterMwh;
  }
}
