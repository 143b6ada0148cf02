package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Stamp;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** TMY2, whose fields have fixed widths (Marion and Urban 1995, tables 3-1 and 3-2). */
final class Tmy2Format {
  private static final Pattern STATION =
      Pattern.compile(
          ".* ([+-]?\\d\\d?) +([NS]) *(\\d\\d?) +(\\d\\d?) +([EW]) *(\\d{1,3}) +(\\d\\d?) +(-?\\d+)");
  private static final Pattern HOUR = Pattern.compile("\\d{20}[A-I?]\\d{5}[A-I?].{70,}");

  /** A field from its first to its last position, counted from 1. All nines mean no value. */
  private record Field(Signal signal, int first, int last, int decimals) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field(Signal.GHI_WM2, 18, 21, 0),
          new Field(Signal.DNI_WM2, 24, 27, 0),
          new Field(Signal.DHI_WM2, 30, 33, 0),
          new Field(Signal.CLOUD_COVER, 60, 61, 1),
          new Field(Signal.AMBIENT_C, 68, 71, 1),
          new Field(Signal.HUMIDITY_PCT, 80, 82, 0),
          new Field(Signal.PRESSURE_HPA, 85, 88, 0),
          new Field(Signal.WIND_MS, 96, 98, 1));

  private Tmy2Format() {}

  static boolean fits(Line station, Line first) {
    return HOUR.matcher(first.cell(0).replace(' ', '0')).matches()
        && STATION.matcher(text(station)).matches();
  }

  static WeatherFormat of(Line station) {
    MatchResult place = STATION.matcher(text(station)).results().findFirst().orElseThrow();
    ZoneId zone = WeatherFileHeader.zone(Integer.parseInt(place.group(1)));
    return new WeatherFormat(
        FixedFieldFormats.madeUpHeader(station, FIELDS.stream().map(Field::signal)),
        WeatherFileHeader.implied(zone, Stamp.END, Map.of()),
        WeatherFileHeader.site(
            degrees(place, 2), degrees(place, 5), Double.parseDouble(place.group(8)), zone),
        0,
        Tmy2Format::cells);
  }

  private static String text(Line line) {
    return String.join(" ", line.filled());
  }

  private static double degrees(MatchResult place, int group) {
    double size =
        Integer.parseInt(place.group(group + 1)) + Integer.parseInt(place.group(group + 2)) / 60.0;
    return "SW".contains(place.group(group)) ? -size : size;
  }

  private static Line cells(Line line) {
    if (!HOUR.matcher(line.cell(0).replace(' ', '0')).matches()) {
      return new Line(line.number(), List.of(line.cell(0)));
    }
    // The first position is a blank.
    String text = " " + line.cell(0);
    // The format's own years are 1961 to 1990, but other programs write later ones.
    String century = text.charAt(1) < '5' ? "20" : "19";
    List<String> cells =
        new ArrayList<>(
            List.of(
                century + text.substring(1, 3),
                text.substring(3, 5),
                text.substring(5, 7),
                text.substring(7, 9),
                "0"));
    for (Field field : FIELDS) {
      String digits = text.substring(field.first - 1, field.last).strip();
      boolean missing = digits.equals("9".repeat(field.last - field.first + 1));
      cells.add(missing ? "NaN" : digits + "e-" + field.decimals);
    }
    return new Line(line.number(), cells);
  }
}
