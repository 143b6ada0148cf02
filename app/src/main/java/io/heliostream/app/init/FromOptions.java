package io.heliostream.app.init;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code init --from}. */
public final class FromOptions {
  @Option(
      names = "--from",
      arity = "1..*",
      paramLabel = "DATA",
      description = "Work out the site file from these files of the plant.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--latitude",
      paramLabel = "DEG",
      description = "The latitude in degrees; north is positive.")
  @Nullable Double latitude;

  @Option(
      names = "--longitude",
      paramLabel = "DEG",
      description = "The longitude in degrees; east is positive.")
  @Nullable Double longitude;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The site's time zone, such as Europe/Madrid. The zone of the files' times is detected.")
  @Nullable String zone;

  @Option(names = "--aperture-m2", paramLabel = "N", description = "The field's aperture area.")
  @Nullable Double apertureM2;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "flat-plate (the default) or trough.")
  @Nullable String type;

  @Option(
      names = "--elevation-m",
      paramLabel = "N",
      description = "The elevation above sea level; 0 by default.")
  double elevationM;

  @Option(
      names = "--fluid",
      paramLabel = "NAME",
      description = "The fluid, such as water or syltherm-800.")
  @Nullable String fluid;

  @Option(
      names = "--tilt",
      paramLabel = "DEG",
      description = "The tilt of a flat plate in degrees, if you know it.")
  @Nullable Double tiltDeg;

  @Option(
      names = "--azimuth",
      paramLabel = "DEG",
      description =
          "The azimuth of a flat plate or of a trough's axis, in degrees clockwise from north.")
  @Nullable Double azimuthDeg;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The plant's name in topics; my-plant by default.")
  String id = "my-plant";

  @Option(
      names = "--column",
      paramLabel = "KEY=HEADING",
      description = "Set a column, as in outlet_c=TT-117.PV.")
  Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      paramLabel = "KEY=UNIT",
      description = "Set a unit, as in flow_m3h=l/min.")
  Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--file",
      paramLabel = "KEY=VALUE",
      description = "Set a key under `file`, as in zone=UTC or date_order=day-first.")
  Map<String, String> fileKeys = new LinkedHashMap<>();

  public boolean hasFiles() {
    return !files.isEmpty();
  }

  /** With these, a script can rely on never being asked. */
  boolean isComplete() {
    return latitude != null && longitude != null && zone != null && apertureM2 != null;
  }
}
