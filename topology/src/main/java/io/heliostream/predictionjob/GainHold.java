package io.heliostream.predictionjob;

import io.heliostream.control.ValidatedInputs;
import io.heliostream.prediction.PredictorState;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a sensor's fault out of the filter. A fault is confirmed some minutes after it begins, and
 * by then the filter has taken it for a change of gain. So the filter starts again, with the gain
 * that it had before.
 *
 * @param soundGain the lasting gain, through a lag that stops while any input is in doubt
 * @param faultyS for how long an input has been failed
 */
record GainHold(double soundGain, double faultyS, boolean outletFailed) {
  private static final double LAG_S = 900;

  /** A sample or two that the irradiance screen dropped have taught the filter nothing. */
  private static final double HARMLESS_S = 120;

  static GainHold after(@Nullable GainHold before, PredictorState filter, ValidatedInputs inputs) {
    double gain = filter.now().lastingGain();
    double dtS = Math.max(0, Math.min(LAG_S, (inputs.frame().timeMs() - filter.timeMs()) / 1000.0));
    GainHold was = before != null ? before : new GainHold(gain, 0, false);
    boolean faulty = false;
    boolean doubted = false;
    for (Map.Entry<Signal, Health> doubt : inputs.doubts().entrySet()) {
      if (doubt.getKey() != Signal.AMBIENT_C && doubt.getKey() != Signal.ROWS_C) {
        doubted = true;
        faulty |= doubt.getValue() == Health.FAILED;
      }
    }
    boolean holds = doubted || was.faultyS > 0;
    return new GainHold(
        holds ? was.soundGain : was.soundGain + (gain - was.soundGain) * dtS / (dtS + LAG_S),
        faulty ? was.faultyS + dtS : 0,
        inputs.health(Signal.OUTLET_C) == Health.FAILED);
  }

  /** Whether the outlet has just failed, or a fault has just ended. */
  boolean restartsFilter(@Nullable GainHold before) {
    return before != null
        && (outletFailed != before.outletFailed || (faultyS == 0 && before.faultyS > HARMLESS_S));
  }
}
