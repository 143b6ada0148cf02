package io.heliostream.field;

import org.jspecify.annotations.Nullable;

/**
 * ISO 9806 datasheet figures, per square metre of aperture.
 *
 * @param b0 the incidence modifier's coefficient, in 1 - b0 (1 / cos - 1)
 * @param capacityJm2k the effective heat capacity, metal and fluid together
 * @param kd the incidence modifier for diffuse light; where it is given, eta0 is for the beam
 * @param iam the incidence modifiers as a table, which then takes the place of b0
 * @param a8Wm2k4 the radiative loss
 */
public record Collector(
    double eta0,
    double a1Wm2k,
    double a2Wm2k2,
    double b0,
    double capacityJm2k,
    @Nullable Double kd,
    @Nullable IncidenceTable iam,
    @Nullable Double a8Wm2k4) {
  /** Diffuse light arrives as if at 60 degrees (Duffie and Beckman, section 5.4). */
  private static final double DIFFUSE_COS_INCIDENCE = 0.5;

  /** A datasheet with no Kd, table or a8. */
  public Collector(double eta0, double a1Wm2k, double a2Wm2k2, double b0, double capacityJm2k) {
    this(eta0, a1Wm2k, a2Wm2k2, b0, capacityJm2k, null, null, null);
  }

  /** Values for a field with no datasheet. */
  public static Collector typical(FieldType type) {
    return switch (type) {
      case FLAT_PLATE -> new Collector(0.8, 3.0, 0.013, 0.15, 8000);
      case TROUGH -> new Collector(0.75, 0.02, 0.0004, 0.1, 5000);
    };
  }

  /** Heat lost at a mean fluid temperature this far above ambient. */
  public double lossWm2(double aboveAmbientK) {
    double sizeK = Math.abs(aboveAmbientK);
    double radiativeWm2k = a8Wm2k4 == null ? 0 : a8Wm2k4 * sizeK * sizeK * sizeK;
    return (a1Wm2k + a2Wm2k2 * sizeK + radiativeWm2k) * aboveAmbientK;
  }

  /** How fast that loss rises with the temperature. */
  public double lossSlopeWm2k(double aboveAmbientK) {
    double sizeK = Math.abs(aboveAmbientK);
    double radiativeWm2k = a8Wm2k4 == null ? 0 : a8Wm2k4 * sizeK * sizeK * sizeK;
    return a1Wm2k + 2 * a2Wm2k2 * sizeK + 4 * radiativeWm2k;
  }

  /** Kd, or where the datasheet has none, an estimate from the beam's modifier. */
  public double diffuseModifier() {
    if (kd != null) {
      return kd;
    }
    return iam == null ? incidenceModifier(DIFFUSE_COS_INCIDENCE) : iam.diffuseModifier();
  }

  /**
   * The table, or Frolke 2018, eq. 3.3, held at zero where it would turn negative. A table in two
   * planes needs the sun's direction: see {@link FieldSpec#beamModifier}.
   */
  public double incidenceModifier(double cosIncidence) {
    if (iam != null) {
      return cosIncidence <= 0 ? 0 : iam.longitudinalAt(cosIncidence);
    }
    return cosIncidence <= 0 ? 0 : Math.max(0, 1 - b0 * (1 / cosIncidence - 1));
  }
}
