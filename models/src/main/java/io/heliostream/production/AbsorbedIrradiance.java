package io.heliostream.production;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;

/** The sunlight that a clean field absorbs, from whichever irradiance the weather has. */
final class AbsorbedIrradiance {
  /** Trough rows stand about three apertures apart. */
  private static final double ROW_PITCH = 3;

  /** The mean focal distance over the length of a collector, which sets the loss at its end. */
  private static final double FOCUS_PER_LENGTH = 2.1 / 150;

  private static final double ALBEDO = 0.2;

  /** Below this sun height a beam cannot be told from horizontal irradiance. */
  private static final double LOWEST_COS_ZENITH = 0.065;

  private AbsorbedIrradiance() {}

  static double absorbedWm2(FieldSpec field, SunPosition sun, Frame weather) {
    double cos = field.cosIncidence(sun);
    double onAbsorberWm2 =
        field.type() == FieldType.TROUGH
            ? troughWm2(field, sun, cos, weather)
            : flatPlateWm2(field, sun, cos, weather);
    return field.collector().eta0() * onAbsorberWm2;
  }

  /** Light from an even sky and from the ground. */
  static double diffuseInPlaneWm2(FieldSpec field, double skyWm2, double ghiWm2) {
    double skyView = (1 + Math.cos(Math.toRadians(field.tiltDeg()))) / 2;
    return skyWm2 * skyView + ghiWm2 * ALBEDO * (1 - skyView);
  }

  private static double troughWm2(FieldSpec field, SunPosition sun, double cos, Frame weather) {
    if (cos <= 0) {
      return 0;
    }
    double unshaded = field.sunlitShare(sun, ROW_PITCH);
    // A measured table has the loss at the collector's end in it.
    double lit =
        field.collector().iam() != null
            ? 1
            : Math.max(0, 1 - FOCUS_PER_LENGTH * Math.sqrt(1 - cos * cos) / cos);
    double beamWm2 = dniWm2(sun, weather) * cos * field.beamModifier(sun) * unshaded * lit;
    // Only a small trough takes up diffuse light, and its datasheet then says how much.
    Double kd = field.collector().kd();
    return kd == null ? beamWm2 : beamWm2 + kd * weather.getOr(Signal.DHI_WM2, 0);
  }

  /** What the field's own sun sensor reads in this weather: DNI, or all light in its plane. */
  static double sensedWm2(FieldSpec field, SunPosition sun, Frame weather) {
    return field.type().sunSignal() == Signal.DNI_WM2
        ? dniWm2(sun, weather)
        : planeWm2(field, sun, field.cosIncidence(sun), weather, 1, 1);
  }

  private static double flatPlateWm2(FieldSpec field, SunPosition sun, double cos, Frame weather) {
    double beamModifier = field.beamModifier(sun) * field.sunlitShare(sun);
    return planeWm2(field, sun, cos, weather, beamModifier, field.collector().diffuseModifier());
  }

  private static double planeWm2(
      FieldSpec field,
      SunPosition sun,
      double cos,
      Frame weather,
      double beamModifier,
      double diffuseModifier) {
    if (weather.has(Signal.IRRADIANCE_WM2)) {
      double planeWm2 = weather.get(Signal.IRRADIANCE_WM2);
      double beamShare = cos > 0 ? 1 - diffuseShare(planeWm2 / cos, weather.timeMs()) : 0;
      return planeWm2 * (beamShare * beamModifier + (1 - beamShare) * diffuseModifier);
    }
    double dniWm2 = dniWm2(sun, weather);
    double beamFlatWm2 = dniWm2 * Math.max(0, sun.up());
    double dhiWm2 =
        weather.getOr(Signal.DHI_WM2, Math.max(0, weather.getOr(Signal.GHI_WM2, 0) - beamFlatWm2));
    // Hay and Davies 1980: part of the diffuse light comes from around the sun.
    double circumsolar = Math.min(1, dniWm2 / Sun.extraterrestrialWm2(weather.timeMs()));

    double beamWm2 = cos * (dniWm2 + dhiWm2 * circumsolar / Math.max(LOWEST_COS_ZENITH, sun.up()));
    double diffuseWm2 = diffuseInPlaneWm2(field, dhiWm2 * (1 - circumsolar), beamFlatWm2 + dhiWm2);
    return beamWm2 * beamModifier + diffuseWm2 * diffuseModifier;
  }

  private static double dniWm2(SunPosition sun, Frame weather) {
    if (weather.has(Signal.DNI_WM2)) {
      return weather.get(Signal.DNI_WM2);
    }
    if (!weather.has(Signal.GHI_WM2) || sun.up() < LOWEST_COS_ZENITH) {
      return 0;
    }
    double ghiWm2 = weather.get(Signal.GHI_WM2);
    double dhiWm2 =
        weather.getOr(Signal.DHI_WM2, ghiWm2 * diffuseShare(ghiWm2 / sun.up(), weather.timeMs()));
    return Math.min(Sun.SOLAR_CONSTANT_WM2, Math.max(0, ghiWm2 - dhiWm2) / sun.up());
  }

  /** Erbs, Klein and Duffie 1982, from global irradiance divided by the cosine of incidence. */
  private static double diffuseShare(double normalWm2, long timeMs) {
    double k = normalWm2 / Sun.extraterrestrialWm2(timeMs);
    if (k <= 0.22) {
      return 1 - 0.09 * k;
    }
    return k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
  }
}
