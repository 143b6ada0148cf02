package io.heliostream.thermal;

import io.heliostream.estimation.InnovationGate;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import java.util.Arrays;

/** A field's state moving forward under chosen inputs. Stepping and copying allocate nothing. */
public final class FieldSimulation {
  private static final double LONGEST_STEP_S = 30;
  private static final double SHORTEST_STEP_S = 5;
  private static final double STEPS_PER_PASSAGE = 8;
  private static final double SECONDS_TO_SETTLE = 1800;

  private final HeatTransferFluid fluid;
  private final double apertureM2;
  private final double lm2sPerM3h;
  private final double absorberLagS;
  private final double m3hSecondsPerStep;
  private final StateLayout layout;
  private final HeatBalance balance;
  private final InletPipe inletPipe;
  private final double[] state;
  private double laggedWm2;
  private double lagStepS;
  private double lagDecay;
  private double lagMeanShare;

  public FieldSimulation(ThermalModel model, FieldSpec field) {
    fluid = field.medium();
    apertureM2 = field.apertureM2();
    lm2sPerM3h = 1 / (3.6 * apertureM2);
    absorberLagS = model.get(Parameter.ABSORBER_LAG_S);
    layout = StateLayout.of(model.structure());
    balance = new HeatBalance(model);
    double passageM3 =
        balance.capacityJm2k()
            * apertureM2
            / fluid.heatCapacityJm3k(field.type() == FieldType.TROUGH ? 250 : 70);
    m3hSecondsPerStep = 3600 * passageM3 / STEPS_PER_PASSAGE;
    inletPipe = new InletPipe(model.get(Parameter.INLET_PIPE_LM2));
    state = new double[layout.size()];
  }

  /** Takes up an estimate made with the same model. */
  public void restore(FieldEstimate estimate) {
    System.arraycopy(estimate.mean(), 0, state, 0, state.length);
    inletPipe.restore(estimate.inletPipe());
    laggedWm2 = estimate.laggedWm2();
    hold(estimate.drive());
  }

  /** Takes up the state of another simulation of the same model. */
  public void copyFrom(FieldSimulation other) {
    System.arraycopy(other.state, 0, state, 0, state.length);
    inletPipe.copyFrom(other.inletPipe);
    laggedWm2 = other.laggedWm2;
    balance.copyInputsFrom(other.balance);
  }

  /**
   * Moves on by up to a minute or two. The inlet is its value at the end of the step; the other
   * inputs are means over it.
   */
  public void step(
      double seconds, double flowM3h, double inletC, double ambientC, double absorbedWm2) {
    double longestS = longestStepS(flowM3h);
    int parts =
        longestS < LONGEST_STEP_S
            ? (int) Math.ceil(Math.min(seconds, LONGEST_STEP_S) / longestS)
            : 1;
    double fromC = inletPipe.enteringC();
    for (int left = parts - 1; left >= 0; left--) {
      double endC = left == 0 ? inletC : inletC + (fromC - inletC) * left / parts;
      double arrivingC = prepare(seconds / parts, flowM3h, endC, ambientC, absorbedWm2);
      balance.advance(state, seconds / parts);
      balance.setInletC(arrivingC);
    }
  }

  /**
   * Half a minute, or less in a field that heat crosses within a few of those: a step delays the
   * outlet by up to half its length.
   */
  double longestStepS(double flowM3h) {
    return flowM3h * LONGEST_STEP_S <= m3hSecondsPerStep
        ? LONGEST_STEP_S
        : Math.max(SHORTEST_STEP_S, m3hSecondsPerStep / flowM3h);
  }

  /** Moves on by any time, while the inputs change evenly. */
  public void follow(double seconds, Drive from, Drive to) {
    int steps = (int) Math.ceil(seconds / longestStepS(Math.max(from.flowM3h(), to.flowM3h())));
    for (int i = 0; i < steps; i++) {
      double middle = (i + 0.5) / steps;
      step(
          seconds / steps,
          from.flowM3h() + middle * (to.flowM3h() - from.flowM3h()),
          from.inletC() + (i + 1.0) / steps * (to.inletC() - from.inletC()),
          from.ambientC(),
          from.absorbedWm2() + middle * (to.absorbedWm2() - from.absorbedWm2()));
    }
  }

  /** Corrects the inlet at the end of the last step, for a loop whose inlet follows its outlet. */
  public void amendInlet(double inletC) {
    inletPipe.amend(inletC);
  }

  public double outletC() {
    return balance.output(state);
  }

  /** The hottest fluid in the field. With the pump off this is not at the outlet sensor. */
  public double hottestC() {
    return balance.hottestC(state);
  }

  /** The optical gain as a share of the model's. */
  public double gain() {
    return state[layout.lastingGain()] + state[layout.passingGain()];
  }

  /** The part of the gain that changes over days. */
  public double lastingGain() {
    return state[layout.lastingGain()];
  }

  /** Roughly how far the outlet moves within the hour for a lasting change in absorbed sun. */
  public double kelvinPerWm2(double flowM3h) {
    double carryingWm2k = flowM3h * fluid.heatCapacityJm3k(state[0]) / (3600 * apertureM2);
    return 1 / (carryingWm2k + balance.capacityJm2k() / SECONDS_TO_SETTLE);
  }

  /** The heat that the field would deliver in a steady state between these temperatures. */
  private double steadyHeatWm2(double inletC, double outletC, double ambientC, double absorbedWm2) {
    return gain() * absorbedWm2
        + state[layout.heat()]
        - balance.lossWm2((inletC + outletC) / 2 - ambientC);
  }

  /** The flow that would hold the outlet at a temperature; negative when the sun cannot. */
  public double steadyFlowM3h(double inletC, double outletC, double ambientC, double absorbedWm2) {
    double riseK = Math.max(1, outletC - inletC);
    return steadyHeatWm2(inletC, outletC, ambientC, absorbedWm2)
        * apertureM2
        / fluid.heatW(1, inletC, inletC + riseK);
  }

  /** Starts from a straight profile between the inlet and the outlet. */
  void start(Drive drive, double outletC, double lastingGain) {
    Arrays.fill(state, 0);
    Arrays.fill(state, 0, layout.temperatures(), outletC);
    inletPipe.fill(drive.inletC());
    laggedWm2 = drive.absorbedWm2();
    state[layout.lastingGain()] = lastingGain;
    hold(drive);
    balance.layProfile(state, outletC);
  }

  /** Sets the inputs of a step, and returns what reaches the collectors at its end. */
  double prepare(
      double seconds, double flowM3h, double inletC, double ambientC, double absorbedWm2) {
    double beforeC = inletPipe.leavingC();
    inletPipe.pump(flowM3h * lm2sPerM3h * seconds, inletC);
    double afterC = inletPipe.leavingC();
    drive(flowM3h, (beforeC + afterC) / 2, ambientC, lag(absorbedWm2, seconds));
    inletPipe.settle(seconds, balance.flowing());
    return afterC;
  }

  HeatBalance balance() {
    return balance;
  }

  double[] state() {
    return state;
  }

  FieldEstimate save(
      double[] covariance, double settledWm2, Drive drive, InnovationGate.State gate) {
    return new FieldEstimate(
        state.clone(), covariance, inletPipe.save(), laggedWm2, settledWm2, drive, gate);
  }

  /** Sets the inputs of this instant, on which the outlet of a sloped profile depends. */
  void hold(Drive drive) {
    drive(drive.flowM3h(), inletPipe.leavingC(), drive.ambientC(), laggedWm2);
  }

  private void drive(double flowM3h, double inletC, double ambientC, double absorbedWm2) {
    // The flow is metered at the inlet, and the heat capacity is that in the middle of the field.
    double fluidJlk =
        fluid.densityKgm3(inletC) * 1e-3 * fluid.heatCapacityJkgk(state[(layout.cells() - 1) / 2]);
    double flowLm2s = flowM3h * lm2sPerM3h;
    balance.drive(inletC, ambientC, absorbedWm2, flowLm2s * fluidJlk, flowLm2s);
  }

  /** Advances the absorber's lag, and returns its mean over the step. */
  private double lag(double absorbedWm2, double seconds) {
    if (seconds != lagStepS && absorberLagS > 0) {
      lagStepS = seconds;
      lagDecay = Math.exp(-seconds / absorberLagS);
      lagMeanShare = (1 - lagDecay) * absorberLagS / seconds;
    }
    double behindWm2 = laggedWm2 - absorbedWm2;
    laggedWm2 = absorbedWm2 + behindWm2 * lagDecay;
    return absorbedWm2 + behindWm2 * lagMeanShare;
  }
}
