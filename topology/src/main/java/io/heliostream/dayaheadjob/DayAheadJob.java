package io.heliostream.dayaheadjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.dayahead.Experience;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.outlook.Basis;
import io.heliostream.outlook.DailyTime;
import io.heliostream.outlook.Outlook;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadReview;
import io.heliostream.settings.PlantSettings;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The job that plans the next two days' heat each evening, and reviews the plan before. */
public final class DayAheadJob implements Job<DayAheadState> {
  /** Cooling as planned leaves the sunniest course in 19 uncovered. More is worth an alarm. */
  private static final double ACCEPTED_RISK = 0.1;

  private final PlantSettings settings;
  private final DailyTime evening;

  public DayAheadJob(PlantSettings settings) {
    this.settings = settings;
    evening = new DailyTime(settings.dayAhead().at(), settings.location().zone());
  }

  @Override
  public DayAheadState start() {
    return DayAheadState.START;
  }

  @Override
  public DayAheadState onCycle(DayAheadState state, Cycle cycle, Context context) {
    FieldSpec field = settings.field();
    if (field == null) {
      return state;
    }
    return new DayAheadState(
        state.served(),
        state.log().with(field, cycle),
        state.sunshine().seeing(settings.location(), field, cycle.frame()),
        state.experience(),
        state.plan(),
        state.review());
  }

  @Override
  public DayAheadState onMinute(DayAheadState state, Context context) {
    FieldSpec field = settings.field();
    if (field == null) {
      return state;
    }
    LocalDate served =
        state.served() != null ? state.served() : evening.lastBeforeStart(context.nowMs());
    if (context.nowMs() >= evening.dueMs(served.plusDays(1))) {
      return publish(state, field, context);
    }
    return state.served() != null
        ? state
        : new DayAheadState(served, state.log(), state.sunshine(), state.experience(), null, null);
  }

  private DayAheadState publish(DayAheadState state, FieldSpec field, Context context) {
    long nowMs = context.nowMs();
    DayAheadPlanner plans =
        new DayAheadPlanner(Outlook.plantModel(settings, field), settings.dayAhead().tank());
    Experience experience =
        state.experience().afterMeasuring(plans.plant(), state.log().finished(nowMs));
    DayAheadPlan last = state.plan();
    DayAheadReview review =
        last == null ? null : PlanReviewer.of(last, state.log(), context.now()).orElse(null);
    if (last != null && review != null) {
      context.emit(review);
      Boolean hit = review.withinBand();
      if (hit != null) {
        experience =
            last.weather() == Basis.FORECAST
                ? experience.afterReview(1 - review.hoursWithinBand(), !hit)
                : experience.afterClimateReview(!hit);
      }
    }
    Outlook outlook = new Outlook(settings, field, context.forecast(), state.sunshine());
    DayAheadPlan plan = plans.plan(context.now(), outlook, experience, state.log().chargeAt(nowMs));
    context.emit(plan);
    warn(plan.tank(), context);
    return new DayAheadState(
        evening.lastDue(nowMs),
        state.log().afterPlan(nowMs),
        state.sunshine(),
        experience,
        plan,
        review != null ? review : state.review());
  }

  private static void warn(DayAheadPlan.@Nullable Storage tank, Context context) {
    if (tank != null
        && tank.chargeMeasured()
        && (tank.coolTonightMwh() > 0 || tank.riskAfterCooling() > ACCEPTED_RISK)) {
      context.raise(AlarmKind.STORAGE_FULL, "", DayAheadPlanner.advice(tank));
    } else {
      context.clear(AlarmKind.STORAGE_FULL, "");
    }
  }
}
