package io.heliostream.validation;

import io.heliostream.signal.Signal;
import org.jspecify.annotations.Nullable;

/** Watches quick changes of the inlet. A real one reaches the outlet after a passage. */
final class InletCheck {
  /** A sudden change stays suspect for this many passages, by when the balance has judged it. */
  private static final double SUSPECT_PASSAGES = 1.5;

  private static final long AT_ONCE_MS = 120_000;

  private InletCheck() {}

  /** Returns the latest quick change of the inlet. */
  static ValidationState.@Nullable TimedValue run(
      ValidationCycle cycle, ValidationState.@Nullable TimedValue lastShift) {
    SampleStatistics inlet = cycle.statistics().get(Signal.INLET_C);
    BalanceState balance = cycle.balance();
    FindingLatch latch = cycle.latch();
    SensorFinding sudden = latch.find(Signal.INLET_C, SensorCheck.UNCONFIRMED_STEP);
    if (sudden != null
        && (balance == null
            || latch.ageS(sudden) > SUSPECT_PASSAGES * balance.passageS(cycle.scale().field()))) {
      latch.drop(sudden);
    }
    if (inlet == null || inlet.timeMs() != cycle.timeMs() || !cycle.isFlushed()) {
      return lastShift;
    }
    double toleranceK = cycle.scale().temperatureToleranceK();
    // Only a fall is dangerous, as it makes the controller cut the flow.
    SampleStatistics before = cycle.before().get(Signal.INLET_C);
    boolean atOnce = before != null && inlet.timeMs() - before.timeMs() <= AT_ONCE_MS;
    if (atOnce && inlet.step() < -2 * toleranceK && !latch.doubts(Signal.INLET_C)) {
      latch.open(
          Signal.INLET_C,
          SensorCheck.UNCONFIRMED_STEP,
          inlet.step(),
          FindingLatch.text(
              "inlet_c fell by %.1f K at once, and the outlet has yet to confirm it.",
              -inlet.step()));
    }
    double shiftK = inlet.value() - inlet.mean();
    boolean grows =
        lastShift == null
            || cycle.timeMs() - lastShift.timeMs() > 900_000
            || Math.abs(shiftK) > Math.abs(lastShift.value());
    return grows && Math.abs(shiftK) > 2 * toleranceK
        ? new ValidationState.TimedValue(cycle.timeMs(), shiftK)
        : lastShift;
  }

  /** Each sensor has jumped to where the other one was. */
  static void findSwap(ValidationCycle cycle) {
    SampleStatistics inlet = cycle.before().get(Signal.INLET_C);
    SampleStatistics outlet = cycle.before().get(Signal.OUTLET_C);
    FindingLatch latch = cycle.latch();
    if (inlet == null
        || outlet == null
        || latch.find(Signal.OUTLET_C, SensorCheck.SWAPPED) != null) {
      return;
    }
    double riseK = outlet.value() - inlet.value();
    boolean crossed =
        riseK > 4 * cycle.scale().temperatureToleranceK()
            && cycle.timeMs() - Math.min(inlet.timeMs(), outlet.timeMs()) <= AT_ONCE_MS
            && Math.abs(cycle.get(Signal.INLET_C) - outlet.value()) < riseK / 5
            && Math.abs(cycle.get(Signal.OUTLET_C) - inlet.value()) < riseK / 5;
    if (crossed) {
      latch.drop(latch.find(Signal.INLET_C, SensorCheck.JUMPS));
      latch.drop(latch.find(Signal.OUTLET_C, SensorCheck.JUMPS));
      latch.confirm(
          latch.open(
              Signal.OUTLET_C,
              SensorCheck.SWAPPED,
              -riseK,
              "inlet_c and outlet_c have each jumped to the other's value: they are swapped."));
    }
  }
}
