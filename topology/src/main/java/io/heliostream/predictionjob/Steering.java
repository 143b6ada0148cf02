package io.heliostream.predictionjob;

import io.heliostream.control.Plan;
import io.heliostream.prediction.FlowSchedule;
import org.jspecify.annotations.Nullable;

/**
 * The flow control in force, as an input to the forecast of flow.
 *
 * @param closedLoop whether the pump follows our commands
 * @param setpointC the setpoint in force; NaN for a plant with no control
 * @param planned the MPC's flows, while the pump follows them
 */
public record Steering(boolean closedLoop, double setpointC, FlowSchedule planned) {
  /** With no plan. */
  public Steering(boolean closedLoop, double setpointC) {
    this(closedLoop, setpointC, FlowSchedule.NONE);
  }

  public Steering following(@Nullable Plan plan) {
    return plan == null || !closedLoop ? this : new Steering(true, setpointC, plan.schedule());
  }

  public static final Steering NONE = new Steering(false, Double.NaN);
}
