package io.heliostream.outlook;

import io.heliostream.field.FieldSpec;
import io.heliostream.production.Skies;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;

/**
 * The recent share of sunshine: two exponentially weighted sums of irradiance above that of an
 * overcast sky.
 *
 * @param measuredWm2 the sum of what the plant saw
 * @param clearWm2 the sum of what a clear sky would have given at the same times
 */
public record Sunshine(long nextSampleMs, double measuredWm2, double clearWm2) {
  /** Seven tenths of a clear sky, weighing as much as two days of samples. */
  public static final Sunshine UNKNOWN = new Sunshine(Long.MIN_VALUE, 28_000, 40_000);

  private static final long SAMPLE_MS = 20 * 60_000;

  /** About two weeks of daylight. */
  private static final double KEPT = 1 - 1.0 / 500;

  private static final double LEAST_SHARE = 0.05;
  private static final double MOST_SHARE = 1.1;

  /** With a frame taken in if a sample is due; otherwise this same object. */
  public Sunshine seeing(Location location, FieldSpec field, Frame frame) {
    Signal signal = field.type().sunSignal();
    if (frame.timeMs() < nextSampleMs || !frame.has(signal)) {
      return this;
    }
    long nextMs = frame.timeMs() + SAMPLE_MS;
    Skies skies = Skies.at(location, field, frame.timeMs());
    if (skies.isDark()) {
      return new Sunshine(nextMs, measuredWm2, clearWm2);
    }
    double floorWm2 = skies.overcast().get(signal);
    return new Sunshine(
        nextMs,
        KEPT * measuredWm2 + frame.get(signal) - floorWm2,
        KEPT * clearWm2 + skies.clear().get(signal) - floorWm2);
  }

  /** From near 0 for weeks of cloud to 1 for weeks without. */
  public double share() {
    return Math.max(LEAST_SHARE, Math.min(MOST_SHARE, measuredWm2 / clearWm2));
  }
}
