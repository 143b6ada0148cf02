package io.heliostream.cleaning;

import java.util.List;

/**
 * What the dirt on each section will cost before a steady round of washing reaches it.
 *
 * <p>These prices do two jobs. After the last day of an outlook they are the value of the final
 * state, on the assumption that days like the outlook's go on. On earlier nights they are a rough
 * guide to which states deserve the solver's attention.
 */
final class MarginalSoilingCosts {
  /** Slopes are taken over this much cleanliness either side, so that no corner decides them. */
  private static final double HALF_SPAN = 0.015;

  /** Only the end of a long outlook says what comes after it. */
  private static final int TYPICAL_DAYS = 30;

  private final int sections;
  private final int nights;
  private final boolean goesOn;
  private final SteadyCycle cycle;
  private final Outcome typicalOutcome;

  /** By day, and then one more entry for all later days. */
  private final double[] slopeMwh;

  private final double[] wash;

  MarginalSoilingCosts(Problem problem) {
    List<Day> days = problem.days();
    sections = problem.sections();
    nights = days.size();
    goesOn = problem.hasOutlook();
    int from = goesOn ? Math.max(problem.horizon(), nights - TYPICAL_DAYS) : 0;
    Day typical = Day.typicalOf(days.subList(from, nights));
    cycle = SteadyCycle.best(typical, sections, problem.alphaMwh());
    typicalOutcome = typical.outcomes().get(0);
    slopeMwh = new double[nights + 1];
    wash = new double[nights + 1];
    for (int night = 0; night <= nights; night++) {
      Day day = night < nights ? days.get(night) : typical;
      slopeMwh[night] = night < nights || goesOn ? slopeMwh(day.energy()) : 0;
      wash[night] = Outcome.meanOf(day.outcomes()).wash();
    }
  }

  /** MWh per unit of dirt on the section of each rank, before this night's washing. */
  double[] before(int night) {
    double[] pricesMwh = new double[sections];
    double lostMwh = 0;
    double kept = 1;
    int passed = 0;
    for (int rank = 0; rank < sections; rank++) {
      double waitDays = Math.max(0, (rank + 0.5) * cycle.days() / sections - 0.5);
      for (; passed + 1 <= waitDays; passed++) {
        int day = Math.min(nights, night + passed);
        kept *= 1 - wash[day];
        lostMwh += kept * slopeMwh[day];
      }
      int day = Math.min(nights, night + passed);
      double partMwh = (waitDays - passed) * kept * (1 - wash[day]) * slopeMwh[day];
      pricesMwh[rank] = (lostMwh + partMwh) / sections;
    }
    return pricesMwh;
  }

  /** The value of the state after the last day, counted from a field in the steady round. */
  LinearValue finalValue() {
    RankedSections steady = new RankedSections(sections);
    double[] byDirt = before(nights);
    for (int rank = 0; rank < sections; rank++) {
      double ageDays = (sections - rank - 0.5) * cycle.days() / sections + 0.5;
      steady.dirt[rank] = SteadyCycle.dirtAtAge(typicalOutcome, ageDays);
      byDirt[rank] = -byDirt[rank];
    }
    return new LinearValue(steady, 0, byDirt, new double[sections]);
  }

  private double slopeMwh(EnergyCurve energy) {
    // A field that is never washed ends up black, but gets there through the useful part.
    double high = Math.min(1, Math.max(0.6, cycle.meanCleanliness()) + HALF_SPAN);
    return Math.max(0, energy.at(high) - energy.at(high - 2 * HALF_SPAN)) / (2 * HALF_SPAN);
  }
}
