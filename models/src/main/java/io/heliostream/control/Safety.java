package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.prediction.Rollout;
import org.jspecify.annotations.Nullable;

/**
 * The layer between every controller and the pump. A controller only proposes a flow; this class
 * chooses the mode, and bounds the flow, its rate and a trough's focus.
 */
final class Safety {
  /** Protect mode starts this share of the way down from the limit to the setpoint. */
  private static final double PROTECT_SHARE = 0.25;

  private static final double LARGEST_PROTECT_MARGIN_K = 3;
  private static final double PROTECT_HOLD_S = 60;
  private static final double MOMENT_S = 30;
  private static final int FLUSH_STEPS = 4;
  private static final double FLUSH_STEP_PASSAGES = 0.08;

  /** The pump starts at this net gain, and stops after the field has lost heat for a while. */
  private static final double START_WM2 = 30;

  private static final double STOP_HOLD_S = 600;

  /** A field no warmer than the air loses nothing, so darkness must stop the pump too. */
  private static final double DARK_WM2 = 10;

  /** The field is warm when its outlet has made this share of the rise to the setpoint. */
  private static final double WARM_SHARE = 0.8;

  private static final double COLD_SHARE = 0.5;
  private static final double COLD_HOLD_S = 300;
  private static final double FROST_DEADBAND_K = 2;
  private static final double FROST_HOLD_S = 300;

  private final FieldSpec field;
  private final ControlSpec spec;

  Safety(FieldSpec field, ControlSpec spec) {
    this.field = field;
    this.spec = spec;
  }

  /** The temperature at which protect mode takes over. */
  double protectC() {
    return spec.limitC() - marginK();
  }

  private double releaseC() {
    return protectC() - marginK();
  }

  private double marginK() {
    return Math.min(LARGEST_PROTECT_MARGIN_K, PROTECT_SHARE * (spec.limitC() - spec.setpointC()));
  }

  /** Whether the field has no use for a controller, which then need not run. */
  boolean rests(Phase phase, Situation now) {
    boolean resting = phase.mode() == Mode.IDLE || phase.mode() == Mode.FROST;
    return resting && gainWm2(now) <= START_WM2 && now.hottestC() <= spec.setpointC();
  }

  /**
   * The next mode.
   *
   * @param hottestC the hottest row, measured or predicted
   * @param proposedM3h what the controller asks for
   */
  Phase next(Phase phase, Situation now, double hottestC, double proposedM3h, double dtS) {
    if (hottestC >= protectC()) {
      return new Phase(Mode.PROTECT, 0);
    }
    boolean hot = hottestC > spec.setpointC();
    boolean wantsFlow = hot || proposedM3h > spec.minFlowM3h();
    double risenShare =
        1 - (spec.setpointC() - now.outletC()) / PlantLaw.riseK(now.inletC(), spec.setpointC());
    Phase running =
        new Phase(wantsFlow || risenShare > WARM_SHARE ? Mode.OPERATE : Mode.PREHEAT, 0);
    boolean dark = now.apertureWm2() < DARK_WM2 && !now.blind();
    boolean spent = !hot && (dark || gainWm2(now) < 0);
    return switch (phase.mode()) {
      case PROTECT -> phase.after(hottestC < releaseC(), dtS, PROTECT_HOLD_S, Mode.OPERATE);
      case IDLE, FROST -> hot || !rests(phase, now) ? running : resting(phase, now, dtS);
      case LOCKOUT -> phase;
      case PREHEAT ->
          running.mode() == Mode.OPERATE
              ? running
              : phase.after(spent, dtS, STOP_HOLD_S, rest(now));
      case OPERATE ->
          !wantsFlow && risenShare < COLD_SHARE
              ? phase.after(true, dtS, COLD_HOLD_S, Mode.PREHEAT)
              : phase.after(spent, dtS, STOP_HOLD_S, rest(now));
    };
  }

  private Phase resting(Phase phase, Situation now, double dtS) {
    return phase.mode() == Mode.FROST
        ? phase.after(frostHeadroomK(now) > FROST_DEADBAND_K, dtS, FROST_HOLD_S, Mode.IDLE)
        : new Phase(rest(now), 0);
  }

  private Mode rest(Situation now) {
    return frostHeadroomK(now) < 0 ? Mode.FROST : Mode.IDLE;
  }

  /** A flat plate at rest falls to the air's temperature while its buried sensors stay warm. */
  private double frostHeadroomK(Situation now) {
    double coldestC = Math.min(now.inletC(), now.outletC());
    if (field.type() == FieldType.FLAT_PLATE) {
      coldestC = Math.min(coldestC, now.ambientC());
    }
    return coldestC - field.fluid().freezingC() - spec.frostMarginK();
  }

  /**
   * Without the incidence modifier, so that the pump starts early rather than late. It never rests
   * on the word of a dead sensor.
   */
  private double gainWm2(Situation now) {
    if (now.blind()) {
      return Double.POSITIVE_INFINITY;
    }
    double meanC = Math.max(now.ambientC(), now.meanC());
    return PlantLaw.powerWm2(field.collector(), now.apertureWm2(), meanC, now.ambientC());
  }

  /**
   * The hottest row: as measured, or as predicted if this flow stood for a moment longer and full
   * flow then took over. That finds a hot slug in mid-row while there is still time to flush it.
   */
  double hottestC(Situation now, @Nullable Rollout rollout, double flowM3h, double focus) {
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
  double flowM3h(Mode mode, double wantedM3h, Footing footing) {
    return switch (mode) {
      case IDLE, LOCKOUT -> 0;
      case PROTECT -> spec.maxFlowM3h();
      case PREHEAT, FROST -> spec.ramped(footing.flowM3h(), spec.minFlowM3h(), footing.dtS());
      case OPERATE ->
          spec.ramped(
              footing.flowM3h(),
              Double.isNaN(wantedM3h) ? spec.maxFlowM3h() : wantedM3h,
              footing.dtS());
    };
  }

  /** The share of a trough whose heat full flow can carry away. */
  double carriedFocus(double neededM3h) {
    return field.type() == FieldType.TROUGH && neededM3h > spec.maxFlowM3h()
        ? spec.maxFlowM3h() / neededM3h
        : 1;
  }

  /**
   * The focus to command. A trough is never focused on standing fluid, and protect mode takes focus
   * away, down to nothing at the limit.
   */
  double focus(Mode mode, Situation now, double hottestC, double proposed) {
    if (field.type() != FieldType.TROUGH) {
      return 1;
    }
    if (mode == Mode.IDLE || !spec.isPumping(now.flowOr(spec.minFlowM3h()))) {
      return 0;
    }
    double headroom =
        mode == Mode.PROTECT ? (spec.limitC() - hottestC) / (spec.limitC() - releaseC()) : 1;
    return proposed * Math.max(0, Math.min(1, headroom));
  }
}
