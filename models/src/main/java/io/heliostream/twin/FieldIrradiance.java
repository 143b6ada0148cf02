package io.heliostream.twin;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.SunPosition;
import java.util.Optional;

/**
 * The sun on a field.
 *
 * @param sensorWm2 what a perfect sensor reads: global in the plane, or DNI for a trough
 * @param apertureWm2 what the PLC takes to fall on the aperture
 * @param effectiveWm2 what is left after incidence and the shadow of the row in front
 */
record FieldIrradiance(double sensorWm2, double apertureWm2, double effectiveWm2) {
  static final FieldIrradiance DARK = new FieldIrradiance(0, 0, 0);

  private static final double ALBEDO = 0.2;

  /** Row spacing over collector width, where the site file gives none. */
  private static final double FLAT_PLATE_PITCH = 2.2;

  private static final double TROUGH_PITCH = 3;

  /** Assumed when the weather gives only the irradiance in the plane. */
  private static final double BEAM_SHARE = 0.85;

  /** Empty when the weather lacks the components that this field needs. */
  static Optional<FieldIrradiance> on(FieldSpec field, SunPosition sun, Frame weather) {
    if (!sun.isUp()) {
      return Optional.of(DARK);
    }
    double cos = field.cosIncidence(sun);
    double ghi = weather.get(Signal.GHI_WM2);
    double closing = (ghi - weather.get(Signal.DHI_WM2)) / Math.max(0.1, sun.up());
    double dni = Math.max(0, weather.getOr(Signal.DNI_WM2, closing));
    if (field.type() == FieldType.TROUGH) {
      double effective = dni * cos * beamFactor(field, sun, TROUGH_PITCH);
      return Double.isNaN(dni)
          ? Optional.empty()
          : Optional.of(new FieldIrradiance(dni, dni * cos, effective));
    }
    double dhi = Math.max(0, weather.getOr(Signal.DHI_WM2, ghi - dni * sun.up()));
    double skyView = (1 + Math.cos(Math.toRadians(field.tiltDeg()))) / 2;
    double beam = dni * cos;
    double diffuse = dhi * skyView + ALBEDO * (dhi + dni * sun.up()) * (1 - skyView);
    if (Double.isNaN(beam + diffuse)) {
      double plane = weather.get(Signal.IRRADIANCE_WM2);
      beam = cos > 0 ? plane * BEAM_SHARE : 0;
      diffuse = plane - beam;
    }
    double effective =
        beam * beamFactor(field, sun, FLAT_PLATE_PITCH)
            + diffuse * field.collector().diffuseModifier();
    return Double.isNaN(effective)
        ? Optional.empty()
        : Optional.of(new FieldIrradiance(beam + diffuse, beam + diffuse, effective));
  }

  /** A row cannot catch more of the beam than falls on the ground that it stands on. */
  private static double beamFactor(FieldSpec field, SunPosition sun, double pitch) {
    return field.sunlitShare(sun, pitch) * field.beamModifier(sun);
  }

  /** In a shadow that the sensor does not see. */
  FieldIrradiance shadedTo(double share) {
    return new FieldIrradiance(sensorWm2, apertureWm2, share * effectiveWm2);
  }

  FieldIrradiance toward(FieldIrradiance next, double share) {
    return new FieldIrradiance(
        sensorWm2 + share * (next.sensorWm2 - sensorWm2),
        apertureWm2 + share * (next.apertureWm2 - apertureWm2),
        effectiveWm2 + share * (next.effectiveWm2 - effectiveWm2));
  }
}
