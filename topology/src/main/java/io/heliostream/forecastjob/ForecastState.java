package io.heliostream.forecastjob;

import org.jspecify.annotations.Nullable;

/**
 * What the job remembers.
 *
 * @param heardMs when the last forecast came, or the plant began to expect one; absent before that
 * @param overdueMinutes for how many of the plant's minutes the forecast has been too old
 * @param sun measured over forecast sunshine
 * @param air the air temperature's error over the number of samples
 */
public record ForecastState(
    @Nullable Long heardMs,
    int overdueMinutes,
    @Nullable VerifiedDay day,
    FadingRatio sun,
    FadingRatio air) {
  public static final ForecastState START =
      new ForecastState(null, 0, null, FadingRatio.NONE, FadingRatio.NONE);

  /** A larger error is a sensor's fault, or a wrong location. */
  private static final double LEAST_SUN_FACTOR = 0.6;

  private static final double MOST_SUN_FACTOR = 1.4;
  private static final double MOST_AIR_OFFSET_K = 8;

  /** What the forecast's irradiance is multiplied by. */
  public double sunFactor() {
    return Math.max(LEAST_SUN_FACTOR, Math.min(MOST_SUN_FACTOR, sun.shrunkTo(1)));
  }

  /** What is added to the forecast's air temperature. */
  public double airOffsetK() {
    return Math.max(-MOST_AIR_OFFSET_K, Math.min(MOST_AIR_OFFSET_K, air.shrunkTo(0)));
  }

  ForecastState heard(@Nullable Long atMs, int overdue) {
    return new ForecastState(atMs, overdue, day, sun, air);
  }
}
