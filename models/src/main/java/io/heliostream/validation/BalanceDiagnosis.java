package io.heliostream.validation;

import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Names the cause of a failed heat balance. The balance alone says only that one of its terms is
 * wrong, so each rule adds other evidence. Where none applies, the message names every cause.
 */
final class BalanceDiagnosis {
  private static final double UNCHANGED_S = 300;
  private static final double BRIGHTER_THAN_CLEAR = 1.25;
  private static final double DIMMER_THAN_CLEAR = 0.85;
  private static final double DARK_SHARE = 0.4;

  private final ValidationCycle cycle;
  private final ValidationState.@Nullable TimedValue inletShift;
  private final boolean rowsConfirmOutlet;

  BalanceDiagnosis(
      ValidationCycle cycle,
      ValidationState.@Nullable TimedValue inletShift,
      boolean rowsConfirmOutlet) {
    this.cycle = cycle;
    this.inletShift = inletShift;
    this.rowsConfirmOutlet = rowsConfirmOutlet;
  }

  /** An unconfirmed finding; null where the mismatch is to be expected. */
  @Nullable SensorFinding diagnose(BalanceState balance, double residualK, double toleranceK) {
    Signal sun = cycle.scale().sun();
    boolean low = residualK < 0;
    boolean inControl = cycle.samples().closedLoop();
    if (inletArrivedEarly(balance, residualK, toleranceK)) {
      return null;
    }
    if (low && isSwapped(balance)) {
      return finding(
          Signal.OUTLET_C,
          SensorCheck.SWAPPED,
          residualK,
          "The inlet is hotter than the outlet under the sun: inlet_c and outlet_c seem to be swapped.");
    }
    if (inControl && fitsCommand(balance, toleranceK)) {
      return finding(
          Signal.FLOW_M3H,
          SensorCheck.BALANCE,
          residualK,
          "The commanded flow would explain it, so flow_m3h is wrong.");
    }
    if (!rowsConfirmOutlet && cycle.unchangedS(Signal.OUTLET_C) > UNCHANGED_S) {
      return finding(
          Signal.OUTLET_C,
          SensorCheck.BALANCE,
          residualK,
          "outlet_c has not changed for minutes, and seems to be stuck.");
    }
    if (inletMovedAlone(balance, residualK)) {
      // A field's gain may really change as its inlet does, when rows are switched.
      return finding(
          inControl ? Signal.INLET_C : Signal.OUTLET_C,
          inControl ? SensorCheck.BALANCE : SensorCheck.UNEXPLAINED,
          residualK,
          "inlet_c changed and the outlet never followed, so inlet_c is likely wrong, or else outlet_c, or the field has changed.");
    }
    double clearness = cycle.get(sun) / Math.max(1, cycle.sun().clearSkyWm2());
    if (low
        ? clearness > BRIGHTER_THAN_CLEAR + cycle.sun().gainSd() && inControl
        : clearness < (inControl ? DIMMER_THAN_CLEAR : DARK_SHARE)
            && cycle.sun().clearSkyWm2() > 200) {
      return finding(
          sun,
          SensorCheck.BALANCE,
          residualK,
          low
              ? sun.key() + " reads more than a clear sky gives, and is likely wrong."
              : sun.key()
                  + " is likely shaded, dirty or off the sun; or else outlet_c or flow_m3h reads high.");
    }
    if (low
        && !inControl
        && cycle.scale().field().type() == FieldType.TROUGH
        && !cycle.frame().has(Signal.FOCUS)) {
      // The PLC may have defocused, and nothing tells us.
      return null;
    }
    // An outlet that reads low would make the controller cut the flow, so it may not steer.
    boolean dangerous = low && inControl && !rowsConfirmOutlet;
    return finding(
        Signal.OUTLET_C,
        dangerous ? SensorCheck.BALANCE : SensorCheck.UNEXPLAINED,
        residualK,
        low
            ? "Either outlet_c or flow_m3h reads low, inlet_c or "
                + sun.key()
                + " reads high, or the field has lost gain."
            : "Either outlet_c or flow_m3h reads high, inlet_c or "
                + sun.key()
                + " reads low, or the field has gained.");
  }

  /**
   * A swap during operation is seen at once, as two jumps. This finds one from before the start.
   */
  private boolean isSwapped(BalanceState balance) {
    double fallK = cycle.get(Signal.INLET_C) - cycle.get(Signal.OUTLET_C);
    double expectedRiseK = balance.bank().best().outletC() - cycle.get(Signal.INLET_C);
    return !balance.hasRisen()
        && fallK > cycle.scale().riseK() / 4
        && expectedRiseK > 0
        && cycle.get(Signal.OUTLET_C) > balance.drive().ambientC() + 5;
  }

  private boolean fitsCommand(BalanceState balance, double toleranceK) {
    double commandK = Math.abs(cycle.get(Signal.OUTLET_C) - balance.bank().byCommand().outletC());
    double meterK = Math.abs(cycle.get(Signal.OUTLET_C) - balance.bank().best().outletC());
    return commandK < Math.min(toleranceK, meterK / 2);
  }

  /** Where the metal takes up heat slowly, part of a change of the inlet travels with the fluid. */
  private boolean inletArrivedEarly(BalanceState balance, double residualK, double toleranceK) {
    return inletShift != null
        && inletShift.value() * residualK > 0
        && passagesSince(inletShift, balance) < 1
        && Math.abs(residualK) < toleranceK + 0.7 * Math.abs(inletShift.value());
  }

  private double passagesSince(ValidationState.TimedValue shift, BalanceState balance) {
    return (cycle.timeMs() - shift.timeMs()) / 1000.0 / balance.passageS(cycle.scale().field());
  }

  /** The model has carried a change of the inlet to the outlet, and the real field has not. */
  private boolean inletMovedAlone(BalanceState balance, double residualK) {
    if (inletShift == null || inletShift.value() * residualK > 0) {
      return false;
    }
    return passagesSince(inletShift, balance) < 3
        && Math.abs(residualK) < 2 * Math.abs(inletShift.value());
  }

  private SensorFinding finding(Signal signal, SensorCheck check, double residualK, String cause) {
    String message =
        FindingLatch.text(
            "The outlet reads %.1f C, which is %.0f K %s the heat balance. %s",
            cycle.get(Signal.OUTLET_C),
            Math.abs(residualK),
            residualK < 0 ? "below" : "above",
            cause);
    return new SensorFinding(
        signal, SensorFinding.WHOLE_SIGNAL, check, false, message, cycle.timeMs(), residualK, 0);
  }
}
