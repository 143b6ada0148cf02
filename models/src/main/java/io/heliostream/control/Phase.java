package io.heliostream.control;

/**
 * The operating mode, with the hysteresis timer that keeps it from chattering.
 *
 * @param leavingS for how long the reason to leave this mode has held without a break
 */
public record Phase(Mode mode, double leavingS) {
  static final Phase START = new Phase(Mode.IDLE, 0);

  /** Moves to another mode once the reason has held for long enough. */
  Phase after(boolean reason, double dtS, double holdS, Mode next) {
    if (!reason) {
      return new Phase(mode, 0);
    }
    return leavingS + dtS >= holdS ? new Phase(next, 0) : new Phase(mode, leavingS + dtS);
  }
}
