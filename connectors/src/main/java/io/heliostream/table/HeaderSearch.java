package io.heliostream.table;

import io.heliostream.unit.UnitText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the header among the first lines of a file. */
final class HeaderSearch {
  /** Rows of units and the like may stand between a header and its first row. */
  private static final int MOST_LINES_BETWEEN = 6;

  record Found(ColumnLayout layout, int score) {}

  private HeaderSearch() {}

  /** The line that names most of the wanted columns, or an earlier header of the same table. */
  static Optional<ColumnLayout> byNames(List<Line> head, Channels channels) {
    List<ColumnLayout> layouts =
        head.stream()
            .filter(TableLocation::mayBeHeader)
            .map(line -> new ColumnLayout(line, channels))
            .filter(layout -> layout.score() > 0)
            .toList();
    return layouts.stream()
        .max(Comparator.comparingInt(ColumnLayout::score))
        .map(
            best ->
                layouts.stream()
                    .filter(
                        other ->
                            other.equals(best)
                                || (other.namesTime()
                                    && timeHeading(other).equals(timeHeading(best))))
                    .findFirst()
                    .orElse(best));
  }

  /**
   * The fullest line of text above the first rows. Where there is none, the columns are headed by
   * their positions.
   */
  static Optional<Found> aboveRows(List<Line> head, Channels channels) {
    List<Found> found = new ArrayList<>();
    for (int first = 0; first < head.size(); first++) {
      if (TableLocation.isText(head.get(first))
          || (first > 0
              && !TableLocation.isText(head.get(first - 1))
              && head.get(first - 1).cells().size() == head.get(first).cells().size())) {
        continue;
      }
      List<Line> rows =
          head.stream()
              .skip(first)
              .takeWhile(line -> !TableLocation.isText(line))
              .limit(TableSection.SAMPLE_LINES)
              .toList();
      Line row = rows.get(0);
      Line numbered =
          new Line(
              row.number() - 1,
              IntStream.rangeClosed(1, row.cells().size()).mapToObj(String::valueOf).toList());
      ColumnLayout layout =
          head.subList(Math.max(0, first - MOST_LINES_BETWEEN), first).stream()
              .filter(
                  line ->
                      TableLocation.mayBeHeader(line)
                          && 2 * line.cells().size() > row.filledWidth()
                          && line.filledWidth() <= 2 * row.cells().size()
                          && 3 * line.filled().size() >= row.filled().size())
              .map(line -> new ColumnLayout(line, channels))
              .max(Comparator.comparingInt(candidate -> headerScore(candidate, row)))
              .orElseGet(() -> new ColumnLayout(numbered, channels));
      TimeLayout times = new TimeLayout(layout, rows);
      TimeCells cells = TimeCells.lenient();
      List<Line> timed =
          rows.stream()
              .filter(line -> cells.read(line, times.groups().get(0)).isPresent())
              .toList();
      int numbers = timed.stream().limit(10).mapToInt(line -> numbers(line, times)).max().orElse(0);
      if (2 * timed.size() > rows.size() && numbers > 0) {
        found.add(new Found(layout, numbers + (timed.size() > 2 ? 1000 : 0)));
      }
    }
    return found.stream().max(Comparator.comparingInt(Found::score));
  }

  private static int headerScore(ColumnLayout layout, Line row) {
    Line line = layout.line();
    int names =
        (int) line.filled().stream().distinct().filter(cell -> !UnitText.isUnit(cell)).count();
    return names
        + (layout.namesTime() ? 3 : 0)
        + (line.filledWidth() == row.filledWidth() ? 3 : 0)
        - (StatedUnit.isRowOfUnits(line) ? 3 : 0);
  }

  private static int numbers(Line row, TimeLayout times) {
    return (int)
        IntStream.range(0, row.cells().size())
            .filter(column -> !times.holdsTime(column))
            .mapToObj(row::cell)
            .map(cell -> CellUnits.split(cell).map(CellUnits.Parts::number).orElse(cell))
            .filter(cell -> cell.matches("[-+\u2212]?\\d[\\d.,]*([eE][-+]?\\d+)?"))
            .count();
  }

  private static String timeHeading(ColumnLayout layout) {
    return layout.header().name(layout.time().main());
  }
}
