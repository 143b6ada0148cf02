package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;

/** The modes of a field, with a method for the exits of each. */
final class ModeMachine {
  private static final double PROTECT_HOLD_S = 60;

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
  private final OperatingConditions now;
  private final Protection protection;

  ModeMachine(FieldSpec field, ControlSpec spec, OperatingConditions now, Protection protection) {
    this.field = field;
    this.spec = spec;
    this.now = now;
    this.protection = protection;
  }

  /** Whether the field has no use for a controller, which then need not run. */
  boolean rests(Phase phase) {
    boolean resting = phase.mode() == Mode.IDLE || phase.mode() == Mode.FROST;
    return phase.mode() == Mode.LOCKOUT
        || (resting && gainWm2() <= START_WM2 && now.hottestC() <= spec.setpointC());
  }

  /**
   * The next mode.
   *
   * @param hottestC the hottest row, measured or predicted
   * @param wantedM3h what the controller and protection ask for
   */
  Phase next(Phase phase, double hottestC, double wantedM3h, double dtS) {
    if (protection.hasStagnated()) {
      return new Phase(Mode.LOCKOUT, 0);
    }
    if (phase.mode() != Mode.LOCKOUT && hottestC >= protection.protectC()) {
      return new Phase(Mode.PROTECT, 0);
    }
    boolean hot = hottestC > spec.setpointC();
    boolean wantsFlow = hot || wantedM3h > spec.minFlowM3h();
    return switch (phase.mode()) {
      case LOCKOUT -> phase.after(protection.hasCooled(), dtS, PROTECT_HOLD_S, Mode.PREHEAT);
      case PROTECT ->
          phase.after(hottestC < protection.releaseC(), dtS, PROTECT_HOLD_S, Mode.OPERATE);
      case IDLE -> hot || !rests(phase) ? running(wantsFlow) : new Phase(restMode(), 0);
      case FROST -> hot || !rests(phase) ? running(wantsFlow) : fromFrost(phase, dtS);
      case PREHEAT -> fromPreheat(phase, hot, wantsFlow, dtS);
      case OPERATE -> fromOperate(phase, hot, wantsFlow, dtS);
    };
  }

  /** Preheat that ends by itself after this time, unless the sun turns out to be there. */
  static Phase testRun(double seconds) {
    return new Phase(Mode.PREHEAT, Math.max(0, STOP_HOLD_S - seconds));
  }

  private Phase fromFrost(Phase phase, double dtS) {
    return phase.after(frostHeadroomK(true) > FROST_DEADBAND_K, dtS, FROST_HOLD_S, Mode.IDLE);
  }

  private Phase fromPreheat(Phase phase, boolean hot, boolean wantsFlow, double dtS) {
    Phase running = running(wantsFlow);
    // Warm pipes after a rest do not show that the sun is back.
    return running.mode() == Mode.OPERATE && (wantsFlow || !isSpent(hot))
        ? running
        : phase.after(isSpent(hot), dtS, STOP_HOLD_S, restMode());
  }

  private Phase fromOperate(Phase phase, boolean hot, boolean wantsFlow, double dtS) {
    return !wantsFlow && risenShare() < COLD_SHARE
        ? phase.after(true, dtS, COLD_HOLD_S, Mode.PREHEAT)
        : phase.after(isSpent(hot), dtS, STOP_HOLD_S, restMode());
  }

  private Phase running(boolean wantsFlow) {
    return new Phase(wantsFlow || risenShare() > WARM_SHARE ? Mode.OPERATE : Mode.PREHEAT, 0);
  }

  private double risenShare() {
    return 1 - (spec.setpointC() - now.outletC()) / PlantLaw.riseK(now.inletC(), spec.setpointC());
  }

  /** Whether the field has no more heat to give. */
  private boolean isSpent(boolean hot) {
    boolean dark = now.apertureWm2() < DARK_WM2 && !isBlind();
    return !hot && (dark || gainWm2() < 0);
  }

  private Mode restMode() {
    return frostHeadroomK(true) < 0 ? Mode.FROST : Mode.IDLE;
  }

  /** Whether only the assumption about a lost air sensor calls for frost protection. */
  boolean frostIsAssumed() {
    return protection.isAirUnknown() && frostHeadroomK(false) >= 0;
  }

  /** A flat plate at rest falls to the air's temperature while its buried sensors stay warm. */
  private double frostHeadroomK(boolean withAir) {
    double coldestC = Math.min(now.inletC(), now.outletC());
    if (withAir && field.type() == FieldType.FLAT_PLATE) {
      coldestC = Math.min(coldestC, protection.coldestAirC());
    }
    return coldestC - field.medium().freezingC() - spec.frostMarginK();
  }

  private boolean isBlind() {
    return now.blind() || protection.mayHaveUnseenSun();
  }

  /**
   * Without the incidence modifier, so that the pump starts early rather than late. It never rests
   * on the word of a dead sensor.
   */
  private double gainWm2() {
    if (isBlind()) {
      return Double.POSITIVE_INFINITY;
    }
    double meanC = Math.max(now.ambientC(), now.meanC());
    return PlantLaw.powerWm2(field.collector(), now.apertureWm2(), meanC, now.ambientC());
  }
}
