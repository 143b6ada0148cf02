package io.heliostream.field;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A datasheet's incidence angle modifiers. They are linear between the points, and where the
 * datasheet is silent they are 1 at 0 degrees and 0 at 90.
 *
 * @param longitudinal along the tubes or the axis, or the only table; by rising angle
 * @param transversal across them; null for a table in one plane
 */
public record IncidenceTable(List<Point> longitudinal, @Nullable List<Point> transversal) {
  private static final int SKY_RINGS = 8;
  private static final int SKY_SECTORS = 3;

  /** The modifier at one angle. */
  public record Point(double angleDeg, double modifier) {}

  public IncidenceTable {
    longitudinal = List.copyOf(longitudinal);
    transversal = transversal == null ? null : List.copyOf(transversal);
  }

  /**
   * The modifier for light from a direction in the aperture's own axes. In two planes it is the
   * product of the modifiers at the two projected angles (ISO 9806).
   */
  double toward(double along, double across, double normal) {
    return transversal == null
        ? at(longitudinal, Math.hypot(along, across), normal)
        : at(longitudinal, along, normal) * at(transversal, across, normal);
  }

  /** The modifier in the longitudinal plane, or in the only one. */
  public double longitudinalAt(double cosIncidence) {
    return at(longitudinal, Math.sqrt(Math.max(0, 1 - cosIncidence * cosIncidence)), cosIncidence);
  }

  /** The mean over an even sky, which stands in for a missing Kd (Hess and Hanby 2014). */
  double diffuseModifier() {
    double sum = 0;
    for (int ring = 0; ring < SKY_RINGS; ring++) {
      // Rings of equal width in the squared sine each bring the same light.
      double sinSquared = (ring + 0.5) / SKY_RINGS;
      double sin = Math.sqrt(sinSquared);
      for (int sector = 0; sector < SKY_SECTORS; sector++) {
        double around = Math.PI / 2 * (sector + 0.5) / SKY_SECTORS;
        sum += toward(sin * Math.cos(around), sin * Math.sin(around), Math.sqrt(1 - sinSquared));
      }
    }
    return sum / (SKY_RINGS * SKY_SECTORS);
  }

  /** One plane's modifier at the angle whose tangent is {@code aside / normal}. */
  static double at(List<Point> plane, double aside, double normal) {
    double angleDeg = Math.toDegrees(Math.atan2(Math.abs(aside), normal));
    Point below = new Point(0, 1);
    for (Point above : plane) {
      if (angleDeg < above.angleDeg()) {
        return between(below, above, angleDeg);
      }
      below = above;
    }
    return angleDeg >= 90 ? 0 : between(below, new Point(90, 0), angleDeg);
  }

  private static double between(Point below, Point above, double angleDeg) {
    double share = (angleDeg - below.angleDeg()) / (above.angleDeg() - below.angleDeg());
    return below.modifier() + share * (above.modifier() - below.modifier());
  }
}
