package io.heliostream.site;

import io.heliostream.field.FieldSpec;
import io.heliostream.powercheck.Formula;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.settings.PlantSettings;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.List;

/** A plant's {@code power_check}. */
final class PowerCheckKeys {
  static final List<String> KEYS = List.of("power_check");

  private static final double LEAST_PART = 0.5;

  private PowerCheckKeys() {}

  static PlantSettings read(Section plant, PlantSettings settings) {
    if (!plant.has("power_check")) {
      return settings;
    }
    FieldSpec field = settings.field();
    if (field == null) {
      throw plant
          .get("power_check")
          .error("needs a `field` beside it. Describe the collectors there.");
    }
    Section keys =
        plant
            .sectionOrEmpty("power_check")
            .only(
                "formula",
                "safety",
                "wind",
                "min_elevation_deg",
                "max_incidence_deg",
                "ground_slope_deg",
                "min_records",
                "window_days");
    Section safety = keys.sectionOrEmpty("safety").only("pipes", "uncertainty", "others");
    if (keys.has("ground_slope_deg") && (field.rows() == null || field.tiltDeg() == 0)) {
      throw keys.get("ground_slope_deg")
          .error("is for tilted flat plates with field.rows. Remove it.");
    }
    PowerCheckSpec usual = PowerCheckSpec.DEFAULT;
    return settings.toBuilder()
        .powerCheck(
            new PowerCheckSpec(
                keys.find("formula").map(value -> formula(value, field)).orElse(null),
                safety.number("pipes", LEAST_PART, 1, usual.pipes()),
                safety.number("uncertainty", LEAST_PART, 1, usual.uncertainty()),
                safety.number("others", LEAST_PART, 1, usual.others()),
                keys.find("wind").map(Value::flag).orElse(usual.wind()),
                keys.number("min_elevation_deg", 0, 89, usual.minElevationDeg()),
                keys.number(
                    "max_incidence_deg", 1, usual.maxIncidenceDeg(), usual.maxIncidenceDeg()),
                keys.number("ground_slope_deg", -45, 45, usual.groundSlopeDeg()),
                keys.integer("min_records", 5, 120, usual.minRecords()),
                keys.integer("window_days", 2, 366, usual.windowDays())))
        .build();
  }

  private static Formula formula(Value value, FieldSpec field) {
    Formula formula = Formula.numbered(value.integer(1, 3));
    if (!formula.suits(field)) {
      throw value.wrong("A flat plate takes formula 1 or 2, and a concentrator 2 or 3.");
    }
    return formula;
  }
}
