package io.heliostream.table;

import io.heliostream.table.FileSettings.DateOrder;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.table.TimeCells.Written;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The instants of one file's rows: its order of dates, its zone, and whether it is a typical year.
 */
final class FileClock {

  /** The file alone does not show whether the day or the month comes first. */
  static final class UnknownOrder extends RuntimeException {
    UnknownOrder(String message) {
      super(message);
    }
  }

  private final TableLocation shape;
  private final FileSettings settings;
  private final Consumer<String> warn;
  private final TimeCells cells;
  private final Map<String, WallClock> clocks = new TreeMap<>();
  private final boolean typicalYear;
  private final @Nullable ZoneId fallback;
  private TimeColumns at;
  private boolean undated;
  private boolean ranges;
  private boolean zoneAssumed;
  private @Nullable DateOrder order;
  private @Nullable DateOrder provenOrder;
  private @Nullable ZoneId zone;

  /**
   * @param fallback the zone of times that have none; with null, they are refused
   */
  FileClock(
      TableLocation shape,
      FileSettings settings,
      @Nullable ZoneId fallback,
      Consumer<String> warn) {
    this.fallback = fallback;
    this.at = shape.layout().time();
    this.shape = shape;
    this.settings = settings;
    this.warn = warn;
    this.order = settings.dateOrder();
    this.cells =
        new TimeCells(
            shape.grid() instanceof SheetGrid sheet && sheet.from1904(),
            Objects.requireNonNullElse(settings.year(), Summary.TYPICAL_YEAR),
            this::date);
    this.typicalYear = shape.format() != null && joinsYears();
  }

  Optional<Written> written(Line line, TimeColumns columns) {
    at = columns;
    return cells.read(line, at);
  }

  /** A typical year has no 29 February, though its February may come from a leap year. */
  boolean leavesOut(Written time) {
    return typicalYear
        && time.date().getMonth() == Month.FEBRUARY
        && time.date().getDayOfMonth() == 29;
  }

  /**
   * @param series the tag in a long table, where each tag passes a clock change on its own
   */
  long utcMs(Written time, String series, TableSection section) {
    LocalDate date = typicalYear ? time.date().withYear(Summary.TYPICAL_YEAR) : time.date();
    long localMs = date.toEpochDay() * ClockText.DAY_MS + time.msOfDay();
    if (!undated && settings.year() == null && at.lacksYear()) {
      undated = true;
      warn.accept(
          "its dates have no year, and were read as "
              + Summary.TYPICAL_YEAR
              + ". If it is not a typical year, set file.year.");
    }
    long rangeMs = at.spelling().rangeMs();
    ranges |= rangeMs > 0;
    long intoRangeMs =
        switch (stamp()) {
          case START -> 0;
          case MIDDLE -> rangeMs / 2;
          case END -> rangeMs;
        };
    if (time.offset() != null) {
      return localMs - time.offset().getTotalSeconds() * 1000L + intoRangeMs;
    }
    WallClock clock = clocks.get(series);
    if (clock == null) {
      clock = new WallClock(zone(section), stamp() == Stamp.END && !ranges, warn);
      clocks.put(series, clock);
    }
    return clock.toUtcMs(localMs) + intoRangeMs;
  }

  void finish() {
    clocks.values().forEach(WallClock::finish);
  }

  Stamp stamp() {
    Stamp implied = shape.format() == null ? null : shape.format().implied().stamp();
    return settings.stamp() != null
        ? settings.stamp()
        : Objects.requireNonNullElse(implied, ranges ? Stamp.START : Stamp.MIDDLE);
  }

  /** Whether the file says where in their intervals its values are stamped. */
  boolean statesStamp() {
    return ranges || shape.format() != null;
  }

  /** Whether any time was read in the fallback zone. */
  boolean assumedZone() {
    return zoneAssumed;
  }

  boolean isTypicalYear() {
    return typicalYear || undated;
  }

  /** The order that a date such as 13/05/2023 has shown. */
  Optional<DateOrder> provenOrder() {
    return Optional.ofNullable(provenOrder);
  }

  /** A heading's zone is often a label that nobody updated, so file.zone overrides it. */
  private ZoneId zone(TableSection section) {
    if (zone != null) {
      return zone;
    }
    Optional<ZoneId> marked = markedZone(section);
    if (marked.isEmpty() && shape.preamble().isInSolarTime() && !settings.overrideHeader()) {
      throw new CellException(
          "the times are in true solar time, which no zone follows. Export them in UTC, or set file.zone with file.override_header.");
    }
    Optional<ZoneId> declared = marked.isPresent() ? Optional.empty() : shape.preamble().zone();
    Optional<ZoneId> set = Optional.ofNullable(settings.zone()).map(ZoneId::normalized);
    Optional<ZoneId> stated =
        marked.or(() -> declared).or(shape.preamble()::abbreviatedZone).map(ZoneId::normalized);
    boolean fileHolds = declared.isPresent() && !settings.overrideHeader();
    Optional<ZoneId> chosen = fileHolds ? stated : set.or(() -> stated);
    zoneAssumed = chosen.isEmpty();
    zone =
        chosen
            .or(() -> Optional.ofNullable(fallback))
            .orElseThrow(
                () ->
                    new CellException(
                        "the times have no zone. Set file.zone in the site file: UTC, a place such as Europe/Madrid for local time with "
                            + "summer time, or an offset such as \"+01:00\" for standard time all year."));
    if (stated.isPresent() && set.isPresent() && !stated.equals(set)) {
      warn.accept(
          "its times are marked as "
              + name(stated.get())
              + (fileHolds
                  ? ", so file.zone was not used. To apply it, set file.override_header to true."
                  : ", but were read as " + name(zone) + " because file.zone says so."));
    }
    return zone;
  }

  private Optional<ZoneId> markedZone(TableSection section) {
    if (shape.format() != null) {
      return Optional.ofNullable(shape.format().implied().zone());
    }
    return Stream.of(at.time(), at.date(), at.hour())
        .flatMap(
            column ->
                Stream.concat(
                    Stream.of(section.heading(column)),
                    section.subheadings().stream().map(line -> line.cell(column))))
        .flatMap(heading -> ClockText.zoneInHeading(heading).stream())
        .findFirst();
  }

  private static String name(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }

  private Optional<LocalDate> date(String text) {
    Map<DateOrder, LocalDate> meanings = DateText.meanings(text);
    boolean numbersOnly = text.matches("\\d\\d?[-/. ]+\\d\\d?[-/. ]+\\d+");
    if (meanings.isEmpty() || (meanings.size() == 1 && !numbersOnly)) {
      return meanings.values().stream().findFirst();
    }
    if (order == null) {
      order =
          DateText.customaryOrder(text)
              .filter(meanings::containsKey)
              .or(this::orderInHeading)
              .or(this::orderInFile)
              .orElseThrow(
                  () ->
                      new UnknownOrder(
                          shape.grid().name()
                              + ": the date "
                              + ErrorText.quote(text)
                              + " may be "
                              + meanings.values().stream()
                                  .distinct()
                                  .map(LocalDate::toString)
                                  .collect(Collectors.joining(" or "))
                              + ", and the other dates do not show which. Set file.date_order to day-first, month-first or year-first."));
    }
    if (!meanings.containsKey(order)) {
      throw new CellException(
          ErrorText.quote(text)
              + " is not a date when read "
              + order.name().toLowerCase(Locale.ROOT).replace('_', '-')
              + ". Correct it, or set file.date_order.");
    }
    provenOrder = meanings.size() == 1 ? order : provenOrder;
    return Optional.of(meanings.get(order));
  }

  /**
   * A heading such as "Date (MM/DD/YYYY)" holds unless a spreadsheet has since rewritten the dates.
   */
  private Optional<DateOrder> orderInHeading() {
    String heading = Header.fold(shape.layout().header().name(at.main()));
    Optional<DateOrder> stated =
        heading.contains("mmddyy")
            ? Optional.of(DateOrder.MONTH_FIRST)
            : heading.contains("ddmmyy") ? Optional.of(DateOrder.DAY_FIRST) : Optional.empty();
    return stated.map(order -> orderInFile().orElse(order));
  }

  private Optional<DateOrder> orderInFile() {
    try (Stream<Line> lines = shape.body()) {
      return DateOrders.settle(lines.map(line -> cells.dateText(line, at)).iterator());
    }
  }

  /** Whether the calendar ever runs on while the year jumps. */
  private boolean joinsYears() {
    try (Stream<Line> lines = shape.body()) {
      Line last = shape.layout().line();
      for (Iterator<Line> rest = lines.iterator(); rest.hasNext(); ) {
        Line line = rest.next();
        if (!line.cell(at.main()).equals(last.cell(at.main()))
            && jumpsYears(cells.read(last, at), cells.read(line, at))) {
          return true;
        }
        last = line;
      }
      return false;
    }
  }

  private static boolean jumpsYears(Optional<Written> before, Optional<Written> after) {
    if (before.isEmpty() || after.isEmpty()) {
      return false;
    }
    LocalDate from = before.get().date();
    LocalDate to = after.get().date();
    boolean endsMonth = to.getDayOfMonth() == 1 || to.getDayOfMonth() >= 28;
    return endsMonth
        && to.getYear() != from.getYear()
        && Math.abs(to.getDayOfYear() - from.getDayOfYear()) <= 2;
  }
}
