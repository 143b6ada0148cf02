package io.heliostream.step;

import io.heliostream.cleaningjob.CleaningState;
import io.heliostream.dayaheadjob.DayAheadState;
import io.heliostream.forecastjob.ForecastState;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Conditions;
import io.heliostream.powercheckjob.PowerCheckState;
import io.heliostream.refitjob.RefitState;
import io.heliostream.screen.ScreenState;
import io.heliostream.validation.ValidationState;
import io.heliostream.yieldjob.YieldState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the planning step remembers about one plant.
 *
 * @param conditions those of its own jobs, as last reported to the control step
 * @param validation null if format 1 stored this state
 */
public record PlanningState(
    IntakeState intake,
    Sampling sampling,
    ScreenState screen,
    Conditions conditions,
    Jobs jobs,
    @Nullable ValidationState validation)
    implements PlantState {

  /** With no state of validation. */
  public PlanningState(
      IntakeState intake, Sampling sampling, ScreenState screen, Conditions conditions, Jobs jobs) {
    this(intake, sampling, screen, conditions, jobs, null);
  }

  /**
   * Where the cycles stand.
   *
   * @param cycleMs the time of the latest cycle
   * @param seen how many readings there had been by then
   * @param rainMm the sum of the rain gauge's readings since
   */
  record Sampling(long cycleMs, long seen, double rainMm) {}

  /** The state of each job. */
  public record Jobs(
      CleaningState cleaning,
      DayAheadState dayAhead,
      RefitState refit,
      YieldState yieldToDate,
      PowerCheckState powerCheck,
      ForecastState forecast) {

    /** A state that an earlier release stored has no power check. */
    public Jobs {
      powerCheck = Objects.requireNonNullElse(powerCheck, PowerCheckState.START);
      forecast = Objects.requireNonNullElse(forecast, ForecastState.START);
    }

    /** With the power check at its start. */
    public Jobs(
        CleaningState cleaning, DayAheadState dayAhead, RefitState refit, YieldState yieldToDate) {
      this(cleaning, dayAhead, refit, yieldToDate, PowerCheckState.START, ForecastState.START);
    }
  }
}
