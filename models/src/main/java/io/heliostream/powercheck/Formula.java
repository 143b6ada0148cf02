package io.heliostream.powercheck;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;

/** The three ways in which ISO 24194 estimates a field's power. */
public enum Formula {
  /** From global irradiance, for collectors that do not concentrate. */
  GLOBAL(1, 800),
  /** From beam and diffuse irradiance, up to a concentration ratio of 20. */
  BEAM_AND_DIFFUSE(2, 600),
  /** From the beam alone, for higher concentration. */
  BEAM(3, 600);

  /** The share of beam in the light for which a datasheet states its hemispherical efficiency. */
  private static final double BEAM_SHARE = 0.85;

  private final int number;
  private final double leastWm2;

  Formula(int number, double leastWm2) {
    this.number = number;
    this.leastWm2 = leastWm2;
  }

  public static Formula numbered(int number) {
    return values()[number - 1];
  }

  public int number() {
    return number;
  }

  /** The least mean irradiance of a valid interval. */
  public double leastWm2() {
    return leastWm2;
  }

  /**
   * Formula 1 cannot describe a concentrator, and formula 3 ignores a flat plate's diffuse gain.
   */
  public boolean suits(FieldSpec field) {
    return this != (field.type() == FieldType.TROUGH ? GLOBAL : BEAM);
  }

  /** The irradiance that the restriction applies to. */
  public double irradianceWm2(OperatingPoint mean) {
    return this == GLOBAL ? mean.globalWm2() : mean.beamWm2();
  }

  /**
   * The field's power with no safety factor. Every loss term of the datasheet counts, also one that
   * the standard's formula lacks, since leaving it out would overstate what the supplier owes.
   */
  double estimatedW(FieldSpec field, OperatingPoint mean, double warmingKs) {
    double kd = diffuseModifier(field);
    double opticalWm2 =
        switch (this) {
          case GLOBAL ->
              (BEAM_SHARE * mean.beamModifier() + (1 - BEAM_SHARE) * kd) * mean.globalWm2();
          case BEAM_AND_DIFFUSE -> mean.beamModifier() * mean.beamWm2() + kd * mean.diffuseWm2();
          case BEAM -> mean.beamModifier() * mean.beamWm2();
        };
    Collector collector = field.collector();
    return field.apertureM2()
        * (beamEfficiency(field) * opticalWm2
            - collector.lossWm2(mean.fluidC() - mean.ambientC())
            - collector.capacityJm2k() * warmingKs);
  }

  /** Per aperture. A flat plate's datasheet with no Kd states the hemispherical efficiency. */
  public static double beamEfficiency(FieldSpec field) {
    Collector collector = field.collector();
    return collector.kd() != null || field.type() == FieldType.TROUGH
        ? collector.eta0()
        : collector.eta0() / (BEAM_SHARE + (1 - BEAM_SHARE) * diffuseModifier(field));
  }

  /** Kd, or else the beam modifier's mean over the sky, which for b0 is 1 / (1 + b0). */
  public static double diffuseModifier(FieldSpec field) {
    Collector collector = field.collector();
    if (collector.kd() == null && field.type() == FieldType.TROUGH) {
      return 0;
    }
    return collector.kd() == null && collector.iam() == null
        ? 1 / (1 + collector.b0())
        : collector.diffuseModifier();
  }
}
