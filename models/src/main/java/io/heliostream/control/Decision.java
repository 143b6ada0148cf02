package io.heliostream.control;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of one cycle, which is also all that the next cycle needs.
 *
 * @param strategy the controller that ran, which is PI during a fallback
 * @param flowM3h the command: zero when idle, and otherwise within the flow limits
 * @param focus the share of a trough to keep in focus; 1 for a flat plate
 * @param hottestC the hottest row, measured or predicted
 * @param following false when the measured flow is far from the last closed-loop command
 * @param trouble why the MPC could not be used in this cycle
 * @param addedM3h what the hand-over and the commissioning sequence added to the command
 * @param handoverM3h the fading part of the command that makes a hand-over bumpless
 * @param reason the row of the protection table that explains the command
 * @param rest null unless a flat-plate field is idle in closed loop
 */
public record Decision(
    long timeMs,
    long validUntilMs,
    Authority authority,
    Strategy strategy,
    Phase phase,
    double flowM3h,
    double focus,
    double hottestC,
    boolean following,
    @Nullable String trouble,
    double addedM3h,
    double handoverM3h,
    Memory memory,
    @Nullable FlowReason reason,
    @Nullable RestWatch rest) {

  /** A decision that gives no reason. */
  public Decision(
      long timeMs,
      long validUntilMs,
      Authority authority,
      Strategy strategy,
      Phase phase,
      double flowM3h,
      double focus,
      double hottestC,
      boolean following,
      @Nullable String trouble,
      double addedM3h,
      double handoverM3h,
      Memory memory) {
    this(
        timeMs,
        validUntilMs,
        authority,
        strategy,
        phase,
        flowM3h,
        focus,
        hottestC,
        following,
        trouble,
        addedM3h,
        handoverM3h,
        memory,
        null,
        null);
  }

  /** Before the first cycle: a command that lapsed long ago. */
  public static final Decision NONE =
      new Decision(
          Long.MIN_VALUE / 2,
          Long.MIN_VALUE / 2,
          Authority.ADVISORY,
          Strategy.MPC,
          Phase.START,
          0,
          1,
          0,
          true,
          null,
          0,
          0,
          Memory.EMPTY);

  public Mode mode() {
    return phase.mode();
  }

  /** Whether nothing safe could be said, so that no command may be sent. */
  public boolean isWithdrawn() {
    return reason == FlowReason.WITHDRAWN;
  }

  /** What is left when the clock is put back: a command that lapsed long ago, and any lock-out. */
  public Decision withoutTime() {
    Phase kept = mode() == Mode.LOCKOUT ? new Phase(Mode.LOCKOUT, 0) : Phase.START;
    return new Decision(
        NONE.timeMs,
        NONE.validUntilMs,
        NONE.authority,
        NONE.strategy,
        kept,
        0,
        1,
        0,
        true,
        null,
        0,
        0,
        Memory.EMPTY);
  }
}
