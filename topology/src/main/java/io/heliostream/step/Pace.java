package io.heliostream.step;

import io.heliostream.intake.IntakeState;

/**
 * The cycle schedule's state: when the jobs last ran.
 *
 * @param cycleMs the time of the latest cycle
 * @param predictedMs the time of the latest prediction
 * @param commandedMs the time of the latest flow command
 * @param seen how many readings there had been at the latest cycle
 */
record Pace(long cycleMs, long predictedMs, long commandedMs, long seen) {
  static final Pace START = new Pace(IntakeState.NEVER, IntakeState.NEVER, IntakeState.NEVER, 0);

  static boolean inLaterInterval(long timeMs, long thanMs, long intervalMs) {
    return Math.floorDiv(timeMs, intervalMs) > Math.floorDiv(thanMs, intervalMs);
  }
}
