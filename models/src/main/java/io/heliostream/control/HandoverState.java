package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Pump;

/**
 * The link to the previous cycle: the time since then, and who has controlled the pump.
 *
 * @param spacingS how long the wait for the next reading is likely to be
 * @param takingOver whether the PLC has had the pump, so that we start from where it left it
 * @param flowM3h the flow that the rate limit counts from
 * @param proposedM3h the same without the hand-over and the commissioning sequence
 * @param following false when the measured flow is far from the last closed-loop command
 * @param inControl whether the controller's output reaches the field; if not, it must not integrate
 */
record HandoverState(
    double dtS,
    double spacingS,
    boolean takingOver,
    double flowM3h,
    double proposedM3h,
    boolean following,
    boolean inControl,
    Phase phase,
    Memory memory) {

  /** Readings further apart than this, and than two intervals, are an outage and not a rhythm. */
  private static final double LONGEST_GAP_S = 300;

  /** Only the site file can slow the rhythm past this, as it sets how long a command lasts. */
  private static final double SLOWEST_RHYTHM_S = 60;

  /** Assumed at the start and after a lapse, until two readings have shown their spacing. */
  private static final double FIRST_GAP_S = 30;

  /** The flow follows while it is within this share of full flow from its command. */
  private static final double FOLLOWING_SHARE = 0.1;

  static HandoverState of(
      FieldSpec field, ControlSpec spec, Decision before, OperatingConditions now) {
    double gapS = (now.timeMs() - before.timeMs()) / 1000.0;
    boolean outage = gapS > Math.max(LONGEST_GAP_S, 2 * spec.intervalS());
    boolean closed = spec.authority() == Authority.CLOSED_LOOP;
    boolean lapsed = now.timeMs() > before.validUntilMs();
    boolean obeyed = before.authority() == Authority.CLOSED_LOOP && !lapsed;
    boolean takingOver = outage || (closed && !obeyed);
    double flowM3h = takingOver ? now.flowOr(before.flowM3h()) : before.flowM3h();
    boolean following = !closed || takingOver || follows(spec, now, before.flowM3h());
    // Only a field that has been seen to cool leaves lock-out.
    Phase phase = outage && before.mode() != Mode.LOCKOUT ? Phase.START : before.phase();
    if (closed
        && takingOver
        && phase.mode() == Mode.IDLE
        && Pump.isRunning(field, spec.minFlowM3h(), flowM3h)) {
      phase = new Phase(Mode.OPERATE, 0);
    }
    return new HandoverState(
        outage ? spec.intervalS() : gapS,
        Math.max(spec.intervalS(), lapsed ? FIRST_GAP_S : Math.min(gapS, SLOWEST_RHYTHM_S)),
        takingOver,
        flowM3h,
        takingOver ? flowM3h : flowM3h - before.addedM3h(),
        following,
        closed && following && phase.mode() == Mode.OPERATE,
        phase,
        outage ? before.memory().restarted(now.effectiveWm2()) : before.memory());
  }

  /** The tolerance is never so wide that a pump at rest could pass for one at its least flow. */
  private static boolean follows(ControlSpec spec, OperatingConditions now, double commandedM3h) {
    double toleranceM3h =
        Math.min(FOLLOWING_SHARE * spec.maxFlowM3h(), spec.bounded(commandedM3h) / 2);
    return Math.abs(now.flowOr(commandedM3h) - commandedM3h) <= toleranceM3h;
  }
}
