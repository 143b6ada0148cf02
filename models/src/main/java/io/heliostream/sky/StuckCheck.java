package io.heliostream.sky;

import io.heliostream.signal.Signal;
import io.heliostream.sky.FilterState.Hold;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sensor that repeats one value. A sensor that resolves fractions of a W/m2 never does so
 * for long. One that is rounded, or has a deadband, may under a steady sky: it is only suspect
 * until the sun has moved enough to have changed it by several steps.
 */
final class StuckCheck {
  private static final long PATIENCE_MS = 15 * 60_000;

  /** Hourly means repeat either side of noon, so time alone is not enough. */
  private static final int FEWEST_REPEATS = 4;

  private static final double FINE_RESOLUTION_WM2 = 0.25;
  private static final double MISSED_STEPS = 5;
  private static final double DAYLIGHT_WM2 = 20;
  private static final double NEAR_ZERO_WM2 = 5;

  /** A sensor this fine shows its own noise, even in the dark. */
  private static final double NOISE_RESOLUTION_WM2 = 0.01;

  /** Under a sun this high, no cloud makes a pyranometer read nothing. */
  private static final double HIGH_SUN = Math.sin(Math.toRadians(15));

  private StuckCheck() {}

  static Hold next(Hold hold, Signal signal, double wm2, SunWindow window) {
    if (wm2 != hold.valueWm2() || !shouldMove(hold, signal, window)) {
      return new Hold(wm2, window.timeMs(), 0, resolution(hold, wm2), false);
    }
    // A run starts at its first sample, and the initial state has seen none.
    long sinceMs = hold.equals(Hold.NONE) ? window.timeMs() : hold.sinceMs();
    int repeats = Math.min(hold.repeats() + 1, FEWEST_REPEATS);
    Hold held = new Hold(wm2, sinceMs, repeats, hold.resolutionWm2(), hold.stuck());
    return !held.stuck() && overdue(held, window) && proven(held, signal, window)
        ? new Hold(wm2, sinceMs, repeats, hold.resolutionWm2(), true)
        : held;
  }

  static @Nullable Finding finding(Hold hold, Signal signal, SunWindow window) {
    if (hold.stuck()) {
      return Finding.bad(signal, Reason.STUCK);
    }
    return overdue(hold, window) ? Finding.suspect(signal, Reason.STUCK) : null;
  }

  /** Darkness is constant, and so is the beam under cloud. */
  private static boolean shouldMove(Hold hold, Signal signal, SunWindow window) {
    if (!window.sun().isUp()) {
      return hold.stuck() && hold.valueWm2() > NEAR_ZERO_WM2;
    }
    double size = Math.abs(hold.valueWm2());
    return size > NEAR_ZERO_WM2
        || (size > 0 && hold.resolutionWm2() > 0 && hold.resolutionWm2() < NOISE_RESOLUTION_WM2)
        || (signal != Signal.DNI_WM2 && window.sun().up() > HIGH_SUN);
  }

  private static boolean overdue(Hold hold, SunWindow window) {
    return hold.repeats() >= FEWEST_REPEATS && window.timeMs() - hold.sinceMs() >= PATIENCE_MS;
  }

  private static boolean proven(Hold hold, Signal signal, SunWindow window) {
    if (hold.resolutionWm2() <= FINE_RESOLUTION_WM2) {
      return hold.resolutionWm2() > 0;
    }
    double then = component(ClearSky.MRM.at(window.location(), hold.sinceMs()), signal);
    double now = component(window.clear(), signal);
    double expectedChangeWm2 =
        Math.max(hold.valueWm2(), DAYLIGHT_WM2) * Math.abs(now - then) / Math.max(now, then);
    return expectedChangeWm2 > MISSED_STEPS * hold.resolutionWm2();
  }

  /** The plane of a tilted sensor is unknown, so it is held to the beam, which changes least. */
  private static double component(Irradiance clear, Signal signal) {
    return switch (signal) {
      case GHI_WM2 -> clear.ghiWm2();
      case DHI_WM2 -> clear.dhiWm2();
      default -> clear.dniWm2();
    };
  }

  private static double resolution(Hold hold, double wm2) {
    double change = Math.abs(wm2 - hold.valueWm2());
    // A step from a clipped zero says nothing of the resolution.
    double lower = Math.min(Math.abs(wm2), Math.abs(hold.valueWm2()));
    boolean informative =
        change > 0 && (lower > DAYLIGHT_WM2 || (lower > 0 && change < NOISE_RESOLUTION_WM2));
    boolean finer = hold.resolutionWm2() == 0 || change < hold.resolutionWm2();
    return informative && finer ? change : hold.resolutionWm2();
  }
}
