package io.heliostream.table;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layout of a row of values: every signal, then the sensors of those that have several. */
final class Channels {
  /** In a sensor's slot, a cell that is marked as bad. NaN is a cell that is empty. */
  static final double MARKED_BAD = Double.NEGATIVE_INFINITY;

  private final Map<String, Column> columns;
  private final List<Channel> all = new ArrayList<>();

  Channels(Map<String, Column> columns) {
    this.columns = columns;
    Signal.ALL.forEach(
        signal -> all.add(new Channel(all.size(), signal, -1, columns.get(signal.key()))));
    for (Signal signal : Signal.ALL) {
      Column column = columns.get(signal.key());
      for (int i = 0; column != null && i < column.sensors().size(); i++) {
        all.add(new Channel(all.size(), signal, i, column.sensors().get(i)));
      }
    }
  }

  /** The same slots, with other columns for the signals themselves. */
  Channels with(Map<String, Column> others) {
    Map<String, Column> joined = new TreeMap<>(columns);
    joined.keySet().removeIf(key -> Signal.ofKey(key).isEmpty());
    others.forEach(joined::putIfAbsent);
    Channels channels = new Channels(joined);
    Signal.ALL.forEach(
        signal ->
            channels.all.set(
                signal.index(), new Channel(signal.index(), signal, -1, others.get(signal.key()))));
    return channels;
  }

  List<Channel> all() {
    return all;
  }

  /** What the site file says of a key under {@code columns}. */
  @Nullable Column column(String key) {
    return columns.get(key);
  }

  /** The signal's sensors, or else the signal itself. */
  List<Channel> of(Signal signal) {
    List<Channel> sensors =
        all.stream().filter(channel -> channel.isSensor() && channel.signal() == signal).toList();
    return sensors.isEmpty() ? List.of(all.get(signal.index())) : sensors;
  }

  /** Whether the site file has given this heading a meaning. */
  boolean names(String heading) {
    return Stream.concat(columns.values().stream(), all.stream().map(Channel::column))
        .anyMatch(column -> column != null && column.name().equalsIgnoreCase(heading));
  }

  /** One value for each signal: the median of its sensors, or the hottest row. */
  Frame frame(long timeMs, double[] values) {
    if (values.length == Signal.ALL.size()) {
      return new Frame(timeMs, values);
    }
    double[] single = Arrays.copyOf(values, Signal.ALL.size());
    sensors(values)
        .forEach(
            (signal, sensors) ->
                single[signal.index()] =
                    signal == Signal.ROWS_C
                        ? sensors.values().stream()
                            .mapToDouble(signal::screened)
                            .filter(Double::isFinite)
                            .max()
                            .orElse(Double.NaN)
                        : signal.median(sensors.values()));
    return new Frame(timeMs, single);
  }

  Map<Signal, Map<Integer, Double>> sensors(double[] values) {
    if (values.length == Signal.ALL.size()) {
      return Map.of();
    }
    Map<Signal, Map<Integer, Double>> sensors = new EnumMap<>(Signal.class);
    for (Channel channel : all.subList(Signal.ALL.size(), all.size())) {
      double value = values[channel.slot()];
      if (!Double.isNaN(value)) {
        sensors
            .computeIfAbsent(channel.signal(), signal -> new TreeMap<>())
            .put(channel.sensor(), Double.isInfinite(value) ? Double.NaN : value);
      }
    }
    return sensors;
  }
}
