package io.heliostream.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Snapshot;
import io.heliostream.streams.Checkpoint;
import io.heliostream.streams.StepKind;
import io.heliostream.testing.Fields;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Spans of a log in which each signal has its own message, once a minute for ten minutes. */
class StepReplayTest implements Audience {
  private static final Instant START = Instant.parse("2023-06-01T10:00:00Z");
  private static final long LOGGED_MS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
  private static final PlantSettings PLANT =
      PlantSettings.builder("p", Fields.SOLROD_LOCATION).field(Fields.SOLROD).build();

  private final List<Frame> frames = new ArrayList<>();
  private final List<Instant> predicted = new ArrayList<>();

  @Override
  public void read(Frame frame) {
    frames.add(frame);
  }

  @Override
  public void recorded(Output output) {
    throw new AssertionError("nothing was recorded");
  }

  @Override
  public void replayed(Output output) {
    if (output instanceof Prediction) {
      predicted.add(output.time());
    }
  }

  private void replay(int fromS, int toS, @Nullable PlantSettings changed) {
    Snapshot<ControlState> start =
        new Snapshot<>(SettingsInForce.of(PLANT), new ControlStep(PLANT).start());
    StepReplay<ControlState> rerun =
        new StepReplay<>(
            new StepReplay.Source<>(
                StepKind.CONTROL,
                new Checkpoint<>("control", 0, LOGGED_MS, 1, start),
                Long.MAX_VALUE,
                Map.of()),
            new Span(START.plusSeconds(fromS), START.plusSeconds(toS)),
            changed,
            new Verdict(),
            this);
    long offset = 1;
    for (int minute = 0; minute < 10; minute++) {
      for (Map<Signal, Double> values :
          List.of(
              Map.of(Signal.INLET_C, 50.0),
              Map.of(Signal.OUTLET_C, 80.0 + minute),
              Map.of(Signal.FLOW_M3H, 26.0),
              Map.of(Signal.IRRADIANCE_WM2, 800.0))) {
        long timeMs = START.plusSeconds(60L * minute).toEpochMilli();
        rerun.accept(offset++, new LogEntry(LOGGED_MS, new Reading(timeMs, values, null)));
      }
    }
  }

  @Test
  void predictionsAreScoredOnWholeFramesOfTheirOwnTime() {
    replay(95, 240, null);
    assertThat(predicted).containsExactly(START.plusSeconds(120), START.plusSeconds(180));
    assertThat(frames)
        .extracting(frame -> Instant.ofEpochMilli(frame.timeMs()))
        .isEqualTo(predicted);
    assertThat(frames).extracting(frame -> frame.get(Signal.OUTLET_C)).containsExactly(82.0, 83.0);
    assertThat(frames).allMatch(frame -> PLANT.requiredSignals().stream().allMatch(frame::has));
  }

  @Test
  void aSpanMayStartBeforeTheLogAndASiteFileMayHaveAnotherClock() {
    replay(-3600, 180, PLANT.toBuilder().clock(PlantClock.WALL).build());
    assertThat(predicted).containsExactly(START, START.plusSeconds(60), START.plusSeconds(120));
  }
}
