package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.prediction.Rollout;
import org.jspecify.annotations.Nullable;

/**
 * The limits that every controller works within: the protect temperature, the flow and its rate.
 */
final class SafetyLimits {
  /** Protect mode starts this share of the way down from the limit to the setpoint. */
  private static final double PROTECT_SHARE = 0.25;

  private static final double LARGEST_PROTECT_MARGIN_K = 3;
  private static final double MOMENT_S = 30;
  private static final int FLUSH_STEPS = 4;
  private static final double FLUSH_STEP_PASSAGES = 0.08;

  private final FieldSpec field;
  private final ControlSpec spec;

  SafetyLimits(FieldSpec field, ControlSpec spec) {
    this.field = field;
    this.spec = spec;
  }

  /** The temperature at which protect mode takes over. */
  double protectC() {
    return spec.limitC() - marginK();
  }

  /** The temperature below which protect mode and lock-out end. */
  double releaseC() {
    return protectC() - marginK();
  }

  private double marginK() {
    return Math.min(LARGEST_PROTECT_MARGIN_K, PROTECT_SHARE * (spec.limitC() - spec.setpointC()));
  }

  /**
   * The hottest row: as measured, or as predicted if this flow stood for a moment longer and full
   * flow then took over. That finds a hot slug in mid-row while there is still time to flush it.
   */
  double hottestC(
      OperatingConditions now, @Nullable Rollout rollout, double flowM3h, double focus) {
    if (rollout == null) {
      return now.hottestC();
    }
    double sunWm2 = rollout.expectedSunWm2(0);
    double stepS = FLUSH_STEP_PASSAGES * PlantLaw.typicalPassageS(field, spec);
    rollout.reset();
    rollout.step(MOMENT_S, flowM3h, sunWm2, now.inletC(), focus);
    double peakC = Math.max(rollout.hottestC(), rollout.outletC() + now.rowOverOutletK());
    for (int i = 0; i < FLUSH_STEPS; i++) {
      rollout.step(stepS, spec.maxFlowM3h(), sunWm2, now.inletC(), focus);
      peakC = Math.max(peakC, rollout.outletC() + now.rowOverOutletK());
    }
    return peakC > now.hottestC() && Double.isFinite(peakC) ? peakC : now.hottestC();
  }

  /** The flow to command. Starting, stopping and protecting are not held to the rate limit. */
  double flowM3h(Mode mode, double wantedM3h, HandoverState handover) {
    return switch (mode) {
      case IDLE, LOCKOUT -> 0;
      case PROTECT -> spec.maxFlowM3h();
      case PREHEAT, FROST -> spec.ramped(handover.flowM3h(), spec.minFlowM3h(), handover.dtS());
      case OPERATE ->
          spec.ramped(
              handover.flowM3h(),
              Double.isNaN(wantedM3h) ? spec.maxFlowM3h() : wantedM3h,
              handover.dtS());
    };
  }

  /** The share of a trough whose heat full flow can carry away. */
  double carriedFocus(double neededM3h) {
    return field.type() == FieldType.TROUGH && neededM3h > spec.maxFlowM3h()
        ? spec.maxFlowM3h() / neededM3h
        : 1;
  }
}
