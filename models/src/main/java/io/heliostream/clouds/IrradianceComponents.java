package io.heliostream.clouds;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;

/** A component as measured, or else from the other two. NaN when neither is possible. */
final class IrradianceComponents {
  /** Keeps the error of a difference from being magnified without bound at the horizon. */
  private static final double LEAST_COS_ZENITH = 0.065;

  private IrradianceComponents() {}

  static double dniWm2(Frame frame, double cosZenith) {
    double horizontalWm2 = frame.get(Signal.GHI_WM2) - frame.get(Signal.DHI_WM2);
    return Math.max(
        0, frame.getOr(Signal.DNI_WM2, horizontalWm2 / Math.max(LEAST_COS_ZENITH, cosZenith)));
  }

  static double dhiWm2(Frame frame, double cosZenith) {
    double restWm2 = frame.get(Signal.GHI_WM2) - frame.get(Signal.DNI_WM2) * cosZenith;
    return Math.max(0, frame.getOr(Signal.DHI_WM2, restWm2));
  }
}
