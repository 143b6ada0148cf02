package io.heliostream.app.simulate;

import io.heliostream.event.Nowcast;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.table.CsvOut;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A twin's readings as the CSV that a plant's historian would export, and its nowcasts beside them.
 */
final class ReadingsFile implements AutoCloseable {
  private final List<Signal> signals;
  private final CsvOut out;
  private final Path nowcastFile;
  private final Signal sun;
  private @Nullable CsvOut nowcasts;

  ReadingsFile(Path file, Path nowcastFile, FieldSpec field) {
    this.nowcastFile = nowcastFile;
    sun = field.type().sunSignal();
    signals =
        new ArrayList<>(
            List.of(
                Signal.INLET_C,
                Signal.OUTLET_C,
                Signal.FLOW_M3H,
                field.type().sunSignal(),
                Signal.AMBIENT_C));
    if (field.type() == FieldType.TROUGH) {
      signals.add(Signal.FOCUS);
    }
    out =
        CsvOut.create(
            file,
            Stream.concat(Stream.of("time"), signals.stream().map(Signal::key))
                .toArray(String[]::new));
  }

  void add(Frame reading) {
    out.time(reading.timeMs());
    signals.forEach(signal -> out.number(reading.get(signal), 3));
    out.endRow();
  }

  void add(Nowcast nowcast) {
    CsvOut file =
        nowcasts == null ? CsvOut.create(nowcastFile, "issued", "time", sun.key()) : nowcasts;
    nowcasts = file;
    nowcast
        .sun()
        .points()
        .forEach(
            point ->
                file.time(nowcast.timeMs()).time(point.timeMs()).number(point.wm2(), 0).endRow());
  }

  void commit() {
    out.commit();
    if (nowcasts != null) {
      nowcasts.commit();
    }
  }

  @Override
  public void close() {
    out.close();
    if (nowcasts != null) {
      nowcasts.close();
    }
  }
}
