package io.heliostream.table;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the signals of one file's rows, wide or long, and keeps a tally of each. */
final class SignalReader implements LineReader {
  private static final int MOST_TAGS = 100_000;
  private static final int MOST_WORDS = 10;

  /** Marks for "no data" that lie within what a pyranometer may read at night. */
  private static final double[] SMALL_MARKS = {-9, -9.9, -9.99};

  /** A value that equals a mark is real only if the series was this near to it. */
  private static final double NEAR_MARK = 4;

  /** A heading or tag as the source of a slot. */
  record Binding(int slot, String name) {}

  /** A source with the column that says whether its value is good, if any. */
  private record Cells(SignalSource source, int quality) {}

  private final TableLocation shape;
  private final NumberParser numbers;
  private final QualityColumns qualities;
  private final CellUnits cellUnits = new CellUnits();
  private final double[] statedMarks;
  private final Set<Binding> nameClashes;
  private final Consumer<String> warn;
  private final BiConsumer<Integer, Frame> sink;
  private final @Nullable SignalCounts[] tallies;
  private final SignalSource[] units;
  private final boolean[] bare;
  private final Set<Binding> bindings = new HashSet<>();
  private final Map<String, List<Cells>> byTag = new HashMap<>();
  private final Set<String> tags = new TreeSet<>();
  private final Set<String> words = new LinkedHashSet<>();
  private final List<List<Cells>> byGroup = new ArrayList<>();
  private TableSection section;
  private String firstWord = "";
  private long wordCells;
  private boolean isLong;

  /**
   * @param nameClashes headings that are not to be read; those found here are added
   * @param sink takes each frame, with the number of its time column
   */
  SignalReader(
      TableLocation shape,
      FileSettings settings,
      Set<Binding> nameClashes,
      Consumer<String> warn,
      BiConsumer<Integer, Frame> sink) {
    this.shape = shape;
    this.section = new TableSection(shape.grid(), shape.layout(), null, List.of());
    this.qualities = new QualityColumns(shape, settings.goodQuality());
    this.numbers = NumberParser.of(shape, settings, this::marksShownBySize);
    this.statedMarks = shape.preamble().noDataMarks();
    this.nameClashes = nameClashes;
    this.warn = warn;
    this.sink = sink;
    int width = shape.layout().channels().all().size();
    this.tallies = new SignalCounts[width];
    this.units = new SignalSource[width];
    this.bare = new boolean[width];
  }

  @Override
  public boolean wants(ColumnLayout layout) {
    return layout.score() > 0;
  }

  @Override
  public void use(TableSection next) {
    section = next;
    ColumnLayout layout = next.layout();
    isLong = layout.isLong();
    byTag.clear();
    byGroup.clear();
    next.times().groups().forEach(time -> byGroup.add(new ArrayList<>()));
    for (Channel channel : isLong ? List.<Channel>of() : layout.present()) {
      int headed = layout.column(channel.key());
      noteNameClashes(channel, layout.header(), List.of(headed));
      int column = next.valueColumn(headed);
      source(
              channel,
              next.heading(headed),
              column,
              next.unitCell(column),
              next.remarks(column, shape.preamble()))
          .ifPresent(
              source ->
                  byGroup
                      .get(next.times().groupOf(column))
                      .add(new Cells(source, qualities.columnOf(next, column, warn))));
    }
  }

  @Override
  public boolean read(Line line, int group, LongSupplier utcMs) {
    List<Cells> wanted = cells(line, group);
    if (wanted.isEmpty() && (isLong || byGroup.size() > 1)) {
      return false;
    }
    double[] values = new double[tallies.length];
    Arrays.fill(values, Double.NaN);
    // Nothing is counted until the whole line has proved sound.
    for (Cells cells : wanted) {
      int slot = cells.source.channel().slot();
      units[slot] = cells.source;
      String cell = line.cell(cells.source.column());
      if (!cell.isEmpty() && qualities.isGood(section, line, cells.quality)) {
        values[slot] = number(line, cell, cells.source);
      }
    }
    for (Cells cells : wanted) {
      int slot = cells.source.channel().slot();
      SignalCounts tally = tallies[slot] == null ? new SignalCounts(cells.source) : tallies[slot];
      tallies[slot] = tally;
      if (line.cell(cells.source.column()).isEmpty()) {
        tally.addEmpty();
      } else {
        tally.add(units[slot], values[slot]);
        values[slot] =
            Double.isNaN(values[slot]) && cells.source.channel().isSensor()
                ? Channels.MARKED_BAD
                : values[slot];
      }
    }
    sink.accept(group, new Frame(utcMs.getAsLong(), values));
    return true;
  }

  @Override
  public Optional<String> refusal() {
    if (isLong) {
      Header all = new Header(List.copyOf(tags));
      section.layout().channels().all().stream()
          .filter(Channel::isNamed)
          .forEach(
              channel ->
                  noteNameClashes(
                      channel, all, all.matches(Objects.requireNonNull(channel.column()).name())));
    }
    long present = tallies().stream().mapToLong(tally -> tally.count().present()).sum();
    if (4 * wordCells > present) {
      return Optional.of(
          ", "
              + firstWord
              + " is not a number. If these words mean \"no value\", list them under file.missing: "
              + ErrorText.list(words)
              + ".");
    } else if (wordCells > 0) {
      warn.accept(
          "words in place of numbers count as missing: "
              + ErrorText.list(words)
              + ", in "
              + wordCells
              + " cells. The first is at "
              + firstWord
              + ". List them under file.missing to confirm that.");
    }
    return tags.isEmpty() || !tallies().isEmpty()
        ? Optional.empty()
        : Optional.of(
            " has the tags "
                + ErrorText.list(tags)
                + ", and none is a signal. Name them under columns in the site file.");
  }

  boolean isLong() {
    return isLong;
  }

  boolean has(int slot) {
    return tallies[slot] != null;
  }

  List<SignalCounts> tallies() {
    return Arrays.stream(tallies).flatMap(Stream::ofNullable).toList();
  }

  Set<Binding> bindings() {
    return bindings;
  }

  /** The headings, or the tags of a long table. */
  Collection<String> names() {
    return isLong ? tags : section.layout().header().names();
  }

  private void noteNameClashes(Channel channel, Header header, List<Integer> best) {
    for (String wanted :
        channel.column() == null
            ? best.stream().map(header::name).map(Header::withoutUnit).toList()
            : List.of(channel.column().name())) {
      List<String> chosen = best.stream().map(header::name).toList();
      header.looseMatches(wanted).stream()
          .map(header::name)
          .filter(name -> !chosen.contains(name))
          .forEach(name -> nameClashes.add(new Binding(channel.slot(), name)));
    }
  }

  private Optional<SignalSource> source(
      Channel channel, String name, int column, String unitCell, List<String> otherCells) {
    Binding binding = new Binding(channel.slot(), name);
    if (nameClashes.contains(binding)) {
      warn.accept(
          ErrorText.quote(name)
              + " was not read as "
              + channel.key()
              + ", since it has stood beside a column that fits better.");
      return Optional.empty();
    }
    bindings.add(binding);
    Column mapped = channel.column();
    // A file of ours is in our units, whatever the site file says of the logger's.
    boolean ours =
        mapped != null
            && new Header(List.of(name)).matches(mapped.name()).isEmpty()
            && !new Header(List.of(name)).matches(channel.key()).isEmpty();
    Unit declared = ours ? null : channel.declaredUnit();
    Unit unit =
        declared != null
            ? declared
            : StatedUnit.of(
                channel.signal(),
                name,
                unitCell,
                otherCells,
                shape.format() == null ? warn : remark -> {});
    return Optional.of(new SignalSource(channel, name, column, unit));
  }

  private double number(Line line, String cell, SignalSource column) {
    int slot = column.channel().slot();
    try {
      double plain = numbers.quickly(cell);
      Optional<CellUnits.Parts> parts =
          Double.isNaN(plain) ? CellUnits.split(cell) : Optional.empty();
      // Among bare numbers, a single letter is a flag rather than a unit.
      Optional<SignalSource> inUnit =
          parts.flatMap(
              found ->
                  cellUnits
                      .in(column, found.unit())
                      .filter(
                          source ->
                              !bare[slot]
                                  || found.unit().length() > 1
                                  || source.unit().equals(column.unit())));
      SignalSource source = inUnit.orElse(column);
      double value =
          Double.isNaN(plain)
              ? numbers.read(
                  inUnit.isPresent() ? parts.orElseThrow().number() : cell,
                  source.largestPossible())
              : numbers.unlessSentinel(plain);
      bare[slot] |= inUnit.isEmpty() && !Double.isNaN(value);
      units[slot] = source;
      // Adding zero turns the -0.0 of some files into 0.
      return isMark(value, cell, source) ? Double.NaN : source.unit().convert(value) + 0.0;
    } catch (CellException e) {
      if (!e.isDamage() || !cell.matches("\\p{L}[\\p{L} ./_'-]{0,40}")) {
        throw e.in(column.name());
      }
      firstWord =
          wordCells++ > 0
              ? firstWord
              : "line "
                  + line.number()
                  + ": in column "
                  + ErrorText.quote(column.name())
                  + ", "
                  + ErrorText.quote(cell);
      if (words.size() < MOST_WORDS) {
        words.add(cell);
      }
      return Double.NaN;
    }
  }

  /** A mark such as -9 may also be a real value: a frost, or a pyranometer's offset at night. */
  private boolean isMark(double value, String cell, SignalSource source) {
    boolean stated = NumberParser.among(statedMarks, value);
    Signal signal = source.signal();
    if (!stated && !(signal.isIrradiance() && NumberParser.among(SMALL_MARKS, value))) {
      return false;
    }
    double ours = source.unit().convert(value);
    if (stated && (ours < signal.min() || ours > signal.max())) {
      return true;
    }
    SignalCounts tally = tallies[source.channel().slot()];
    double before = tally == null ? Double.NaN : tally.last();
    return Double.isNaN(before)
        ? !stated || !cell.matches(".*[.,]0+")
        : Math.abs(before - ours) > NEAR_MARK;
  }

  private List<Cells> cells(Line line, int group) {
    if (!isLong) {
      return byGroup.get(group);
    }
    ColumnLayout layout = section.layout();
    String tag = line.cell(layout.column("tag"));
    String unit = line.cell(layout.column("unit"));
    if (byTag.size() > MOST_TAGS) {
      throw new CellException(
          "there are more than " + MOST_TAGS + " different tags. Check columns.tag.");
    }
    return byTag.computeIfAbsent(
        tag + '\n' + unit,
        key -> {
          tags.add(tag);
          return layout.fedBy(tag).stream()
              .flatMap(
                  channel ->
                      source(channel, Header.tidy(tag), layout.column("value"), unit, List.of())
                          .stream())
              .map(source -> new Cells(source, layout.column("quality")))
              .toList();
        });
  }

  private Stream<Character> marksShownBySize(Line line) {
    return IntStream.range(0, byGroup.size())
        .boxed()
        .flatMap(group -> cells(line, group).stream())
        .map(Cells::source)
        .filter(
            source ->
                shape.grid() instanceof TextGrid
                    || !NumberParser.isStored(line.cell(source.column())))
        .flatMap(
            source ->
                NumberParser.markShownBy(line.cell(source.column()), source.largestPossible())
                    .stream());
  }
}
