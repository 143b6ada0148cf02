package io.heliostream.validation;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Drive;

/**
 * The heat balance of a field, run on its inputs.
 *
 * @param drive the latest inputs, with the sun after the absorber's lag
 * @param pumpedS for how long the pump has run; zero at rest
 * @param hasRisen whether the outlet has been well above the inlet since the pump started
 */
record BalanceState(
    ModelBank bank,
    BalanceUncertainty uncertainty,
    Drive drive,
    UsualGain usualGain,
    double pumpedS,
    boolean hasRisen) {
  private static final double ABSORBER_LAG_S = 40;

  /** Between samples that are closer than this, the sun is taken as known. */
  private static final double DENSE_SAMPLES_S = 20;

  static BalanceState start(Drive drive, double outletC, PlantScale scale) {
    return new BalanceState(
            ModelBank.start(drive.inletC(), outletC),
            BalanceUncertainty.START,
            drive,
            UsualGain.UNKNOWN,
            0,
            false)
        .restarted(drive, outletC, scale);
  }

  /**
   * Starts again from the sensors. A standing outlet sensor lags, so a field that rests with its
   * outlet at the limit is taken to be as hot as this sun can make it.
   */
  BalanceState restarted(Drive now, double outletC, PlantScale scale) {
    double fromC = now.inletC();
    double toC = outletC;
    if (!scale.isPumping(now.flowM3h()) && outletC >= scale.limitC()) {
      toC = stagnationC(scale.field(), now, outletC);
      fromC = toC;
    }
    return new BalanceState(
        bank.restarted(fromC, toC),
        uncertainty.withUnknownContent(scale.riseK()),
        now,
        usualGain,
        0,
        hasRisen);
  }

  private static double stagnationC(FieldSpec field, Drive drive, double leastC) {
    double hottestC = leastC;
    while (hottestC < Signal.OUTLET_C.max()
        && field.collector().lossWm2(hottestC - drive.ambientC()) < drive.absorbedWm2()) {
      hottestC++;
    }
    return hottestC;
  }

  /** Runs on to new inputs. */
  BalanceState after(
      double seconds, Drive now, double commandedM3h, FieldSun sun, PlantScale scale) {
    FieldSpec field = scale.field();
    double stepWm2 = now.absorbedWm2() - drive.absorbedWm2();
    double laggedWm2 = drive.absorbedWm2() - stepWm2 * Math.expm1(-seconds / ABSORBER_LAG_S);
    Drive lagged = new Drive(now.flowM3h(), now.inletC(), now.ambientC(), laggedWm2);
    Drive mean = drive.toward(lagged, 0.5);
    ModelBank next = bank.after(seconds, mean, commandedM3h, field);

    double capacityJm2k = next.capacityJm2k(field);
    double outletC = next.best().outletC();
    // The pump may run although its meter reads zero.
    double flowM3h = scale.isPumping(now.flowM3h()) ? now.flowM3h() : commandedM3h;
    boolean pumps = scale.isPumping(flowM3h);
    Drive moving = new Drive(pumps ? flowM3h : 0, now.inletC(), now.ambientC(), laggedWm2);
    BalanceUncertainty.Motion motion =
        new BalanceUncertainty.Motion(
            seconds,
            seconds / ReferenceModel.passageS(field, capacityJm2k, moving, outletC),
            moving.flowM3h() * seconds / 3600 / field.volumeM3(),
            lossWm2(field) * seconds / capacityJm2k,
            mean.absorbedWm2() * seconds / capacityJm2k,
            Math.abs(stepWm2) * Math.max(0, seconds - DENSE_SAMPLES_S) / 2 / capacityJm2k,
            Math.abs(next.byCommand().outletC() - bank.byCommand().outletC()) / seconds);
    return new BalanceState(
        next,
        uncertainty.after(motion, sun.gainSd(), scale.riseK()),
        lagged,
        usualGain,
        pumps ? pumpedS + seconds : 0,
        pumps && hasRisen);
  }

  /**
   * Learns from an outlet reading.
   *
   * @param trusted false while a sensor is suspect: the models are then scored, but keep their gain
   */
  BalanceState withLearntGain(double seconds, ValidationCycle cycle, boolean trusted) {
    double riseK = cycle.scale().riseK();
    double outletC = cycle.get(Signal.OUTLET_C);
    ReferenceModel best = bank.best();
    boolean sunny = best.outletSolarK() > riseK / 4;
    double informativeS = sunny ? seconds * uncertainty.informative(best.outletSolarK(), riseK) : 0;
    // An outlet outside all plausible models says more about a fault than about the capacity.
    boolean outside = Math.abs(bank.beyondK(outletC)) > cycle.scale().temperatureToleranceK() / 2;
    ModelBank scored = bank.scored(outside ? informativeS / 5 : informativeS, outletC);
    if (!trusted) {
      return with(scored, uncertainty);
    }
    // While no command rests on it, the model follows the field wherever it goes.
    boolean steers = cycle.samples().closedLoop();
    double leastGain = steers ? usualGain.least(cycle.sun()) : 0;
    double mostGain = steers ? usualGain.most(cycle.sun()) : Double.POSITIVE_INFINITY;
    ModelBank next =
        scored.withLearntGain(
            outletC, uncertainty.learningShare(informativeS), leastGain, mostGain);
    double lossShare = lossWm2(cycle.scale().field()) / Math.max(1, drive.absorbedWm2());
    return new BalanceState(
        next,
        uncertainty.withLearntGain(
            seconds,
            informativeS,
            passageS(cycle.scale().field()),
            outletC - best.outletC(),
            lossShare),
        drive,
        usualGain.after(informativeS, next.best().gain(), uncertainty.gainSd(), cycle.sun()),
        pumpedS,
        hasRisen || (sunny && cycle.isFlushed() && outletC - drive.inletC() > riseK / 4));
  }

  /** After the outlet has proved itself, so that any mismatch before was the field's own. */
  BalanceState withUnknownGain() {
    return new BalanceState(
        bank, uncertainty.withUnknownGain(), drive, UsualGain.UNKNOWN, pumpedS, hasRisen);
  }

  BalanceState with(ModelBank otherBank, BalanceUncertainty otherUncertainty) {
    return new BalanceState(otherBank, otherUncertainty, drive, usualGain, pumpedS, hasRisen);
  }

  /**
   * The gain for protection. A sensor that begins to read low has already pulled the other down.
   */
  double safeGain() {
    return Math.max(bank.best().gain(), usualGain.recent());
  }

  /** How far a sound outlet may be from one of the models. */
  double toleranceK(ReferenceModel model, PlantScale scale, double mostGainSd) {
    double spreadK = scale.isPumping(drive.flowM3h()) ? bank.neighbourSpreadK() : 0;
    return scale.temperatureToleranceK()
        + uncertainty.allowanceK(model.outletSolarK(), spreadK, mostGainSd);
  }

  /** How long heat takes to cross the field at the latest flow, up to an hour. */
  double passageS(FieldSpec field) {
    return Math.min(
        3600,
        ReferenceModel.passageS(field, bank.capacityJm2k(field), drive, bank.best().outletC()));
  }

  private double lossWm2(FieldSpec field) {
    return field
        .collector()
        .lossWm2((drive.inletC() + bank.byCommand().outletC()) / 2 - drive.ambientC());
  }
}
