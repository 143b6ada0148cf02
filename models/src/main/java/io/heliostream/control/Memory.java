package io.heliostream.control;

import org.jspecify.annotations.Nullable;

/**
 * The controllers' internal state, carried from one cycle to the next.
 *
 * @param sunWm2 the lagged irradiance of the plant's law or the feedforward
 * @param integral the PI's, as a share of the flow
 * @param plan absent if the MPC did not run
 * @param fallbackS for how much longer the PI stands in for the MPC
 */
public record Memory(double sunWm2, double integral, @Nullable Plan plan, double fallbackS) {
  static final Memory EMPTY = new Memory(0, 0, null, 0);

  /** After a rest or a gap. The integral holds the datasheet's error, which is still there. */
  Memory restarted(double nowWm2) {
    return new Memory(nowWm2, integral, null, 0);
  }

  Memory withIntegral(double other) {
    return new Memory(sunWm2, other, plan, fallbackS);
  }

  Memory seeing(double nowWm2, double dtS, double lagS) {
    return new Memory(lagged(sunWm2, nowWm2, dtS, lagS), integral, plan, fallbackS);
  }

  /** A first-order lag that is stable for any step. */
  static double lagged(double before, double now, double dtS, double lagS) {
    return before + (now - before) * dtS / (dtS + lagS);
  }
}
