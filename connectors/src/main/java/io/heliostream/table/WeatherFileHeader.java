package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.unit.Unit;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the first lines of a weather file state: its place, zone, stamps and units. */
final class WeatherFileHeader {
  private WeatherFileHeader() {}

  static FileSettings implied(@Nullable ZoneId zone, Stamp stamp, Map<String, Column> columns) {
    return new FileSettings(zone, stamp, null, null, null, null, List.of(), columns, false);
  }

  static Column in(String heading, Signal signal, String unit) {
    return new Column(heading, Unit.named(signal, unit).orElseThrow());
  }

  static double number(String cell) {
    return NumberParser.plain(cell.strip().replace(',', '.').replace('\u2212', '-'));
  }

  static @Nullable ZoneId zone(double hours) {
    return Math.abs(hours) <= 14 ? ZoneOffset.ofTotalSeconds((int) Math.round(hours * 3600)) : null;
  }

  static @Nullable Location site(
      double latitude, double longitude, double elevationM, @Nullable ZoneId zone) {
    return zone != null && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180
        ? new Location(latitude, longitude, Double.isNaN(elevationM) ? 0 : elevationM, zone)
        : null;
  }

  /** The number of a line such as "Latitude (decimal degrees): 45.000". */
  static double labelled(List<Line> lines, String label) {
    return lines.stream()
        .map(line -> String.join(" ", line.cells()))
        .filter(text -> text.contains(label))
        .mapToDouble(text -> number(text.substring(text.indexOf(':') + 1)))
        .findFirst()
        .orElse(Double.NaN);
  }
}
