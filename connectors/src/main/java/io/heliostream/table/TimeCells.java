package io.heliostream.table;

import io.heliostream.table.ClockText.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row's time as it is written, from one column or several. */
final class TimeCells {
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d)[T:_ -]?([0-2]\\d)([0-5]\\d)([0-5]\\d(?:\\.\\d+)?)?(Z|[+-][\\d:]+)?");
  private static final Pattern COMPACT_HOUR =
      Pattern.compile("((?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d)([01]\\d|2[0-4])");
  private static final Pattern HOURS_AND_MINUTES = Pattern.compile("\\d{1,4}(\\.0)?");
  private static final LocalDate SPREADSHEET_DAY_0 = LocalDate.of(1899, 12, 30);
  private static final int DAYS_1900_TO_1904 = 1462;

  // Days from 1954 to 2119, and seconds from 1973 to 2128: no count fits two units.
  private static final double FIRST_SERIAL = 20_000;
  private static final double LAST_SERIAL = 80_000;
  private static final double FIRST_EPOCH_S = 1e8;
  private static final double LAST_EPOCH_S = 5e9;

  /** A time as written. The offset is null where the row gives none. */
  record Written(LocalDate date, long msOfDay, @Nullable ZoneOffset offset) {
    long localMs() {
      return date.toEpochDay() * ClockText.DAY_MS + msOfDay;
    }
  }

  private final boolean from1904;
  private final int year;
  private final Function<String, Optional<LocalDate>> dates;
  private final Map<String, Optional<ZoneOffset>> offsets = new HashMap<>();
  private String lastDateText = "";
  private Optional<LocalDate> lastDate = Optional.empty();
  private @Nullable Boolean compactHours;
  private String lastSuffix = "";
  private Optional<ZoneOffset> lastOffset = Optional.empty();

  /**
   * @param year of dates that have none
   * @param dates reads a date in the file's order
   */
  TimeCells(boolean from1904, int year, Function<String, Optional<LocalDate>> dates) {
    this.year = year;
    this.from1904 = from1904;
    this.dates = dates;
  }

  /** Reads dates in whichever order fits, to tell times from other cells. */
  static TimeCells lenient() {
    return new TimeCells(
        false, Summary.TYPICAL_YEAR, text -> DateText.meanings(text).values().stream().findFirst());
  }

  /** The text of a row's date, for telling its order. */
  String dateText(Line line, TimeColumns at) {
    String time = text(line, at.time(), at);
    String cell = at.date() >= 0 && clockStart(time) <= 0 ? text(line, at.date(), at) : time;
    return clockStart(cell) < 0 ? cell : before(cell, clockStart(cell));
  }

  /** The row's time, or nothing if it has none that can be read. Of a range, it is the start. */
  Optional<Written> read(Line line, TimeColumns at) {
    Optional<Written> written = withoutOffsetColumn(line, at);
    String offset = line.cell(at.offset());
    return offset.isEmpty() || written.isEmpty() || written.get().offset != null
        ? written
        : Optional.of(
            new Written(
                written.get().date,
                written.get().msOfDay,
                offsets.computeIfAbsent(offset, ClockText::fixedOffset).orElse(null)));
  }

  private String text(Line line, int column, TimeColumns at) {
    return at.spelling().usual(unquoted(line.cell(column)), year);
  }

  private Optional<Written> withoutOffsetColumn(Line line, TimeColumns at) {
    String time = text(line, at.time(), at);
    if (at.time() >= 0) {
      Optional<Written> whole = whole(time);
      if (whole.isPresent() || (at.date() < 0 && !at.hasDateParts())) {
        return whole;
      }
    }
    Optional<Written> day =
        at.date() >= 0
            ? whole(text(line, at.date(), at))
            : dateParts(line, at).map(date -> new Written(date, 0, null));
    if (at.time() < 0 && at.hour() < 0) {
      return day;
    }
    Optional<Clock> clock = at.time() >= 0 ? timeOfDay(time, at) : clockParts(line, at);
    return day.flatMap(written -> clock.flatMap(found -> join(written.date, found)));
  }

  private Optional<Written> whole(String cell) {
    int clockStart = clockStart(cell);
    if (clockStart < 0 && cell.length() == 10 && !Double.isNaN(NumberParser.plain(cell))) {
      // 2023050510 is also a count of seconds, in 2034. The first row decides for the file.
      Matcher hour = COMPACT_HOUR.matcher(cell);
      compactHours = compactHours == null ? hour.matches() : compactHours;
      if (compactHours) {
        return hour.matches() ? whole(hour.replaceFirst("$1 $2:00")) : Optional.empty();
      }
    }
    if (clockStart <= 0) {
      Matcher compact = COMPACT.matcher(cell);
      if (compact.matches()) {
        return whole(
            compact.replaceFirst(compact.group(4) == null ? "$1 $2:$3$5" : "$1 $2:$3:$4$5"));
      }
      return clockStart == 0
          ? Optional.empty()
          : count(cell).or(() -> date(cell).map(date -> new Written(date, 0, null)));
    }
    Optional<Clock> clock = ClockText.clock(cell.substring(clockStart));
    return clock.flatMap(
        found -> date(before(cell, clockStart)).flatMap(date -> join(date, found)));
  }

  /** A spreadsheet's days, or seconds, milliseconds, microseconds or nanoseconds since 1970. */
  private Optional<Written> count(String cell) {
    double count = NumberParser.plain(cell.replace(',', '.'));
    if (count >= FIRST_SERIAL && count < LAST_SERIAL) {
      long ms = ClockText.daysToMs(count + (from1904 ? DAYS_1900_TO_1904 : 0), decimals(cell));
      return Optional.of(
          new Written(
              SPREADSHEET_DAY_0.plusDays(ms / ClockText.DAY_MS), ms % ClockText.DAY_MS, null));
    }
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      if (count >= FIRST_EPOCH_S * perSecond && count < LAST_EPOCH_S * perSecond) {
        long ms = Math.round(count * (1000 / perSecond));
        return Optional.of(
            new Written(
                LocalDate.ofEpochDay(ms / ClockText.DAY_MS),
                ms % ClockText.DAY_MS,
                ZoneOffset.UTC));
      }
    }
    return Optional.empty();
  }

  /**
   * 13:45, a spreadsheet's share of a day, or beside a day of the year 1345, as loggers write it.
   */
  private static Optional<Clock> timeOfDay(String cell, TimeColumns at) {
    double number = NumberParser.plain(cell.replace(',', '.'));
    if ((at.dayOfYear() >= 0 || cell.length() == 4) && HOURS_AND_MINUTES.matcher(cell).matches()) {
      return clock(Math.floor(number / 100), number % 100, 0);
    }
    return number >= 0 && number <= 1
        ? Optional.of(new Clock(ClockText.daysToMs(number, decimals(cell)), ""))
        : ClockText.clock(cell);
  }

  private Optional<LocalDate> dateParts(Line line, TimeColumns at) {
    int year = at.year() < 0 ? this.year : integer(line.cell(at.year()));
    if (at.month() >= 0 && at.day() >= 0) {
      return DateText.date(year, integer(line.cell(at.month())), integer(line.cell(at.day())));
    }
    int day = integer(line.cell(at.dayOfYear()));
    return DateText.date(year, 1, 1)
        .filter(first -> day >= 1 && day <= first.lengthOfYear())
        .map(first -> first.withDayOfYear(day));
  }

  private Optional<Clock> clockParts(Line line, TimeColumns at) {
    String hour = text(line, at.hour(), at);
    return hour.contains(":")
        ? ClockText.clock(hour)
        : clock(part(line, at.hour()), part(line, at.minute()), part(line, at.second()));
  }

  private static Optional<Clock> clock(double hour, double minute, double second) {
    double ms = ((hour * 60 + minute) * 60 + second) * 1000;
    boolean valid =
        hour >= 0
            && minute >= 0
            && minute < 60
            && second >= 0
            && second < 60
            && ms <= ClockText.DAY_MS;
    return valid ? Optional.of(new Clock(Math.round(ms), "")) : Optional.empty();
  }

  private Optional<Written> join(LocalDate date, Clock clock) {
    if (clock.suffix().isEmpty()) {
      return Optional.of(new Written(date, clock.ms(), null));
    }
    if (!clock.suffix().equals(lastSuffix)) {
      lastSuffix = clock.suffix();
      lastOffset = ClockText.offset(lastSuffix);
    }
    return lastOffset.map(offset -> new Written(date, clock.ms(), offset));
  }

  private Optional<LocalDate> date(String text) {
    if (!text.equals(lastDateText)) {
      lastDate = dates.apply(text);
      lastDateText = text;
    }
    return lastDate;
  }

  /** Where the digits before the first colon start; -1 if there is no colon. */
  private static int clockStart(String cell) {
    int start = cell.indexOf(':');
    while (start > 0 && Character.isDigit(cell.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  private static String before(String cell, int clockStart) {
    int end = clockStart;
    while (end > 0 && " Tt_,-\u00a0".indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    return cell.substring(0, end);
  }

  private static String unquoted(String cell) {
    return cell.indexOf('"') < 0 ? cell : cell.replace("\"", "");
  }

  private static int decimals(String number) {
    // A short number such as 45051.5 is exact rather than rounded.
    int shown = number.length() - 1 - Math.max(number.indexOf('.'), number.indexOf(','));
    return Math.max(4, shown);
  }

  private static double part(Line line, int column) {
    return column < 0 ? 0 : NumberParser.plain(line.cell(column).replace(',', '.'));
  }

  private static int integer(String cell) {
    double number = NumberParser.plain(cell.replace(',', '.'));
    return number == Math.rint(number) ? (int) number : -1;
  }
}
