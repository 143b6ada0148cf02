package io.heliostream.dayahead;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;

/**
 * Running means of what a field did in one hour.
 *
 * @param coveredH how much of the hour the readings stand for
 * @param sunWm2 the irradiance that drives the field, less what was defocused
 * @param inletMwC with the next, the mean of temperature times heat delivered
 */
public record MeasuredHour(
    long startMs,
    double coveredH,
    double heatMw,
    double sunWm2,
    double ambientC,
    double inletMwC,
    double outletMwC) {

  private static final double ENOUGH_H = 0.7;
  private static final double TYPICAL_AMBIENT_C = 15;

  public static MeasuredHour empty(long startMs) {
    return new MeasuredHour(startMs, 0, 0, 0, 0, 0, 0);
  }

  /**
   * With a complete frame that stands for this long. Heat shed by a cooling field is not counted.
   */
  public MeasuredHour with(FieldSpec field, Frame frame, double spanH) {
    double inletC = frame.get(Signal.INLET_C);
    double outletC = frame.get(Signal.OUTLET_C);
    double nowMw =
        Math.max(0, field.medium().heatW(frame.get(Signal.FLOW_M3H), inletC, outletC) / 1e6);
    double nowWm2 = frame.get(field.type().sunSignal()) * frame.getOr(Signal.FOCUS, 1);
    double weight = spanH / (coveredH + spanH);
    return new MeasuredHour(
        startMs,
        coveredH + spanH,
        heatMw + weight * (nowMw - heatMw),
        sunWm2 + weight * (nowWm2 - sunWm2),
        ambientC + weight * (frame.getOr(Signal.AMBIENT_C, TYPICAL_AMBIENT_C) - ambientC),
        inletMwC + weight * (nowMw * inletC - inletMwC),
        outletMwC + weight * (nowMw * outletC - outletMwC));
  }

  /** Whether the means can stand for the whole hour. */
  public boolean counts() {
    return coveredH >= ENOUGH_H;
  }
}
