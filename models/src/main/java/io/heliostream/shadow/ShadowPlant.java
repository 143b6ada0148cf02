package io.heliostream.shadow;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.FieldEstimate;
import io.heliostream.thermal.FieldSimulation;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.Pump;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A field model that has been made to reproduce one stretch of readings, and can then be run
 * through it again under other flows.
 *
 * <p>What the model does not explain is taken as heat gained or lost in the field, such as a
 * shadow, so that it moves the outlet more at a low flow and less at a high one. What is left after
 * that, mostly the sensor's noise, is added to the outlet. Under the recorded flows the plant
 * therefore gives back the recorded outlet exactly.
 */
public final class ShadowPlant {
  private static final int PASSES = 8;
  private static final double PASS_GAIN = 0.8;
  private static final double LONGEST_PASSAGE_S = 1800;

  private final FieldSpec field;
  private final List<Frame> frames;
  private final double capacityJk;
  private final FieldEstimate start;
  private final Drive[] inFullFocus;
  private final double[] heatWm2;
  private final double[] residualK;
  private final FieldSimulation simulation;
  private Drive drive;
  private int index;

  /**
   * Every frame needs an inlet, an outlet, a flow and the sun, and they must ascend without a gap.
   */
  public ShadowPlant(FieldModel model, FieldSpec field, Location location, List<Frame> frames) {
    this.field = field;
    this.frames = frames;
    capacityJk = model.thermal().get(Parameter.CAPACITY_JM2K) * field.apertureM2();
    Predictor predictor = new Predictor(model, field, location);
    Function<Frame, FieldEstimate> alone =
        frame -> Objects.requireNonNull(predictor.observe(PredictorState.EMPTY, frame).estimate());
    start = alone.apply(frames.get(0));
    inFullFocus =
        frames.stream()
            .map(frame -> alone.apply(frame.with(Signal.FOCUS, 1)).drive())
            .toArray(Drive[]::new);
    heatWm2 = new double[frames.size()];
    residualK = new double[frames.size()];
    simulation = new FieldSimulation(model.thermal(), field);
    drive = start.drive();
    for (int pass = 0; pass < PASSES; pass++) {
      explain(runAsRecorded());
    }
    runAsRecorded();
    restart();
  }

  private void restart() {
    simulation.restore(start);
    drive = start.drive();
    index = 0;
  }

  /** Finds the residuals, and returns for each the steady heat that would make it. */
  private double[] runAsRecorded() {
    double[] missingWm2 = new double[frames.size()];
    restart();
    residualK[0] = frames.get(0).get(Signal.OUTLET_C) - simulation.outletC();
    for (Frame frame : frames.subList(1, frames.size())) {
      double flowM3h = frame.get(Signal.FLOW_M3H);
      advance(flowM3h, frame.getOr(Signal.FOCUS, 1));
      residualK[index] = frame.get(Signal.OUTLET_C) - simulation.outletC();
      // At rest the outlet sensor says little about the collectors.
      missingWm2[index] =
          Pump.isRunning(field, flowM3h) ? residualK[index] / simulation.kelvinPerWm2(flowM3h) : 0;
    }
    return missingWm2;
  }

  /**
   * Heat shows at the outlet during the passage that follows, so it takes that passage's mean miss.
   */
  private void explain(double[] missingWm2) {
    for (int i = 0; i < frames.size() - 1; i++) {
      double carriedJk = 0;
      double sumJm2 = 0;
      double spanS = 0;
      for (int j = i + 1;
          j < frames.size() && carriedJk < capacityJk && spanS < LONGEST_PASSAGE_S;
          j++) {
        double stepS = stepS(j);
        carriedJk +=
            stepS
                * inFullFocus[j].flowM3h()
                / 3600
                * field.medium().heatCapacityJm3k(inFullFocus[j].inletC());
        sumJm2 += stepS * missingWm2[j];
        spanS += stepS;
      }
      heatWm2[i] += PASS_GAIN * sumJm2 / spanS;
    }
  }

  /** Moves on to the next frame, by which time the pump and the focus have reached these values. */
  public void advance(double flowM3h, double focus) {
    Drive given = inFullFocus[++index];
    Drive next =
        new Drive(
            flowM3h,
            given.inletC(),
            given.ambientC(),
            focus * given.absorbedWm2() + heatWm2[index]);
    simulation.follow(stepS(index), drive, next);
    drive = next;
  }

  /** What the outlet sensor reads at the frame reached. */
  public double outletC() {
    return simulation.outletC() + residualK[index];
  }

  private double stepS(int toFrame) {
    return (frames.get(toFrame).timeMs() - frames.get(toFrame - 1).timeMs()) / 1000.0;
  }
}
