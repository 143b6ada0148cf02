package io.heliostream.sky;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import org.jspecify.annotations.Nullable;

/** The checks of one value by itself: the night rule, the MRM envelope and the QCRad limits. */
final class IrradianceLimits {
  /** QCRad's lower physical limit. Thermopiles that cool under a night sky do go below it. */
  private static final double LOWEST_BY_DAY_WM2 = -4;

  private static final double NIGHT_BEAM_WM2 = 8;
  private static final double NIGHT_GLOBAL_WM2 = 20;

  /** The upper limb, seen from a height or through cold air, shows until about here. */
  private static final double LAST_BEAM = Math.sin(Math.toRadians(-1.5));

  private static final double LAST_TWILIGHT = Math.sin(Math.toRadians(-4));

  /** No upper limit by day is lower, so dull readings skip the arithmetic. */
  private static final double ALWAYS_POSSIBLE_WM2 = 10;

  /** A plane that faces the sun also gets light from bright cloud edges and the ground. */
  private static final double PLANE_OVER_BEAM = 1.35;

  private static final double PLANE_MARGIN_WM2 = 100;

  private IrradianceLimits() {}

  static @Nullable Finding check(Signal signal, double wm2, SunWindow window, long relaxationMs) {
    if (Double.isNaN(signal.screened(wm2))) {
      return Finding.bad(signal, Reason.IMPOSSIBLE);
    }
    double up = window.highest().up();
    boolean beam = signal == Signal.DNI_WM2;
    if (up < (beam ? LAST_BEAM : LAST_TWILIGHT)) {
      boolean lit = wm2 > (beam ? NIGHT_BEAM_WM2 : NIGHT_GLOBAL_WM2);
      return lit ? Finding.bad(signal, Reason.NIGHT) : null;
    }
    if (wm2 <= ALWAYS_POSSIBLE_WM2) {
      boolean negative = wm2 < LOWEST_BY_DAY_WM2 && window.sun().isUp();
      return negative ? Finding.suspect(signal, Reason.RARE) : null;
    }
    double top = Sun.extraterrestrialWm2(window.timeMs());
    double u = Math.max(0, up);
    if (beam) {
      return wm2 <= top && wm2 > envelopeWm2(window, relaxationMs)
          ? Finding.bad(signal, Reason.ENVELOPE)
          : qcRad(signal, wm2, top, 0.95 * top * Math.pow(u, 0.2) + 10);
    }
    if (signal == Signal.IRRADIANCE_WM2) {
      double limit = PLANE_OVER_BEAM * envelopeWm2(window, relaxationMs) + PLANE_MARGIN_WM2;
      return wm2 > limit ? Finding.bad(signal, Reason.ENVELOPE) : null;
    }
    double horizontal = top * Math.pow(u, 1.2);
    return signal == Signal.GHI_WM2
        ? qcRad(signal, wm2, 1.5 * horizontal + 100, 1.2 * horizontal + 50)
        : qcRad(signal, wm2, 0.95 * horizontal + 50, 0.75 * horizontal + 30);
  }

  /** While the sun straddles the horizon, the envelope is that of a sun just on it. */
  private static double envelopeWm2(SunWindow window, long relaxationMs) {
    double wm2 = window.clearest(relaxationMs).dniWm2();
    return wm2 > 0 ? wm2 : window.clearestAt(SunPosition.of(89.9, 0)).dniWm2();
  }

  private static @Nullable Finding qcRad(
      Signal signal, double wm2, double physicalWm2, double rareWm2) {
    if (wm2 > physicalWm2) {
      return Finding.bad(signal, Reason.IMPOSSIBLE);
    }
    return wm2 > rareWm2 ? Finding.suspect(signal, Reason.RARE) : null;
  }
}
