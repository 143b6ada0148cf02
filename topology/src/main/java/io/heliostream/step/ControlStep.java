package io.heliostream.step;

import io.heliostream.alarm.AlarmState;
import io.heliostream.alarm.Alarms;
import io.heliostream.event.CleanlinessEstimate;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.ModelChange;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.flowjob.FlowJob;
import io.heliostream.flowjob.FlowState;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Conditions;
import io.heliostream.job.Outbox;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState.Jobs;
import io.heliostream.validation.ValidationState;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The fast step. It admits each entry of the log, runs a {@link ControlCycle} when the {@link
 * CycleSchedule} says so, and keeps the alarm list.
 */
public final class ControlStep implements Step<ControlState> {
  private final PlantSettings settings;
  private final Intake intake;
  private final StaleInputCheck staleness;
  private final CycleSchedule schedule;
  private final ValidationStage validation;
  private final PredictionJob prediction;
  private final FlowJob flow;
  private final ControlCycle cycle;

  public ControlStep(PlantSettings settings) {
    this(settings, Foresight.NONE);
  }

  public ControlStep(PlantSettings settings, Foresight foresight) {
    this(settings, foresight, true);
  }

  private ControlStep(PlantSettings settings, Foresight foresight, boolean predicts) {
    this.settings = settings;
    this.intake = new Intake(settings);
    this.staleness = new StaleInputCheck(settings, intake);
    this.validation = new ValidationStage(settings, intake);
    this.prediction = new PredictionJob(settings, foresight);
    this.flow = new FlowJob(settings);
    boolean canPredict = predicts && settings.field() != null;
    this.schedule = new CycleSchedule(settings, intake, staleness, canPredict);
    this.cycle =
        new ControlCycle(
            intake,
            schedule,
            validation,
            prediction,
            flow,
            canPredict,
            canPredict && settings.clock() == PlantClock.DATA
                ? new InlineLearning(settings, prediction)
                : null);
  }

  /** The same filter, commands and limits without the hour's prediction: for studies of months. */
  public static ControlStep withoutPredictions(PlantSettings settings) {
    return new ControlStep(settings, Foresight.NONE, false);
  }

  @Override
  public ControlState start() {
    return new ControlState(
        IntakeState.START,
        Conditions.NONE,
        AlarmState.NONE,
        new Jobs(
            Pace.START,
            validation.startScreen(),
            prediction.start(),
            flow.start(),
            ValidationState.START,
            null));
  }

  @Override
  public ControlState startOver(ControlState state) {
    return withoutTime(state, Conditions.NONE, prediction.start());
  }

  /**
   * Without all that is dated. An operator's orders, a lock-out and failed sensors stand, and
   * alarms clear in their usual way.
   */
  private ControlState withoutTime(
      ControlState state, Conditions conditions, PredictionState filter) {
    FlowState orders =
        new FlowState(state.jobs().flow().orders(), state.jobs().flow().last().withoutTime());
    ValidationState checks = state.jobs().validation();
    return new ControlState(
        state.intake().timeless(),
        conditions,
        state.alarms(),
        new Jobs(
            Pace.START,
            validation.startScreen(),
            filter,
            orders,
            checks == null ? null : checks.withoutTime(),
            null));
  }

  /** Waiting for the clock to catch up would leave the plant without control for that long. */
  private ControlState afterClockSetBack(ControlState state) {
    PredictionState was = state.jobs().prediction();
    Outbox discarded = Outbox.at(state.intake().nowMs());
    PredictionState filter =
        prediction.onEvent(
            prediction.start(),
            new CleanlinessEstimate(discarded.nowMs(), was.cleanliness()),
            discarded);
    ModelChange promoted = was.promoted();
    return withoutTime(
        state,
        state.conditions(),
        promoted == null ? filter : prediction.onEvent(filter, promoted, discarded));
  }

  @Override
  public Result<ControlState> apply(ControlState given, LogEntry entry) {
    ControlState state =
        intake.wasSetBack(given.intake(), entry) ? afterClockSetBack(given) : given;
    OptionalLong tickMs = schedule.tickBefore(state.intake(), state.jobs().pace(), entry.event());
    if (tickMs.isEmpty()) {
      return process(state, intake.advance(state.intake(), entry), entry);
    }
    Result<ControlState> first =
        process(
            state,
            state.intake().at(tickMs.getAsLong()),
            new LogEntry(entry.receivedMs(), new Tick()));
    Result<ControlState> then =
        process(first.state(), intake.advance(first.state().intake(), entry), entry);
    return new Result<>(
        then.state(), Stream.concat(first.outputs().stream(), then.outputs().stream()).toList());
  }

  private Result<ControlState> process(ControlState state, IntakeState timed, LogEntry entry) {
    Outbox out =
        new Outbox(
            timed.hasTime() ? timed.nowMs() : entry.receivedMs(),
            timed.forecast(),
            state.conditions(),
            settings::alarmRule);
    Optional<IntakeState> admitted = intake.admit(timed, entry, out);
    IntakeState inputs = admitted.orElse(timed);
    Jobs jobs = state.jobs();
    AlarmState alarms = state.alarms();
    if (admitted.isPresent()) {
      jobs = dispatch(jobs, inputs, entry.event(), out);
      alarms = Alarms.onEvent(alarms, entry.event(), out);
    }
    if (inputs.hasTime()) {
      staleness.check(inputs, entry.event(), out);
      CommandExpiry.check(settings.clock(), out);
      alarms = Alarms.update(alarms, out.conditions(), jobs.flow().last().mode(), out);
    }
    return new Result<>(new ControlState(inputs, out.conditions(), alarms, jobs), out.outputs());
  }

  private Jobs dispatch(Jobs jobs, IntakeState inputs, Event event, Outbox out) {
    if (event instanceof Reading || event instanceof Tick) {
      OptionalLong cycleMs = schedule.cycleAt(inputs, jobs.pace(), event);
      return cycleMs.isPresent() ? cycle.run(jobs, inputs, cycleMs.getAsLong(), out) : jobs;
    }
    if (event instanceof SettingsInForce) {
      ObsoleteConditions.clear(settings, out);
    }
    if (event instanceof ConditionReport report) {
      out.condition(report.kind(), report.subject(), report.present(), report::message);
      return jobs;
    }
    return new Jobs(
        jobs.pace(),
        jobs.screen(),
        out.guard("prediction", jobs.prediction(), s -> prediction.onEvent(s, event, out)),
        out.guard("flow", jobs.flow(), s -> flow.onEvent(s, event, out)),
        jobs.validation(),
        jobs.learning());
  }
}
