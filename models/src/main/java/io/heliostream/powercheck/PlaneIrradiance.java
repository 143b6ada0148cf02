package io.heliostream.powercheck;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.SunPosition;
import io.heliostream.thermal.SunView;

/**
 * Beam and diffuse irradiance on the aperture, from whichever sensors a plant has; NaN if they do
 * not tell. The flags are those of {@link OperatingPoint}.
 */
record PlaneIrradiance(double beamWm2, double diffuseWm2, boolean split, boolean transposed) {
  static final PlaneIrradiance DARK = new PlaneIrradiance(0, 0, false, false);

  private static final double ALBEDO = 0.2;
  private static final double LOWEST_COS_ZENITH = 0.05;

  static PlaneIrradiance of(FieldSpec field, Location location, SunPosition sun, Frame frame) {
    boolean tracking = field.type() == FieldType.TROUGH;
    double cosIncidence = field.cosIncidence(sun);
    double cosZenith = Math.max(LOWEST_COS_ZENITH, sun.up());
    double planeWm2 = frame.get(Signal.IRRADIANCE_WM2);
    double ghiWm2 = frame.get(Signal.GHI_WM2);
    double dniWm2 =
        frame.getOr(Signal.DNI_WM2, Math.max(0, ghiWm2 - frame.get(Signal.DHI_WM2)) / cosZenith);
    boolean split = Double.isNaN(dniWm2);
    if (split) {
      SunView view = SunView.of(field, location, frame.timeMs(), false);
      double sunWm2 = view.sunWm2(frame);
      if (!tracking) {
        double share = view.beamShare(sunWm2);
        return new PlaneIrradiance(
            share * sunWm2, (1 - share) * sunWm2, true, Double.isNaN(planeWm2));
      }
      dniWm2 = sunWm2;
    }
    double beamWm2 = dniWm2 * cosIncidence;
    if (!Double.isNaN(planeWm2)) {
      // A pyranometer on a tracker is a minor sensor, and must not limit the pyrheliometer.
      double boundedWm2 = tracking ? beamWm2 : Math.min(beamWm2, planeWm2);
      return new PlaneIrradiance(boundedWm2, Math.max(0, planeWm2 - beamWm2), split, false);
    }
    double dhiWm2 = frame.getOr(Signal.DHI_WM2, Math.max(0, ghiWm2 - dniWm2 * cosZenith));
    if (tracking && Double.isNaN(dhiWm2)) {
      return new PlaneIrradiance(beamWm2, 0, split, false);
    }
    // An isotropic sky. A tracker's tilt has the cosine cos(zenith) / cos(incidence).
    double cosTilt =
        tracking && !field.isLinearFresnel() && cosIncidence > 0
            ? Math.min(1, sun.up() / cosIncidence)
            : Math.cos(Math.toRadians(field.tiltDeg()));
    double groundWm2 = ALBEDO * (dniWm2 * cosZenith + dhiWm2);
    return new PlaneIrradiance(
        beamWm2, (dhiWm2 * (1 + cosTilt) + groundWm2 * (1 - cosTilt)) / 2, split, true);
  }
}
