package io.heliostream.step;

import io.heliostream.cleaningjob.CleaningJob;
import io.heliostream.control.Decision;
import io.heliostream.dayaheadjob.DayAheadJob;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.forecastjob.ForecastJob;
import io.heliostream.intake.HeldSignals;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Conditions;
import io.heliostream.job.Conditions.Condition;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.job.Outbox;
import io.heliostream.output.CleaningOrder;
import io.heliostream.powercheckjob.PowerCheckJob;
import io.heliostream.refitjob.LearningJob;
import io.heliostream.refitjob.RefitJob;
import io.heliostream.screen.ScreenState;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.step.PlanningState.Jobs;
import io.heliostream.step.PlanningState.Sampling;
import io.heliostream.validation.ValidationState;
import io.heliostream.yieldjob.YieldJob;
import io.heliostream.yieldjob.YieldState;
import java.util.Optional;

/**
 * The slow step: cleaning, the day-ahead plan, refitting, yield and the power check. It never
 * delays a command.
 */
public final class PlanningStep implements Step<PlanningState> {
  static final long CYCLE_MS = 30_000;
  private static final long MINUTE_MS = 60_000;

  private final Intake intake;
  private final ValidationStage validation;
  private final CleaningJob cleaning;
  private final DayAheadJob dayAhead;
  private final RefitJob refit;
  private final LearningJob learning;
  private final YieldJob yieldToDate;
  private final PowerCheckJob powerCheck;
  private final ForecastJob forecast;

  /** One method of {@link Job}, for a job of any state. */
  private interface Call {
    <S> S on(Job<S> job, S state);
  }

  public PlanningStep(PlantSettings settings) {
    intake = new Intake(settings);
    validation = new ValidationStage(settings, intake);
    cleaning = new CleaningJob(settings);
    dayAhead = new DayAheadJob(settings);
    refit = new RefitJob(settings);
    learning = new LearningJob(settings, settings.clock() == PlantClock.WALL);
    yieldToDate = new YieldJob(settings);
    powerCheck = new PowerCheckJob(settings);
    forecast = new ForecastJob(settings);
  }

  @Override
  public PlanningState start() {
    return new PlanningState(
        IntakeState.START,
        new Sampling(IntakeState.NEVER, 0, 0),
        validation.startScreen(),
        Conditions.NONE,
        new Jobs(cleaning.start(), dayAhead.start(), refit.start(), yieldToDate.start()));
  }

  @Override
  public Result<PlanningState> apply(PlanningState state, LogEntry entry) {
    Event event = entry.event();
    IntakeState timed = intake.advance(state.intake(), entry);
    long nowMs = timed.hasTime() ? timed.nowMs() : entry.receivedMs();
    // The control step sees the same entry, and has already said what is wrong with it.
    Outbox discarded = Outbox.at(nowMs);
    Optional<IntakeState> admitted = intake.admit(timed, entry, discarded);
    IntakeState inputs = admitted.orElse(timed);
    Outbox out = new Outbox(nowMs, inputs.forecast(), state.conditions());
    out.correctForecastBy(issued -> forecast.corrected(state.jobs().forecast(), issued));
    Jobs jobs = state.jobs();
    ScreenState screenState = state.screen();
    ValidationState checks = state.validation();
    Sampling sampling = state.sampling();
    if (event instanceof SettingsInForce inForce) {
      ObsoleteConditions.clear(inForce.settings(), out);
    }
    if (admitted.isPresent() && event instanceof Reading reading) {
      jobs = metered(jobs, reading, out);
      sampling = reading.addsTo(Signal.RAIN_MM) ? withRain(sampling, inputs) : sampling;
      if (Pace.inLaterInterval(reading.timeMs(), sampling.cycleMs(), CYCLE_MS)
          && !inputs.arrivals().isPartial()) {
        Cycle merged = cycle(inputs, reading.timeMs(), sampling);
        // This step does not see the commands, so it judges the sensors as in advisory mode.
        ValidationStage.Result valid =
            validation.run(screenState, checks, merged, inputs, Decision.NONE, discarded);
        screenState = valid.screen();
        checks = valid.state();
        sampling = new Sampling(reading.timeMs(), inputs.arrivals().count(), 0);
        jobs = each(jobs, out, onCycle(valid.trusted(), out));
      }
    } else if (admitted.isPresent()
        && !(event instanceof Tick)
        && !(event instanceof ConditionReport)) {
      jobs = each(jobs, out, onEvent(event, out));
    }
    if (Pace.inLaterInterval(inputs.nowMs(), state.intake().nowMs(), MINUTE_MS)) {
      jobs = each(jobs, out, onMinute(out));
    }
    report(state.conditions(), out);
    return new Result<>(
        new PlanningState(inputs, sampling, screenState, out.conditions(), jobs, checks),
        out.outputs());
  }

  /** Energy is an increment, so every reading counts and not only the first of a cycle. */
  private Jobs metered(Jobs jobs, Reading reading, Outbox out) {
    if (!reading.addsTo(Signal.ENERGY_MWH)) {
      return jobs;
    }
    YieldState metered =
        out.guard("yield", jobs.yieldToDate(), s -> yieldToDate.onEvent(s, reading, out));
    return new Jobs(
        jobs.cleaning(),
        jobs.dayAhead(),
        jobs.refit(),
        metered,
        jobs.powerCheck(),
        jobs.forecast());
  }

  /** So is rain. */
  private static Sampling withRain(Sampling sampling, IntakeState inputs) {
    HeldSignals.Held rain = inputs.held().signals().get(Signal.RAIN_MM);
    return rain != null && rain.serial() == inputs.arrivals().count() && rain.value() > 0
        ? new Sampling(sampling.cycleMs(), sampling.seen(), sampling.rainMm() + rain.value())
        : sampling;
  }

  private Cycle cycle(IntakeState inputs, long atMs, Sampling sampling) {
    Cycle cycle = intake.cycle(inputs, atMs, sampling.seen());
    return sampling.rainMm() == 0
        ? cycle
        : new Cycle(
            cycle.frame(),
            cycle.measured().with(Signal.RAIN_MM, sampling.rainMm()),
            cycle.complete());
  }

  private Jobs each(Jobs jobs, Outbox out, Call call) {
    return new Jobs(
        out.guard("cleaning", jobs.cleaning(), s -> call.on(cleaning, s)),
        out.guard("day-ahead", jobs.dayAhead(), s -> call.on(dayAhead, s)),
        out.guard("refit", jobs.refit(), s -> call.on(learning, call.on(refit, s))),
        out.guard("yield", jobs.yieldToDate(), s -> call.on(yieldToDate, s)),
        out.guard("power-check", jobs.powerCheck(), s -> call.on(powerCheck, s)),
        out.guard("weather", jobs.forecast(), s -> call.on(forecast, s)));
  }

  private static Call onCycle(Cycle cycle, Context context) {
    return new Call() {
      @Override
      public <S> S on(Job<S> job, S state) {
        return job.onCycle(state, cycle, context);
      }
    };
  }

  private static Call onEvent(Event event, Context context) {
    return new Call() {
      @Override
      public <S> S on(Job<S> job, S state) {
        return job.onEvent(state, event, context);
      }
    };
  }

  private static Call onMinute(Outbox out) {
    return new Call() {
      @Override
      public <S> S on(Job<S> job, S state) {
        // An order is published only when this step ends, so a refit waits for the next minute.
        boolean waits =
            job instanceof RefitJob
                && out.outputs().stream().anyMatch(CleaningOrder.class::isInstance);
        return waits ? state : job.onMinute(state, out);
      }
    };
  }

  /** A plant has one alarm list, in the control step, so changed conditions are sent there. */
  private static void report(Conditions before, Outbox out) {
    for (Condition now : out.conditions().raised()) {
      if (!before.has(now.kind(), now.subject())) {
        out.feedBack(new ConditionReport(now.kind(), now.subject(), true, now.message()));
      }
    }
    for (Condition was : before.raised()) {
      if (!out.isRaised(was.kind(), was.subject())) {
        out.feedBack(new ConditionReport(was.kind(), was.subject(), false, was.message()));
      }
    }
  }
}
