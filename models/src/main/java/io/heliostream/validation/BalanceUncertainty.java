package io.heliostream.validation;

/**
 * How far a sound outlet sensor may be from the reference model, by cause.
 *
 * @param gainSd the uncertainty of the gain
 * @param contentK from temperatures in the field that no sensor saw; it leaves with the fluid
 * @param headerK from fluid that stood in the pipes; it leaves soon after the pump starts
 * @param lossK what the losses have done that a wrong gain would not also explain
 * @param lossShare the losses as a share of the sun while the gain was learnt
 * @param rateKs how fast the outlet has lately been expected to move, which lags turn into error
 * @param meanK the residual through a lag of some minutes
 * @param scatterK2 the variance of the residual about that mean
 */
record BalanceUncertainty(
    double gainSd,
    double contentK,
    double headerK,
    double lossK,
    double lossShare,
    double rateKs,
    double meanK,
    double scatterK2) {
  static final double UNKNOWN_GAIN_SD = 0.5;
  private static final double KNOWN_GAIN_SD = 0.03;

  /** Dew, dirt and the sun's path change the gain by this much from one day to the next. */
  private static final double OVERNIGHT_GAIN_SD = 0.15;

  private static final double OVERNIGHT_S = 3 * 3600;

  /** Fast enough to follow shading. A sensor that drifts more slowly than this is not seen. */
  private static final double GAIN_LAG_S = 720;

  private static final double GAIN_SETTLING_S = 480;
  private static final double LOSS_ERROR = 0.3;
  private static final double UNMODELLED_LAG_S = 45;
  private static final double HEADER_VOLUME_SHARE = 0.2;
  private static final double MEAN_LAG_S = 300;
  private static final double SCATTER_MEMORY_S = 1800;
  private static final double SCATTER_SD = 2.5;
  private static final double CAPACITY_GRID_SHARE = 0.4;

  static final BalanceUncertainty START =
      new BalanceUncertainty(UNKNOWN_GAIN_SD, 0, 0, 0, 0.2, 0, 0, 0);

  /**
   * One step of the field.
   *
   * @param passages how far heat moved, in lengths of the field
   * @param volumes how far the fluid moved; zero at rest
   * @param lostK by how much the losses cooled the field
   * @param gainedK by how much the sun warmed it
   * @param unseenK what the sun may have done between two samples
   */
  record Motion(
      double seconds,
      double passages,
      double volumes,
      double lostK,
      double gainedK,
      double unseenK,
      double outletRateKs) {}

  BalanceUncertainty after(Motion motion, double leastGainSd, double riseK) {
    double kept = Math.exp(-2 * motion.passages());
    boolean rests = motion.volumes() == 0;
    double aged =
        Math.max(
            gainSd, gainSd + (OVERNIGHT_GAIN_SD - gainSd) * share(motion.seconds(), OVERNIGHT_S));
    double content = Math.hypot(kept * contentK, motion.unseenK());
    return new BalanceUncertainty(
        Math.max(leastGainSd, aged),
        rests
            ? Math.max(content, Math.min(0.4 * riseK, content + motion.seconds() * riseK / 1800))
            : content,
        rests ? riseK : headerK * Math.exp(-motion.volumes() / HEADER_VOLUME_SHARE),
        rests ? 0 : kept * lossK + motion.lostK() - lossShare * motion.gainedK(),
        lossShare,
        Math.max(
            motion.outletRateKs(), rateKs * (1 - share(motion.seconds(), 2 * UNMODELLED_LAG_S))),
        meanK,
        scatterK2);
  }

  /** After the models were restarted from the sensors, or ran without one of their inputs. */
  BalanceUncertainty withUnknownContent(double riseK) {
    return new BalanceUncertainty(
        gainSd, Math.max(contentK, 0.6 * riseK), headerK, 0, lossShare, 0, 0, scatterK2);
  }

  BalanceUncertainty withUnknownGain() {
    return new BalanceUncertainty(
        UNKNOWN_GAIN_SD, contentK, headerK, lossK, lossShare, rateKs, meanK, scatterK2);
  }

  /** How much a residual says about the gain now, from 0 to 1. */
  double informative(double solarK, double riseK) {
    double otherK = Math.hypot(contentK, headerK) + 0.15 * riseK;
    double ratio = 0.5 * solarK / otherK;
    return ratio * ratio / (1 + ratio * ratio);
  }

  /** How much of the way the gain moves in a step: more while it is uncertain. */
  double learningShare(double informativeS) {
    return share(
        informativeS,
        Math.max(GAIN_LAG_S / 4, GAIN_LAG_S * KNOWN_GAIN_SD / Math.max(KNOWN_GAIN_SD, gainSd / 2)));
  }

  /**
   * After a step in which all sensors were trusted. While a field only warms up, a low gain looks
   * like a high capacity, so the gain is not known until heat has crossed the field.
   */
  BalanceUncertainty withLearntGain(
      double seconds, double informativeS, double passageS, double residualK, double lossShareNow) {
    double offK = residualK - meanK;
    // Clipped, so that a fault which is just beginning cannot widen the tolerance for itself.
    double offK2 = Math.min(offK * offK, 0.25 + 4 * scatterK2);
    boolean settled = contentK + headerK < 3;
    return new BalanceUncertainty(
        gainSd
            + (KNOWN_GAIN_SD - gainSd)
                * share(informativeS, Math.max(GAIN_SETTLING_S, 0.6 * passageS)),
        contentK,
        headerK,
        lossK,
        lossShare + (Math.min(1, lossShareNow) - lossShare) * learningShare(informativeS),
        rateKs,
        meanK + offK * share(seconds, MEAN_LAG_S),
        settled ? scatterK2 + (offK2 - scatterK2) * share(seconds, SCATTER_MEMORY_S) : scatterK2);
  }

  /** The causes are independent, so they add as squares. */
  double allowanceK(double solarK, double neighbourSpreadK, double mostGainSd) {
    double gainK = Math.min(gainSd, mostGainSd) * solarK;
    double lagK = UNMODELLED_LAG_S * rateKs;
    double lossErrorK = LOSS_ERROR * lossK;
    double capacityK = CAPACITY_GRID_SHARE * neighbourSpreadK;
    return Math.sqrt(
        gainK * gainK
            + contentK * contentK
            + headerK * headerK
            + lossErrorK * lossErrorK
            + lagK * lagK
            + capacityK * capacityK
            + SCATTER_SD * SCATTER_SD * scatterK2);
  }

  static double share(double seconds, double lagS) {
    return seconds / (seconds + lagS);
  }

  /**
   * A field at rest cools at a rate that no flow has shown, so its content is at least this unsure.
   */
  BalanceUncertainty withContentAtLeast(double kelvin) {
    return new BalanceUncertainty(
        gainSd, Math.max(contentK, kelvin), headerK, lossK, lossShare, rateKs, meanK, scatterK2);
  }
}
