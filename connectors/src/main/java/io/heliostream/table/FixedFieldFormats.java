package io.heliostream.table;

import static io.heliostream.signal.Signal.AMBIENT_C;
import static io.heliostream.signal.Signal.CLOUD_COVER;
import static io.heliostream.signal.Signal.DHI_WM2;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.GHI_WM2;
import static io.heliostream.signal.Signal.HUMIDITY_PCT;
import static io.heliostream.signal.Signal.PRESSURE_HPA;
import static io.heliostream.signal.Signal.RAIN_MM;
import static io.heliostream.signal.Signal.WIND_MS;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.Stamp;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * EPW, SURFRAD and SOLRAD, which know their fields by position. Each is given a header of our
 * names.
 */
final class FixedFieldFormats {
  private static final List<String> TIME_PARTS = List.of("year", "month", "day", "hour", "minute");

  /**
   * A field of a format without a header, counted from 0. From {@code missingFrom} up it is a mark.
   */
  private record Field(Signal signal, int column, double missingFrom) {}

  // EnergyPlus, Auxiliary Programs, "EnergyPlus Weather File (EPW) Data Dictionary".
  private static final List<Field> EPW_FIELDS =
      List.of(
          new Field(AMBIENT_C, 6, 99.9),
          new Field(HUMIDITY_PCT, 8, 999),
          new Field(PRESSURE_HPA, 9, 999_999),
          new Field(GHI_WM2, 13, 9999),
          new Field(DNI_WM2, 14, 9999),
          new Field(DHI_WM2, 15, 9999),
          new Field(WIND_MS, 21, 999),
          new Field(CLOUD_COVER, 22, 99),
          new Field(RAIN_MM, 33, 999));

  // Each SURFRAD value is followed by its flag: 0 good, 1 bad, 2 questionable.
  private static final Map<Signal, Integer> SURFRAD_COLUMNS =
      new EnumMap<>(
          Map.of(
              GHI_WM2,
              8,
              DNI_WM2,
              12,
              DHI_WM2,
              14,
              AMBIENT_C,
              38,
              HUMIDITY_PCT,
              40,
              WIND_MS,
              42,
              PRESSURE_HPA,
              46));
  private static final Map<Signal, Integer> SOLRAD_COLUMNS =
      new EnumMap<>(Map.of(GHI_WM2, 8, DNI_WM2, 10, DHI_WM2, 12));
  private static final int SURFRAD_WIDTH = 48;

  /** Madison adds an infrared sensor after the columns that are read. */
  private static final List<Integer> SOLRAD_WIDTHS = List.of(22, 31);

  private FixedFieldFormats() {}

  static Optional<WeatherFormat> epw(List<Line> above, Line periods) {
    return above.stream()
        .filter(line -> line.cell(0).equalsIgnoreCase("LOCATION"))
        .findFirst()
        .map(
            place -> {
              // Counted from the right, since the names before them may hold commas.
              int end = place.filledWidth();
              ZoneId zone = WeatherFileHeader.zone(WeatherFileHeader.number(place.cell(end - 2)));
              Location site =
                  WeatherFileHeader.site(
                      WeatherFileHeader.number(place.cell(end - 4)),
                      WeatherFileHeader.number(place.cell(end - 3)),
                      WeatherFileHeader.number(place.cell(end - 1)),
                      zone);
              Map<String, Column> columns =
                  Map.of(
                      PRESSURE_HPA.key(),
                          WeatherFileHeader.in(PRESSURE_HPA.key(), PRESSURE_HPA, "Pa"),
                      CLOUD_COVER.key(),
                          WeatherFileHeader.in(CLOUD_COVER.key(), CLOUD_COVER, "tenths"));
              boolean hourly = !(WeatherFileHeader.number(periods.cell(2)) > 1);
              Line header = madeUpHeader(periods, EPW_FIELDS.stream().map(Field::signal));
              double offsetH = WeatherFileHeader.labelled(above, "Irradiance Time Offset");
              if (hourly && Math.abs(offsetH) <= 1) {
                // PVGIS writes spot values in UTC, whatever zone it names, and counts their offset
                // from the end of the hour. They are stamped as in its CSV files.
                return new WeatherFormat(
                    header,
                    WeatherFileHeader.implied(ZoneOffset.UTC, Stamp.MIDDLE, columns),
                    site,
                    Math.round((1 + offsetH) * 3600) * 1000,
                    line -> epwLine(line, true, true));
              }
              return new WeatherFormat(
                  header,
                  WeatherFileHeader.implied(zone, Stamp.END, columns),
                  site,
                  0,
                  line -> epwLine(line, hourly, false));
            });
  }

  /** Hour 1 runs from 00:00 to 01:00, and a minute ends a part of that hour. */
  private static Line epwLine(Line line, boolean hourly, boolean stampStart) {
    double minute = WeatherFileHeader.number(line.cell(4));
    double hour = WeatherFileHeader.number(line.cell(3));
    boolean endsHour = hourly || minute == 0 || minute == 60;
    List<String> cells =
        new ArrayList<>(
            List.of(
                line.cell(0),
                line.cell(1),
                line.cell(2),
                endsHour && !stampStart ? line.cell(3) : String.valueOf(hour - 1),
                endsHour ? "0" : line.cell(4)));
    for (Field field : EPW_FIELDS) {
      String cell = line.cell(field.column);
      cells.add(WeatherFileHeader.number(cell) >= field.missingFrom ? "NaN" : cell);
    }
    return new Line(line.number(), cells);
  }

  static boolean isNoaa(Line place, Line first) {
    int width = first.cells().size();
    return (width == SURFRAD_WIDTH && place.cell(3).equals("m"))
        || (SOLRAD_WIDTHS.contains(width)
            && isPlace(place)
            && first.cell(0).matches("(19|20)\\d\\d"));
  }

  private static boolean isPlace(Line line) {
    return line.cells().size() < 8
        && line.cell(0).contains(".")
        && Math.abs(WeatherFileHeader.number(line.cell(0))) <= 90
        && Math.abs(WeatherFileHeader.number(line.cell(1))) <= 180;
  }

  static WeatherFormat noaa(Line place, Line first) {
    int width = first.cells().size();
    Map<Signal, Integer> columns = width == SURFRAD_WIDTH ? SURFRAD_COLUMNS : SOLRAD_COLUMNS;
    // Every station lies west of Greenwich, though some files leave out the sign.
    Location site =
        WeatherFileHeader.site(
            WeatherFileHeader.number(place.cell(0)),
            -Math.abs(WeatherFileHeader.number(place.cell(1))),
            WeatherFileHeader.number(place.cell(2)),
            ZoneOffset.UTC);
    Line header = madeUpHeader(place, columns.keySet().stream());
    return new WeatherFormat(
        header,
        WeatherFileHeader.implied(ZoneOffset.UTC, Stamp.END, Map.of()),
        site,
        0,
        line -> noaaLine(line, width, columns.values()));
  }

  private static Line noaaLine(Line line, int width, Collection<Integer> columns) {
    if (isPlace(line)) {
      // The place again, where days have been joined.
      return new Line(line.number(), List.of());
    }
    if (line.cells().size() != width) {
      return new Line(line.number(), List.of(line.cell(0)));
    }
    List<String> cells =
        new ArrayList<>(
            List.of(line.cell(0), line.cell(2), line.cell(3), line.cell(4), line.cell(5)));
    for (int column : columns) {
      String flag = line.cell(column + 1);
      cells.add(flag.equals("0") || flag.equals("2") ? line.cell(column) : "NaN");
    }
    return new Line(line.number(), cells);
  }

  static Line madeUpHeader(Line lastAboveData, Stream<Signal> signals) {
    return new Line(
        lastAboveData.number(),
        Stream.concat(TIME_PARTS.stream(), signals.map(Signal::key)).toList());
  }
}
