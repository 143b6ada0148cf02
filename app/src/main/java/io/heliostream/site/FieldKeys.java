package io.heliostream.site;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import io.heliostream.field.RowLayout;
import io.heliostream.sun.Location;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.List;
import java.util.Locale;

/** A plant's {@code location} and {@code field}. */
final class FieldKeys {
  private static final String FRESNEL = "linear-fresnel";
  private static final double MOST_M2 = 2e7;
  private static final double MOST_GROSS_PER_APERTURE = 4;

  private FieldKeys() {}

  static Location location(Section keys) {
    keys.only("latitude", "longitude", "elevation_m", "zone");
    return new Location(
        keys.number("latitude", -90, 90),
        keys.number("longitude", -180, 180),
        keys.number("elevation_m", -450, 6000, 0),
        keys.get("zone").zone());
  }

  static FieldSpec field(Section keys) {
    keys.only(
        "type",
        "aperture_m2",
        "gross_m2",
        "rows",
        "tilt_deg",
        "azimuth_deg",
        "axis_azimuth_deg",
        "fluid",
        "volume_m3",
        "collector");
    String kind = keys.get("type").text().strip().toLowerCase(Locale.ROOT);
    if (!List.of("flat-plate", "trough", FRESNEL).contains(kind)) {
      throw keys.get("type")
          .wrong(
              "Write one of flat-plate, trough. Evacuated tubes are flat-plate, and a linear Fresnel field is "
                  + FRESNEL
                  + ".");
    }
    boolean fresnel = kind.equals(FRESNEL);
    boolean trough = fresnel || kind.equals("trough");
    FieldType type = trough ? FieldType.TROUGH : FieldType.FLAT_PLATE;
    for (String other : trough ? List.of("tilt_deg", "azimuth_deg") : List.of("axis_azimuth_deg")) {
      if (keys.has(other)) {
        throw keys.get(other)
            .error(
                trough
                    ? "is for a flat plate. A trough takes axis_azimuth_deg."
                    : "is for a trough. A flat plate takes tilt_deg and azimuth_deg.");
      }
    }
    CollectorKeys collector = new CollectorKeys(keys.sectionOrEmpty("collector"));
    boolean perGross = collector.refersToGrossArea();
    double apertureM2 = apertureM2(keys, perGross);
    double grossM2 = keys.number("gross_m2", 1, MOST_M2, apertureM2);
    double tiltDeg = trough ? 0 : keys.number("tilt_deg", 0, 90);
    HeatTransferFluid fluid =
        keys.find("fluid")
            .map(FluidKeys::read)
            .orElse(trough ? HeatTransferFluid.THERMINOL_VP1 : HeatTransferFluid.WATER);
    return new FieldSpec(
        type,
        apertureM2,
        tiltDeg,
        trough ? keys.number("axis_azimuth_deg", 0, 360, 0) : keys.number("azimuth_deg", 0, 360),
        fluid,
        volumeM3(keys, type, apertureM2),
        collector.read(type, fresnel, perGross ? grossM2 / apertureM2 : 1),
        keys.has("gross_m2") ? grossM2 : null,
        keys.find("rows").map(value -> rows(value, fresnel, tiltDeg)).orElse(null));
  }

  private static double volumeM3(Section keys, FieldType type, double apertureM2) {
    double volumeM3 = keys.number("volume_m3", 0, 1e6, FieldSpec.typicalVolumeM3(type, apertureM2));
    double litresPerM2 = 1000 * volumeM3 / apertureM2;
    if (litresPerM2 < 0.02 || litresPerM2 > 50) {
      throw keys.get("volume_m3")
          .wrong(
              "Fields hold from 0.02 to 50 litres a square metre of aperture. Give cubic metres.");
    }
    return volumeM3;
  }

  /** A field given by its gross area alone takes that as its aperture: the power is the same. */
  private static double apertureM2(Section keys, boolean perGross) {
    if (perGross && !keys.has("gross_m2")) {
      throw keys.error("needs gross_m2, since collector.area is gross. Add `gross_m2: ...`.");
    }
    if (!keys.has("gross_m2")) {
      return keys.number("aperture_m2", 1, MOST_M2);
    }
    double grossM2 = keys.number("gross_m2", 1, MOST_M2);
    if (!perGross && !keys.has("aperture_m2")) {
      throw keys.error(
          "needs aperture_m2 beside gross_m2. If the datasheet refers to the gross area, write"
              + " `collector: {area: gross}` instead.");
    }
    double apertureM2 = keys.number("aperture_m2", 1, MOST_M2, grossM2);
    if (grossM2 < apertureM2 || grossM2 > MOST_GROSS_PER_APERTURE * apertureM2) {
      throw keys.get("gross_m2")
          .wrong("It must be from one to four times aperture_m2. Give both for the whole field.");
    }
    return apertureM2;
  }

  private static RowLayout rows(Value value, boolean fresnel, double tiltDeg) {
    if (fresnel) {
      throw value.error(
          "is not for a linear Fresnel field, whose iam includes the shading. Remove it.");
    }
    Section keys = value.section().only("count", "pitch_m", "width_m");
    RowLayout rows =
        new RowLayout(
            keys.get("count").integer(1, 100_000),
            keys.number("pitch_m", 0.1, 1000),
            keys.number("width_m", 0.1, 30));
    if (rows.count() > 1 && rows.relativePitch() < Math.cos(Math.toRadians(tiltDeg))) {
      throw keys.get("pitch_m")
          .wrong(
              "Rows this close would overlap. pitch_m is from one row to the next, and width_m is"
                  + " the slant height or a trough's aperture, not the length.");
    }
    return rows;
  }
}
