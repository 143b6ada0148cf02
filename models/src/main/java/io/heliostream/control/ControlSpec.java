package io.heliostream.control;

import org.jspecify.annotations.Nullable;

/**
 * A plant's control settings. Build one with {@link #of} unless every setting matters.
 *
 * @param limitC the temperature that no row may reach
 * @param minFlowM3h the least flow of a running pump
 * @param maxRateM3hPerMin how fast the flow may change outside protect mode
 * @param frostMarginK how near its freezing point the fluid may get before it is circulated
 * @param lockoutC above this a flat-plate field at rest is not restarted; null for the default
 * @param minDeliveryC the least delivery temperature, if the site asks for one; the setpoint is
 *     then the highest that may be used to keep it
 */
public record ControlSpec(
    Authority authority,
    double setpointC,
    double limitC,
    double minFlowM3h,
    double maxFlowM3h,
    double intervalS,
    double maxRateM3hPerMin,
    double frostMarginK,
    Tuning tuning,
    OperatorBounds operator,
    @Nullable Prbs prbs,
    @Nullable Double lockoutC,
    @Nullable Double minDeliveryC) {
  public static final double DEFAULT_INTERVAL_S = 10;
  public static final double DEFAULT_FROST_MARGIN_K = 4;

  private static final double DEFAULT_LOCKOUT_OVER_LIMIT_K = 25;

  /** With the default lock-out temperature. */
  public ControlSpec(
      Authority authority,
      double setpointC,
      double limitC,
      double minFlowM3h,
      double maxFlowM3h,
      double intervalS,
      double maxRateM3hPerMin,
      double frostMarginK,
      Tuning tuning,
      OperatorBounds operator,
      @Nullable Prbs prbs) {
    this(
        authority,
        setpointC,
        limitC,
        minFlowM3h,
        maxFlowM3h,
        intervalS,
        maxRateM3hPerMin,
        frostMarginK,
        tuning,
        operator,
        prbs,
        null,
        null);
  }

  /** With the default for every other setting. */
  public static ControlSpec of(
      Authority authority,
      double setpointC,
      double limitC,
      double minFlowM3h,
      double maxFlowM3h,
      double intervalS) {
    return new ControlSpec(
        authority,
        setpointC,
        limitC,
        minFlowM3h,
        maxFlowM3h,
        intervalS,
        maxFlowM3h,
        DEFAULT_FROST_MARGIN_K,
        Tuning.DEFAULT,
        OperatorBounds.around(authority, setpointC),
        null);
  }

  public ControlSpec with(Authority otherAuthority, double otherSetpointC) {
    return with(otherAuthority, otherSetpointC, tuning, prbs);
  }

  public ControlSpec with(Tuning otherTuning) {
    return with(authority, setpointC, otherTuning, prbs);
  }

  /** With a fixed setpoint, whatever the site asks for. */
  public ControlSpec holding(double otherSetpointC) {
    return new ControlSpec(
        authority,
        otherSetpointC,
        limitC,
        minFlowM3h,
        maxFlowM3h,
        intervalS,
        maxRateM3hPerMin,
        frostMarginK,
        tuning,
        operator,
        prbs,
        lockoutC,
        null);
  }

  public ControlSpec withPrbs(@Nullable Prbs otherPrbs) {
    return with(authority, setpointC, tuning, otherPrbs);
  }

  /** The lock-out temperature in force. */
  public double lockoutOrDefaultC() {
    return lockoutC == null ? limitC + DEFAULT_LOCKOUT_OVER_LIMIT_K : lockoutC;
  }

  /** The nearest flow that a running pump can give. */
  public double bounded(double flowM3h) {
    return Math.max(minFlowM3h, Math.min(maxFlowM3h, flowM3h));
  }

  /**
   * Whether a flow is at least half the least flow. {@link io.heliostream.thermal.Pump} says
   * whether a pump runs.
   */
  public boolean isPumping(double flowM3h) {
    return flowM3h >= minFlowM3h / 2;
  }

  /** The flow of a running pump after it has moved toward a target for a time. */
  double ramped(double fromM3h, double targetM3h, double seconds) {
    double startM3h = bounded(fromM3h);
    double reachM3h = maxRateM3hPerMin * seconds / 60;
    return bounded(Math.max(startM3h - reachM3h, Math.min(startM3h + reachM3h, targetM3h)));
  }

  private ControlSpec with(
      Authority otherAuthority,
      double otherSetpointC,
      Tuning otherTuning,
      @Nullable Prbs otherPrbs) {
    return new ControlSpec(
        otherAuthority,
        otherSetpointC,
        limitC,
        minFlowM3h,
        maxFlowM3h,
        intervalS,
        maxRateM3hPerMin,
        frostMarginK,
        otherTuning,
        operator,
        otherPrbs,
        lockoutC,
        minDeliveryC);
  }
}
