package io.heliostream.table;

import io.heliostream.input.BadInputException;
import io.heliostream.table.FileSettings.Column;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table is: the sheet or separator, the header, and the format if it is a known one.
 *
 * @param above the lines before the header
 */
record TableLocation(
    Grid grid, ColumnLayout layout, @Nullable WeatherFormat format, List<Line> above) {

  private static final int KNOWN_FORMAT_SCORE = 1_000_000;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(?![\\p{L}\\d_]|-\\p{L}{1,2}\\b)");
  private static final Pattern DECIMAL = Pattern.compile(" *-?\\d+[.,]\\d+ *");
  private static final Pattern STARTS_LIKE_A_TIME =
      Pattern.compile(" *(\\d{1,4}[-/.]\\w{1,3}[-/.]\\d\\d|\\d{8})");

  /** The candidate under which most of the wanted columns are found. */
  static TableLocation find(List<Grid> candidates, FileSettings settings, Channels channels) {
    List<Column> named =
        channels.all().stream().filter(Channel::isNamed).map(Channel::column).toList();
    boolean byPosition =
        !named.isEmpty()
            && named.stream().allMatch(column -> column != null && column.position() >= 0);
    return best(candidates, settings, channels, byPosition)
        .filter(shape -> shape.layout.score() > 0)
        .orElseThrow(() -> noHeader(candidates, settings));
  }

  /** The widest table, whatever its headings. */
  static TableLocation any(List<Grid> candidates, FileSettings settings) {
    return best(candidates, settings, new Channels(settings.columns()), true)
        .orElseThrow(
            () ->
                new BadInputException(
                    candidates.get(0).name()
                        + " has no rows with a time and a number in its first "
                        + Grid.HEAD_LINES
                        + " lines. Export it as a table, with times like 2023-05-05 10:00."));
  }

  private static Optional<TableLocation> best(
      List<Grid> candidates, FileSettings settings, Channels channels, boolean byRows) {
    Map<TableLocation, Integer> scores = new LinkedHashMap<>();
    for (Grid grid : candidates) {
      List<Line> head = grid.head();
      Optional<WeatherFormat> format = WeatherFormats.recognise(head);
      if (format.isPresent()) {
        TableLocation shape = known(grid, format.get(), settings, channels);
        scores.put(shape, KNOWN_FORMAT_SCORE + shape.layout.score());
      } else if (byRows) {
        HeaderSearch.aboveRows(head, channels)
            .ifPresent(found -> scores.put(plain(grid, head, found.layout()), found.score()));
      } else {
        HeaderSearch.byNames(head, channels)
            .ifPresent(layout -> scores.put(plain(grid, head, layout), layout.score()));
      }
    }
    int most = scores.values().stream().reduce(0, Math::max);
    scores.values().removeIf(score -> score < most);
    List<TableLocation> shapes = List.copyOf(scores.keySet());
    List<String> equals =
        shapes.stream()
            .flatMap(
                shape ->
                    shape.grid instanceof SheetGrid sheet
                        ? Stream.of(sheet.sheet().getName())
                        : Stream.empty())
            .toList();
    if (equals.size() > 1) {
      throw new BadInputException(
          shapes.get(0).grid.name()
              + " is not the only sheet with these columns. Set file.sheet to one of "
              + ErrorText.list(equals)
              + ".");
    }
    return shapes.stream().findFirst();
  }

  Preamble preamble() {
    return new Preamble(above);
  }

  @Nullable Line lineAbove() {
    return above.isEmpty() ? null : above.get(above.size() - 1);
  }

  /** Whether a line holds neither a time nor a measured number. A heading may be a whole number. */
  static boolean isText(Line line) {
    return !NUMBER.matcher(line.cell(0)).lookingAt()
        && line.cells().stream()
            .noneMatch(
                cell ->
                    STARTS_LIKE_A_TIME.matcher(cell).lookingAt() || DECIMAL.matcher(cell).matches())
        && 2 * line.filled().stream().filter(cell -> NUMBER.matcher(cell).matches()).count()
            < Math.max(1, line.filled().size());
  }

  /** The lines under the header. The caller closes the stream. */
  Stream<Line> body() {
    Stream<Line> lines = grid.lines().filter(line -> line.number() > layout.line().number());
    return format == null ? lines : lines.map(format.rewrite());
  }

  private static TableLocation known(
      Grid grid, WeatherFormat format, FileSettings settings, Channels channels) {
    Header header = new Header(format.header().cells());
    Map<String, Column> columns = new TreeMap<>(format.implied().columns());
    settings
        .columns()
        .forEach(
            (key, column) -> {
              boolean inFile = !header.matches(column.name()).isEmpty();
              if (column.isNone()
                  || (inFile
                      && (column.unit() != null || !sameHeading(columns.get(key), column)))) {
                columns.put(key, column);
              }
            });
    return new TableLocation(
        grid, new ColumnLayout(format.header(), channels.with(columns)), format, List.of());
  }

  private static boolean sameHeading(@Nullable Column implied, Column given) {
    return implied != null && Header.fold(implied.name()).equals(Header.fold(given.name()));
  }

  private static TableLocation plain(Grid grid, List<Line> head, ColumnLayout layout) {
    return new TableLocation(
        grid,
        layout,
        null,
        head.stream()
            .filter(
                line ->
                    line.number() < layout.line().number()
                        || (line.number() == layout.line().number() && !line.equals(layout.line())))
            .toList());
  }

  /** Spares the search through names for rows that hold a time or start with a number. */
  static boolean mayBeHeader(Line line) {
    return line.filledWidth() > 1
        && line.cells().stream().noneMatch(cell -> STARTS_LIKE_A_TIME.matcher(cell).lookingAt())
        && Double.isNaN(NumberParser.plain(line.cell(0)));
  }

  private static BadInputException noHeader(List<Grid> candidates, FileSettings settings) {
    Grid likeliest =
        candidates.stream()
            .filter(grid -> !(grid instanceof TextGrid text && text.separator() == TextGrid.BLANKS))
            .max(Comparator.comparingInt(grid -> widest(grid).filledWidth()))
            .orElse(candidates.get(0));
    Line widest = widest(likeliest);
    List<String> wanted =
        settings.columns().entrySet().stream()
            .filter(entry -> !FileSettings.STRUCTURE_KEYS.contains(entry.getKey()))
            .flatMap(
                entry ->
                    Stream.concat(Stream.of(entry.getValue()), entry.getValue().sensors().stream()))
            .map(Column::name)
            .distinct()
            .toList();
    boolean foreign = wanted.stream().anyMatch(name -> name.chars().anyMatch(c -> c > 0xFF));
    return new BadInputException(
        likeliest.name()
            + " has no header with "
            + (wanted.isEmpty()
                ? "a signal's name, such as outlet_c or dni_wm2"
                : "any of " + ErrorText.list(wanted))
            + ". Line "
            + widest.number()
            + " has "
            + ErrorText.list(new Header(widest.cells()).names())
            + ". Name the file's headings under columns in the site file, as in columns: {time: Timestamp, outlet_c: T_out}, or give their positions, as in {time: 1, outlet_c: 3}."
            + (foreign ? " If they look garbled, set file.encoding." : ""));
  }

  private static Line widest(Grid grid) {
    List<Line> head = grid.head();
    Comparator<Line> byWidth = Comparator.comparingInt(Line::filledWidth);
    return head.stream()
        .filter(TableLocation::mayBeHeader)
        .max(byWidth)
        .or(() -> head.stream().max(byWidth))
        .orElse(new Line(1, List.of()));
  }
}
