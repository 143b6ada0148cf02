package io.heliostream.app.init;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;

/** What an irradiance sensor sees: the beam, the diffuse light, or both on a plane. */
record SensorView(Signal signal, double tiltDeg, double azimuthDeg, SunPosition normal) {
  /** Of what Hay and Davies give. With none, the sky is isotropic; real ones lie between. */
  private static final double CIRCUMSOLAR_SHARE = 0.3;

  private static final double GROUND_ALBEDO = 0.2;

  static SensorView of(Signal signal) {
    return new SensorView(signal, 0, 0, SunPosition.of(0, 0));
  }

  static SensorView plane(double tiltDeg, double azimuthDeg) {
    return new SensorView(
        Signal.IRRADIANCE_WM2, tiltDeg, azimuthDeg, SunPosition.of(tiltDeg, azimuthDeg));
  }

  /** A first guess at a site: tilted by about the latitude, towards the equator. */
  static SensorView usualPlane(Location location) {
    return plane(
        Math.max(15, Math.min(40, Math.round(Math.abs(location.latitudeDeg()) / 5) * 5.0)),
        location.latitudeDeg() < 0 ? 0 : 180);
  }

  /** Transposes by Hay and Davies (1980), in whose sky some diffuse light follows the beam. */
  double wm2(SunPosition sun, double dniWm2, double dhiWm2) {
    if (signal == Signal.DNI_WM2 || signal == Signal.DHI_WM2) {
      return signal == Signal.DNI_WM2 ? dniWm2 : dhiWm2;
    }
    double cos =
        Math.max(
            0, sun.east() * normal.east() + sun.north() * normal.north() + sun.up() * normal.up());
    double nearSun = CIRCUMSOLAR_SHARE * dniWm2 / Sun.SOLAR_CONSTANT_WM2;
    double skyShare = (1 + normal.up()) / 2;
    return dniWm2 * cos
        + dhiWm2 * (nearSun * cos / Math.max(0.09, sun.up()) + (1 - nearSun) * skyShare)
        + GROUND_ALBEDO * (dniWm2 * sun.up() + dhiWm2) * (1 - skyShare);
  }
}
