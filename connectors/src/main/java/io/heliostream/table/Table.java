package io.heliostream.table;

import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The rows of some files, in time order. Reading checks every line and keeps the rows in a
 * temporary file, so bad input is refused before any work starts, and the table can be iterated
 * many times.
 */
public final class Table implements Iterable<Row>, AutoCloseable {
  /** With more conflicting rows than this, the times do not tell the rows apart. */
  private static final double LARGEST_CONFLICT_SHARE = 0.25;

  private final Spool spool;
  private final List<SpooledFile> files;
  private final Channels channels;
  private final @Nullable FieldSpec field;
  private Summary summary;

  private Table(Spool spool, List<SpooledFile> files, Channels channels, Purpose purpose) {
    this.spool = spool;
    this.files = files;
    this.channels = channels;
    this.field = purpose.field();
    this.summary = summarise();
    purpose.needed().forEach(this::require);
  }

  public static Table read(List<Path> paths, FileSettings settings) {
    return read(paths, settings, Purpose.ANY, path -> {});
  }

  /**
   * Reads files given in any order, with gaps or overlaps between them.
   *
   * @param done told of each file that has been read
   * @throws BadInputException naming the file, the line, the cause and the cure
   */
  public static Table read(
      List<Path> paths, FileSettings settings, Purpose purpose, Consumer<Path> done) {
    if (paths.isEmpty()) {
      throw new BadInputException("No file to read. Name at least one.");
    }
    Channels channels = new Channels(settings.columns());
    Spool spool = new Spool(channels.all().size());
    try {
      return new Table(
          spool,
          load(paths, settings, new FileLoader(channels, purpose, spool), done),
          channels,
          purpose);
    } catch (RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  public Summary summary() {
    return summary;
  }

  /** Whether each file had its rows in time order already. */
  public boolean cameInOrder() {
    return files.stream().allMatch(SpooledFile::inOrder);
  }

  /** Adds a finding about the rows to the summary. */
  public void warn(String warning) {
    summary = summary.withWarning(warning);
  }

  @Override
  public Iterator<Row> iterator() {
    return new RunMerger(spool, channels, files, field);
  }

  public Stream<Row> stream() {
    return StreamSupport.stream(
        Spliterators.spliterator(iterator(), summary.rows(), Spliterator.ORDERED), false);
  }

  public Iterable<Frame> frames() {
    return () -> stream().map(Row::frame).iterator();
  }

  /** Refuses the files unless they hold a value of at least one of the signals. */
  public void require(Signal signal, Signal... alternatives) {
    if (summary.has(signal) || Arrays.stream(alternatives).anyMatch(summary::has)) {
      return;
    }
    SpooledFile first = files.get(0);
    String others =
        Arrays.stream(alternatives).map(Signal::key).collect(Collectors.joining(" or "));
    throw new BadInputException(
        first
                .absent()
                .getOrDefault(
                    channels.of(signal).get(0),
                    first.name()
                        + " has no value of "
                        + signal.key()
                        + ": every cell is empty or marked as missing. Check columns."
                        + signal.key()
                        + ".")
            + (others.isEmpty() ? "" : " A column for " + others + " would also work."));
  }

  @Override
  public void close() {
    spool.close();
  }

  private static List<SpooledFile> load(
      List<Path> paths, FileSettings settings, FileLoader loader, Consumer<Path> done) {
    List<SpooledFile> files =
        DateOrders.readAll(
            paths,
            settings,
            (path, inForce) -> {
              SpooledFile file = loader.load(path, inForce);
              done.accept(path);
              return file;
            },
            SpooledFile::provenOrder);
    return files.stream().map(loader::withoutNameClashes).toList();
  }

  private Summary summarise() {
    RunMerger merge = new RunMerger(spool, channels, files, field);
    long firstMs = merge.next().frame().timeMs();
    long lastMs = firstMs;
    long rows = 1;
    while (merge.hasNext()) {
      lastMs = merge.next().frame().timeMs();
      rows++;
    }
    Map<Signal, Summary.Count> counts = new EnumMap<>(Signal.class);
    files.forEach(
        file ->
            file.counts()
                .forEach((signal, count) -> counts.merge(signal, count, Summary.Count::plus)));
    List<String> warnings =
        new ArrayList<>(files.stream().flatMap(file -> file.warnings().stream()).toList());
    warnings.addAll(absences());
    conflictWarning(merge, rows).ifPresent(warnings::add);
    SpooledFile longest = Collections.max(files, Comparator.comparingLong(SpooledFile::frames));
    return new Summary(
        rows,
        merge.repeats(),
        firstMs,
        lastMs,
        longest.intervalMs(),
        Collections.unmodifiableMap(counts),
        longest.site(),
        files.stream().anyMatch(SpooledFile::typicalYear),
        List.copyOf(warnings));
  }

  /** One warning for each column that the site file names and some file lacks. */
  private List<String> absences() {
    return channels.all().stream()
        .filter(Channel::isNamed)
        .flatMap(
            channel ->
                files.stream()
                    .map(file -> file.absent().get(channel))
                    .filter(Objects::nonNull)
                    .limit(1))
        .toList();
  }

  private static Optional<String> conflictWarning(RunMerger merge, long rows) {
    return merge
        .firstConflict()
        .map(
            first -> {
              String finding =
                  first.file()
                      + ": "
                      + merge.conflicts()
                      + " rows repeat a time with other values, first "
                      + first.signal().key()
                      + " at "
                      + Instant.ofEpochMilli(first.stampMs())
                      + ". ";
              if (merge.conflicts() > Math.max(2, LARGEST_CONFLICT_SHARE * rows)) {
                throw new BadInputException(
                    finding
                        + "The times may have lost their seconds or their time of day (see columns.time), "
                        + "or the rows are of different plants. Export them again, or read them separately.");
              }
              return finding
                  + "The value read first was kept. If the clocks went back then, set file.zone to the place, such as Europe/Madrid.";
            });
  }
}
