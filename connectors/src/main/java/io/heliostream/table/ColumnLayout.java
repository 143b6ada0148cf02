package io.heliostream.table;

import io.heliostream.table.FileSettings.Column;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the columns under one header mean. A wide table has a column for each signal; a long one has
 * a row for each value, and names the signal in its tag column.
 */
final class ColumnLayout {
  private static final Map<String, List<String>> USUAL_HEADINGS =
      Map.ofEntries(
          usual(
              "time",
              "time,timestamp,datetime,time utc,timestamp utc,datetime utc,local time,utc,ts,zeitstempel,zeit,uhrzeit,hora,tid,EST,CST,MST,PST,HST,"
                  + "timestring,tidspunkt,klokkeslæt,heure,horodatage,fecha y hora,last_changed"),
          usual("date", "date,datum,fecha,dato"),
          usual("year", "year,jahr,år,año,année"),
          usual("month", "month,monat,måned,mes,mois,MO"),
          usual("day", "day,dag,día,jour,DY"),
          usual("day_of_year", "day_of_year,doy"),
          usual("hour", "hour,stunde,HR"),
          usual("utc_offset", "utc_offset,timezone,tz,zeitzone"),
          usual(
              "tag",
              "tag,tagname,tagpath,varname,entity_id,signal,variable,point,item,name,field,sensor,parameter,messstelle,señal"),
          usual("value", "value,val,varvalue,wert,messwert,valor,valeur,værdi,state"),
          usual(
              "quality",
              "quality,validity,valid,is valid,gültigkeit,gültig,qualität,kvalitet,calidad,qualité,quality code,status"),
          usual("unit", "unit,units,uom,einheit,enhed,unidad,unité"),
          usual("dni_wm2", "dni_wm2,DNI"),
          usual("ghi_wm2", "ghi_wm2,GHI"),
          usual("dhi_wm2", "dhi_wm2,DHI"));

  private final Line line;
  private final Header header;
  private final Channels channels;
  private final @Nullable ColumnLayout first;
  private final Map<String, List<Integer>> found = new TreeMap<>();

  ColumnLayout(Line line, Channels channels) {
    this(line, channels, null);
  }

  private ColumnLayout(Line line, Channels channels, @Nullable ColumnLayout first) {
    this.line = line;
    this.header = new Header(line.cells());
    this.channels = channels;
    this.first = first;
    FileSettings.STRUCTURE_KEYS.forEach(
        key -> found.put(key, find(header, key, channels.column(key))));
    channels
        .all()
        .forEach(
            channel -> found.put(channel.key(), find(header, channel.key(), channel.column())));
    found.values().removeIf(List::isEmpty);
  }

  private static Map.Entry<String, List<String>> usual(String key, String headings) {
    return Map.entry(key, List.of(headings.split(",", -1)));
  }

  /** The layout under a later header of the same file. */
  ColumnLayout next(Line later) {
    return new ColumnLayout(later, channels, first == null ? this : first);
  }

  Line line() {
    return line;
  }

  Header header() {
    return header;
  }

  Channels channels() {
    return channels;
  }

  List<Integer> found(String key) {
    return found.getOrDefault(key, List.of());
  }

  int column(String key) {
    return found.getOrDefault(key, List.of(Header.ABSENT)).get(0);
  }

  /** Where no heading says "time", the first column is tried. */
  TimeColumns time() {
    TimeColumns named = namedTime();
    int firstFilled =
        IntStream.range(0, line.cells().size())
            .filter(i -> !line.cell(i).isEmpty())
            .findFirst()
            .orElse(0);
    return named.isComplete() ? named : TimeColumns.of(Header.ABSENT, Math.max(0, firstFilled - 1));
  }

  boolean namesTime() {
    return namedTime().isComplete();
  }

  /** Whether the site file says which column has the time. */
  boolean isConfigured() {
    return Stream.of("time", "date", "year")
        .anyMatch(key -> channels.column(key) != null && found.containsKey(key));
  }

  boolean isLong() {
    return found.containsKey("tag")
        && found.containsKey("value")
        && (channels.column("tag") != null || present().isEmpty());
  }

  /** The channels that have a column of their own. */
  List<Channel> present() {
    return channels.all().stream().filter(channel -> found.containsKey(channel.key())).toList();
  }

  /** The channels that a tag of a long table feeds: usually one, or none. */
  List<Channel> fedBy(String tag) {
    Header single = new Header(List.of(tag));
    return channels.all().stream()
        .filter(channel -> !find(single, channel.key(), channel.column()).isEmpty())
        .toList();
  }

  /** How much the line looks like the header; 0 if no signal can be read under it. */
  int score() {
    int signals = isLong() ? 1 : present().size();
    return signals == 0 ? 0 : 2 * signals + (namesTime() ? 3 : 0);
  }

  /** Refuses a heading that stands twice, since either column may be meant. */
  void refuseAmbiguity(boolean oneTime) {
    found.forEach(
        (key, matches) -> {
          if (matches.size() > 1
              && (key.equals("time") ? oneTime : !FileSettings.STRUCTURE_KEYS.contains(key))) {
            throw new CellException(
                "columns "
                    + (matches.get(0) + 1)
                    + " and "
                    + (matches.get(1) + 1)
                    + " ("
                    + ErrorText.list(matches.stream().map(header::name).toList())
                    + ") both fit "
                    + key
                    + ". Give the exact heading or the column's number in columns."
                    + key
                    + ".");
          }
        });
  }

  private TimeColumns namedTime() {
    return new TimeColumns(
        column("time"),
        column("date"),
        column("year"),
        column("month"),
        column("day"),
        column("day_of_year"),
        column("hour"),
        column("minute"),
        column("second"),
        column("utc_offset"),
        TimeSpelling.USUAL);
  }

  /** The site file's heading comes first. Our own files are read whatever that says. */
  private List<Integer> find(Header among, String key, @Nullable Column mapped) {
    if (mapped != null && mapped.isNone()) {
      return List.of();
    }
    boolean named = mapped != null && mapped.sensors().isEmpty();
    if (mapped != null && named && !among.matches(mapped.name()).isEmpty()) {
      return among.matches(mapped.name());
    }
    boolean isSignal = !FileSettings.STRUCTURE_KEYS.contains(key);
    if (mapped != null
        && named
        && mapped.position() >= 0
        && among == header
        && (!isSignal || found("tag").isEmpty() || found("value").isEmpty())
        && among.matches(key).isEmpty()) {
      return atPosition(mapped.position());
    }
    return (mapped != null && isSignal
            ? List.of(key)
            : USUAL_HEADINGS.getOrDefault(key, List.of(key)))
        .stream()
            .filter(heading -> !channels.names(heading))
            .map(among::matches)
            .filter(matches -> !matches.isEmpty())
            .findFirst()
            .orElse(List.of());
  }

  /** A position holds under the first header. Under one that differs, its heading is followed. */
  private List<Integer> atPosition(int position) {
    if (first == null || first.header.names().equals(header.names())) {
      return position < line.cells().size() ? List.of(position) : List.of();
    }
    String heading = first.header.name(position);
    boolean unique =
        Collections.frequency(first.header.names(), heading) == 1
            && Collections.frequency(header.names(), heading) == 1;
    return unique ? List.of(header.names().indexOf(heading)) : List.of();
  }
}
