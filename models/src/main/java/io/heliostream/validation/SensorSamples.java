package io.heliostream.validation;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What validation is given in one cycle.
 *
 * @param held every signal that is within bounds and young enough
 * @param fresh those of them that were measured since the last cycle
 * @param redundant the sensors of each signal that has several
 * @param screenedOut the irradiance signals that the sky's quality filter has dropped
 * @param commandedM3h the closed-loop command that the pump should be following; NaN if none
 * @param commandedFocus the focus of that command
 */
public record SensorSamples(
    Frame held,
    Frame fresh,
    Map<Signal, List<Sensor>> redundant,
    Set<Signal> screenedOut,
    double commandedM3h,
    double commandedFocus) {

  /**
   * One of several sensors.
   *
   * @param value NaN when it has no good and recent value
   */
  public record Sensor(int number, double value, boolean outOfBounds) {}

  boolean closedLoop() {
    return !Double.isNaN(commandedM3h);
  }
}
