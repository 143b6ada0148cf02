package io.heliostream.forecastjob;

/**
 * The ratio of two sums over days, in which older days count less, with its standard error. This is
 * the ratio estimator of survey sampling.
 *
 * @param y the sum of the numerators, and likewise {@code x} of the denominators
 * @param yy with {@code xy} and {@code xx}, the sums of products, under squared weights
 */
record FadingRatio(int days, double y, double x, double yy, double xy, double xx) {
  static final FadingRatio NONE = new FadingRatio(0, 0, 0, 0, 0, 0);

  /** A month's memory follows the seasons, and still averages the weather out. */
  private static final double KEPT = 1 - 1.0 / 30;

  /** Fewer days say nothing of the scatter. */
  private static final int LEAST_DAYS = 5;

  /** Errors last for days on end, so the days are fewer than they seem. */
  private static final double VARIANCE_INFLATION = 2;

  FadingRatio plus(double dayY, double dayX) {
    double squared = KEPT * KEPT;
    return new FadingRatio(
        days + 1,
        KEPT * y + dayY,
        KEPT * x + dayX,
        squared * yy + dayY * dayY,
        squared * xy + dayX * dayY,
        squared * xx + dayX * dayX);
  }

  /**
   * The ratio, drawn toward the value that means no bias by as much as chance could explain the
   * difference. So a forecast with no bias is mostly left as it is.
   */
  double shrunkTo(double neutral) {
    if (days < LEAST_DAYS || x <= 0) {
      return neutral;
    }
    double ratio = y / x;
    // var = sum w^2 (y - ratio x)^2 / (sum w x)^2
    double variance =
        Math.max(0, yy - 2 * ratio * xy + ratio * ratio * xx) / (x * x) * days / (days - 1);
    double bias = ratio - neutral;
    return bias * bias <= VARIANCE_INFLATION * variance
        ? neutral
        : ratio - VARIANCE_INFLATION * variance / bias;
  }
}
