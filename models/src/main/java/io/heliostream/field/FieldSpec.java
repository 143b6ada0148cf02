package io.heliostream.field;

import io.heliostream.sun.SunPosition;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A collector field.
 *
 * @param tiltDeg from the horizontal; zero for a trough
 * @param azimuthDeg clockwise from north: where a flat plate faces, or where a trough's axis points
 * @param medium the heat transfer fluid
 * @param volumeM3 the fluid between the inlet and outlet sensors
 * @param grossM2 the collectors' outer area, where it is known
 * @param rows how the rows stand, where it is known
 */
public record FieldSpec(
    FieldType type,
    double apertureM2,
    double tiltDeg,
    double azimuthDeg,
    HeatTransferFluid medium,
    double volumeM3,
    Collector collector,
    @Nullable Double grossM2,
    @Nullable RowLayout rows) {
  private static final double CLEAR_BEAM_SHARE = 0.8;

  /** A field whose gross area and rows are not known. */
  public FieldSpec(
      FieldType type,
      double apertureM2,
      double tiltDeg,
      double azimuthDeg,
      HeatTransferFluid fluid,
      double volumeM3,
      Collector collector) {
    this(type, apertureM2, tiltDeg, azimuthDeg, fluid, volumeM3, collector, null, null);
  }

  /** The same with one of the four common fluids. */
  public FieldSpec(
      FieldType type,
      double apertureM2,
      double tiltDeg,
      double azimuthDeg,
      Fluid fluid,
      double volumeM3,
      Collector collector) {
    this(type, apertureM2, tiltDeg, azimuthDeg, fluid.medium(), volumeM3, collector);
  }

  /**
   * The fluid as a constant.
   *
   * @throws IllegalStateException if it has none; {@link #medium} serves for every fluid
   */
  public Fluid fluid() {
    return Stream.of(Fluid.values())
        .filter(fluid -> fluid.medium().equals(medium))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    medium.key() + " is no constant of Fluid. Use medium()."));
  }

  /** The fluid volume of a typical field of this size. */
  public static double typicalVolumeM3(FieldType type, double apertureM2) {
    return apertureM2 * (type == FieldType.TROUGH ? 0.0012 : 0.001);
  }

  /**
   * The share of the sun signal that counts after incidence and shading. A flat plate's sensor does
   * not tell beam from diffuse, so it gets a clear day's split.
   */
  public double effectiveShare(SunPosition sun) {
    double beam = beamModifier(sun) * sunlitShare(sun);
    return type == FieldType.TROUGH
        ? beam * cosIncidence(sun)
        : CLEAR_BEAM_SHARE * beam + (1 - CLEAR_BEAM_SHARE) * collector.diffuseModifier();
  }

  /** The cosine of the beam's angle to the aperture normal; zero when the sun is down or behind. */
  public double cosIncidence(SunPosition sun) {
    if (!sun.isUp()) {
      return 0;
    }
    double azimuth = Math.toRadians(azimuthDeg);
    double along = sun.east() * Math.sin(azimuth) + sun.north() * Math.cos(azimuth);
    if (type == FieldType.TROUGH) {
      return Math.sqrt(Math.max(0, 1 - along * along));
    }
    double tilt = Math.toRadians(tiltDeg);
    return Math.max(0, along * Math.sin(tilt) + sun.up() * Math.cos(tilt));
  }

  /**
   * Whether this is a linear Fresnel field: it follows the sun about an axis as a trough does, but
   * its aperture stays level, so its table has a transversal plane.
   */
  public boolean isLinearFresnel() {
    IncidenceTable table = collector.iam();
    return type == FieldType.TROUGH && table != null && table.transversal() != null;
  }

  /** Kb: the datasheet's modifier for the beam on the aperture, which is DNI times the cosine. */
  public double beamModifier(SunPosition sun) {
    double cos = cosIncidence(sun);
    IncidenceTable table = collector.iam();
    List<IncidenceTable.Point> transversal = table == null ? null : table.transversal();
    if (table == null || transversal == null || cos <= 0) {
      return collector.incidenceModifier(cos);
    }
    double azimuth = Math.toRadians(azimuthDeg);
    double along = sun.east() * Math.sin(azimuth) + sun.north() * Math.cos(azimuth);
    double across = sun.east() * Math.cos(azimuth) - sun.north() * Math.sin(azimuth);
    if (type == FieldType.TROUGH) {
      // Fresnel makers state their modifiers against DNI, so the cosine is in them already.
      return IncidenceTable.at(transversal, across, sun.up()) * table.longitudinalAt(cos) / cos;
    }
    double tilt = Math.toRadians(tiltDeg);
    return table.toward(sun.up() * Math.sin(tilt) - along * Math.cos(tilt), across, cos);
  }

  /** The share of the aperture that no other row shades; 1 where the rows are not described. */
  public double sunlitShare(SunPosition sun) {
    return rows == null ? 1 : rows.sunlitShare(sun.up(), cosIncidence(sun));
  }

  /**
   * The same, where a field whose rows are not described has many, this many widths apart. The
   * shade within a linear Fresnel field is in its table.
   */
  public double sunlitShare(SunPosition sun, double typicalPitch) {
    if (rows != null || isLinearFresnel()) {
      return sunlitShare(sun);
    }
    double cos = cosIncidence(sun);
    return cos > 0 ? Math.min(1, typicalPitch * sun.up() / cos) : 0;
  }
}
