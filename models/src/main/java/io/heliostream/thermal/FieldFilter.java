package io.heliostream.thermal;

import io.heliostream.estimation.ExtendedKalmanFilter;
import io.heliostream.estimation.InnovationGate;
import io.heliostream.estimation.SensorNoise;
import io.heliostream.field.FieldSpec;

/** Tracks a field's state from its readings. A workspace for one thread. */
public final class FieldFilter {
  /** After a longer silence the old temperatures say nothing, and the filter should restart. */
  public static final double LONGEST_GAP_S = 3600;

  private static final double LONGEST_STILL_STEP_S = 120;
  private static final double SETTLING_S = 120;
  private static final double FIRST_PROFILE_SD_K = 2;
  private static final double SURPRISING_SD = 12;
  private static final double DIM_WM2 = 20;
  private static final double LEAST_GAIN = 0.05;
  private static final double MOST_GAIN = 3;

  /** No reading within this of the estimate is a spike; more is allowed as time passes. */
  private static final double TOLERANCE_K = 3;

  private static final double TOLERANCE_K_PER_S = 0.05;

  /** A field may answer a change of its inputs this many times as fast as its model does. */
  private static final double TOLERANCE_PER_MOVE = 4;

  private final StateLayout layout;
  private final double[] cellsBeforeC;
  private final FieldSimulation simulation;
  private final ExtendedKalmanFilter filter;
  private final InnovationGate gate = new InnovationGate();
  private final double modelSensorSdK;
  private double sensorSdK;
  private Drive drive = new Drive(0, 0, 0, 0);

  private double settledWm2;
  private double elapsedS;
  private double movedK;
  private double innovationK;
  private double innovationSdK = 1;

  public FieldFilter(ThermalModel model, FieldSpec field) {
    layout = StateLayout.of(model.structure());
    cellsBeforeC = new double[layout.cells()];
    simulation = new FieldSimulation(model, field);
    filter = new ExtendedKalmanFilter(simulation.balance(), simulation.state());
    modelSensorSdK = model.get(Parameter.SENSOR_NOISE_K);
    sensorSdK = modelSensorSdK;
  }

  public void allowFor(SensorNoise noise) {
    sensorSdK = Math.sqrt(modelSensorSdK * modelSensorSdK + noise.extraVariance());
  }

  /** Forgets everything and starts from one reading. */
  public void start(Drive now, double outletC, double lastingGain) {
    drive = now;
    gate.restore(InnovationGate.State.OPEN);
    settledWm2 = now.absorbedWm2();
    simulation.start(now, outletC, lastingGain);
    filter.restoreCovariance(new double[layout.size() * (layout.size() + 1) / 2]);
    for (int i = 0; i < layout.temperatures(); i++) {
      filter.widen(i, FIRST_PROFILE_SD_K / 2);
    }
    filter.widenTogether(0, layout.temperatures(), FIRST_PROFILE_SD_K);
    simulation.balance().disturbances().widenAtStart(filter);
    filter.correct(outletC, sensorSdK);
    innovationK = 0;
  }

  /** Takes up an estimate made with the same model. */
  public void restore(FieldEstimate estimate) {
    simulation.restore(estimate);
    filter.restoreCovariance(estimate.covariance());
    settledWm2 = estimate.settledWm2();
    drive = estimate.drive();
    gate.restore(estimate.gate());
  }

  /**
   * Takes up an estimate made with other values of the parameters. The temperatures carry over, and
   * the gain and the unexplained heat are set so that the field's heat balance stays as it was.
   *
   * @param absorbedWm2 the sun that this model absorbs at the time of the estimate
   */
  public void takeOver(
      FieldEstimate estimate, ThermalModel earlier, double outletC, double absorbedWm2) {
    Drive was = estimate.drive();
    Drive now = new Drive(was.flowM3h(), was.inletC(), was.ambientC(), absorbedWm2);
    if (!StateLayout.of(earlier.structure()).equals(layout)) {
      start(now, outletC, 1);
      return;
    }
    double ratio =
        was.absorbedWm2() > DIM_WM2 && absorbedWm2 > DIM_WM2 ? absorbedWm2 / was.absorbedWm2() : 1;
    restore(
        new FieldEstimate(
            estimate.mean(),
            estimate.covariance(),
            estimate.inletPipe(),
            ratio * estimate.laggedWm2(),
            ratio * estimate.settledWm2(),
            now,
            estimate.gate()));
    double[] state = simulation.state();
    double aboveK = (was.inletC() + outletC) / 2 - was.ambientC();
    double gain = simulation.gain() / ratio;
    state[layout.lastingGain()] = 1;
    state[layout.passingGain()] = gain - 1;
    state[layout.heat()] +=
        simulation.balance().lossWm2(aboveK) - new HeatBalance(earlier).lossWm2(aboveK);
  }

  public FieldEstimate save() {
    return simulation.save(filter.packedCovariance(), settledWm2, drive, gate.save());
  }

  /** Moves on to the next reading. Inputs change evenly in between. */
  public void advance(double seconds, Drive next) {
    boolean still = drive.flowM3h() == 0 && next.flowM3h() == 0;
    double longestS =
        still
            ? LONGEST_STILL_STEP_S
            : simulation.longestStepS(Math.max(drive.flowM3h(), next.flowM3h()));
    int steps = (int) Math.ceil(seconds / longestS);
    double stepS = seconds / steps;
    double[] state = simulation.state();
    System.arraycopy(state, 0, cellsBeforeC, 0, cellsBeforeC.length);
    for (int i = 0; i < steps; i++) {
      double middle = (i + 0.5) / steps;
      double absorbedWm2 = along(drive.absorbedWm2(), next.absorbedWm2(), middle);
      simulation.prepare(
          stepS,
          along(drive.flowM3h(), next.flowM3h(), middle),
          along(drive.inletC(), next.inletC(), (i + 1.0) / steps),
          along(drive.ambientC(), next.ambientC(), middle),
          absorbedWm2);
      simulation.balance().disturbances().setUnsettledWm2(absorbedWm2 - settledWm2);
      settledWm2 = along(settledWm2, absorbedWm2, stepS / (stepS + SETTLING_S));
      filter.predict(stepS);
    }
    movedK = 0;
    for (int j = 0; j < cellsBeforeC.length; j++) {
      double changeK = Math.abs(state[j] - cellsBeforeC[j]);
      movedK = changeK > movedK ? changeK : movedK;
    }
    simulation.hold(next);
    drive = next;
    elapsedS = seconds;
  }

  /** Applies a reading of the outlet, unless the gate takes it for a spike. */
  public void correct(double outletC) {
    innovationK = outletC - simulation.outletC();
    innovationSdK = outletSdK();
    double toleranceK = TOLERANCE_K + TOLERANCE_K_PER_S * elapsedS + TOLERANCE_PER_MOVE * movedK;
    InnovationGate.Verdict verdict = gate.judge(innovationK, innovationSdK, toleranceK, elapsedS);
    if (verdict == InnovationGate.Verdict.REFUSED) {
      return;
    }
    if (verdict == InnovationGate.Verdict.JUMPED) {
      // The temperatures take the jump, so that it is not blamed on the gain.
      filter.widenTogether(0, layout.temperatures(), 10 * Math.abs(innovationK));
    } else if (Math.abs(innovationK) > SURPRISING_SD * innovationSdK) {
      // Huber's weight. Taken at face value, such a reading would be traced to a violent cause
      // upstream.
      double excessK = Math.abs(innovationK) / SURPRISING_SD - innovationSdK;
      filter.widenTogether(0, layout.temperatures(), Math.sqrt(innovationSdK * excessK));
    }
    filter.correct(outletC, sensorSdK);
    double[] state = simulation.state();
    int lasting = layout.lastingGain();
    state[lasting] = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, state[lasting]));
    state[layout.passingGain()] =
        Math.max(-state[lasting], Math.min(MOST_GAIN, state[layout.passingGain()]));
  }

  /** The estimated field. Copy it before stepping it. */
  public FieldSimulation field() {
    return simulation;
  }

  /** How far the next reading may lie from the estimate, the sensor's noise included. */
  public double outletSdK() {
    return Math.sqrt(filter.outputVariance() + sensorSdK * sensorSdK);
  }

  /** The last reading less its prediction. */
  public double innovationK() {
    return innovationK;
  }

  public double innovationSdK() {
    return innovationSdK;
  }

  private static double along(double from, double to, double share) {
    return from + share * (to - from);
  }
}
