package io.heliostream.control;

import io.heliostream.prediction.Rollout;

/**
 * The worst case that the MPC must survive: the cloud clears this instant, the flow stays as
 * commanded until that is seen, and the pump then speeds up as fast as it may.
 */
final class ClearingSky {
  private static final int STEPS = 8;
  private static final int ESTIMATES = 3;
  private static final double STEP_PASSAGES = 0.035;

  /** What the sensors, the brokers and the pump add to the wait for the next reading. */
  private static final double REACTION_S = 30;

  /** The edges of clouds add light to that of a clear sky. */
  private static final double ENHANCEMENT = 1.1;

  /** A flow that comes this near to what full flow would achieve is enough. */
  private static final double NEAR_ENOUGH_K = 0.5;

  private static final double STANDARD_DEVIATIONS = 2;

  private final ControlSpec spec;
  private final PredictionModel field;
  private final double sunWm2;
  private final double slowPeakC;
  private final double uncertaintyK;

  ClearingSky(ControlSpec spec, PredictionModel field) {
    this.spec = spec;
    this.field = field;
    sunWm2 = worstSunWm2();
    slowPeakC = peakC(spec.minFlowM3h());
    uncertaintyK = STANDARD_DEVIATIONS * field.rollout().outletSdK();
  }

  /** How far the model may be off by the end of the worst case. */
  double uncertaintyK() {
    return uncertaintyK;
  }

  /** The least flow now that keeps the worst case under a ceiling, or as near as any flow can. */
  double leastFlowM3h(double ceilingC) {
    if (slowPeakC <= ceilingC) {
      return spec.minFlowM3h();
    }
    double fastPeakC = peakC(spec.maxFlowM3h());
    double allowedC = Math.max(ceilingC, fastPeakC + NEAR_ENOUGH_K);
    if (slowPeakC <= allowedC) {
      return spec.minFlowM3h();
    }
    // False position. The peak is convex in the flow, so every estimate errs on the side of more.
    double flowM3h = spec.maxFlowM3h();
    double reachedC = fastPeakC;
    for (int i = 0; i < ESTIMATES && reachedC < allowedC; i++) {
      flowM3h =
          spec.minFlowM3h()
              + (slowPeakC - allowedC) / (slowPeakC - reachedC) * (flowM3h - spec.minFlowM3h());
      reachedC = i + 1 < ESTIMATES ? peakC(flowM3h) : allowedC;
    }
    return flowM3h;
  }

  /**
   * A clear sky, but no more than full flow could carry at the setpoint. Guarding against more, as
   * a dirty pyranometer would have it, holds the pump near full flow all day for nothing.
   */
  private double worstSunWm2() {
    Rollout rollout = field.rollout();
    rollout.reset();
    double clearWm2 = ENHANCEMENT * rollout.clearSkyWm2(0);
    double darkM3h = rollout.steadyFlowM3h(spec.setpointC(), 0, field.inletC(), field.focus());
    double clearM3h =
        rollout.steadyFlowM3h(spec.setpointC(), clearWm2, field.inletC(), field.focus());
    double fullM3h = spec.maxFlowM3h();
    double carried =
        clearM3h > fullM3h && darkM3h < fullM3h ? (fullM3h - darkM3h) / (clearM3h - darkM3h) : 1;
    return Math.max(rollout.expectedSunWm2(0), carried * clearWm2);
  }

  private double peakC(double firstM3h) {
    Rollout rollout = field.rollout();
    double stepS = STEP_PASSAGES * field.passageS();
    rollout.reset();
    field.step(field.holdS() + REACTION_S, firstM3h, sunWm2);
    double peakC = rollout.outletC();
    for (int i = 0; i < STEPS; i++) {
      field.step(stepS, spec.ramped(firstM3h, spec.maxFlowM3h(), (i + 0.5) * stepS), sunWm2);
      peakC = Math.max(peakC, rollout.outletC());
    }
    return peakC;
  }
}
