package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.SunPosition;
import java.util.Optional;

/**
 * One cycle's inputs in the controllers' terms: complete, and with the irradiance on the aperture.
 *
 * @param hottestC the hottest row, or the outlet where rows are not measured
 * @param flowM3h NaN without a flow meter
 * @param apertureWm2 the irradiance on the aperture
 * @param effectiveWm2 the same after the datasheet's incidence modifier
 * @param blind whether a flat plate's sensor reads darker than any daytime sky
 */
record OperatingConditions(
    long timeMs,
    double inletC,
    double outletC,
    double hottestC,
    double flowM3h,
    double ambientC,
    double apertureWm2,
    double effectiveWm2,
    boolean blind) {
  private static final double DEFAULT_AMBIENT_C = 15;

  private static final double SIN_DAYTIME = Math.sin(Math.toRadians(20));
  private static final double DARKEST_DAY_WM2 = 2;

  /** Empty unless the inlet, the outlet and the sun are all known. */
  static Optional<OperatingConditions> of(FieldSpec field, SunPosition sun, Frame frame) {
    double inletC = screened(frame, Signal.INLET_C);
    double outletC = screened(frame, Signal.OUTLET_C);
    double sensorWm2 = screened(frame, field.type().sunSignal());
    if (Double.isNaN(inletC + outletC + sensorWm2)) {
      return Optional.empty();
    }
    double rowC = screened(frame, Signal.ROWS_C);
    double ambientC = screened(frame, Signal.AMBIENT_C);
    boolean trough = field.type() == FieldType.TROUGH;
    double apertureWm2 = trough ? sensorWm2 * field.cosIncidence(sun) : sensorWm2;
    return Optional.of(
        new OperatingConditions(
            frame.timeMs(),
            inletC,
            outletC,
            rowC > outletC ? rowC : outletC,
            screened(frame, Signal.FLOW_M3H),
            Double.isNaN(ambientC) ? DEFAULT_AMBIENT_C : ambientC,
            apertureWm2,
            sensorWm2 * field.effectiveShare(sun),
            !trough && sun.up() > SIN_DAYTIME && sensorWm2 < DARKEST_DAY_WM2));
  }

  private static double screened(Frame frame, Signal signal) {
    return signal.screened(frame.get(signal));
  }

  double meanC() {
    return (inletC + outletC) / 2;
  }

  double rowOverOutletK() {
    return hottestC - outletC;
  }

  double flowOr(double fallbackM3h) {
    return Double.isNaN(flowM3h) ? fallbackM3h : flowM3h;
  }
}
