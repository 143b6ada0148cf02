package io.heliostream.intake;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Signal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The newest value of each signal and row.
 *
 * @param rows by row number
 * @param redundant the sensors of each signal that has several, by number. The signal holds their
 *     median
 */
public record HeldSignals(
    Map<Signal, Held> signals,
    Map<Integer, Held> rows,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Signal, Map<Integer, Held>> redundant) {
  public HeldSignals(
      Map<Signal, Held> signals,
      Map<Integer, Held> rows,
      @Nullable Map<Signal, Map<Integer, Held>> redundant) {
    this.signals = signals;
    this.rows = rows;
    this.redundant = redundant == null ? Map.of() : redundant;
  }

  /** With one sensor for each signal. */
  public HeldSignals(Map<Signal, Held> signals, Map<Integer, Held> rows) {
    this(signals, rows, null);
  }

  static final HeldSignals NONE = new HeldSignals(Map.of(), Map.of());

  /**
   * One signal.
   *
   * @param value NaN when there is no good one
   * @param timeMs when that value was measured
   * @param serial which of the plant's readings brought it, counted from 1
   * @param heardMs the stamp of the newest sample, good or not; older samples are late
   * @param impossible whether that sample was out of bounds
   */
  public record Held(double value, long timeMs, long serial, long heardMs, boolean impossible) {
    boolean goodAt(long atMs, SignalRule rule) {
      return !Double.isNaN(value) && atMs - timeMs <= rule.maxAgeMs();
    }
  }
}
