package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One cycle's inputs after validation, as control and protection need them.
 *
 * @param frame with a safe value in place of each input that has failed or is missing
 * @param doubts the health of each input whose value is in doubt
 * @param readHottestC the highest temperature that a sensor reads, trusted or not; NaN if none
 * @param safeInletC the warmest that the inlet is likely to be
 * @param coldestAirC the coldest that the air may be while its sensor is lost; otherwise NaN
 * @param noFlowS for how long the meter has shown no flow against a command
 * @param balance the heat balance's second opinion; null until it has had all its inputs
 */
public record ValidatedInputs(
    Frame frame,
    Map<Signal, Health> doubts,
    double readHottestC,
    double safeInletC,
    double coldestAirC,
    PumpState pump,
    double noFlowS,
    @Nullable Balance balance) {

  /**
   * The field according to its inputs alone.
   *
   * @param hottestC the hot end of the rows, at the flow that the meter reads
   * @param absorbedWm2 the sun that the field takes up in full focus, by its sensor
   * @param clearSkyWm2 the same under a clear sky
   */
  public record Balance(double hottestC, double absorbedWm2, double clearSkyWm2) {}

  /** Takes every value as true. */
  public static ValidatedInputs trusting(FieldSpec field, ControlSpec spec, Frame frame) {
    double flowM3h = Signal.FLOW_M3H.screened(frame.get(Signal.FLOW_M3H));
    boolean runs = Double.isNaN(flowM3h) || Pump.isRunning(field, spec.minFlowM3h(), flowM3h);
    double none = Double.NaN;
    return new ValidatedInputs(
        frame, Map.of(), none, none, none, runs ? PumpState.RUNNING : PumpState.STOPPED, 0, null);
  }

  public Health health(Signal signal) {
    return doubts.getOrDefault(signal, Health.GOOD);
  }

  /** Whether the value in the frame is a substitute. */
  public boolean lacks(Signal signal) {
    return health(signal) == Health.FAILED || health(signal) == Health.MISSING;
  }
}
