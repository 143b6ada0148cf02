package io.heliostream.validation;

import io.heliostream.signal.Signal;

/** Compares the outlet with the hottest row, whose lead over it hardly changes in a sound field. */
final class RowCheck {
  private static final double LEARNING_S = 1200;
  private static final double MEMORY_S = 48 * 3600;
  private static final double CONFIRM_S = 180;
  private static final double PROOF_S = 600;

  /** In a field that is badly balanced, the hottest row leads by this share of the rise. */
  private static final double LARGEST_LEAD = 0.3;

  /**
   * The hottest row's usual lead over the outlet.
   *
   * @param share of the rise across the field
   * @param watchedS for how long it has been learnt
   */
  record Usual(double share, double watchedS) {
    static final Usual UNKNOWN = new Usual(0, 0);
  }

  private RowCheck() {}

  /** Whether the rows confirm the outlet sensor. */
  static boolean confirmsOutlet(ValidationCycle cycle, Usual usual) {
    return canCompare(cycle)
        && usual.watchedS() >= LEARNING_S
        && Math.abs(offK(cycle, usual)) < cycle.scale().temperatureToleranceK();
  }

  static Usual run(ValidationCycle cycle, Usual usual, double dtS) {
    BalanceState balance = cycle.balance();
    SampleStatistics rows = cycle.statistics().get(Signal.ROWS_C);
    if (balance == null || rows == null || !canCompare(cycle)) {
      return usual;
    }
    double offK = offK(cycle, usual);
    double riseK = riseK(cycle);
    // The outlet follows the rows with the header's delay, and rows differ most while they move.
    double movingK = Math.abs(rows.value() - rows.mean());
    double unlearntK =
        offK > 0 ? LARGEST_LEAD * riseK * Math.max(0, 1 - usual.watchedS() / LEARNING_S) : 0;
    double toleranceK =
        1.5 * cycle.scale().temperatureToleranceK() + 0.03 * riseK + 0.6 * movingK + unlearntK;
    SensorFinding latched = cycle.latch().find(Signal.OUTLET_C, SensorCheck.ROWS);
    boolean warm = riseK > cycle.scale().riseK() / 2;
    if (latched == null || !latched.confirmed() || warm) {
      cycle
          .latch()
          .judge(
              Signal.OUTLET_C,
              SensorFinding.WHOLE_SIGNAL,
              SensorCheck.ROWS,
              new FindingLatch.CheckResult(
                  Math.abs(offK) > toleranceK,
                  Math.abs(offK) < cycle.scale().temperatureToleranceK(),
                  CONFIRM_S,
                  PROOF_S),
              () ->
                  FindingLatch.text(
                      "outlet_c reads %.1f C and the hottest row %.1f C. Either outlet_c or rows_c is wrong%s.",
                      cycle.get(Signal.OUTLET_C),
                      rows.value(),
                      offK > 0 ? ", or a row has lost its flow" : ""));
    }
    if (!warm
        || movingK > cycle.scale().temperatureToleranceK()
        || cycle.latch().doubts(Signal.OUTLET_C)) {
      return usual;
    }
    double watchedS = Math.min(LEARNING_S, usual.watchedS() + dtS);
    double lagS = watchedS < LEARNING_S ? watchedS : MEMORY_S;
    return new Usual(usual.share() + offK / riseK * dtS / Math.max(dtS, lagS), watchedS);
  }

  private static boolean canCompare(ValidationCycle cycle) {
    return cycle.isFlushed()
        && !Double.isNaN(
            cycle.get(Signal.ROWS_C) + cycle.get(Signal.OUTLET_C) + cycle.get(Signal.INLET_C))
        && !cycle.latch().doubts(Signal.ROWS_C);
  }

  private static double offK(ValidationCycle cycle, Usual usual) {
    return cycle.get(Signal.ROWS_C) - cycle.get(Signal.OUTLET_C) - usual.share() * riseK(cycle);
  }

  private static double riseK(ValidationCycle cycle) {
    return Math.max(
        0,
        Math.min(2 * cycle.scale().riseK(), cycle.get(Signal.ROWS_C) - cycle.get(Signal.INLET_C)));
  }
}
