package io.heliostream.nowcast;

/**
 * The squared errors of the nowcast and of the forecast from the past alone, in (W/m2)^2 s.
 *
 * <p>They fade as new error arrives, not as time passes. A clear afternoon or a night tests neither
 * forecast, so it must not erase what the last clouds showed.
 */
public record ErrorSums(double nowcast, double persisted) {
  static final ErrorSums NONE = new ErrorSums(0, 0);

  /**
   * The error of a typical forecast under broken cloud, by which evidence is counted in seconds.
   */
  private static final double CLOUD_ERROR_WM2 = 200;

  ErrorSums after(double nowcastWm2, double persistedWm2, double seconds, double memoryS) {
    double own = seconds * nowcastWm2 * nowcastWm2;
    double other = seconds * persistedWm2 * persistedWm2;
    double kept = Math.exp(-Math.max(own, other) / evidence(memoryS));
    return new ErrorSums(kept * nowcast + own, kept * persisted + other);
  }

  /** The share of the squared error that the nowcast removes, after a tie of so many seconds. */
  double skill(double tieS) {
    return (persisted - nowcast) / (persisted + evidence(tieS));
  }

  private static double evidence(double seconds) {
    return seconds * CLOUD_ERROR_WM2 * CLOUD_ERROR_WM2;
  }
}
