package io.heliostream.step;

import io.heliostream.control.ValidatedInputs;
import io.heliostream.flowjob.FlowJob;
import io.heliostream.flowjob.FlowState;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.predictionjob.Steering;
import io.heliostream.step.ControlState.Jobs;
import org.jspecify.annotations.Nullable;

/** One control cycle, stage by stage. It knows nothing of when it runs. */
final class ControlCycle {
  private final Intake intake;
  private final CycleSchedule schedule;
  private final ValidationStage validation;
  private final PredictionJob prediction;
  private final FlowJob flow;
  private final boolean predicts;
  private final @Nullable InlineLearning learning;

  ControlCycle(
      Intake intake,
      CycleSchedule schedule,
      ValidationStage validation,
      PredictionJob prediction,
      FlowJob flow,
      boolean predicts,
      @Nullable InlineLearning learning) {
    this.intake = intake;
    this.schedule = schedule;
    this.validation = validation;
    this.prediction = prediction;
    this.flow = flow;
    this.predicts = predicts;
    this.learning = learning;
  }

  Jobs run(Jobs jobs, IntakeState inputs, long timeMs, Outbox out) {
    boolean estimates = schedule.isEstimateDue(inputs, jobs.pace(), timeMs);

    // Merge.
    Cycle merged = intake.cycle(inputs, timeMs, jobs.pace().seen());

    // Validate.
    ValidationStage.Result valid =
        validation.run(jobs.screen(), jobs.validation(), merged, inputs, jobs.flow().last(), out);

    ValidatedInputs checked = valid.inputs();

    // Estimate.
    PredictionState estimate = jobs.prediction();
    if (checked != null && estimates) {
      estimate =
          out.guard(
              "prediction", estimate, s -> prediction.onCycle(s, valid.forFilter(), checked, out));
    }

    // Propose, protect, and publish the command.
    FlowState commanded = jobs.flow();
    if (checked != null && schedule.isCommandDue(jobs.pace(), timeMs)) {
      PredictionState filter = estimate;
      boolean starting = intake.awaitsAny(inputs, timeMs);
      commanded =
          out.guard("flow", commanded, s -> flow.command(s, checked, starting, filter, out));
    }

    // Publish the prediction. The alarms follow from the conditions that the stages have set.
    if (predicts && estimates) {
      Steering steering = flow.steering(commanded);
      estimate =
          out.guard(
              "forecast", estimate, s -> prediction.predict(s, valid.forFilter(), steering, out));
    }
    Pace pace = schedule.after(jobs.pace(), inputs, timeMs, out.outputs());
    Jobs next = new Jobs(pace, valid.screen(), estimate, commanded, valid.state(), jobs.learning());
    return learning == null
        ? next
        : learning.after(next, jobs.pace().cycleMs(), valid.trusted(), out);
  }
}
