package io.heliostream.table;

import io.heliostream.input.BadInputException;
import io.heliostream.table.TimeCells.Written;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over the lines of a file, which sorts rows from headers, titles, footers and damage. */
final class FileScan {
  /** More lines than this with values and no time are not a footer. */
  private static final int LONGEST_FOOTER = 10;

  private final TableLocation shape;
  private final FileClock clock;
  private final LineReader reader;
  private final Consumer<String> warn;
  private final LeftOutLines leftOut;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final List<Line> linesWithoutTime = new ArrayList<>();
  private Iterator<Line> rest = Collections.emptyIterator();
  private TableSection section;
  private Line previous;
  private Line lastRow;
  private int tagColumn = Header.ABSENT;
  private boolean skipping;
  private boolean readAny;
  private long rows;
  private @Nullable Boolean ragged;

  FileScan(TableLocation shape, FileClock clock, LineReader reader, Consumer<String> warn) {
    this.shape = shape;
    this.clock = clock;
    this.reader = reader;
    this.warn = warn;
    this.leftOut = new LeftOutLines(shape.grid().name());
    this.section = new TableSection(shape.grid(), shape.layout(), null, List.of());
    this.previous = shape.layout().line();
    this.lastRow = previous;
  }

  void run() {
    Line line = previous;
    try (Stream<Line> body = shape.body()) {
      rest = body.iterator();
      start(new TableSection(shape.grid(), shape.layout(), shape.lineAbove(), peek()));
      while (!isAtEnd()) {
        line = ahead.isEmpty() ? rest.next() : ahead.remove();
        read(line);
        previous = line;
      }
    } catch (CellException e) {
      throw new BadInputException(
          shape.grid().name() + ", line " + line.number() + ": " + e.getMessage());
    }
    finish();
  }

  private boolean isAtEnd() {
    return ahead.isEmpty() && !rest.hasNext();
  }

  private List<Line> peek() {
    while (ahead.size() < TableSection.SAMPLE_LINES && rest.hasNext()) {
      ahead.add(rest.next());
    }
    return List.copyOf(ahead);
  }

  private void start(TableSection next) {
    section = next;
    skipping = false;
    linesWithoutTime.clear();
    ColumnLayout layout = next.layout();
    tagColumn = layout.isLong() ? layout.column("tag") : Header.ABSENT;
    layout.refuseAmbiguity(next.times().groups().size() == 1);
    if (shape.grid() instanceof TextGrid && next.width() > layout.line().cells().size()) {
      warn.accept(
          "its rows have "
              + next.width()
              + " cells, and its header "
              + layout.line().cells().size()
              + ". The headings were taken to name the first cells.");
    }
    reader.use(next);
  }

  private void read(Line line) {
    try {
      if (line.hasControlCharacter()) {
        refuseNoise(line);
      }
      List<TimeColumns> groups = section.times().groups();
      boolean timed = false;
      for (int group = 0; group < groups.size() && !skipping; group++) {
        Optional<Written> time = clock.written(line, groups.get(group));
        if (time.isPresent()) {
          timed = true;
          row(line, group, time.get());
        } else if (groups.size() > 1 && startsWithDigit(line, groups.get(group))) {
          throw CellException.damage(unreadableTime(line, groups.get(group)));
        }
      }
      if (!timed) {
        other(line);
      }
    } catch (CellException e) {
      if (!e.isDamage()) {
        throw e;
      }
      leftOut.add(line, String.valueOf(e.getMessage()));
    }
  }

  private void row(Line line, int group, Written time) {
    leaveOutLinesWithoutTime();
    if (clock.leavesOut(time) || isCutShort(line)) {
      return;
    }
    if (line.filledWidth() > section.width()) {
      throw CellException.damage(
          "it has "
              + line.filledWidth()
              + " cells, and the header "
              + section.layout().line().cells().size()
              + ". "
              + (shape.grid() instanceof TextGrid text && text.separator() == ','
                  ? "If numbers have decimal commas, export with semicolons; else correct the line."
                  : "Correct the line."));
    }
    String series = tagColumn >= 0 ? line.cell(tagColumn) : group == 0 ? "" : "column " + group;
    readAny |= reader.read(line, group, () -> clock.utcMs(time, series, section));
    rows++;
    lastRow = line;
    leftOut.sawValidLine();
  }

  /**
   * A short line was torn, perhaps within a number, unless the file leaves out the empty cells at
   * the ends of its lines.
   */
  private boolean isCutShort(Line line) {
    if (!isShort(line) || section.times().groups().size() > 1) {
      return false;
    }
    if (ragged == null && isAtEnd() && rows > 0) {
      warn.accept("its last line, " + line.number() + ", is cut short and was left out.");
      return true;
    }
    if (ragged == null) {
      ragged = hasManyShortLines();
      if (ragged) {
        warn.accept(
            "many lines have fewer cells than the header, first line "
                + line.number()
                + ". Their last columns count as missing.");
      }
    }
    if (!ragged) {
      throw CellException.damage(
          "it has only " + line.cells().size() + " cells. Correct the line.");
    }
    return false;
  }

  private boolean isShort(Line line) {
    return shape.grid() instanceof TextGrid
        && line.cells().size() < section.layout().line().filledWidth();
  }

  private boolean hasManyShortLines() {
    TimeColumns at = section.times().groups().get(0);
    try (Stream<Line> lines = shape.body()) {
      Map<Boolean, Long> counts =
          lines
              .dropWhile(line -> line.number() <= section.layout().line().number())
              .dropWhile(TableLocation::isText)
              .takeWhile(
                  line ->
                      startsWithDigit(line, at)
                          || line.filled().size() < 2
                          || !TableLocation.isText(line))
              .filter(line -> startsWithDigit(line, at))
              .collect(Collectors.partitioningBy(this::isShort, Collectors.counting()));
      return !LeftOutLines.areFew(counts.getOrDefault(true, 0L), counts.getOrDefault(false, 0L));
    }
  }

  /** A note may run over several lines, but it does not hold a whole row's separators. */
  private void refuseNoise(Line line) {
    if (!(shape.grid() instanceof TextGrid text)) {
      return;
    }
    for (String cell : line.cells()) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        boolean quoteSpansRow =
            cell.chars().filter(c -> c == text.separator()).count()
                >= section.layout().line().filledWidth() - 1;
        if (quoteSpansRow
            || (rows > 0
                && !TableLocation.isText(line)
                && line.cells().size() != lastRow.cells().size())) {
          throw new Grids.OpenQuote();
        }
      } else if (text.singleLines() && cell.indexOf(SingleLineQuotes.OPEN_QUOTE) >= 0) {
        throw CellException.damage("a quote opens and does not close. Close or remove it.");
      } else if ((line.filledWidth() > 1 || cell.length() > 1)
          && cell.chars().anyMatch(c -> c < ' ' && c != '\t')) {
        // A lone character may be the end-of-file mark of an old program.
        throw CellException.damage("it holds binary data. Correct the line.");
      }
    }
  }

  /** A line without a time: a header, units, a title, a footer, or a broken row. */
  private void other(Line line) {
    TimeColumns at = section.times().groups().get(0);
    if (line.filled().size() > 1
        && !startsWithDigit(line, at)
        && !section.subheadings().contains(line)
        && startsTable(line)) {
      return;
    }
    // A Siemens panel logs its own state under tags such as $RT_COUNT$.
    if (!skipping
        && !line.cell(tagColumn).startsWith("$")
        && (startsWithDigit(line, at) || holdsNumbers(line))) {
      linesWithoutTime.add(line);
      if (linesWithoutTime.size() > LONGEST_FOOTER) {
        leaveOutLinesWithoutTime();
      }
    }
  }

  /** Starts a section if the line is a header. The rows of another table are passed over. */
  private boolean startsTable(Line line) {
    ColumnLayout layout = section.layout().next(line);
    if (shape.format() != null && layout.score() == 0) {
      return false;
    }
    boolean sameKind = reader.wants(layout) && layout.namesTime() == shape.layout().namesTime();
    if (!(layout.score() > 0 && sameKind)
        && !(TableLocation.isText(line) && headsOtherRows(layout))) {
      return false;
    }
    TableSection next = new TableSection(shape.grid(), layout, previous, peek());
    linesWithoutTime.removeIf(stray -> !startsWithDigit(stray, section.times().groups().get(0)));
    leaveOutLinesWithoutTime();
    if (sameKind && !(next.isDaily() && rows > 0 && !section.isDaily())) {
      start(next);
    } else {
      skipping = true;
      warn.accept(
          "line "
              + line.number()
              + " starts another table ("
              + ErrorText.list(layout.header().names())
              + "), whose rows were left out.");
    }
    return true;
  }

  /** Tells the header of other columns from a note between two rows. */
  private boolean headsOtherRows(ColumnLayout layout) {
    Line line = layout.line();
    int main = section.times().groups().get(0).main();
    if (layout.namesTime()
        || (!line.cell(main).isEmpty()
            && Header.tidy(line.cell(main)).equals(section.heading(main)))) {
      return !StatedUnit.isRowOfUnits(line) && (rows > 0 || line.filledWidth() > 2);
    }
    Line next =
        peek().stream().filter(below -> !TableLocation.isText(below)).findFirst().orElse(null);
    return rows > 0
        && next != null
        && !StatedUnit.isRowOfUnits(line)
        && Set.copyOf(line.filled()).size() >= line.filledWidth() - 1
        && next.filledWidth() == line.filledWidth()
        && (next.cells().size() != lastRow.cells().size()
            || line.filledWidth() > 2
            || Math.abs(next.cell(main).length() - lastRow.cell(main).length()) > 2);
  }

  private void leaveOutLinesWithoutTime() {
    for (Line line : linesWithoutTime) {
      leftOut.add(line, unreadableTime(line, section.times().groups().get(0)));
    }
    linesWithoutTime.clear();
  }

  private void finish() {
    TimeColumns at = section.times().groups().get(0);
    if (rows > 0
        && linesWithoutTime.size() == 1
        && isShort(linesWithoutTime.get(0))
        && startsWithDigit(linesWithoutTime.get(0), at)) {
      warn.accept(
          "its last line, "
              + linesWithoutTime.get(0).number()
              + ", is cut short and was left out.");
    } else if (rows == 0 || linesWithoutTime.stream().anyMatch(line -> startsWithDigit(line, at))) {
      leaveOutLinesWithoutTime();
    } else if (!linesWithoutTime.isEmpty()) {
      warn.accept(
          "line "
              + linesWithoutTime.get(0).number()
              + " has no time, and was left out as a footer.");
    }
    leftOut.finish(rows, warn);
    Optional<String> refusal = reader.refusal();
    if (refusal.isPresent() || !readAny) {
      throw new BadInputException(
          shape.grid().name()
              + refusal.orElse(
                  " has no rows under its header on line "
                      + section.layout().line().number()
                      + ". Export it again."));
    }
    clock.finish();
  }

  private boolean holdsNumbers(Line line) {
    ColumnLayout layout = section.layout();
    List<String> keys =
        layout.isLong() ? List.of("value") : layout.present().stream().map(Channel::key).toList();
    return keys.stream()
        .anyMatch(key -> !Double.isNaN(WeatherFileHeader.number(line.cell(layout.column(key)))));
  }

  private static boolean startsWithDigit(Line line, TimeColumns at) {
    String cell = line.cell(at.main());
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
  }

  private String unreadableTime(Line line, TimeColumns at) {
    if (!section.layout().namesTime() && rows == 0 && section.firstRows().isEmpty()) {
      return "no time column among "
          + ErrorText.list(section.layout().header().names())
          + ". Name it in columns.time.";
    }
    return ErrorText.quote(at.columns().mapToObj(line::cell).collect(Collectors.joining(" ")))
        + " in column "
        + ErrorText.quote(section.heading(at.main()))
        + " is not a date and time. "
        + (at.day() >= 0 && at.month() < 0
            ? "If the days count through the year, name their column in columns.day_of_year."
            : "Write it like 2023-05-05T10:00:00Z, or name the right columns in columns.time and columns.date.");
  }
}
