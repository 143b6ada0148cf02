package io.heliostream.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Some of a plant's signals, measured at one time. NaN says that the source marked a signal bad or
 * died, which ends the value held for it at once.
 *
 * @param values the signals that have one sensor
 * @param rowsC row outlet temperatures, by row number from 0
 * @param redundant the signals that have several sensors, by sensor number from 0. A reading may
 *     bring any of a signal's sensors
 */
public record Reading(
    long timeMs,
    Map<Signal, Double> values,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Integer, Double> rowsC,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Signal, Map<Integer, Double>> redundant)
    implements Event {
  public static final int MAX_ROWS = 2000;

  /** The most sensors that one signal may have. */
  public static final int MAX_SENSORS = 32;

  /** Copies into ordered maps, so that the stored bytes do not depend on hash order. */
  public Reading(
      long timeMs,
      Map<Signal, Double> values,
      @Nullable Map<Integer, Double> rowsC,
      @Nullable Map<Signal, Map<Integer, Double>> redundant) {
    this.timeMs = timeMs;
    this.values = values.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(values));
    this.rowsC =
        rowsC == null || rowsC.isEmpty()
            ? Map.of()
            : Collections.unmodifiableMap(new TreeMap<>(rowsC));
    this.redundant = redundant == null || redundant.isEmpty() ? Map.of() : ordered(redundant);
  }

  /** A reading with one sensor for each signal. */
  public Reading(long timeMs, Map<Signal, Double> values, @Nullable Map<Integer, Double> rowsC) {
    this(timeMs, values, rowsC, null);
  }

  private static Map<Signal, Map<Integer, Double>> ordered(
      Map<Signal, Map<Integer, Double>> redundant) {
    Map<Signal, Map<Integer, Double>> copy = new EnumMap<>(Signal.class);
    redundant.forEach(
        (signal, sensors) -> copy.put(signal, Collections.unmodifiableMap(new TreeMap<>(sensors))));
    return Collections.unmodifiableMap(copy);
  }

  /** False for a row of a file in which every cell is empty. */
  public boolean hasSamples() {
    return !values.isEmpty() || !redundant.isEmpty() || !rowsC.isEmpty();
  }

  /** Whether any sensor of this signal is in the reading, good or not. */
  public boolean brings(Signal signal) {
    return values.containsKey(signal) || redundant.containsKey(signal);
  }

  /**
   * Whether the reading adds to an amount, such as rain. Redundant sensors may come apart and must
   * not be counted twice, so only a reading with the first of them does.
   */
  public boolean addsTo(Signal amount) {
    return values.containsKey(amount) || redundant.getOrDefault(amount, Map.of()).containsKey(0);
  }

  /** The signals, without the rows. Redundant sensors give their median. */
  public Frame frame() {
    double[] all = Frame.blankValues();
    values.forEach((signal, value) -> all[signal.index()] = value);
    redundant.forEach((signal, sensors) -> all[signal.index()] = signal.median(sensors.values()));
    return new Frame(timeMs, all);
  }

  /** The signals that a frame has. */
  public static Reading of(Frame frame) {
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.ALL) {
      if (frame.has(signal)) {
        values.put(signal, frame.get(signal));
      }
    }
    return new Reading(frame.timeMs(), values, Map.of());
  }
}
