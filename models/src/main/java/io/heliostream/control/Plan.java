package io.heliostream.control;

import io.heliostream.prediction.FlowSchedule;
import java.util.List;
import java.util.Objects;

/**
 * The MPC's last solution, kept as the warm start of the next cycle.
 *
 * @param flowsM3h the flow in each block of the horizon
 * @param trimK added to the target, against the offset that the model leaves
 * @param endsS when each block ends; empty in a plan that an earlier release stored
 */
public record Plan(List<Double> flowsM3h, SkyMemory sky, double trimK, List<Double> endsS) {
  public Plan {
    endsS = Objects.requireNonNullElse(endsS, List.of());
  }

  /** With no times for its blocks. */
  public Plan(List<Double> flowsM3h, SkyMemory sky, double trimK) {
    this(flowsM3h, sky, trimK, List.of());
  }

  /** The planned flow, for the predictor. */
  public FlowSchedule schedule() {
    return new FlowSchedule(endsS, flowsM3h);
  }

  boolean isFinite() {
    return Double.isFinite(trimK + sky.mean()) && flowsM3h.stream().allMatch(Double::isFinite);
  }
}
