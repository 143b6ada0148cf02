package io.heliostream.validation;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.thermal.SunView;

/**
 * The sun on a field at one instant.
 *
 * @param beamModifier what is left of the beam after incidence and shading
 * @param clearSkyWm2 what the sun signal would read under a clear sky
 * @param gainSd how uncertain shading and reflection make the gain at this angle
 */
record FieldSun(
    Collector collector, SunView view, double beamModifier, double clearSkyWm2, double gainSd) {
  private static final double SIN_LOW_SUN = Math.sin(Math.toRadians(25));
  private static final double LOW_SUN_BEAM_WM2 = 900;
  private static final double COS_GRAZING = Math.cos(Math.toRadians(55));

  static FieldSun at(FieldSpec field, Location location, long timeMs) {
    SunPosition sun = Sun.position(location, timeMs);
    SunView view = SunView.of(field, location, timeMs, false);
    // Under a low sun, troughs shade each other almost wholly.
    double low = Math.max(0, 1 - view.cosZenith() / SIN_LOW_SUN);
    double grazing = Math.max(0, 1 - view.cosIncidence() / COS_GRAZING);
    return new FieldSun(
        field.collector(),
        view,
        field.beamModifier(sun) * field.sunlitShare(sun),
        view.clearSkyWm2(),
        Math.min(1, (view.tracking() ? 1.2 : 0.6) * low + 0.4 * grazing));
  }

  boolean isUp() {
    return view.cosZenith() > 0;
  }

  /** What a focused field absorbs by its datasheet when its sun signal reads this. */
  double absorbedWm2(double sunWm2) {
    // At a grazing angle little beam reaches the plane, however bright the sensor reads.
    double beamShare =
        Math.min(
            view.beamShare(sunWm2), LOW_SUN_BEAM_WM2 * view.cosIncidence() / Math.max(1, sunWm2));
    double share =
        view.tracking()
            ? beamModifier * view.cosIncidence()
            : beamShare * beamModifier + (1 - beamShare) * collector.diffuseModifier();
    return collector.eta0() * share * sunWm2;
  }
}
