package io.heliostream.validation;

import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What validation remembers about one plant.
 *
 * @param balance null until the inlet, outlet, flow and sun have all been read
 * @param trusted the last value of the inlet and of the air that no check doubted
 * @param inletShift the last quick change of the inlet, which the outlet has to follow
 * @param rowsOverOutletK the usual lead of the hottest row, and for how long it has been watched
 * @param command the statistics of the commanded flow; null while there is no closed-loop command
 */
public record ValidationState(
    long timeMs,
    List<SensorFinding> findings,
    Map<Signal, SampleStatistics> statistics,
    @Nullable BalanceState balance,
    Map<Signal, TimedValue> trusted,
    @Nullable TimedValue inletShift,
    RowCheck.Usual rowsOverOutletK,
    @Nullable SampleStatistics command) {
  public static final ValidationState START =
      new ValidationState(
          Long.MIN_VALUE / 4,
          List.of(),
          Map.of(),
          null,
          Map.of(),
          null,
          RowCheck.Usual.UNKNOWN,
          null);

  /** A value, and when it held. */
  record TimedValue(long timeMs, double value) {}

  /** Starts with findings that are already confirmed, and knows nothing else. */
  public static ValidationState latching(List<SensorFinding> findings) {
    return new ValidationState(
        START.timeMs,
        List.copyOf(findings),
        Map.of(),
        null,
        Map.of(),
        null,
        START.rowsOverOutletK,
        null);
  }

  /** What is left when the clock is put back: the confirmed findings. */
  public ValidationState withoutTime() {
    return latching(findings.stream().filter(SensorFinding::confirmed).toList());
  }

  /** The worst that the findings make of a signal that has a value. */
  public Health health(Signal signal) {
    Health health = Health.GOOD;
    for (SensorFinding finding : findings) {
      if (finding.signal() == signal && health != Health.FAILED) {
        health = finding.health();
      }
    }
    return health;
  }
}
