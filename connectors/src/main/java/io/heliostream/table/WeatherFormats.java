package io.heliostream.table;

import static io.heliostream.signal.Signal.AMBIENT_C;
import static io.heliostream.signal.Signal.CLOUD_COVER;
import static io.heliostream.signal.Signal.DHI_WM2;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.GHI_WM2;
import static io.heliostream.signal.Signal.HUMIDITY_PCT;
import static io.heliostream.signal.Signal.IRRADIANCE_WM2;
import static io.heliostream.signal.Signal.PRESSURE_HPA;
import static io.heliostream.signal.Signal.WIND_MS;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.table.FileSettings.Stamp;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Recognises SAM and NSRDB CSV, TMY2, TMY3, EPW, PVGIS, SURFRAD and SOLRAD files by their first
 * lines.
 */
final class WeatherFormats {
  private static final Map<Signal, List<String>> SAM_HEADINGS =
      Map.of(
          DNI_WM2, List.of("DNI", "Beam", "dn"),
          DHI_WM2, List.of("DHI", "Diffuse", "df"),
          GHI_WM2, List.of("GHI", "Global", "gh"),
          AMBIENT_C, List.of("Temperature", "Tdry", "Dry Bulb", "Temp"),
          WIND_MS, List.of("Wind Speed", "Wspd"),
          HUMIDITY_PCT, List.of("Relative Humidity", "RH", "Rhum", "Humidity"),
          PRESSURE_HPA, List.of("Pressure", "Pres"));
  private static final Map<Signal, List<String>> TMY3_HEADINGS =
      Map.of(
          AMBIENT_C,
          List.of("Dry-bulb"),
          WIND_MS,
          List.of("Wspd"),
          HUMIDITY_PCT,
          List.of("RHum"),
          PRESSURE_HPA,
          List.of("Pressure"),
          CLOUD_COVER,
          List.of("TotCld"));
  private static final Map<Signal, List<String>> PVGIS_HEADINGS =
      Map.of(
          DNI_WM2,
          List.of("Gb(n)"),
          DHI_WM2,
          List.of("Gd(h)"),
          GHI_WM2,
          List.of("G(h)"),
          IRRADIANCE_WM2,
          List.of("G(i)"),
          AMBIENT_C,
          List.of("T2m"),
          WIND_MS,
          List.of("WS10m"),
          HUMIDITY_PCT,
          List.of("RH"),
          PRESSURE_HPA,
          List.of("SP"));

  private WeatherFormats() {}

  static Optional<WeatherFormat> recognise(List<Line> head) {
    for (int i = 0; i < head.size(); i++) {
      List<Line> above = head.subList(0, i);
      List<Line> rest = head.subList(i, head.size());
      Line line = head.get(i);
      if (line.cell(0).equalsIgnoreCase("DATA PERIODS")) {
        return FixedFieldFormats.epw(above, line);
      } else if (i == 2 && FixedFieldFormats.isNoaa(head.get(1), line)) {
        return Optional.of(FixedFieldFormats.noaa(head.get(1), line));
      } else if (i == 1 && Tmy2Format.fits(head.get(0), line)) {
        return Optional.of(Tmy2Format.of(head.get(0)));
      } else if (has(line, "Gb(n)")
          || ((has(line, "G(i)") || has(line, "Gb(i)")) && has(line, "H_sun"))) {
        return Optional.of(pvgis(above, line));
      } else if (i > 0 && has(line, "Date (MM/DD/YYYY)") && has(line, "ETRN (W/m^2)")) {
        return Optional.of(tmy3(above, line));
      } else if (rest.size() > 2
          && (has(line, "Latitude") || has(line, "lat"))
          && has(rest.get(2), "Year")) {
        return Optional.of(sam(new Header(line.cells()), rest.get(1), rest.get(2)));
      }
    }
    return Optional.empty();
  }

  /** NSRDB values are spot values. A SAM file without minutes has means that start on the hour. */
  private static WeatherFormat sam(Header keys, Line values, Line header) {
    // NSRDB's "Time Zone" is that of the stamps; "Local Time Zone" is the site's.
    ZoneId zone = WeatherFileHeader.zone(number(keys, values, "Time Zone", "tz"));
    Location site =
        WeatherFileHeader.site(
            number(keys, values, "Latitude", "lat"),
            number(keys, values, "Longitude", "lon"),
            number(keys, values, "Elevation", "elev"),
            zone);
    Stamp stamp = has(header, "Minute") ? Stamp.MIDDLE : Stamp.START;
    return new WeatherFormat(
        header,
        WeatherFileHeader.implied(zone, stamp, columns(header, SAM_HEADINGS)),
        site,
        0,
        UnaryOperator.identity());
  }

  /** Rain is left out: TMY3 gives it over a varying number of hours, and often implausibly. */
  private static WeatherFormat tmy3(List<Line> above, Line header) {
    Line station =
        above.stream()
            .filter(line -> !Double.isNaN(WeatherFileHeader.number(line.cell(4))))
            .findFirst()
            .orElse(header);
    ZoneId zone = WeatherFileHeader.zone(WeatherFileHeader.number(station.cell(3)));
    Location site =
        WeatherFileHeader.site(
            WeatherFileHeader.number(station.cell(4)),
            WeatherFileHeader.number(station.cell(5)),
            WeatherFileHeader.number(station.cell(6)),
            zone);
    return new WeatherFormat(
        header,
        WeatherFileHeader.implied(zone, Stamp.END, columns(header, TMY3_HEADINGS)),
        site,
        0,
        UnaryOperator.identity());
  }

  private static WeatherFormat pvgis(List<Line> above, Line header) {
    List<Integer> parts =
        Stream.of("Gb(i)", "Gd(i)", "Gr(i)").map(header.cells()::indexOf).toList();
    boolean inParts = !parts.contains(-1) && !has(header, "G(i)");
    Line withSum = inParts ? withFirstCell(header, "G(i)") : header;
    Map<String, Column> columns = columns(withSum, PVGIS_HEADINGS);
    columns.computeIfPresent(
        PRESSURE_HPA.key(),
        (key, column) -> WeatherFileHeader.in(column.name(), PRESSURE_HPA, "Pa"));
    Location site =
        WeatherFileHeader.site(
            WeatherFileHeader.labelled(above, "Latitude"),
            WeatherFileHeader.labelled(above, "Longitude"),
            WeatherFileHeader.labelled(above, "Elevation"),
            ZoneOffset.UTC);
    double offsetH = WeatherFileHeader.labelled(above, "Irradiance Time Offset");
    long offsetMs = Math.abs(offsetH) <= 1 ? Math.round(offsetH * 3600) * 1000 : 0;
    return new WeatherFormat(
        withSum,
        WeatherFileHeader.implied(ZoneOffset.UTC, Stamp.MIDDLE, columns),
        site,
        offsetMs,
        inParts ? line -> withFirstCell(line, sum(line, parts)) : UnaryOperator.identity());
  }

  /** The plane's irradiance is the sum of its beam, diffuse and reflected parts. */
  private static String sum(Line line, List<Integer> parts) {
    double[] wm2 =
        parts.stream().mapToDouble(column -> WeatherFileHeader.number(line.cell(column))).toArray();
    if (Arrays.stream(wm2).allMatch(part -> part > -1 && Double.isFinite(part))) {
      return Arrays.stream(wm2)
          .mapToObj(BigDecimal::valueOf)
          .reduce(BigDecimal.ZERO, BigDecimal::add)
          .toPlainString();
    }
    return line.cell(parts.get(0)).equals("Gb(i)") ? "G(i)" : "NaN";
  }

  private static Line withFirstCell(Line line, String cell) {
    return new Line(line.number(), Stream.concat(Stream.of(cell), line.cells().stream()).toList());
  }

  private static Map<String, Column> columns(Line line, Map<Signal, List<String>> headings) {
    Header header = new Header(line.cells());
    Map<String, Column> columns = new TreeMap<>();
    headings.forEach(
        (signal, names) ->
            names.stream()
                .filter(name -> !header.matches(name).isEmpty())
                .findFirst()
                .ifPresent(name -> columns.put(signal.key(), new Column(name, null))));
    return columns;
  }

  private static boolean has(Line line, String heading) {
    return line.cells().stream().anyMatch(cell -> Header.tidy(cell).equalsIgnoreCase(heading));
  }

  private static double number(Header keys, Line values, String... names) {
    return Arrays.stream(names)
        .flatMap(name -> keys.matches(name).stream())
        .mapToDouble(column -> WeatherFileHeader.number(values.cell(column)))
        .findFirst()
        .orElse(Double.NaN);
  }
}
