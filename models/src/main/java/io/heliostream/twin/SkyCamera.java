package io.heliostream.twin;

import io.heliostream.field.FieldSpec;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.signal.Frame;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongFunction;

/**
 * Makes nowcasts from the weather to come, and spoils them. Its errors last for some minutes, so
 * averaging successive nowcasts does not remove them; and the error of level changes along the
 * lead, so comparing the first point with the sensor does not either.
 */
final class SkyCamera {
  private static final long ISSUE_MS = 60_000;
  private static final long POINT_MS = 30_000;
  private static final long DAY_MS = 86_400_000;
  private static final double ERROR_MEMORY_MS = 120_000;

  private final Location location;
  private final FieldSpec field;
  private final NowcastQuality quality;
  private final Random random;

  /** Standard normal: of timing, of level at the first point, and of level at the last. */
  private final double[] errors = new double[3];

  private long issuedMs;

  SkyCamera(Location location, FieldSpec field, NowcastQuality quality, long seed) {
    this.location = location;
    this.field = field;
    this.quality = quality;
    random = new Random(~seed);
  }

  /** A nowcast once a minute by day, as far as the weather is known. Times must ascend. */
  Optional<SunCurve> nowcast(long timeMs, LongFunction<Frame> weather) {
    if (timeMs - issuedMs < ISSUE_MS || !Sun.position(location, timeMs).isUp()) {
      return Optional.empty();
    }
    double kept = Math.exp((issuedMs - timeMs) / ERROR_MEMORY_MS);
    Arrays.setAll(
        errors, i -> kept * errors[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian());
    issuedMs = timeMs;
    long reachMs = quality.minutes() * 60_000L;
    double pace = Math.max(0, 1 + quality.timingError() * errors[0]);
    List<SunCurve.Point> points = new ArrayList<>();
    for (long leadMs = 0; leadMs <= reachMs; leadMs += POINT_MS) {
      long seenMs = timeMs + Math.round(pace * leadMs) - (quality.worthless() ? DAY_MS : 0);
      Optional<FieldIrradiance> light =
          FieldIrradiance.on(field, Sun.position(location, seenMs), weather.apply(seenMs));
      if (light.isEmpty()) {
        break;
      }
      double angle = Math.PI / 2 * leadMs / reachMs;
      double level =
          1 + quality.levelError() * (Math.cos(angle) * errors[1] + Math.sin(angle) * errors[2]);
      double wm2 =
          Math.max(0, Math.min(field.type().sunSignal().max(), level * light.get().sensorWm2()));
      points.add(new SunCurve.Point(timeMs + leadMs, Math.rint(wm2)));
    }
    return points.size() < 2 ? Optional.empty() : Optional.of(new SunCurve(points));
  }
}
