package io.heliostream.intake;

import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Event;
import io.heliostream.event.Forecast;
import io.heliostream.event.LogEntry;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.Reading;
import io.heliostream.event.Tick;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.validation.SensorSamples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The input stage: it checks each log entry and merges readings into the plant's current values.
 */
public final class Intake {
  /**
   * On the data clock, how far a message may be ahead of the readings and still be of their time.
   */
  static final long DATA_LEAD_MS = 2 * 86_400_000;

  /** Entries are stamped by several threads and instances, so they may be a little out of order. */
  private static final long DISORDER_MS = 60_000;

  private final PlantSettings settings;
  private final FrameMerge merge;
  private final List<Signal> required;

  public Intake(PlantSettings settings) {
    this.settings = settings;
    this.merge = new FrameMerge(settings);
    this.required = settings.requiredSignals();
  }

  /** Moves the plant's time up to an entry. */
  public IntakeState advance(IntakeState state, LogEntry entry) {
    if (settings.clock() == PlantClock.WALL) {
      return state.at(entry.receivedMs());
    }
    if (entry.event() instanceof Reading reading) {
      return state.at(reading.timeMs());
    }
    if (entry.event() instanceof CleanlinessReading reading) {
      // One that bears the wall's time would put the plant's years ahead of its readings.
      boolean isAllTheData =
          state.readingMs() == IntakeState.NEVER
              && Math.abs(entry.receivedMs() - reading.timeMs()) > DATA_LEAD_MS;
      if (isAllTheData || reading.timeMs() - state.nowMs() <= DATA_LEAD_MS) {
        return state.at(reading.timeMs());
      }
    }
    return state;
  }

  /** Whether the host's clock has been put back. Events that were fed back bear old stamps. */
  public boolean wasSetBack(IntakeState state, LogEntry entry) {
    return settings.clock() == PlantClock.WALL
        && state.nowMs() - entry.receivedMs() > DISORDER_MS
        && (entry.event() instanceof Reading || entry.event() instanceof Tick);
  }

  /** Takes an event in, or says why not. Empty means that no job may see it. */
  public Optional<IntakeState> admit(IntakeState state, LogEntry entry, Context context) {
    Event event = entry.event();
    if (event instanceof Reading reading) {
      return admit(state, reading, context);
    }
    if (event instanceof Forecast forecast) {
      return new TimestampCheck(state, settings.clock(), entry.receivedMs())
          .admit(forecast, context);
    }
    if (event instanceof OperatorAction.Cleaned cleaned && isAhead(state, cleaned.timeMs())) {
      return ahead(cleaned.timeMs(), context);
    }
    if (event instanceof OperatorAction action) {
      return new TimestampCheck(state, settings.clock(), entry.receivedMs()).admit(action, context);
    }
    return event instanceof CleanlinessReading reading && isAhead(state, reading.timeMs())
        ? ahead(reading.timeMs(), context)
        : Optional.of(state);
  }

  private Optional<IntakeState> admit(IntakeState state, Reading reading, Context context) {
    int brought = 0;
    for (Signal signal : required) {
      brought |= reading.brings(signal) ? 1 << signal.index() : 0;
    }
    Arrivals arrivals = state.arrivals().after(reading.timeMs(), brought);
    return merge
        .merge(state.held(), reading, arrivals.count(), context)
        .map(merged -> state.with(arrivals, merged))
        .or(() -> late(reading.timeMs(), "reading", context));
  }

  /** News of the mirrors from far ahead would make all later news of them look old. */
  private boolean isAhead(IntakeState state, long timeMs) {
    return settings.clock() == PlantClock.DATA
        && state.hasTime()
        && timeMs - state.nowMs() > DATA_LEAD_MS;
  }

  private static Optional<IntakeState> ahead(long timeMs, Context context) {
    String reason =
        "The time "
            + Instant.ofEpochMilli(timeMs)
            + " is days ahead of the plant's, which is "
            + context.now()
            + ". With `clock: data`, stamp it in the time of the readings.";
    context.emit(new Rejection(context.now(), Rejection.Cause.FUTURE, reason, null, null));
    return Optional.empty();
  }

  static Optional<IntakeState> late(long timeMs, String what, Context context) {
    Instant time = Instant.ofEpochMilli(timeMs);
    String reason = "The " + what + " of " + time + " is a repeat, or older than one already used.";
    context.emit(new Rejection(time, Rejection.Cause.LATE, reason, null, null));
    return Optional.empty();
  }

  /**
   * Freezes the inputs at a time.
   *
   * @param seen how many readings there had been at the last cycle. Stamps cannot tell what is new
   *     since then, as each tag's value may take its own time to arrive
   */
  public Cycle cycle(IntakeState state, long atMs, long seen) {
    Frame frame = merge.frame(state.held(), atMs, 0);
    return new Cycle(frame, merge.frame(state.held(), atMs, seen), isComplete(frame));
  }

  /** Whether a frame has every signal that the plant's jobs need. */
  public boolean isComplete(Frame frame) {
    for (Signal signal : required) {
      if (!frame.has(signal)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a signal has never been heard, and has not yet had its greatest age to arrive. */
  public boolean awaits(IntakeState state, Signal signal, long atMs) {
    return !state.held().signals().containsKey(signal)
        && atMs - state.startedMs() <= settings.rule(signal).maxAgeMs();
  }

  /** Whether any signal that the plant needs is still awaited. */
  public boolean awaitsAny(IntakeState state, long atMs) {
    return required.stream().anyMatch(signal -> awaits(state, signal, atMs));
  }

  /** The sensors of each signal that has several. */
  public Map<Signal, List<SensorSamples.Sensor>> redundantSensors(IntakeState state, long atMs) {
    return state.held().redundant().isEmpty() ? Map.of() : merge.sensors(state.held(), atMs);
  }

  /** The needed signals that have no good value, and are no longer awaited. */
  public List<Signal> stale(IntakeState state, long atMs) {
    List<Signal> stale = new ArrayList<>(0);
    for (Signal signal : required) {
      if (!awaits(state, signal, atMs) && !merge.isGood(state.held(), signal, atMs)) {
        stale.add(signal);
      }
    }
    return stale;
  }

  /** Clears the faults of signals that are back within bounds, marked bad or long gone. */
  public void clearFaults(IntakeState state, long atMs, Context context) {
    merge.clearFaults(state.held(), atMs, context);
  }
}
