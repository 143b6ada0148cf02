package io.heliostream.shadow;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The flows and outlet temperatures that a model has seen with the pump running. */
public record FittedRange(
    double lowFlowM3h, double highFlowM3h, double lowOutletC, double highOutletC) {
  /** A pump that passes through a flow as it starts has not shown the model that flow. */
  private static final double TAIL = 0.005;

  private static final double FLOW_TOLERANCE = 0.05;
  private static final double OUTLET_TOLERANCE_K = 1;

  /** Empty if the pump never ran. */
  public static Optional<FittedRange> of(Collection<Frame> frames, FieldSpec field) {
    List<Frame> running =
        frames.stream()
            .filter(
                frame ->
                    frame.has(Signal.OUTLET_C) && Pump.isRunning(field, frame.get(Signal.FLOW_M3H)))
            .toList();
    if (running.isEmpty()) {
      return Optional.empty();
    }
    double[] flows =
        running.stream().mapToDouble(frame -> frame.get(Signal.FLOW_M3H)).sorted().toArray();
    double[] outlets =
        running.stream().mapToDouble(frame -> frame.get(Signal.OUTLET_C)).sorted().toArray();
    int low = (int) (TAIL * flows.length);
    int high = flows.length - 1 - low;
    return Optional.of(new FittedRange(flows[low], flows[high], outlets[low], outlets[high]));
  }

  public boolean holdsFlow(double flowM3h) {
    return flowM3h >= lowFlowM3h * (1 - FLOW_TOLERANCE)
        && flowM3h <= highFlowM3h * (1 + FLOW_TOLERANCE);
  }

  public boolean holdsOutlet(double outletC) {
    return outletC >= lowOutletC - OUTLET_TOLERANCE_K
        && outletC <= highOutletC + OUTLET_TOLERANCE_K;
  }
}
