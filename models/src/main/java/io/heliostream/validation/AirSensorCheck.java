package io.heliostream.validation;

import io.heliostream.signal.Signal;
import org.jspecify.annotations.Nullable;

/** Notices an air sensor that has gone silent, and says what to assume in its place. */
final class AirSensorCheck {
  /** What the air may have fallen by at once, and then in each hour. */
  private static final double ASSUMED_DROP_K = 5;

  private static final double ASSUMED_FALL_K_PER_H = 3;
  private static final double OVERDUE_CONFIRM_S = 200;

  /** After an outage, a sensor that reports every ten minutes needs this long to be heard. */
  private static final double SLOW_SENSOR_CONFIRM_S = 900;

  /** A sensor with no longer gap than this reports by the clock, and not on change. */
  private static final long PERIODIC_MS = 100_000;

  private AirSensorCheck() {}

  static void run(
      ValidationCycle cycle, double frostC, ValidationState.@Nullable TimedValue trusted) {
    SampleStatistics air = cycle.statistics().get(Signal.AMBIENT_C);
    if (air == null) {
      return;
    }
    long silentMs = cycle.timeMs() - air.timeMs();
    SampleStatistics outlet = cycle.statistics().get(Signal.OUTLET_C);
    boolean othersReceived = outlet != null && outlet.timeMs() - air.timeMs() > PERIODIC_MS;
    boolean overdue = air.isEstablished() && air.longestGapMs() <= PERIODIC_MS && othersReceived;
    boolean needed =
        !cycle.frame().has(Signal.AMBIENT_C)
            && trusted != null
            && coldestC(trusted, cycle.timeMs()) < frostC;
    cycle
        .latch()
        .judge(
            Signal.AMBIENT_C,
            SensorFinding.WHOLE_SIGNAL,
            SensorCheck.SILENT,
            new FindingLatch.CheckResult(
                overdue || needed,
                cycle.frame().has(Signal.AMBIENT_C) && !overdue,
                overdue ? OVERDUE_CONFIRM_S : SLOW_SENSOR_CONFIRM_S,
                60),
            () ->
                FindingLatch.text(
                    "ambient_c has had no good value for %d minutes. Frost protection assumes that the air is getting colder.",
                    silentMs / 60_000));
  }

  /** The coldest that the air may be, some time after its last trusted value. */
  static double coldestC(ValidationState.TimedValue trusted, long timeMs) {
    double hours = (timeMs - trusted.timeMs()) / 3_600_000.0;
    return Math.max(
        Signal.AMBIENT_C.min(), trusted.value() - ASSUMED_DROP_K - ASSUMED_FALL_K_PER_H * hours);
  }
}
