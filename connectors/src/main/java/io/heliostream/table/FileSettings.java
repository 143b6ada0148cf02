package io.heliostream.table;

import io.heliostream.unit.Unit;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a site file says about a plant's files. Whatever is null is taken from the file itself.
 *
 * @param zone of times that carry no offset
 * @param decimal the decimal mark, a point or a comma
 * @param missing further words and numbers that mean "no value"
 * @param columns by signal key or by one of {@link #STRUCTURE_KEYS}
 * @param overrideHeader whether the settings also apply to weather files that describe themselves
 * @param year of files whose dates have none
 * @param goodQuality the entries of a quality column that mean a good value
 */
public record FileSettings(
    @Nullable ZoneId zone,
    @Nullable Stamp stamp,
    @Nullable DateOrder dateOrder,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    List<String> missing,
    Map<String, Column> columns,
    boolean overrideHeader,
    @Nullable Integer year,
    List<String> goodQuality) {

  public static final FileSettings DEFAULT =
      new FileSettings(null, null, null, null, null, null, List.of(), Map.of(), false);

  /** The keys of {@link #columns} that are not signals. */
  public static final List<String> STRUCTURE_KEYS =
      List.of(
          "time",
          "date",
          "year",
          "month",
          "day",
          "day_of_year",
          "hour",
          "minute",
          "second",
          "utc_offset",
          "tag",
          "value",
          "quality",
          "unit");

  /** Where in its interval a mean is stamped. A spot value counts as the middle. */
  public enum Stamp {
    START,
    MIDDLE,
    END
  }

  /** How to read a date such as 01/02/03. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  /**
   * A column's heading, its position from 1 or, in a long table, a tag. A unit given here overrides
   * the file's.
   *
   * @param sensors the columns of a signal that has several sensors; else empty
   */
  public record Column(String name, @Nullable Unit unit, List<Column> sensors) {
    public Column(String name, @Nullable Unit unit) {
      this(name, unit, List.of());
    }

    /** Redundant sensors, or for {@code rows_c} the rows. */
    public static Column ofSensors(List<Column> sensors) {
      return sensors.size() == 1
          ? sensors.get(0)
          : new Column(sensors.get(0).name, null, List.copyOf(sensors));
    }

    /** The column that a name such as 3 stands for, from 0; negative for any other name. */
    int position() {
      return name.matches("[1-9]\\d{0,4}") ? Integer.parseInt(name) - 1 : Header.ABSENT;
    }

    /** Whether the site file says "none", to keep a column from being read. */
    boolean isNone() {
      return name.equals("none");
    }
  }

  public FileSettings {
    missing = List.copyOf(missing);
    columns = Collections.unmodifiableMap(new TreeMap<>(columns));
    goodQuality = List.copyOf(goodQuality);
  }

  /** Settings with no year and no qualities of the user's own. */
  public FileSettings(
      @Nullable ZoneId zone,
      @Nullable Stamp stamp,
      @Nullable DateOrder dateOrder,
      @Nullable Character decimal,
      @Nullable Charset encoding,
      @Nullable String sheet,
      List<String> missing,
      Map<String, Column> columns,
      boolean overrideHeader) {
    this(
        zone,
        stamp,
        dateOrder,
        decimal,
        encoding,
        sheet,
        missing,
        columns,
        overrideHeader,
        null,
        List.of());
  }

  public FileSettings withZone(ZoneId other) {
    return with(other, stamp, dateOrder, decimal);
  }

  public FileSettings withDateOrder(DateOrder other) {
    return with(zone, stamp, other, decimal);
  }

  /**
   * A plant's settings describe its logger, and not the typical year that is read for it as well.
   */
  FileSettings forFormat(FileSettings implied) {
    return overrideHeader ? this : with(implied.zone == null ? zone : null, null, null, null);
  }

  private FileSettings with(
      @Nullable ZoneId zone,
      @Nullable Stamp stamp,
      @Nullable DateOrder dateOrder,
      @Nullable Character decimal) {
    return new FileSettings(
        zone,
        stamp,
        dateOrder,
        decimal,
        encoding,
        sheet,
        missing,
        columns,
        overrideHeader,
        year,
        goodQuality);
  }
}
