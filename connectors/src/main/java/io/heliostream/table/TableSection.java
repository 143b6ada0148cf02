package io.heliostream.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows under one header, as their first lines show them: times, rows of units and width. */
final class TableSection {
  /** How many lines under a header are looked at. */
  static final int SAMPLE_LINES = 60;

  private static final int MOST_SUBHEADINGS = 6;

  private final ColumnLayout layout;
  private final TimeLayout times;
  private final List<Line> subheadings = new ArrayList<>();
  private final List<Line> rows;
  private final int width;

  /**
   * @param above the line before the header, which may hold the units
   * @param below the lines after it
   */
  TableSection(Grid grid, ColumnLayout layout, @Nullable Line above, List<Line> below) {
    this.layout = layout;
    int first = 0;
    while (first < below.size() && TableLocation.isText(below.get(first))) {
      first++;
    }
    subheadings.addAll(below.subList(0, Math.min(MOST_SUBHEADINGS, first)));
    if (above != null
        && above.filledWidth() >= layout.line().filledWidth()
        && StatedUnit.isRowOfUnits(above)) {
      subheadings.add(above);
    }
    List<Line> sample = below.stream().skip(first).takeWhile(line -> !isHeader(line)).toList();
    times = new TimeLayout(layout, sample);
    TimeCells cells = TimeCells.lenient();
    rows =
        sample.stream()
            .filter(
                line -> times.groups().stream().anyMatch(at -> cells.read(line, at).isPresent()))
            .toList();
    width = grid instanceof TextGrid text ? usualWidth(text) : Integer.MAX_VALUE;
  }

  ColumnLayout layout() {
    return layout;
  }

  TimeLayout times() {
    return times;
  }

  /** Rows of units and the like. */
  List<Line> subheadings() {
    return subheadings;
  }

  /** A column's cell in the row of units, if there is one. */
  String unitCell(int column) {
    return subheadings.stream()
        .filter(StatedUnit::isRowOfUnits)
        .map(line -> line.cell(column))
        .findFirst()
        .orElse("");
  }

  /** Its cells in the other rows under the header, and the unit that a legend gives it. */
  List<String> remarks(int column, Preamble preamble) {
    return Stream.concat(
            subheadings.stream()
                .filter(line -> !StatedUnit.isRowOfUnits(line))
                .map(line -> line.cell(column)),
            preamble.unitOf(heading(column)).stream())
        .toList();
  }

  /** The first rows that have a time. */
  List<Line> firstRows() {
    return rows;
  }

  /** The most cells that a sound line has. */
  int width() {
    return width;
  }

  String heading(int column) {
    return layout.header().name(column);
  }

  /** Where the values under a heading are. PI DataLink writes a tag's name above its times. */
  int valueColumn(int headed) {
    return times.holdsTime(headed) && heading(headed + 1).isEmpty() && !times.holdsTime(headed + 1)
        ? headed + 1
        : headed;
  }

  /** Whether the rows have dates and no time of day, as a table of daily sums has. */
  boolean isDaily() {
    TimeCells cells = TimeCells.lenient();
    TimeColumns at = times.groups().get(0);
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(
                line ->
                    !line.cell(at.time()).contains(":")
                        && cells.read(line, at).filter(time -> time.msOfDay() == 0).isPresent());
  }

  private boolean isHeader(Line line) {
    return line.filled().size() > 1 && TableLocation.isText(line);
  }

  /**
   * A logger may write more channels than it names. Cells are not taken for such where decimal
   * commas or blanks within a time may have split them.
   */
  private int usualWidth(TextGrid text) {
    int named = layout.line().cells().size();
    boolean hasPoints =
        rows.stream()
            .flatMap(line -> line.cells().stream())
            .anyMatch(
                cell -> cell.contains(".") && !Double.isNaN(NumberParser.plain(cell.strip())));
    if (text.separator() == TextGrid.BLANKS
        || (text.separator() == ',' && !hasPoints && layout.time().dayOfYear() < 0)) {
      return named;
    }
    Map<Integer, Long> counts =
        rows.stream().collect(Collectors.groupingBy(Line::filledWidth, Collectors.counting()));
    boolean nearlyAllWider =
        4 * rows.stream().filter(line -> line.filledWidth() <= named).count() < rows.size();
    return counts.entrySet().stream()
        .filter(count -> nearlyAllWider && 5 * count.getValue() >= rows.size())
        .mapToInt(Map.Entry::getKey)
        .reduce(named, Math::max);
  }
}
