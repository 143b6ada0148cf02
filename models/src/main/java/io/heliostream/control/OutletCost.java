package io.heliostream.control;

/**
 * What an outlet temperature costs the MPC: its squared error, and much more above a soft ceiling.
 * Errors are shares of the rise from inlet to setpoint, so the same weights suit any field.
 */
record OutletCost(double targetC, double softCeilingC, double riseK) {
  private static final double OVER_WEIGHT = 100;

  /** The limit is in kelvin, so the ceiling does not soften further as the rise grows past this. */
  private static final double OVER_SCALE_K = 40;

  double cost(double outletC) {
    double errorK = outletC - targetC;
    double overK = Math.max(0, outletC - softCeilingC);
    return errorWeight() * errorK * errorK + overWeight() * overK * overK;
  }

  double slope(double outletC) {
    return 2
        * (errorWeight() * (outletC - targetC)
            + overWeight() * Math.max(0, outletC - softCeilingC));
  }

  double curvature(double outletC) {
    return 2 * (errorWeight() + (outletC > softCeilingC ? overWeight() : 0));
  }

  private double errorWeight() {
    return 1 / (riseK * riseK);
  }

  private double overWeight() {
    double scaleK = Math.min(riseK, OVER_SCALE_K);
    return OVER_WEIGHT / (scaleK * scaleK);
  }
}
