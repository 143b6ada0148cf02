package io.heliostream.control;

import io.heliostream.prediction.Rollout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The time that the MPC looks over: blocks of steady flow, and the sun expected in each step. */
final class Horizon {
  /** Each block's step, in passages of heat through the field. They add up to 1.3 passages. */
  private static final double[] STEP_PASSAGES = {0.015, 0.04, 0.06, 0.085, 0.085};

  private static final int[] STEPS_IN_BLOCK = {2, 3, 4, 4, 7};

  /** Makes the weights average about 1. */
  private static final double FIRST_WEIGHT = 1.5;

  static final int BLOCKS = STEPS_IN_BLOCK.length;
  static final int STEPS = Arrays.stream(STEPS_IN_BLOCK).sum();

  private final ControlSpec spec;
  private final PredictionModel field;
  private final double[] stepS = new double[STEPS];
  private final double[] sunWm2 = new double[STEPS];
  private final double[] weight = new double[STEPS];
  private final List<Double> blockEndsS = new ArrayList<>(BLOCKS);
  private final int[] block = new int[STEPS];

  Horizon(ControlSpec spec, PredictionModel field, SkyMemory sky) {
    this.spec = spec;
    this.field = field;
    double startS = 0;
    int step = 0;
    for (int b = 0; b < BLOCKS; b++) {
      // No block is shorter than the time for which a command stays in force.
      double lengthS =
          Math.max(STEP_PASSAGES[b] * field.passageS(), field.holdS() / STEPS_IN_BLOCK[b]);
      for (int i = 0; i < STEPS_IN_BLOCK[b]; i++) {
        sunWm2[step] = sky.expectedWm2(field.rollout(), startS + lengthS / 2);
        stepS[step] = lengthS;
        weight[step] =
            FIRST_WEIGHT
                * lengthS
                / field.passageS()
                * Math.exp(-(startS + lengthS / 2) / field.passageS());
        block[step++] = b;
        startS += lengthS;
      }
      blockEndsS.add(startS);
    }
  }

  /** What a step's error counts for: its length in passages, and less the further ahead it is. */
  double weight(int step) {
    return weight[step];
  }

  double nowcastTrust() {
    return field.rollout().preview().trust(0);
  }

  List<Double> blockEndsS() {
    return List.copyOf(blockEndsS);
  }

  /** For each block, the share of full flow that would hold the setpoint under its sun. */
  double[] steadyFlows() {
    double[] flows = new double[BLOCKS];
    field.rollout().reset();
    for (int i = 0; i < STEPS; i++) {
      double flowM3h =
          field.rollout().steadyFlowM3h(spec.setpointC(), sunWm2[i], field.inletC(), field.focus());
      flows[block[i]] += flowM3h / spec.maxFlowM3h() / STEPS_IN_BLOCK[block[i]];
    }
    return flows;
  }

  /** The outlet after each step, as the pump ramps to each block's share of full flow. */
  double[] outletsC(double[] flows) {
    double[] outletsC = new double[STEPS];
    roll(flows, outletsC, Double.POSITIVE_INFINITY);
    return outletsC;
  }

  boolean reaches(double[] flows, double outletC) {
    return roll(flows, new double[STEPS], outletC);
  }

  /** Stops, and returns true, as soon as the outlet reaches {@code stopC} or is NaN. */
  private boolean roll(double[] flows, double[] outletsC, double stopC) {
    Rollout rollout = field.rollout();
    rollout.reset();
    double flowM3h = field.flowM3h();
    for (int i = 0; i < STEPS; i++) {
      // The first block is one command, which may move as far as the whole wait for it allows.
      double rampS = block[i] == 0 ? Math.max(stepS[i], field.holdS()) : stepS[i];
      flowM3h = spec.ramped(flowM3h, flows[block[i]] * spec.maxFlowM3h(), rampS);
      field.step(stepS[i], flowM3h, sunWm2[i]);
      outletsC[i] = rollout.outletC();
      if (outletsC[i] >= stopC || Double.isNaN(outletsC[i])) {
        return true;
      }
    }
    return false;
  }
}
