package io.heliostream.table;

import io.heliostream.table.TimeCells.Written;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which time belongs to each column, judged from the first rows under a header. Most tables have
 * one; a trend export has one beside each tag.
 */
final class TimeLayout {
  private static final Pattern TIME_WORD =
      Pattern.compile("|.*(time|date|stamp|zeit|datum|tid|dato|hora|fecha|heure).*|ts\\d*|x\\d*");

  /** The time of something else than the row, or the row's own on another clock. */
  private static final Pattern OTHER_TIME =
      Pattern.compile(
          ".*(max|min(?!ute)|tmx|tmn|peak|system|sunrise|sunset|woz|updated|created|modified|received).*");

  private static final Pattern OTHER_CLOCK = Pattern.compile(".*(utc|gmt|local|lokal|solartime).*");
  private static final long FURTHEST_OFFSET_MS = 14 * 3_600_000;

  private final ColumnLayout layout;
  private final List<Line> sample;
  private final List<TimeColumns> found = new ArrayList<>();
  private final List<TimeColumns> groups;
  private final boolean timeFollows;

  TimeLayout(ColumnLayout layout, List<Line> sample) {
    this.layout = layout;
    this.sample = sample;
    int width = sample.stream().mapToInt(Line::filledWidth).max().orElse(0);
    for (int column = 0; column < width; column++) {
      Optional<TimeColumns> time = timeAt(column);
      time.ifPresent(found::add);
      column += time.isPresent() && time.get().date() >= 0 ? 1 : 0;
    }
    timeFollows =
        found.size() > 1
            && found.get(0).main() == 1
            && last(found.get(found.size() - 1)) == width - 1
            && isRegular();
    List<TimeColumns> own = layout.isLong() ? List.of() : ownTimes(width);
    groups = own.size() > 1 ? own : List.of(single());
  }

  /** The times of the table, from left to right. */
  List<TimeColumns> groups() {
    return groups;
  }

  int groupOf(int column) {
    int before = (int) groups.stream().filter(time -> time.main() <= column).count();
    return Math.max(0, Math.min(groups.size() - 1, timeFollows ? before : before - 1));
  }

  boolean holdsTime(int column) {
    return Stream.concat(groups.stream(), found.stream())
        .flatMapToInt(TimeColumns::columns)
        .anyMatch(other -> other == column);
  }

  private TimeColumns single() {
    TimeColumns named = spelled(layout.time());
    if (TimeSpelling.readable(sample, named) == 0) {
      return layout.isConfigured() || found.isEmpty() ? named : found.get(0);
    }
    return layout.isConfigured()
        ? named
        : found.stream().filter(other -> addsOffset(other, named)).findFirst().orElse(named);
  }

  /** Whether a column gives the same times as the named ones, and with their offsets. */
  private boolean addsOffset(TimeColumns other, TimeColumns named) {
    TimeCells cells = TimeCells.lenient();
    int agreeing = 0;
    for (Line line : sample) {
      Optional<Written> plain = cells.read(line, named);
      Optional<Written> zoned = cells.read(line, other);
      if (plain.isPresent() && zoned.isPresent()) {
        long apartMs = zoned.get().localMs() - plain.get().localMs();
        if (plain.get().offset() != null
            || zoned.get().offset() == null
            || apartMs % 900_000 != 0
            || Math.abs(apartMs) > FURTHEST_OFFSET_MS) {
          return false;
        }
        agreeing++;
      }
    }
    // A count of seconds is often the local time counted as if it were UTC.
    return agreeing > 0 && sample.stream().anyMatch(line -> line.cell(other.time()).contains(":"));
  }

  /** The times that have values of their own beside them. */
  private List<TimeColumns> ownTimes(int width) {
    if (timeFollows) {
      return found;
    }
    boolean regular = isRegular();
    List<TimeColumns> own = new ArrayList<>();
    int end = Header.ABSENT;
    for (TimeColumns time : found) {
      String heading = Header.fold(layout.header().name(time.main()));
      boolean first = own.isEmpty();
      boolean adjoins =
          time.main() == end + 1
              && !sample.stream().allMatch(line -> line.cell(time.main()).isEmpty());
      boolean otherClock = !first && !clockWord(time).equals(clockWord(own.get(0)));
      boolean namesValue =
          !layout.header().name(last(time) + 1).isEmpty()
              && Header.fold(layout.header().name(last(time) + 1))
                  .regionMatches(0, heading, 0, Math.max(3, heading.length() - 5));
      if (first
          || (!adjoins
              && last(time) < width - 1
              && !otherClock
              && (regular
                  || layout.header().name(last(time) + 1).isEmpty()
                  || TIME_WORD.matcher(heading).matches())
              && (namesValue || !OTHER_TIME.matcher(heading).matches()))) {
        own.add(time);
      }
      end = last(time);
    }
    return own;
  }

  private String clockWord(TimeColumns time) {
    Matcher word = OTHER_CLOCK.matcher(Header.fold(layout.header().name(time.main())));
    return word.matches() ? word.group(1) : "";
  }

  /** Whether the times stand at equal, short distances, as in time, value, time, value. */
  private boolean isRegular() {
    Set<Integer> steps =
        IntStream.range(1, found.size())
            .mapToObj(i -> found.get(i).main() - found.get(i - 1).main())
            .collect(Collectors.toSet());
    boolean spaced =
        steps.equals(Set.of(3))
            && sample.stream().allMatch(line -> line.cell(found.get(1).main() - 1).isEmpty());
    return spaced
        || steps.equals(Set.of(2))
        || (found.size() > 2 && steps.size() == 1 && !steps.contains(1));
  }

  private static int last(TimeColumns time) {
    return Math.max(time.date(), time.time());
  }

  private Optional<TimeColumns> timeAt(int column) {
    List<Line> filled =
        sample.stream().filter(line -> line.cell(column).length() >= 5).limit(8).toList();
    if (filled.isEmpty()) {
      return Optional.empty();
    }
    if (filled.stream()
        .allMatch(line -> !Double.isNaN(WeatherFileHeader.number(line.cell(column))))) {
      return Optional.of(TimeColumns.of(Header.ABSENT, column))
          .filter(time -> countsTime(filled, time));
    }
    TimeColumns pair = spelled(TimeColumns.of(column, column + 1));
    if (filled.stream()
            .anyMatch(
                line -> line.cell(column + 1).matches("\\d\\d?([:h]\\d\\d|[.]\\d\\d[.]\\d\\d$).*"))
        && 2 * TimeSpelling.readable(filled, pair) >= filled.size()) {
      return Optional.of(pair);
    }
    return Optional.of(spelled(TimeColumns.of(Header.ABSENT, column)))
        .filter(time -> 2 * TimeSpelling.readable(filled, time) >= filled.size());
  }

  /** A number may be a spreadsheet's time if it runs one way, near the table's first time. */
  private boolean countsTime(List<Line> rows, TimeColumns time) {
    TimeCells cells = TimeCells.lenient();
    long[] ms =
        rows.stream()
            .flatMap(line -> cells.read(line, time).stream())
            .mapToLong(Written::localMs)
            .toArray();
    long turns =
        IntStream.range(1, ms.length).map(i -> Long.signum(ms[i] - ms[i - 1])).distinct().count();
    if (ms.length < rows.size() || turns > 1 || (ms.length > 1 && ms[0] == ms[1])) {
      return false;
    }
    return found.isEmpty()
        ? time.time() == 0
            || TIME_WORD.matcher(Header.fold(layout.header().name(time.time()))).matches()
        : !rows.get(0).cell(found.get(0).main()).contains(":")
            && cells
                .read(rows.get(0), found.get(0))
                .filter(first -> Math.abs(first.localMs() - ms[0]) < 31 * ClockText.DAY_MS)
                .isPresent();
  }

  private TimeColumns spelled(TimeColumns time) {
    return time.spelled(TimeSpelling.of(sample, time));
  }
}
