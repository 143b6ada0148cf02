package io.heliostream.app.simulate;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Mode;
import io.heliostream.control.Strategy;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Nowcast;
import io.heliostream.event.Reading;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.output.Feedback;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.refitjob.LearningJob;
import io.heliostream.refitjob.RefitState;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Step;
import io.heliostream.twin.DeliveryTemperatures;
import io.heliostream.twin.Score;
import io.heliostream.twin.Scorer;
import io.heliostream.twin.Truth;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/**
 * One controller, with one tuning, in closed loop on the twin: the service's own step, day by day.
 */
final class ControllerRun {
  private static final long NIGHT_STEP_MS = 300_000;

  private final PlantSettings settings;
  private final FieldSpec field;
  private final ControlSpec control;
  private final ControlSpec design;
  private final TwinSpec twinSpec;
  private final ControlStep step;
  private final List<Score> days = new ArrayList<>();
  private final List<Frame> readings = new ArrayList<>();
  private final List<Nowcast> nowcasts = new ArrayList<>();
  private final DeliveryTemperatures delivery = new DeliveryTemperatures();
  private final LearningJob learning;
  private RefitState learnt;
  private ControlState state;
  private double setpointC;
  private long protectCycles;
  private long fallbackCycles;

  /** The twin's load is sized for the site file's setpoint, whichever one is tried. */
  ControllerRun(Plant plant, ControlSpec tried, TwinSpec twinSpec) {
    ControlSpec site = plant.needs(plant.settings().control(), "control");
    this.design = site;
    this.setpointC = tried.setpointC();
    this.field = plant.field();
    this.control = tried.with(Authority.CLOSED_LOOP, tried.setpointC());
    this.settings = plant.settings().toBuilder().clock(PlantClock.DATA).control(control).build();
    this.twinSpec = twinSpec;
    this.step = ControlStep.withoutPredictions(settings);
    this.state = step.start();
    this.learning = new LearningJob(settings);
    this.learnt = learning.start();
  }

  /** Returns the true state every 10 s of the scored hours. Each day has a fresh twin. */
  List<Truth> run(StudyDay day, LongFunction<Frame> weather) {
    TwinSpec seeded = twinSpec.withSeed(twinSpec.seed() * 100_003 + day.date().toEpochDay());
    Twin twin = new Twin(settings.location(), field, design, seeded, day.midnightMs());
    while (twin.timeMs() < day.takeoverMs()) {
      twin.advance(weather.apply(twin.timeMs() + NIGHT_STEP_MS));
    }
    readings.clear();
    nowcasts.clear();
    Scorer scorer = new Scorer(control);
    List<Truth> samples = new ArrayList<>();
    Truth before = twin.truth();
    long readingMs = twin.timeMs();
    for (long sampleMs = readingMs; sampleMs <= day.endMs(); sampleMs += Scorer.SAMPLE_MS) {
      for (; readingMs <= sampleMs; readingMs += settings.intervalMs()) {
        twin.advance(weather.apply(readingMs));
        twin.nowcast(weather).ifPresent(sun -> take(new Nowcast(twin.timeMs(), sun)));
        cycle(twin);
      }
      if (twin.timeMs() < sampleMs) {
        twin.advance(weather.apply(sampleMs));
      }
      boolean counts = sampleMs > day.scoredFromMs();
      Truth now = twin.truth();
      scorer.add(now, counts, setpointC);
      if (counts) {
        delivery.add(before, now);
        samples.add(now);
      }
      before = now;
    }
    days.add(scorer.score());
    return samples;
  }

  private void take(Nowcast nowcast) {
    nowcasts.add(nowcast);
    state = step.apply(state, new LogEntry(nowcast.timeMs(), nowcast)).state();
  }

  private void cycle(Twin twin) {
    Frame reading = twin.reading();
    readings.add(reading);
    if (control.tuning().strategy() == Strategy.MPC) {
      learn(reading);
    }
    Step.Result<ControlState> result =
        step.apply(state, new LogEntry(twin.timeMs(), Reading.of(reading)));
    state = result.state();
    for (Output output : result.outputs()) {
      if (output instanceof FlowCommand command) {
        twin.command(command.flowM3h(), command.focusOrFull(), command.validUntil().toEpochMilli());
        setpointC = command.setpointC();
        protectCycles += command.mode() == Mode.PROTECT ? 1 : 0;
        fallbackCycles += command.controller() == control.tuning().strategy() ? 0 : 1;
      }
    }
  }

  /** As in the service, a plant with no fitted model learns one in its first hours. */
  private void learn(Frame reading) {
    Outbox out = Outbox.at(reading.timeMs());
    learnt = learning.onCycle(learnt, Cycle.of(reading), out);
    for (Output output : out.outputs()) {
      if (output instanceof Feedback feedback) {
        state = step.apply(state, new LogEntry(reading.timeMs(), feedback.event())).state();
      }
    }
  }

  /** What the sensors said on the last day. */
  List<Frame> readings() {
    return readings;
  }

  /** What the sky camera said on the last day. */
  List<Nowcast> nowcasts() {
    return nowcasts;
  }

  SweepPoint sweepPoint() {
    Score score = Score.over(days);
    return new SweepPoint(
        control.tuning().strategy(),
        control.minDeliveryC() == null ? control.setpointC() : null,
        delivery.meanC(),
        delivery.exceededC(),
        score.heatMwh() - score.pumpKwh() / 1000);
  }

  List<Score> days() {
    return days;
  }

  ControllerResult outcome() {
    return new ControllerResult(
        control.tuning().strategy(),
        control.tuning().smoothing(),
        Score.over(days),
        Score.over(
            days.stream().filter(day -> day.scoredHours() >= StudyDay.BRIGHT_HOURS).toList()),
        protectCycles * control.intervalS() / 60,
        fallbackCycles * control.intervalS() / 60);
  }
}
