package io.heliostream.table;

import io.heliostream.table.ClockText.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ways of writing a time that one cell cannot settle, and a column can: 06:45-07:00 may end in
 * an offset, 11.30 may be a number, and 14.06. may be a torn date.
 *
 * @param rangeMs the length of the intervals, if each time is a range; else 0
 * @param oddClock whether the clock is written as 11.00.00, 11h00 or 2022061508:19
 */
record TimeSpelling(long rangeMs, boolean oddClock, boolean lacksYear) {
  static final TimeSpelling USUAL = new TimeSpelling(0, false, false);

  private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[AaPp][Mm])?";
  private static final String TO = "(?: ?[-\u2013\u2014/~] ?| (?:to|bis|til|a|à) )";

  /** The start, its zone, the end's date, the end's clock, and its zone. */
  private static final Pattern RANGE =
      Pattern.compile(
          "(.*?"
              + CLOCK
              + ")(Z|[+-]\\d\\d:?\\d\\d)?"
              + TO
              + "(\\d[-\\w./]{5,10}[T ]|)("
              + CLOCK
              + ")(.*)");

  private static final Pattern WITH_DURATION = Pattern.compile("(.*)/(PT\\d{1,4}[HMS])");
  private static final Pattern HOUR_RANGE =
      Pattern.compile("^([0-2]?\\d) ?[-\u2013] ?([0-2]?\\d)$");
  private static final Pattern DOTTED =
      Pattern.compile(
          "(?<=^|[ T_]|[.]\\d\\d[-\u2013])(?:kl\\.? )?([0-2]?\\d)[.h]([0-5]\\d)(?:[.m]([0-5]\\d))?(?![.]?\\d{1,2}[.]|\\d)");
  private static final Pattern HYPHENED =
      Pattern.compile("(?<=\\d[ T_])([0-2]\\d)-([0-5]\\d)-([0-5]\\d)$");
  private static final Pattern HOUR_JOINED = Pattern.compile("^(\\d{8})(\\d\\d:\\d\\d)");
  private static final Pattern DAY_AND_MONTH =
      Pattern.compile("(\\d\\d?|\\p{L}{3,9})([-/. ])(\\d\\d?|\\p{L}{3,9})\\.?( +" + CLOCK + ")?");

  /** The spelling under which most of these rows have a time. */
  static TimeSpelling of(List<Line> sample, TimeColumns at) {
    int clockColumn = at.time() >= 0 ? at.time() : at.hour() >= 0 ? at.hour() : at.date();
    List<String> clocks =
        sample.stream()
            .map(line -> line.cell(clockColumn))
            .filter(cell -> cell.matches(".*\\d.*"))
            .toList();
    // A bare 10.25 or 10.50 is in hours, and 0.25 in days.
    boolean numbers =
        clocks.stream().allMatch(cell -> cell.matches("\\d+([.](00?|25|50?|75))?|0[.]\\d+"))
            || (clockColumn == at.hour()
                && clocks.stream()
                    .anyMatch(cell -> cell.matches("\\d+[.]([6-9]\\d*|\\d|\\d{3,})")));
    boolean wholeHours =
        at.time() >= 0 && clocks.stream().allMatch(cell -> cell.matches("\\d\\d?[.]00"));
    boolean odd =
        (!numbers || wholeHours)
            && most(
                clocks,
                cell ->
                    !withColons(cell).equals(cell)
                        && withColons(cell).indexOf(':') > 0
                        && (!cell.contains(":") || HOUR_JOINED.matcher(cell).find()))
            && readable(sample, at.spelled(new TimeSpelling(rangeMs(clocks, true), true, false)))
                > 0;
    long rangeMs = rangeMs(clocks, odd);
    int dateColumn = at.date() >= 0 ? at.date() : at.time();
    List<String> dates =
        sample.stream()
            .map(line -> line.cell(dateColumn))
            .filter(cell -> cell.matches(".*\\d.*"))
            .toList();
    boolean inParts =
        at.hasDateParts()
            && at.date() < 0
            && readable(sample, TimeColumns.of(Header.ABSENT, at.time())) == 0;
    boolean lacksYear =
        inParts
            ? at.year() < 0
            : most(
                dates,
                cell ->
                    DAY_AND_MONTH.matcher(cell).matches()
                        && Double.isNaN(NumberParser.plain(cell)));
    return new TimeSpelling(rangeMs, odd, lacksYear);
  }

  /** How many of the rows have a time in these columns. */
  static long readable(List<Line> sample, TimeColumns at) {
    TimeCells cells = TimeCells.lenient();
    return sample.stream().filter(line -> cells.read(line, at).isPresent()).count();
  }

  /** The cell as {@link TimeCells} reads it: with colons, a year, and only the start of a range. */
  String usual(String cell, int year) {
    String text = oddClock ? withColons(cell) : cell;
    if (rangeMs > 0) {
      Matcher range = RANGE.matcher(text);
      text =
          range.matches()
              ? range.group(1) + Objects.requireNonNullElse(range.group(2), range.group(5))
              : WITH_DURATION.matcher(text).replaceFirst("$1");
    }
    if (lacksYear) {
      Matcher date = DAY_AND_MONTH.matcher(text);
      text = date.matches() ? date.replaceFirst("$1$2$3$2" + year + "$4") : text;
    }
    return text;
  }

  private static String withColons(String cell) {
    String text = HOUR_JOINED.matcher(cell).replaceFirst("$1 $2");
    text =
        HOUR_RANGE
            .matcher(HYPHENED.matcher(text).replaceFirst("$1:$2:$3"))
            .replaceFirst("$1:00-$2:00");
    // What comes before the first blank of "05.06.23 11.00" is its date.
    int from =
        text.matches("\\d\\d?[.]\\d\\d[.]\\d\\d(\\d\\d)?([ T_]+[\\dk].*)|\\d\\d?[.]\\d\\d[.]\\d{4}")
            ? 7
            : 0;
    return text.substring(0, from)
        + DOTTED
            .matcher(text.substring(from))
            .replaceAll(clock -> clock.group(3) == null ? "$1:$2" : "$1:$2:$3");
  }

  /** An offset stays as the time moves on, and the end of a range moves with it. */
  private static long rangeMs(List<String> clocks, boolean odd) {
    List<Long> lengths = new ArrayList<>();
    Set<String> starts = new HashSet<>();
    Set<String> ends = new HashSet<>();
    boolean mayBeOffset = false;
    for (String cell : clocks) {
      Matcher range = RANGE.matcher(odd ? withColons(cell) : cell);
      Matcher duration = WITH_DURATION.matcher(cell);
      if (duration.matches()) {
        lengths.add(Duration.parse(duration.group(2)).toMillis());
      } else if (range.matches()) {
        String start = range.group(1).replaceFirst(".*?(" + CLOCK + ")$", "$1");
        lengths.add(1 + Math.floorMod(ms(range.group(4)) - ms(start) - 1, ClockText.DAY_MS));
        starts.add(range.group(1));
        ends.add(range.group(3) + range.group(4));
        mayBeOffset |= range.group(3).isEmpty() && cell.matches(".*-(0\\d|1[0-2]):[034][05]");
      }
    }
    if (lengths.size() * 2 <= clocks.size()) {
      return 0;
    }
    Collections.sort(lengths);
    long usualMs = lengths.get(lengths.size() / 2);
    boolean lone =
        starts.size() == 1 && starts.iterator().next().matches(CLOCK) && usualMs <= 3_600_000;
    boolean moves =
        ends.size() > 1
            && 2 * Collections.frequency(lengths, usualMs) > lengths.size()
            && usualMs <= ClockText.DAY_MS / 4
            && 2 * ends.size() > Math.min(48, starts.size());
    return !mayBeOffset || moves || lone ? usualMs : 0;
  }

  private static long ms(String clock) {
    return ClockText.clock(clock).map(Clock::ms).orElse(0L);
  }

  private static boolean most(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
