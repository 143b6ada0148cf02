package io.heliostream.control;

import io.heliostream.nowcast.SunPreview;
import io.heliostream.prediction.Rollout;

/**
 * The last minutes of sun, as shares of a clear sky's, and the forecast that the MPC makes of them.
 *
 * <p>Both a cloud and a bright spell fade toward the recent mean, and a nowcast takes over as far
 * as it is trusted. The forecast errs on the dark side: the pump can always flush out heat, and can
 * never put it back.
 *
 * @param unsettled the mean distance from the mean: near 0 under a clear or an overcast sky
 * @param last the share in the last cycle
 * @param fallPerS how fast the share is falling; 0 while it rises
 */
public record SkyMemory(double mean, double unsettled, double last, double fallPerS) {
  private static final double MEAN_LAG_S = 600;
  private static final double UNSETTLED_LAG_S = 1800;
  private static final double FADING_S = 400;

  /** A cloud's edge takes a while to pass, so a fall is expected to go on for about this long. */
  private static final double EDGE_S = 20;

  /** Keeps the noise of fast readings out of the fall. */
  private static final double FALL_LAG_S = 3;

  /**
   * At this lead a nowcast is dimmed by the whole of {@link #unsettled}, for clouds it may miss.
   */
  private static final double DOUBT_S = 600;

  /** Keeps the share finite at dawn and dusk. */
  private static final double TWILIGHT_WM2 = 50;

  /** With a sun that is not falling. */
  public SkyMemory(double mean, double unsettled) {
    this(mean, unsettled, 0, 0);
  }

  static SkyMemory first(Rollout rollout) {
    return new SkyMemory(share(rollout), 0);
  }

  SkyMemory next(Rollout rollout, double dtS) {
    double now = share(rollout);
    return new SkyMemory(
        Memory.lagged(mean, now, dtS, MEAN_LAG_S),
        Memory.lagged(unsettled, Math.min(1, Math.abs(now - mean)), dtS, UNSETTLED_LAG_S),
        now,
        Math.max(0, Memory.lagged(fallPerS, (last - now) / dtS, dtS, FALL_LAG_S)));
  }

  double expectedWm2(Rollout rollout, double aheadS) {
    double fallen = Math.max(0, share(rollout) + fallPerS * EDGE_S * Math.expm1(-aheadS / EDGE_S));
    double expected = mean + (fallen - mean) * Math.exp(-aheadS / FADING_S);
    SunPreview preview = rollout.preview();
    double doubt = preview.trust(0) * unsettled * Math.min(1, aheadS / DOUBT_S);
    return (1 - doubt)
        * preview.blend(aheadS, expected * (rollout.clearSkyWm2(aheadS) + TWILIGHT_WM2));
  }

  private static double share(Rollout rollout) {
    return rollout.expectedSunWm2(0) / (rollout.clearSkyWm2(0) + TWILIGHT_WM2);
  }
}
