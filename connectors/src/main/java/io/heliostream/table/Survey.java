package io.heliostream.table;

import io.heliostream.table.FileSettings.DateOrder;
import io.heliostream.unit.UnitText;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Every column of numbers in some files, for working out what they mean. Of long records it keeps
 * evenly spread days, so memory is bounded.
 */
public final class Survey {
  private static final int MOST_COLUMNS = 2000;
  private static final int MOST_DAYS = 100;

  /** Of 6 KB each. */
  private static final int MOST_COLUMN_DAYS = 10_000;

  private final Map<String, SampledColumn> columns = new LinkedHashMap<>();
  private final Map<Long, Integer> dayNumbers = new HashMap<>();
  private int stride = 1;
  private int columnDays;

  private Survey() {}

  /**
   * Reads files given in any order.
   *
   * @param done told of each file that has been read
   * @return the columns that hold any number, in the order of the files
   */
  public static List<SampledColumn> read(
      List<Path> paths, FileSettings settings, Consumer<Path> done) {
    Survey survey = new Survey();
    DateOrders.readAll(
        paths,
        settings,
        (path, inForce) -> {
          Optional<DateOrder> order =
              Grids.open(
                  path, inForce, grids -> survey.scan(TableLocation.any(grids, inForce), inForce));
          done.accept(path);
          return order;
        },
        order -> order);
    return survey.columns.values().stream().filter(column -> !column.days().isEmpty()).toList();
  }

  /** Warnings wait until the files are read with their columns named. */
  private Optional<DateOrder> scan(TableLocation shape, FileSettings settings) {
    FileSettings inForce =
        shape.format() == null ? settings : settings.forFormat(shape.format().implied());
    FileClock clock = new FileClock(shape, inForce, ZoneOffset.UTC, warning -> {});
    Sampler sampler = new Sampler(shape, inForce);
    new FileScan(shape, clock, sampler, warning -> {}).run();
    sampler.seen.forEach(column -> column.timed(!clock.assumedZone(), clock.statesStamp()));
    return clock.provenOrder();
  }

  private boolean keeps(long timeMs) {
    return dayNumbers.computeIfAbsent(
                Math.floorDiv(timeMs, ClockText.DAY_MS), day -> dayNumbers.size())
            % stride
        == 0;
  }

  private void put(SampledColumn column, long timeMs, double value) {
    if (column.put(timeMs, value)
        && (++columnDays > MOST_COLUMN_DAYS || dayNumbers.size() > MOST_DAYS * stride)) {
      stride *= 2;
      columns
          .values()
          .forEach(
              each ->
                  each.days()
                      .keySet()
                      .removeIf(day -> dayNumbers.getOrDefault(day, 0) % stride != 0));
      columnDays = columns.values().stream().mapToInt(each -> each.days().size()).sum();
    }
  }

  private record Cells(SampledColumn sample, int column, int quality) {}

  /** Samples one file. */
  private final class Sampler implements LineReader {
    final Set<SampledColumn> seen = new HashSet<>();
    private final TableLocation shape;
    private final NumberParser numbers;
    private final QualityColumns qualities;
    private final Map<String, List<Cells>> byTag = new HashMap<>();
    private final Map<Integer, List<Cells>> byGroup = new HashMap<>();
    private final Map<SampledColumn, String> cellUnits = new HashMap<>();
    private TableSection section;
    private boolean isLong;

    Sampler(TableLocation shape, FileSettings settings) {
      this.shape = shape;
      this.numbers = NumberParser.of(shape, settings, line -> Stream.empty());
      this.qualities = new QualityColumns(shape, settings.goodQuality());
      this.section = new TableSection(shape.grid(), shape.layout(), null, List.of());
    }

    @Override
    public boolean wants(ColumnLayout layout) {
      List<String> first = shape.layout().line().filled();
      return layout.line().filled().stream().filter(first::contains).count() > 1;
    }

    @Override
    public void use(TableSection next) {
      section = next;
      byTag.clear();
      byGroup.clear();
      isLong = next.layout().isLong();
      List<String> names = next.layout().header().names();
      Preamble preamble = shape.preamble();
      for (int headed = 0; headed < names.size() && !isLong; headed++) {
        int column = next.valueColumn(headed);
        String heading = names.get(headed);
        boolean taken = heading.isEmpty() && headed > 0 && next.valueColumn(headed - 1) == headed;
        if (taken || next.times().holdsTime(column) || QualityColumns.isQuality(heading)) {
          continue;
        }
        boolean unique = !heading.isEmpty() && Collections.frequency(names, heading) == 1;
        SampledColumn sample =
            sample(
                unique ? heading : String.valueOf(column + 1),
                heading,
                next.unitCell(column),
                next.remarks(column, preamble));
        byGroup
            .computeIfAbsent(next.times().groupOf(column), group -> new ArrayList<>())
            .add(new Cells(sample, column, qualities.columnOf(next, column, warning -> {})));
      }
    }

    @Override
    public boolean read(Line line, int group, LongSupplier utcMs) {
      long timeMs = utcMs.getAsLong();
      if (keeps(timeMs)) {
        for (Cells cells : isLong ? tagged(line) : byGroup.getOrDefault(group, List.of())) {
          String cell = line.cell(cells.column);
          if (!cell.isEmpty()
              && cells.sample.wants(timeMs)
              && qualities.isGood(section, line, cells.quality)) {
            double value = number(cell, cells.sample);
            if (Float.isFinite((float) value)) {
              put(cells.sample, timeMs, value);
            }
          }
        }
      }
      return true;
    }

    @Override
    public Optional<String> refusal() {
      return Optional.empty();
    }

    private List<Cells> tagged(Line line) {
      ColumnLayout layout = section.layout();
      return byTag.computeIfAbsent(
          Header.tidy(line.cell(layout.column("tag"))),
          tag ->
              List.of(
                  new Cells(
                      sample(tag, tag, line.cell(layout.column("unit")), List.of()),
                      layout.column("value"),
                      layout.column("quality"))));
    }

    private SampledColumn sample(
        String name, String heading, String unitCell, List<String> remarks) {
      SampledColumn sample =
          columns.computeIfAbsent(
              name,
              key -> new SampledColumn(name, (heading + " " + String.join(" ", remarks)).strip()));
      if (columns.size() > MOST_COLUMNS) {
        throw new CellException(
            "there are more than "
                + MOST_COLUMNS
                + " columns or tags. Export those of the solar field only.");
      }
      sample.describe(
          Stream.of(List.of(unitCell), remarks, StatedUnit.candidates(heading))
              .flatMap(List::stream)
              .filter(text -> !text.isBlank())
              .toList(),
          StatedUnit.certain(heading, unitCell, remarks).orElse(""));
      seen.add(sample);
      return sample;
    }

    /** Of a column that changes its unit from cell to cell, those in the first unit will do. */
    private double number(String cell, SampledColumn sample) {
      Optional<CellUnits.Parts> parts =
          CellUnits.split(cell).filter(found -> UnitText.isUnit(found.unit()));
      if (parts.isPresent()) {
        String unit = parts.get().unit();
        if (cellUnits.putIfAbsent(sample, unit) == null) {
          sample.describe(List.of(unit), unit);
        } else if (!unit.equals(cellUnits.get(sample))) {
          return Double.NaN;
        }
      }
      try {
        return numbers.read(
            parts.map(CellUnits.Parts::number).orElse(cell), Double.POSITIVE_INFINITY);
      } catch (CellException e) {
        if (e.isDamage()) {
          return Double.NaN;
        }
        throw e;
      }
    }
  }
}
