package io.heliostream.dayaheadjob;

import io.heliostream.dayahead.MeasuredHour;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadPlan.Period;
import io.heliostream.output.DayAheadReview;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sets a plan's first day beside the hours that were measured. */
final class PlanReviewer {
  /** The day's total is judged only if the measured hours hold this much of its upper band. */
  private static final double MEASURED_SHARE = 0.95;

  /** A miss by less than this share of the day's best hour is the meters' noise. */
  private static final double TOLERANCE = 0.01;

  private PlanReviewer() {}

  /** Empty when no hour of that day was measured. */
  static Optional<DayAheadReview> of(DayAheadPlan plan, HeatLog log, Instant now) {
    Map<Long, Double> measuredMwh = new HashMap<>();
    for (MeasuredHour hour : log.finished(now.toEpochMilli())) {
      measuredMwh.put(hour.startMs(), DayAheadPlanner.rounded(hour.heatMw()));
    }
    List<Period> day = plan.hours().subList(0, DayAheadPlanner.DAY_HOURS);
    double slackMwh = TOLERANCE * day.stream().mapToDouble(Period::highMwh).max().orElseThrow();
    List<DayAheadReview.Hour> hours = new ArrayList<>();
    double unseenMwh = 0;
    int lit = 0;
    for (Period planned : day) {
      Double heatMwh = measuredMwh.get(planned.from().toEpochMilli());
      if (heatMwh == null) {
        unseenMwh += planned.highMwh();
      } else {
        hours.add(
            new DayAheadReview.Hour(
                planned.from(), planned.heatMwh(), heatMwh, holds(planned, heatMwh, slackMwh)));
        lit += Math.max(heatMwh, planned.highMwh()) > slackMwh ? 1 : 0;
      }
    }
    if (hours.isEmpty()) {
      return Optional.empty();
    }
    double totalMwh = hours.stream().mapToDouble(DayAheadReview.Hour::measuredMwh).sum();
    boolean whole =
        unseenMwh <= (1 - MEASURED_SHARE) * day.stream().mapToDouble(Period::highMwh).sum();
    double misses = (double) hours.stream().filter(hour -> !hour.withinBand()).count();
    return Optional.of(
        new DayAheadReview(
            now,
            plan.time(),
            DayAheadPlanner.rounded(
                hours.stream().mapToDouble(DayAheadReview.Hour::plannedMwh).sum()),
            DayAheadPlanner.rounded(totalMwh),
            whole ? holds(plan.days().get(0), totalMwh, slackMwh) : null,
            DayAheadPlanner.rounded(1 - misses / Math.max(1, lit)),
            Double.isNaN(log.highestCharge()) ? null : log.highestCharge(),
            hours));
  }

  private static boolean holds(Period band, double heatMwh, double slackMwh) {
    return heatMwh >= band.lowMwh() - slackMwh && heatMwh <= band.highMwh() + slackMwh;
  }
}
