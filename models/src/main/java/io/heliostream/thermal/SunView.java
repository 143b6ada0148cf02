package io.heliostream.thermal;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.RowLayout;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The sun as a field sees it at one instant. Nothing here depends on a model's parameters.
 *
 * @param unshadedPerPitch the sunlit share of a row, for each collector width between rows
 * @param dayShare from 0 at sunrise to 1 at sunset
 * @param hourShare the hour angle, from 0 at sunrise to 1 at sunset on the longest day
 * @param season from 0 on the sun's path in December to 1 on its path in June
 * @param skyView the share of the sky that the aperture faces
 * @param tableModifier the beam's modifier by the datasheet's table; 1 where it has none
 * @param frontRowShare the share of the field that has no row in front of it; 0 if not known
 */
public record SunView(
    boolean tracking,
    double cosZenith,
    double cosIncidence,
    double unshadedPerPitch,
    double dayShare,
    double hourShare,
    double season,
    double skyView,
    double extraterrestrialWm2,
    double tableModifier,
    double frontRowShare) {
  private static final double SIN_OBLIQUITY = 0.3978;
  private static final double ALBEDO = 0.2;
  private static final double LOWEST_COS_ZENITH = 0.05;
  private static final int BISECTIONS = 7;
  private static final double HIGHEST_CLEARNESS = 1;
  private static final int TABLE_STEPS = 1 << BISECTIONS;
  private static final double[] DIFFUSE_FRACTIONS =
      IntStream.rangeClosed(0, TABLE_STEPS)
          .mapToDouble(i -> diffuseFraction(HIGHEST_CLEARNESS * i / TABLE_STEPS))
          .toArray();

  /** The view of a field with no incidence table and no count of rows. */
  public SunView(
      boolean tracking,
      double cosZenith,
      double cosIncidence,
      double unshadedPerPitch,
      double dayShare,
      double hourShare,
      double season,
      double skyView,
      double extraterrestrialWm2) {
    this(
        tracking,
        cosZenith,
        cosIncidence,
        unshadedPerPitch,
        dayShare,
        hourShare,
        season,
        skyView,
        extraterrestrialWm2,
        1,
        0);
  }

  public static SunView of(FieldSpec field, Location location, long timeMs) {
    return of(field, location, timeMs, true);
  }

  /** Without {@code onPath} the three coordinates of shading are left at zero, which is quicker. */
  public static SunView of(FieldSpec field, Location location, long timeMs, boolean onPath) {
    SunPosition sun = Sun.position(location, timeMs);
    boolean tracking = field.type() == FieldType.TROUGH;
    if (!sun.isUp()) {
      return new SunView(tracking, 0, 0, 0, 0, 0, 0, 1, Sun.SOLAR_CONSTANT_WM2);
    }
    double cosIncidence = field.cosIncidence(sun);
    // A row's shadow on the ground is cos(incidence) / cos(zenith) collector widths long.
    double unshaded = cosIncidence > 0 ? sun.up() / cosIncidence : 0;
    double skyView = (1 + Math.cos(Math.toRadians(field.tiltDeg()))) / 2;
    double extraterrestrialWm2 = Sun.extraterrestrialWm2(timeMs);
    double tableModifier = field.collector().iam() == null ? 1 : field.beamModifier(sun);
    RowLayout rows = field.rows();
    double frontRowShare = field.isLinearFresnel() ? 1 : rows == null ? 0 : 1.0 / rows.count();
    if (!onPath) {
      return new SunView(
          tracking,
          sun.up(),
          cosIncidence,
          unshaded,
          0,
          0,
          0,
          skyView,
          extraterrestrialWm2,
          tableModifier,
          frontRowShare);
    }
    double latitude = Math.toRadians(location.latitudeDeg());
    double sinLat = Math.sin(latitude);
    double cosLat = Math.cos(latitude);
    double sinDeclination = sinLat * sun.up() + cosLat * sun.north();
    double hourAngle = FastMath.atan2(-sun.east(), cosLat * sun.up() - sinLat * sun.north());
    double sunset = sunsetRad(sinLat / cosLat, sinDeclination);
    double latestSunset = sunsetRad(Math.abs(sinLat / cosLat), SIN_OBLIQUITY);
    return new SunView(
        tracking,
        sun.up(),
        cosIncidence,
        unshaded,
        unit(0.5 + hourAngle / (2 * sunset)),
        unit(0.5 + hourAngle / (2 * latestSunset)),
        unit(0.5 + sinDeclination / (2 * SIN_OBLIQUITY)),
        skyView,
        extraterrestrialWm2,
        tableModifier,
        frontRowShare);
  }

  /** What the field's sun sensor reads under a clear sky (Meinel and Meinel 1976). */
  public double clearSkyWm2() {
    if (cosZenith <= 0) {
      return 0;
    }
    double airMass = 1 / (cosZenith + 0.025 * Math.exp(-11 * cosZenith));
    double dni = extraterrestrialWm2 * Math.exp(Math.log(0.73) * Math.pow(airMass, 0.678));
    double dhi = 120 * Math.sqrt(cosZenith);
    return tracking ? dni : inPlaneWm2(dni, dhi);
  }

  /** The field's sun signal from a frame that has it or the components to make it, else NaN. */
  public double sunWm2(Frame frame) {
    double own = frame.get(tracking ? Signal.DNI_WM2 : Signal.IRRADIANCE_WM2);
    if (!Double.isNaN(own)) {
      return own;
    }
    double ghi = frame.get(Signal.GHI_WM2);
    double dni = frame.get(Signal.DNI_WM2);
    double dhi = frame.getOr(Signal.DHI_WM2, Math.max(0, ghi - dni * cosZenith));
    double up = Math.max(LOWEST_COS_ZENITH, cosZenith);
    if (Double.isNaN(dhi)) {
      dhi = ghi * diffuseFraction(ghi / (extraterrestrialWm2 * up));
    }
    if (Double.isNaN(dni)) {
      dni = Math.max(0, ghi - dhi) / up;
    }
    return tracking ? dni : inPlaneWm2(dni, Double.isNaN(dhi) ? 0.12 * dni : dhi);
  }

  /**
   * The share of the sun signal that comes straight from the sun. The diffuse fraction is a
   * function of horizontal clearness, so this seeks the clearness that gives the tilted reading.
   */
  public double beamShare(double sunWm2) {
    if (tracking) {
      return 1;
    }
    if (cosIncidence <= 0 || sunWm2 <= 0) {
      return 0;
    }
    int low = 0;
    for (int stride = TABLE_STEPS / 2; stride > 0; stride /= 2) {
      if (tiltedWm2(low + stride) < sunWm2) {
        low += stride;
      }
    }
    double below = tiltedWm2(low);
    double above = tiltedWm2(low + 1);
    double share = unit((sunWm2 - below) / (above - below));
    double beam = beamWm2(low) + share * (beamWm2(low + 1) - beamWm2(low));
    return unit(beam / (below + share * (above - below)));
  }

  /** Ruiz-Arias et al. 2010, as in Frolke's eq. 10.11. */
  static double diffuseFraction(double clearness) {
    return unit(0.952 - 1.041 * Math.exp(-Math.exp(2.3 - 4.702 * clearness)));
  }

  private double beamWm2(int step) {
    return normalWm2(step) * (1 - DIFFUSE_FRACTIONS[step]) * cosIncidence;
  }

  private double tiltedWm2(int step) {
    double diffuse = DIFFUSE_FRACTIONS[step];
    double up = Math.max(LOWEST_COS_ZENITH, cosZenith);
    return inPlaneWm2(normalWm2(step) * (1 - diffuse), normalWm2(step) * diffuse * up);
  }

  private double normalWm2(int step) {
    return extraterrestrialWm2 * HIGHEST_CLEARNESS * step / TABLE_STEPS;
  }

  /** Transposition under an isotropic sky. */
  private double inPlaneWm2(double dni, double dhi) {
    return dni * cosIncidence + dhi * skyView + (dni * cosZenith + dhi) * ALBEDO * (1 - skyView);
  }

  private static double sunsetRad(double tanLatitude, double sinDeclination) {
    double cos = -tanLatitude * sinDeclination / Math.sqrt(1 - sinDeclination * sinDeclination);
    return FastMath.acos(Math.max(-1, Math.min(0.999, cos)));
  }

  private static double unit(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
