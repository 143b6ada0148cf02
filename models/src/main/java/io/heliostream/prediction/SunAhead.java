package io.heliostream.prediction;

import io.heliostream.signal.Frame;
import io.heliostream.thermal.SunView;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The sun signal expected over the next hour, and the share of it that the field absorbs. The
 * clear-sky index persists, drifting from its last value to its recent mean, and gives way to a
 * weather forecast where there is one.
 */
final class SunAhead {
  private static final int KNOT_S = 600;
  private static final int KNOTS = 7;
  private static final double DIM_WM2 = 20;

  /** At this lead a weather forecast and the sensor's own past count the same. */
  private static final double WEATHER_LEAD_S = 1200;

  private static final long LONGEST_WEATHER_GAP_MS = 3 * 3_600_000L;

  private final double[] clearWm2 = new double[KNOTS];
  private final double[] settledWm2 = new double[KNOTS];
  private final double[] efficiency = new double[KNOTS];
  private final double strayWm2;
  private final double memoryS;

  SunAhead(FieldSunlight sunlight, Habits habits, PredictorState state, List<Frame> weather) {
    for (int i = 0; i < KNOTS; i++) {
      long timeMs = state.timeMs() + 1000L * i * KNOT_S;
      SunView view = sunlight.view(timeMs);
      clearWm2[i] = sunlight.clearSkyWm2(timeMs);
      double shape = (clearWm2[i] + DIM_WM2) / (clearWm2[0] + DIM_WM2);
      settledWm2[i] =
          clearWm2[i] == 0
              ? 0
              : state.trends().meanIndex()
                  * clearWm2[i]
                  * Math.pow(shape, habits.clearSkyExponent() - 1);
      double forecastWm2 = forecastWm2(weather, timeMs, view);
      if (!Double.isNaN(forecastWm2)) {
        double lead = Math.pow(i * KNOT_S / WEATHER_LEAD_S, 2);
        settledWm2[i] += lead / (1 + lead) * (forecastWm2 - settledWm2[i]);
      }
      double sunWm2 = i == 0 ? state.now().sunWm2() : settledWm2[i];
      efficiency[i] = state.now().cleanliness() * sunlight.efficiency(view, sunWm2);
    }
    strayWm2 = state.now().sunWm2() - settledWm2[0];
    memoryS = habits.sunMemoryS();
  }

  double sunWm2(double seconds) {
    return Math.max(0, at(settledWm2, seconds) + strayWm2 * memoryS / (memoryS + seconds));
  }

  double clearSkyWm2(double seconds) {
    return at(clearWm2, seconds);
  }

  double efficiency(double seconds) {
    return at(efficiency, seconds);
  }

  private static double at(double[] knots, double seconds) {
    double position = Math.min(KNOTS - 1, seconds / KNOT_S);
    int knot = Math.min(KNOTS - 2, (int) position);
    return knots[knot] + (position - knot) * (knots[knot + 1] - knots[knot]);
  }

  /**
   * The forecast sun signal, between the two frames either side of a time; NaN if there are none.
   */
  private static double forecastWm2(List<Frame> weather, long timeMs, SunView view) {
    if (weather.size() < 2) {
      return Double.NaN;
    }
    int found =
        Collections.binarySearch(
            weather, Frame.empty(timeMs), Comparator.comparingLong(Frame::timeMs));
    if (found >= 0) {
      return view.sunWm2(weather.get(found));
    }
    int next = -found - 1;
    if (next == 0 || next == weather.size()) {
      return Double.NaN;
    }
    Frame from = weather.get(next - 1);
    Frame to = weather.get(next);
    long gapMs = to.timeMs() - from.timeMs();
    double share = (timeMs - from.timeMs()) / (double) gapMs;
    return gapMs > LONGEST_WEATHER_GAP_MS
        ? Double.NaN
        : (1 - share) * view.sunWm2(from) + share * view.sunWm2(to);
  }
}
