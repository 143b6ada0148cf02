package io.heliostream.control;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;

/**
 * Finds the lowest setpoint at which 95% of the heat leaves the field at or above a least
 * temperature. It tracks that quantile: heat delivered too cool raises the setpoint 19 times as
 * fast as the rest lowers it, so the two balance at 5%.
 */
public final class DeliveryTarget {
  private static final double COOL_SHARE = 0.05;
  private static final double FIRST_MARGIN_K = 2;

  /** Keeps the ripple of a clear day above the least temperature. */
  private static final double LEAST_MARGIN_K = 0.3;

  /** At full power, were all of the heat too cool. */
  private static final double RISE_K_PER_S = 12.0 / 3600;

  private static final double LONGEST_STEP_S = 300;

  private DeliveryTarget() {}

  /** The highest setpoint, which leaves half of the way to the limit for overshoot. */
  public static double highestC(double minDeliveryC, double limitC) {
    return (minDeliveryC + limitC) / 2;
  }

  public static double firstC(double minDeliveryC) {
    return minDeliveryC + FIRST_MARGIN_K;
  }

  /**
   * The setpoint after a cycle in which the controller had the pump. Heat so cool that even the
   * highest setpoint would not have saved it, as in a long cloud, is not counted.
   *
   * @param site has the highest setpoint
   */
  public static double nextC(
      ControlSpec site, double minDeliveryC, double setpointC, Frame frame, double dtS) {
    double outletC = frame.get(Signal.OUTLET_C);
    double inletC = frame.get(Signal.INLET_C);
    double power =
        frame.get(Signal.FLOW_M3H)
            / site.maxFlowM3h()
            * (outletC - inletC)
            / PlantLaw.riseK(inletC, setpointC);
    boolean beyondHelp = outletC + site.setpointC() - setpointC < minDeliveryC;
    if (!(power > 0) || beyondHelp || dtS > LONGEST_STEP_S) {
      return setpointC;
    }
    double nextC =
        setpointC
            + RISE_K_PER_S
                * dtS
                * Math.min(1, power)
                * ((outletC < minDeliveryC ? 1 : 0) - COOL_SHARE);
    return Math.min(site.setpointC(), Math.max(minDeliveryC + LEAST_MARGIN_K, nextC));
  }
}
