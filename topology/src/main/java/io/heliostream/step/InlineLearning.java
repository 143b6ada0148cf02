package io.heliostream.step;

import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Feedback;
import io.heliostream.output.Output;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.refitjob.LearningJob;
import io.heliostream.refitjob.RefitState;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState.Jobs;
import java.util.Objects;

/**
 * Learning inside the control step, for a plant on the data clock. Such a plant has no deadline,
 * and a fast feed would outrun the planning step. So a feed gives the same predictions as a replay.
 */
final class InlineLearning {
  private final LearningJob learning;
  private final PredictionJob prediction;

  InlineLearning(PlantSettings settings, PredictionJob prediction) {
    this.learning = new LearningJob(settings);
    this.prediction = prediction;
  }

  /** Learns from a cycle, at the planning step's pace, and puts a better model in force at once. */
  Jobs after(Jobs jobs, long lastCycleMs, Cycle trusted, Outbox out) {
    if (!Pace.inLaterInterval(trusted.timeMs(), lastCycleMs, PlanningStep.CYCLE_MS)) {
      return jobs;
    }
    Outbox own = Outbox.at(out.nowMs());
    RefitState before = Objects.requireNonNullElseGet(jobs.learning(), learning::start);
    RefitState learnt =
        out.guard(
            "refit",
            before,
            s -> learning.onCycle(learning.following(s, jobs.prediction()), trusted, own));
    PredictionState filter = jobs.prediction();
    for (Output output : own.outputs()) {
      if (output instanceof Feedback feedback) {
        filter = out.guard("prediction", filter, s -> prediction.onEvent(s, feedback.event(), out));
      } else {
        out.emit(output);
      }
    }
    return new Jobs(jobs.pace(), jobs.screen(), filter, jobs.flow(), jobs.validation(), learnt);
  }
}
