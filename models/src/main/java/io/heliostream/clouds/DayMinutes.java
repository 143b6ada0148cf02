package io.heliostream.clouds;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * Direct normal and diffuse irradiance at each minute of a solar day. An unmeasured diffuse is NaN.
 */
record DayMinutes(SolarDay day, double[] dniWm2, double[] dhiWm2) {
  /** The share of daylight that must have been measured. */
  static final double LEAST_COVERAGE = 0.8;

  private static final int BRIDGED_MINUTES = 5;

  static DayMinutes dark(SolarDay day) {
    return new DayMinutes(day, new double[SolarDay.MINUTES], new double[SolarDay.MINUTES]);
  }

  static Frame frame(long timeMs, double dniWm2, double dhiWm2, double ghiWm2) {
    double[] values = Frame.blankValues();
    values[Signal.DNI_WM2.index()] = dniWm2;
    values[Signal.DHI_WM2.index()] = dhiWm2;
    values[Signal.GHI_WM2.index()] = ghiWm2;
    return new Frame(timeMs, values);
  }

  /**
   * Minute means of a day's frames, with holes filled; empty if too much of the beam is missing.
   */
  static Optional<DayMinutes> measured(SolarDay day, List<Frame> frames) {
    double[] dniWm2 = means(day, frames, IrradianceComponents::dniWm2);
    double[] dhiWm2 = means(day, frames, IrradianceComponents::dhiWm2);
    if (!fill(day, dniWm2, day.clear.dniWm2())) {
      return Optional.empty();
    }
    if (!fill(day, dhiWm2, day.clear.skyWm2())) {
      Arrays.fill(dhiWm2, Double.NaN);
    }
    return Optional.of(new DayMinutes(day, dniWm2, dhiWm2));
  }

  double directKwhm2() {
    return Arrays.stream(dniWm2, day.sunrise, day.sunset).sum() / 60_000;
  }

  private static double[] means(
      SolarDay day, List<Frame> frames, ToDoubleBiFunction<Frame, Double> component) {
    double[] sums = new double[SolarDay.MINUTES];
    int[] counts = new int[SolarDay.MINUTES];
    for (Frame frame : frames) {
      int minute = day.minuteOf(frame.timeMs());
      double wm2 = component.applyAsDouble(frame, day.clear.cosZenith()[minute]);
      if (!Double.isNaN(wm2)) {
        sums[minute] += wm2;
        counts[minute]++;
      }
    }
    Arrays.setAll(sums, i -> sums[i] / counts[i]);
    return sums;
  }

  /** Interpolates the share of the clear sky across holes, and says whether enough was measured. */
  private static boolean fill(SolarDay day, double[] wm2, double[] clearWm2) {
    int[] known = Arrays.stream(day.minutesAbove(0)).filter(i -> !Double.isNaN(wm2[i])).toArray();
    if (known.length == 0) {
      return false;
    }
    int missing = 0;
    for (int k = 0; k <= known.length; k++) {
      int before = known[Math.max(0, k - 1)];
      int after = known[Math.min(known.length - 1, k)];
      int from = k == 0 ? day.sunrise : before + 1;
      int to = k == known.length ? day.sunset : after;
      double first = share(wm2[before], clearWm2[before]);
      double last = share(wm2[after], clearWm2[after]);
      for (int i = from; i < to; i++) {
        wm2[i] = clearWm2[i] * (first + (last - first) * (i - from + 1) / (to - from + 1));
      }
      missing += to - from > BRIDGED_MINUTES ? to - from : 0;
    }
    return missing <= (1 - LEAST_COVERAGE) * (day.sunset - day.sunrise);
  }

  /** At the horizon the clear sky is next to nothing, and a ratio to it would run away. */
  private static double share(double wm2, double clearWm2) {
    return Math.min(1.3, wm2 / clearWm2);
  }
}
