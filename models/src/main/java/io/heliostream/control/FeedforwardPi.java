package io.heliostream.control;

import io.heliostream.field.FieldSpec;

/**
 * The steady heat balance at the setpoint, trimmed by a PI on the outlet.
 *
 * <p>The outlet answers a change of flow by -rise / flow, and does so within one passage through
 * the field. The trim is therefore a share of the flow and the integral runs in passages, which
 * gives the loop the same margins at every flow and on every field.
 */
final class FeedforwardPi {
  /** The feedforward's lag on irradiance at a smoothing of 1. */
  static final double SUN_LAG_S = 20;

  private static final double LARGEST_INTEGRAL = 0.6;

  /** After a cloud the error is large and passes by itself; it must not wind the integral down. */
  private static final double INTEGRATED_ERROR_SHARE = 0.1;

  private final FieldSpec field;
  private final ControlSpec spec;

  FeedforwardPi(FieldSpec field, ControlSpec spec) {
    this.field = field;
    this.spec = spec;
  }

  /** Unbounded. {@code sunWm2} is the lagged effective irradiance. */
  double flowM3h(OperatingConditions now, double sunWm2, double integral) {
    return trimmedM3h(now, sunWm2, spec.tuning().piGain() * errorShare(now) + integral);
  }

  /** The flow that this sun needs once the field is warm, from which a trough's focus follows. */
  double neededM3h(OperatingConditions now, double sunWm2, double integral) {
    return Math.max(flowM3h(now, sunWm2, integral), trimmedM3h(now, sunWm2, integral));
  }

  private double trimmedM3h(OperatingConditions now, double sunWm2, double trim) {
    double meanC = (now.inletC() + spec.setpointC()) / 2;
    double powerWm2 = PlantLaw.powerWm2(field.collector(), sunWm2, meanC, now.ambientC());
    double steadyM3h = PlantLaw.flowM3h(field, powerWm2, now.inletC(), spec.setpointC());
    return steadyM3h + spec.bounded(steadyM3h) * trim;
  }

  /** The integral after a cycle. It holds while a bound keeps the flow from answering. */
  double integrate(OperatingConditions now, double integral, double proposedM3h, double dtS) {
    double error =
        Math.max(-INTEGRATED_ERROR_SHARE, Math.min(INTEGRATED_ERROR_SHARE, errorShare(now)));
    if (error > 0 ? proposedM3h >= spec.maxFlowM3h() : proposedM3h <= spec.minFlowM3h()) {
      return integral;
    }
    double passageS = PlantLaw.passageS(field, spec.bounded(proposedM3h), now.meanC());
    double next = integral + error * dtS / (passageS * spec.tuning().piIntegralPassages());
    return Math.max(-LARGEST_INTEGRAL, Math.min(LARGEST_INTEGRAL, next));
  }

  private double errorShare(OperatingConditions now) {
    return (now.outletC() - spec.setpointC()) / PlantLaw.riseK(now.inletC(), spec.setpointC());
  }
}
