package io.heliostream.validation;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What all checks of one cycle read.
 *
 * @param frame the held values, after voting
 * @param before each signal's statistics without this cycle's sample
 * @param balance after this cycle's inputs, before it has learnt from the outlet
 * @param balanceKnown whether the balance had all its inputs, and there is an outlet to compare
 * @param fastestStepK how far the fastest plausible field would have moved its outlet in this cycle
 */
record ValidationCycle(
    PlantScale scale,
    SensorSamples samples,
    Frame frame,
    FieldSun sun,
    Map<Signal, SampleStatistics> before,
    Map<Signal, SampleStatistics> statistics,
    @Nullable BalanceState balance,
    boolean balanceKnown,
    double fastestStepK,
    FindingLatch latch) {

  long timeMs() {
    return frame.timeMs();
  }

  double get(Signal signal) {
    return frame.get(signal);
  }

  boolean meterShowsFlow() {
    return scale.isPumping(frame.get(Signal.FLOW_M3H));
  }

  /** Whether the fluid that stood in the pipes has passed the sensors. */
  boolean isFlushed() {
    return balance != null && meterShowsFlow() && balance.uncertainty().headerK() < 1;
  }

  /** For how long a signal has had exactly its present value. */
  double unchangedS(Signal signal) {
    SampleStatistics own = statistics.get(signal);
    return own == null ? 0 : own.unchangedS(timeMs());
  }
}
