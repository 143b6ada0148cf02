package io.heliostream.nowcast;

import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sun sensor's last reading, and the forecast that follows from the past alone: the clear-sky
 * index fades from its last value to its recent mean.
 *
 * @param clearWm2 the sun signal under a clear sky
 * @param clearSlopeWm2s how fast that changes
 */
public record MeasuredSun(
    long timeMs, double wm2, double clearWm2, double clearSlopeWm2s, double meanIndex) {
  /** Keeps the index finite at dawn and dusk. */
  private static final double TWILIGHT_WM2 = 50;

  private static final double MEAN_LAG_S = 900;
  private static final double FADING_S = 300;
  private static final int SLOPE_SPAN_S = 900;

  static MeasuredSun of(
      @Nullable MeasuredSun before, long timeMs, double wm2, LongToDoubleFunction clearSkyWm2) {
    double clearWm2 = clearSkyWm2.applyAsDouble(timeMs);
    double slope =
        (clearSkyWm2.applyAsDouble(timeMs + 1000L * SLOPE_SPAN_S) - clearWm2) / SLOPE_SPAN_S;
    double mean = wm2 / (clearWm2 + TWILIGHT_WM2);
    if (before != null) {
      mean += (before.meanIndex - mean) * Math.exp((before.timeMs - timeMs) / 1000.0 / MEAN_LAG_S);
    }
    return new MeasuredSun(timeMs, wm2, clearWm2, slope, mean);
  }

  double persistedWm2(double aheadS) {
    double index = meanIndex + (wm2 / scaleWm2() - meanIndex) * FADING_S / (FADING_S + aheadS);
    return index * Math.max(0, scaleWm2() + clearSlopeWm2s * aheadS);
  }

  /** The size of this hour's sun, against which a change is large or small. */
  double scaleWm2() {
    return clearWm2 + TWILIGHT_WM2;
  }
}
