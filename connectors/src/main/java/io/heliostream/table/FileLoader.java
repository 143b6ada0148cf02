package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.unit.Unit;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads files, of whatever kind, into the spool. */
final class FileLoader {
  private static final int MOST_WARNINGS = 20;

  /** About 5 MB of values wait to be sorted. */
  private static final int RUN_VALUES = 600_000;

  private final Channels channels;
  private final Purpose purpose;
  private final Spool spool;

  /** Headings that fit a signal loosely, but have stood beside one that fits it better. */
  private final Set<SignalReader.Binding> nameClashes = new HashSet<>();

  FileLoader(Channels channels, Purpose purpose, Spool spool) {
    this.channels = channels;
    this.purpose = purpose;
    this.spool = spool;
  }

  SpooledFile load(Path path, FileSettings settings) {
    return Grids.open(
        path,
        settings,
        grids -> load(path, settings, TableLocation.find(grids, settings, channels)));
  }

  /** Reads the file again if a later header or file has shown that it took the wrong column. */
  SpooledFile withoutNameClashes(SpooledFile file) {
    return Collections.disjoint(file.read(), nameClashes)
        ? file
        : load(file.path(), file.settings());
  }

  private SpooledFile load(Path path, FileSettings settings, TableLocation shape) {
    String name = shape.grid().name();
    Set<String> warnings = new LinkedHashSet<>();
    Consumer<String> warn =
        text -> {
          if (warnings.size() < MOST_WARNINGS) {
            warnings.add(name + ": " + text);
          }
        };
    WeatherFormat format = shape.format();
    FileSettings inForce = inForce(settings, format, warn);
    FileClock clock = new FileClock(shape, inForce, null, warn);
    Map<Integer, RunWriter> writers = new TreeMap<>();
    SignalReader values =
        new SignalReader(
            shape,
            inForce,
            nameClashes,
            warn,
            (group, frame) -> writers.computeIfAbsent(group, this::writer).add(frame));
    new FileScan(shape, clock, values, warn).run();
    List<SpooledFile.Series> series =
        writers.values().stream()
            .map(writer -> writer.finish(clock.stamp(), format == null ? 0 : format.offsetMs()))
            .toList();

    List<Spool.Run> runs = series.stream().flatMap(one -> one.runs().stream()).toList();
    new Plausibility(name, purpose, warn)
        .check(
            values.tallies(),
            runs.stream().mapToLong(Spool.Run::firstMs).min().orElse(0),
            runs.stream().mapToLong(Spool.Run::lastMs).max().orElse(0));
    long shortestMs = series.stream().mapToLong(SpooledFile.Series::intervalMs).min().orElse(0);
    Map<Signal, Summary.Count> counts = new EnumMap<>(Signal.class);
    Map<Integer, Unit.Basis> bases = new TreeMap<>();
    for (SignalCounts tally : values.tallies()) {
      SignalSource source = tally.source();
      counts.merge(source.signal(), tally.count(), Summary.Count::plus);
      if (source.unit().basis() != Unit.Basis.PLAIN) {
        bases.put(source.channel().slot(), basis(source, shortestMs));
      }
    }
    return new SpooledFile(
        path,
        settings,
        name,
        series,
        bases,
        counts,
        absent(name, values),
        values.bindings(),
        format == null ? null : format.site(),
        clock.isTypicalYear(),
        values.isLong() || series.size() > 1,
        writers.values().stream().allMatch(RunWriter::inOrder),
        clock.provenOrder(),
        List.copyOf(warnings));
  }

  /** Further time columns get short runs, so that many of them take little memory. */
  private RunWriter writer(int group) {
    return new RunWriter(spool, RUN_VALUES / channels.all().size() / (group == 0 ? 1 : 8));
  }

  private static FileSettings inForce(
      FileSettings settings, @Nullable WeatherFormat format, Consumer<String> warn) {
    if (format == null) {
      return settings;
    }
    FileSettings implied = format.implied();
    FileSettings inForce = settings.forFormat(implied);
    boolean otherZone =
        settings.zone() != null
            && inForce.zone() == null
            && !settings.zone().normalized().equals(implied.zone());
    boolean otherStamp =
        settings.stamp() != null && inForce.stamp() == null && settings.stamp() != implied.stamp();
    if (otherZone || otherStamp) {
      warn.accept(
          "its format gives its own zone and stamps, so file.zone and file.stamp were not used. To apply them, set file.override_header to true.");
    }
    return inForce;
  }

  private Unit.Basis basis(SignalSource source, long intervalMs) {
    Unit unit = source.unit();
    boolean isMass = unit.basis() == Unit.Basis.MASS;
    if (isMass ? purpose.field() == null : intervalMs == 0) {
      throw new CellException(
          "column "
              + ErrorText.quote(source.name())
              + " is in "
              + unit.symbol()
              + ", which needs "
              + (isMass
                  ? "the fluid's density. Give the plant a field with its fluid."
                  : "an interval. Give at least two rows."));
    }
    return unit.basis();
  }

  private Map<Channel, String> absent(String file, SignalReader values) {
    Map<Channel, String> absent = new HashMap<>();
    String names = ErrorText.list(values.names());
    for (Channel channel : channels.all()) {
      Column mapped = channel.column();
      // Our own files have one column for a signal, whatever sensors the site file lists.
      if (!values.has(channel.slot()) && !values.has(channel.signal().index())) {
        absent.put(
            channel,
            file
                + " has no column "
                + (mapped == null ? "" : ErrorText.quote(mapped.name()) + " ")
                + "for "
                + channel.signal().key()
                + ". Set columns."
                + channel.key()
                + " to one of "
                + names
                + ".");
      }
    }
    return absent;
  }
}
