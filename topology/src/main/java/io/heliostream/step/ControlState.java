package io.heliostream.step;

import io.heliostream.alarm.AlarmState;
import io.heliostream.flowjob.FlowState;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Conditions;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.refitjob.RefitState;
import io.heliostream.screen.ScreenState;
import io.heliostream.validation.ValidationState;
import org.jspecify.annotations.Nullable;

/** What the control step remembers about one plant. */
public record ControlState(IntakeState intake, Conditions conditions, AlarmState alarms, Jobs jobs)
    implements PlantState {
  /** The part that changes once a cycle. */
  public record Jobs(
      Pace pace,
      ScreenState screen,
      PredictionState prediction,
      FlowState flow,
      @Nullable ValidationState validation,
      @Nullable RefitState learning) {
    /** As format 1 stored it, with no state of validation. */
    public Jobs(Pace pace, ScreenState screen, PredictionState prediction, FlowState flow) {
      this(pace, screen, prediction, flow, null, null);
    }
  }
}
