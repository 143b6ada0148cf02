package io.heliostream.control;

import io.heliostream.prediction.Rollout;

/**
 * The last minutes of sun, as shares of a clear sky's, and the forecast that the MPC makes of them.
 *
 * <p>Both a cloud and a bright spell fade toward the recent mean, but the bright spell much sooner.
 * That is deliberately gloomy: the pump can always flush out heat, and can never put it back.
 *
 * @param unsettled the mean distance from the mean: near 0 under a clear or an overcast sky
 */
public record SkyMemory(double mean, double unsettled) {
  private static final double MEAN_LAG_S = 600;
  private static final double UNSETTLED_LAG_S = 1800;
  private static final double BRIGHT_LASTS_S = 200;
  private static final double CLOUD_LASTS_S = 1200;

  /** Keeps the share finite at dawn and dusk. */
  private static final double TWILIGHT_WM2 = 50;

  static SkyMemory first(Rollout rollout) {
    return new SkyMemory(share(rollout), 0);
  }

  SkyMemory next(Rollout rollout, double dtS) {
    double now = share(rollout);
    return new SkyMemory(
        Memory.lagged(mean, now, dtS, MEAN_LAG_S),
        Memory.lagged(unsettled, Math.min(1, Math.abs(now - mean)), dtS, UNSETTLED_LAG_S));
  }

  double expectedWm2(Rollout rollout, double aheadS) {
    double apart = share(rollout) - mean;
    double expected =
        mean + apart * Math.exp(-aheadS / (apart > 0 ? BRIGHT_LASTS_S : CLOUD_LASTS_S));
    return rollout.preview().blend(aheadS, expected * (rollout.clearSkyWm2(aheadS) + TWILIGHT_WM2));
  }

  private static double share(Rollout rollout) {
    return rollout.expectedSunWm2(0) / (rollout.clearSkyWm2(0) + TWILIGHT_WM2);
  }
}
