package io.heliostream.prediction;

import io.heliostream.nowcast.SunPreview;
import io.heliostream.thermal.FieldSimulation;

/**
 * An open-loop simulation from the estimated state, under inputs of the caller's choice. It is made
 * once for each decision and then reset for each candidate; neither a step nor a reset allocates.
 */
public final class Rollout {
  private static final double LONGEST_STEP_S = 60;

  private final FieldSimulation origin;
  private final FieldSimulation field;
  private final SunAhead sun;
  private final double ambientC;
  private final double sdNowK;
  private SunPreview preview = SunPreview.NONE;
  private double elapsedS;

  Rollout(
      FieldSimulation origin, FieldSimulation field, SunAhead sun, double ambientC, double sdNowK) {
    this.origin = origin;
    this.field = field;
    this.sun = sun;
    this.ambientC = ambientC;
    this.sdNowK = sdNowK;
    reset();
  }

  /** Attaches a nowcast. Nothing else here uses it, so protection cannot come to rely on one. */
  public Rollout previewing(SunPreview other) {
    preview = other;
    return this;
  }

  /** What a nowcast says of the sun after the estimate. */
  public SunPreview preview() {
    return preview;
  }

  /** Returns to the filter's present estimate. */
  public void reset() {
    field.copyFrom(origin);
    elapsedS = 0;
  }

  /**
   * Moves on under steady inputs.
   *
   * @param sunWm2 the field's sun signal: irradiance in the plane, or DNI for a trough
   * @param focus 1 for a field that cannot defocus
   */
  public void step(double seconds, double flowM3h, double sunWm2, double inletC, double focus) {
    int steps = (int) Math.ceil(seconds / LONGEST_STEP_S);
    double stepS = seconds / steps;
    for (int i = 0; i < steps; i++) {
      double absorbedWm2 = sunWm2 * focus * sun.efficiency(elapsedS + stepS / 2);
      field.step(stepS, flowM3h, inletC, ambientC, absorbedWm2);
      elapsedS += stepS;
    }
  }

  public double outletC() {
    return field.outletC();
  }

  /** The hottest fluid in the field. With the pump off this is not at the outlet sensor. */
  public double hottestC() {
    return field.hottestC();
  }

  /** The estimated optical gain, as a share of the model's. */
  public double gain() {
    return field.gain();
  }

  /** How far off the outlet may be at the time reached, if the inputs turn out as given. */
  public double outletSdK() {
    return sdNowK + 2 * elapsedS / (elapsedS + 900);
  }

  /** The sun signal that the predictor expects this long after the estimate, up to an hour. */
  public double expectedSunWm2(double seconds) {
    return sun.sunWm2(seconds);
  }

  /** The sun signal under a clear sky this long after the estimate, up to an hour. */
  public double clearSkyWm2(double seconds) {
    return sun.clearSkyWm2(seconds);
  }

  /** The flow that would hold the outlet at a temperature; negative when the sun cannot. */
  public double steadyFlowM3h(double outletC, double sunWm2, double inletC, double focus) {
    return field.steadyFlowM3h(
        inletC, outletC, ambientC, sunWm2 * focus * sun.efficiency(elapsedS));
  }
}
