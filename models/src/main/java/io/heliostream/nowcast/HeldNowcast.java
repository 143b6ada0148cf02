package io.heliostream.nowcast;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The newest nowcast, with a running mean of those before it. Where successive nowcasts err
 * independently the calibration learns to lean on that mean, and otherwise it ignores it.
 */
public record HeldNowcast(long issuedMs, SunCurve newest, SunCurve earlier) {
  /** A sender's clock may run this far ahead of the readings. */
  static final long TOLERANCE_MS = 60_000;

  private static final double MEAN_LAG_S = 40;

  /** A cloud may come early or late, so a lead is read as a mean over this share of it each way. */
  private static final double TIMING_SPREAD = 0.15;

  /** Past its last point, what a nowcast said of that point fades over this time. */
  private static final double FADING_S = 400;

  /** A greater difference from the sensor is a mistimed cloud, not an error of level. */
  private static final double LARGEST_LEVEL_ERROR = 0.25;

  private static final double DIM_WM2 = 20;

  /** The change, as a share of the clear sky, from which a nowcast is saying more than noise. */
  private static final double NOTABLE_CHANGE = 0.1;

  static HeldNowcast of(@Nullable HeldNowcast before, long issuedMs, SunCurve curve) {
    if (before == null || before.issuedMs > issuedMs) {
      return new HeldNowcast(issuedMs, curve, curve);
    }
    double kept = MEAN_LAG_S / (MEAN_LAG_S + (issuedMs - before.issuedMs) / 1000.0);
    List<SunCurve.Point> mean =
        LongStream.concat(
                LongStream.of(issuedMs),
                curve.points().stream()
                    .mapToLong(SunCurve.Point::timeMs)
                    .filter(atMs -> atMs > issuedMs))
            .mapToObj(
                atMs ->
                    new SunCurve.Point(
                        atMs,
                        atMs > before.newest.endMs()
                            ? curve.wm2(atMs)
                            : kept * before.earlier.wm2(atMs)
                                + (1 - kept) * before.newest.wm2(atMs)))
            .toList();
    return new HeldNowcast(issuedMs, curve, new SunCurve(mean));
  }

  boolean covers(long nowMs) {
    return nowMs >= issuedMs - TOLERANCE_MS && nowMs < newest.endMs();
  }

  /** How far past the issue the last point lies. */
  double reachS() {
    return (newest.endMs() - issuedMs) / 1000.0;
  }

  /** Whether the nowcast, or what is left of it past its end, says anything of a lead. */
  boolean informs(long nowMs, int leadS) {
    return covers(nowMs) && nowMs + 1000 * (leadS - 2 * FADING_S) < newest.endMs();
  }

  LeadSample sample(MeasuredSun sun, int leadS) {
    double readS = Math.min(leadS, (newest.endMs() - sun.timeMs()) / 1000.0);
    double fade = Math.exp((readS - leadS) / FADING_S);
    double persistedWm2 = sun.persistedWm2(readS);
    double newestWm2 = spreadWm2(newest, sun, readS);
    double earlierWm2 = spreadWm2(earlier, sun, readS);
    double[] terms = {
      fade * (newestWm2 - persistedWm2),
      fade * newestWm2 * levelError(newest, sun),
      fade * (earlierWm2 - persistedWm2),
      fade * earlierWm2 * levelError(earlier, sun)
    };
    double change =
        (terms[0] + terms[1] + terms[2] + terms[3]) / 2 / (NOTABLE_CHANGE * sun.scaleWm2());
    double odds = change * change * change * change;
    return new LeadSample(
        sun.timeMs() + 1000L * leadS, sun.persistedWm2(leadS), terms, odds / (1 + odds));
  }

  private static double spreadWm2(SunCurve curve, MeasuredSun sun, double aheadS) {
    double sumWm2 = 0;
    for (int side = -1; side <= 1; side++) {
      sumWm2 += curve.wm2(sun.timeMs() + Math.round(1000 * aheadS * (1 + side * TIMING_SPREAD)));
    }
    return sumWm2 / 3;
  }

  /** The share by which the sensor now reads more than the curve says. */
  private static double levelError(SunCurve curve, MeasuredSun sun) {
    double error = (sun.wm2() + DIM_WM2) / (curve.wm2(sun.timeMs()) + DIM_WM2) - 1;
    return Math.max(-LARGEST_LEVEL_ERROR, Math.min(LARGEST_LEVEL_ERROR, error));
  }
}
