package io.heliostream.step;

import io.heliostream.alarm.AlarmState;
import io.heliostream.alarm.Alarms;
import io.heliostream.control.Decision;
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
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.predictionjob.PredictionJob;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.screen.IrradianceScreen;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState.Jobs;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The fast step: it predicts, commands the flow, and keeps the alarm list. */
public final class ControlStep implements Step<ControlState> {
  private final PlantSettings settings;
  private final Intake intake;
  private final Staleness staleness;
  private final IrradianceScreen screen;
  private final PredictionJob prediction;
  private final FlowJob flow;
  private final boolean predicts;

  public ControlStep(PlantSettings settings) {
    this(settings, Foresight.NONE);
  }

  public ControlStep(PlantSettings settings, Foresight foresight) {
    this(settings, foresight, true);
  }

  private ControlStep(PlantSettings settings, Foresight foresight, boolean predicts) {
    this.settings = settings;
    this.intake = new Intake(settings);
    this.staleness = new Staleness(settings, intake);
    this.screen = new IrradianceScreen(settings);
    this.prediction = new PredictionJob(settings, foresight);
    this.flow = new FlowJob(settings);
    this.predicts = predicts && settings.field() != null;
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
        new Jobs(Pace.START, screen.start(), prediction.start(), flow.start()));
  }

  @Override
  public ControlState startOver(ControlState state) {
    return timeless(state, Conditions.NONE, prediction.start());
  }

  /** Without all that is dated. An operator's orders stand, and alarms clear in their usual way. */
  private ControlState timeless(ControlState state, Conditions conditions, PredictionState filter) {
    FlowState orders = new FlowState(state.jobs().flow().orders(), Decision.NONE);
    return new ControlState(
        state.intake().timeless(),
        conditions,
        state.alarms(),
        new Jobs(Pace.START, screen.start(), filter, orders));
  }

  /** Waiting for the clock to catch up would leave the plant without control for that long. */
  private ControlState setBack(ControlState state) {
    PredictionState was = state.jobs().prediction();
    Outbox unheard = Outbox.at(state.intake().nowMs());
    PredictionState filter =
        prediction.onEvent(
            prediction.start(),
            new CleanlinessEstimate(unheard.nowMs(), was.cleanliness()),
            unheard);
    ModelChange promoted = was.promoted();
    return timeless(
        state,
        state.conditions(),
        promoted == null ? filter : prediction.onEvent(filter, promoted, unheard));
  }

  @Override
  public Result<ControlState> apply(ControlState given, LogEntry entry) {
    ControlState state = intake.wasSetBack(given.intake(), entry) ? setBack(given) : given;
    OptionalLong tickMs = tickBefore(state, entry.event());
    if (tickMs.isEmpty()) {
      return take(state, intake.advance(state.intake(), entry), entry);
    }
    Result<ControlState> first =
        take(
            state,
            state.intake().at(tickMs.getAsLong()),
            new LogEntry(entry.receivedMs(), new Tick()));
    Result<ControlState> then =
        take(first.state(), intake.advance(first.state().intake(), entry), entry);
    return new Result<>(
        then.state(), Stream.concat(first.outputs().stream(), then.outputs().stream()).toList());
  }

  /** A reading may show that there was a gap, or that the rest of the one before will not come. */
  private OptionalLong tickBefore(ControlState state, Event event) {
    IntakeState inputs = state.intake();
    OptionalLong silentAtMs = staleness.silenceBefore(inputs, event);
    return silentAtMs.isEmpty()
            && event instanceof Reading reading
            && reading.timeMs() > inputs.readingMs()
            && waits(inputs, state.jobs().pace())
        ? OptionalLong.of(inputs.nowMs())
        : silentAtMs;
  }

  /** Whether a cycle is being held back for more messages with the newest stamp. */
  private boolean waits(IntakeState inputs, Pace pace) {
    return inputs.arrivals().isPartial()
        && inputs.arrivals().count() > pace.seen()
        && isDue(pace, inputs.readingMs());
  }

  private Result<ControlState> take(ControlState state, IntakeState timed, LogEntry entry) {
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
    if (event instanceof Reading reading) {
      return isDue(jobs.pace(), reading.timeMs()) && !inputs.arrivals().isPartial()
          ? cycle(jobs, inputs, reading.timeMs(), out)
          : jobs;
    }
    if (event instanceof Tick) {
      if (waits(inputs, jobs.pace())) {
        return cycle(jobs, inputs, inputs.readingMs(), out);
      }
      return staleness.heldValuesStandIn(inputs, jobs.pace())
          ? cycle(jobs, inputs, inputs.nowMs(), out)
          : jobs;
    }
    if (event instanceof SettingsInForce) {
      Orphans.clear(settings, out);
    }
    if (event instanceof ConditionReport report) {
      out.condition(report.kind(), report.subject(), report.present(), report::message);
      return jobs;
    }
    return new Jobs(
        jobs.pace(),
        jobs.screen(),
        out.guard("prediction", jobs.prediction(), s -> prediction.onEvent(s, event, out)),
        out.guard("flow", jobs.flow(), s -> flow.onEvent(s, event, out)));
  }

  /**
   * The first reading of an interval is due. So are later ones until the interval has had its
   * outputs, since a gateway may send one signal a message.
   */
  private boolean isDue(Pace pace, long timeMs) {
    return timeMs >= pace.cycleMs()
        && (owed(pace.cycleMs(), timeMs)
            || (predicts && owed(pace.predictedMs(), timeMs))
            || (settings.control() != null && owed(pace.commandedMs(), timeMs)));
  }

  private boolean owed(long lastMs, long timeMs) {
    return settings.intervalAt(timeMs) > settings.intervalAt(lastMs);
  }

  private Jobs cycle(Jobs jobs, IntakeState inputs, long timeMs, Outbox out) {
    Pace pace = jobs.pace();
    Cycle merged = intake.cycle(inputs, timeMs, pace.seen());
    ScreenedCycle screened = ScreenedCycle.of(screen, jobs.screen(), merged, intake, out);
    Cycle cycle = screened.cycle();
    PredictionState filtered = jobs.prediction();
    // A filter that starts from the outlet alone sees a field about to boil.
    boolean predictionOwed =
        owed(pace.predictedMs(), timeMs)
            && !intake.awaits(inputs, Signal.INLET_C, timeMs)
            && !intake.awaits(inputs, Signal.FLOW_M3H, timeMs);
    if (settings.field() != null && predictionOwed) {
      filtered = out.guard("prediction", filtered, s -> prediction.onCycle(s, cycle, out));
    }
    PredictionState estimate = filtered;
    FlowState commanded =
        settings.control() != null && owed(pace.commandedMs(), timeMs)
            ? out.guard(
                "flow", jobs.flow(), s -> flow.command(s, screened.forFlow(), estimate, out))
            : jobs.flow();
    if (predicts && predictionOwed) {
      filtered =
          out.guard(
              "forecast",
              filtered,
              s -> prediction.predict(s, cycle, flow.steering(commanded), out));
    }
    Pace next =
        new Pace(
            timeMs,
            said(out, Prediction.class) ? timeMs : pace.predictedMs(),
            said(out, FlowCommand.class) ? timeMs : pace.commandedMs(),
            inputs.arrivals().count());
    return new Jobs(next, screened.state(), filtered, commanded);
  }

  private static boolean said(Outbox out, Class<? extends Output> type) {
    return out.outputs().stream().anyMatch(type::isInstance);
  }
}
