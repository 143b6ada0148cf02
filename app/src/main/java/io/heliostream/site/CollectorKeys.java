package io.heliostream.site;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldType;
import io.heliostream.field.IncidenceTable;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A field's {@code collector}: a datasheet as it is printed, turned into figures per aperture. */
final class CollectorKeys {
  private static final List<String> PLANES = List.of("transversal", "longitudinal");
  private static final int MOST_ANGLES = 181;
  private static final double MOST_MODIFIER = 2;
  private static final double COS_50 = Math.cos(Math.toRadians(50));

  private final Section keys;

  CollectorKeys(Section keys) {
    this.keys =
        keys.only(
            "area", "eta0", "a1_wm2k", "a2_wm2k2", "a8_wm2k4", "b0", "iam", "kd", "capacity_jm2k");
  }

  boolean refersToGrossArea() {
    return keys.find("area")
        .map(value -> value.choice(List.of("aperture", "gross"), word -> word).equals("gross"))
        .orElse(false);
  }

  /**
   * The collector.
   *
   * @param scale the datasheet's area for each square metre of aperture
   */
  Collector read(FieldType type, boolean fresnel, double scale) {
    Collector typical = Collector.typical(type);
    double eta0 = scaled("eta0", 0.05, 1, scale, typical.eta0());
    if (eta0 > 1) {
      throw keys.get("eta0")
          .wrong(
              String.format(
                  Locale.ROOT,
                  "On the aperture area that is %.2f, which is more than 1. Check collector.area,"
                      + " gross_m2 and aperture_m2.",
                  eta0));
    }
    // A datasheet with a8 and no a2 has no second-order loss.
    boolean radiative = keys.has("a8_wm2k4");
    IncidenceTable table = table(type, fresnel);
    return new Collector(
        eta0,
        scaled("a1_wm2k", 0, 30, scale, typical.a1Wm2k()),
        scaled("a2_wm2k2", 0, 0.2, scale, radiative ? 0 : typical.a2Wm2k2()),
        table == null ? keys.number("b0", 0, 1, typical.b0()) : nearestB0(table),
        scaled("capacity_jm2k", 300, 200_000, scale, typical.capacityJm2k()),
        keys.has("kd") ? keys.number("kd", 0, MOST_MODIFIER) : null,
        table,
        radiative ? scaled("a8_wm2k4", 0, 1e-5, scale, 0) : null);
  }

  /** Typical values are per aperture already. */
  private double scaled(String key, double min, double max, double scale, double typical) {
    return keys.has(key) ? scale * keys.number(key, min, max) : typical;
  }

  /** The coefficient that meets the table at 50 degrees, for the baseline that needs one. */
  private static double nearestB0(IncidenceTable table) {
    return Math.max(0, Math.min(1, (1 - table.longitudinalAt(COS_50)) / (1 / COS_50 - 1)));
  }

  private @Nullable IncidenceTable table(FieldType type, boolean fresnel) {
    Section iam = keys.sectionOrEmpty("iam");
    boolean twoPlanes = iam.keys().stream().anyMatch(key -> key.matches("\\p{L}.*"));
    if (fresnel && !twoPlanes) {
      throw keys.error(
          "needs the maker's table in two planes for a linear Fresnel field. Add `iam:"
              + " {transversal: {10: ..., ...}, longitudinal: {10: ..., ...}}`.");
    }
    if (!keys.has("iam")) {
      return null;
    }
    if (keys.has("b0")) {
      throw keys.get("b0").error("and iam both give the incidence angle modifier. Keep one.");
    }
    if (!twoPlanes) {
      return new IncidenceTable(plane(keys.get("iam")), null);
    }
    iam.only(PLANES);
    List<IncidenceTable.Point> transversal = plane(iam.get("transversal"));
    // A trough turns until its transversal angle is zero.
    boolean turns = type == FieldType.TROUGH && !fresnel;
    return new IncidenceTable(plane(iam.get("longitudinal")), turns ? null : transversal);
  }

  private static List<IncidenceTable.Point> plane(Value value) {
    Section angles = value.section();
    if (angles.keys().isEmpty() || angles.keys().size() > MOST_ANGLES) {
      throw value.error("needs from 1 to " + MOST_ANGLES + " angles, as in `{50: 0.9, 70: 0.65}`.");
    }
    Map<Double, Double> modifiers = new TreeMap<>();
    for (String angle : angles.keys()) {
      Value modifier = angles.get(angle);
      if (!angle.matches("\\d{1,2}(\\.\\d{1,6})?") || Double.parseDouble(angle) > 90) {
        throw modifier.error("is not an angle. Write degrees from 0 to 90, with no unit.");
      }
      if (modifiers.put(Double.parseDouble(angle), modifier.number(0, MOST_MODIFIER)) != null) {
        throw modifier.error("is given twice. Keep one.");
      }
    }
    return modifiers.entrySet().stream()
        .map(entry -> new IncidenceTable.Point(entry.getKey(), entry.getValue()))
        .toList();
  }
}
