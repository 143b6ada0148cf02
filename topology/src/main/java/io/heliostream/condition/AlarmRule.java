package io.heliostream.condition;

/**
 * An alarm's priority and delays at one plant.
 *
 * @param onDelayMs how long its condition must last before it is announced
 * @param offDelayMs how long its condition must be gone before it clears
 */
public record AlarmRule(Priority priority, long onDelayMs, long offDelayMs) {
  /** The catalogue's values. */
  public static AlarmRule of(AlarmKind kind) {
    return new AlarmRule(kind.priority(), kind.onDelayMs(), kind.offDelayMs());
  }
}
