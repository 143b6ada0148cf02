package io.heliostream.validation;

import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;

/**
 * A check that a sensor has failed. It starts unconfirmed. Once confirmed, it is latched until the
 * sensor has proved itself.
 *
 * @param sensor which of several redundant sensors, from 0; {@link #WHOLE_SIGNAL} otherwise
 * @param deviation how far the reading was from its expected value, in the signal's unit; zero when
 *     that is not known or has been undone
 * @param provedS for how long the sensor has passed the check again
 */
public record SensorFinding(
    Signal signal,
    int sensor,
    SensorCheck check,
    boolean confirmed,
    String message,
    long sinceMs,
    double deviation,
    double provedS) {
  public static final int WHOLE_SIGNAL = -1;

  /** What this finding makes of its signal. */
  public Health health() {
    boolean blamesSignal =
        isOnWholeSignal() && check != SensorCheck.UNEXPLAINED && check != SensorCheck.NO_FLOW;
    return confirmed && blamesSignal ? Health.FAILED : Health.SUSPECT;
  }

  /** Such as "outlet_c stuck" or "outlet_c[1] outvoted". */
  public String subject() {
    return signal.key() + (isOnWholeSignal() ? "" : "[" + sensor + "]") + " " + check.key();
  }

  boolean isOnWholeSignal() {
    return sensor == WHOLE_SIGNAL;
  }

  SensorFinding confirm() {
    return new SensorFinding(signal, sensor, check, true, message, sinceMs, deviation, provedS);
  }

  SensorFinding since(long otherMs, boolean isConfirmed) {
    return new SensorFinding(
        signal, sensor, check, isConfirmed, message, otherMs, deviation, provedS);
  }

  SensorFinding withProvedS(double seconds) {
    return new SensorFinding(
        signal, sensor, check, confirmed, message, sinceMs, deviation, seconds);
  }

  SensorFinding withDeviation(double other) {
    return new SensorFinding(signal, sensor, check, confirmed, message, sinceMs, other, provedS);
  }
}
