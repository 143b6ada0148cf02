package io.heliostream.validation;

import io.heliostream.control.ControlSpec;
import io.heliostream.control.PlantLaw;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of one plant, of which the thresholds of validation are shares.
 *
 * @param riseK the rise across the field at full flow under a bright sun, before losses
 * @param setpointC NaN for a plant with no control
 * @param limitC infinite for a plant with no control
 */
record PlantScale(
    FieldSpec field,
    double leastFlowM3h,
    double fullFlowM3h,
    double riseK,
    double limitC,
    double setpointC) {
  private static final double BRIGHT_WM2 = 1000;
  private static final double FLAT_PLATE_RISE_K = 45;
  private static final double TROUGH_RISE_K = 100;

  static PlantScale of(FieldSpec field, @Nullable ControlSpec control) {
    boolean trough = field.type() == FieldType.TROUGH;
    double typicalK = trough ? TROUGH_RISE_K : FLAT_PLATE_RISE_K;
    double workingC = control != null ? control.setpointC() : trough ? 350 : 80;
    double kelvinM3h =
        PlantLaw.flowM3h(
                field, field.collector().eta0() * BRIGHT_WM2, workingC - typicalK, workingC)
            * typicalK;
    if (control == null) {
      double none = Double.POSITIVE_INFINITY;
      return new PlantScale(field, none, kelvinM3h / typicalK, typicalK, none, Double.NaN);
    }
    double riseK = Math.max(typicalK / 3, Math.min(2 * typicalK, kelvinM3h / control.maxFlowM3h()));
    return new PlantScale(
        field,
        control.minFlowM3h(),
        control.maxFlowM3h(),
        riseK,
        control.limitC(),
        control.setpointC());
  }

  /** The inlet that the rise at full flow lifts to the setpoint. */
  double designInletC() {
    return setpointC - riseK;
  }

  Signal sun() {
    return field.type().sunSignal();
  }

  boolean isPumping(double flowM3h) {
    return Pump.isRunning(field, leastFlowM3h, flowM3h);
  }

  /** How far two sound thermometers at one place may differ. */
  double temperatureToleranceK() {
    return Math.max(2, 0.03 * riseK);
  }
}
