package io.heliostream.validation;

/**
 * The gain of a field over longer times than its reference models follow.
 *
 * @param recent through a lag of some minutes, which a new fault has not yet reached
 * @param daily the mean under a high sun, over some hours
 * @param learntS for how much sun that mean has been taken
 */
record UsualGain(double recent, double daily, double learntS) {
  static final UsualGain UNKNOWN = new UsualGain(1, 1, 0);

  private static final double RECENT_LAG_S = 900;
  private static final double DAILY_LAG_S = 6 * 3600;
  private static final double KNOWN_AFTER_S = 900;
  private static final double SETTLED_GAIN_SD = 0.12;

  /** Shading and dew take less than this of the daily gain, or of a datasheet's. */
  private static final double LARGEST_LOSS = 0.22;

  private static final double LARGEST_DATASHEET_ERROR = 0.45;

  UsualGain after(double informativeS, double gain, double gainSd, FieldSun sun) {
    double highSunS = sun.gainSd() == 0 && gainSd < SETTLED_GAIN_SD ? informativeS : 0;
    double nextLearntS = Math.min(DAILY_LAG_S, learntS + highSunS);
    boolean slowly = gain < daily && learntS >= KNOWN_AFTER_S;
    return new UsualGain(
        recent + (gain - recent) * BalanceUncertainty.share(informativeS, RECENT_LAG_S),
        daily + (gain - daily) * highSunS / (slowly ? DAILY_LAG_S : Math.max(1, nextLearntS)),
        nextLearntS);
  }

  /** An outlet that drifts low looks like a falling gain. Below this it is no longer believed. */
  double least(FieldSun sun) {
    double least =
        learntS < KNOWN_AFTER_S ? 1 - LARGEST_DATASHEET_ERROR : daily * (1 - LARGEST_LOSS);
    return least * (1 - 2 * sun.gainSd());
  }

  /** The same for a sun sensor that reads low. */
  double most(FieldSun sun) {
    return dailyOr(1) * (1 + LARGEST_DATASHEET_ERROR + sun.gainSd());
  }

  double dailyOr(double fallback) {
    return learntS < KNOWN_AFTER_S ? fallback : daily;
  }
}
