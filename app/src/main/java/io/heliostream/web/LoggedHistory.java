package io.heliostream.web;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.livelog.TailReader;
import io.heliostream.metrics.PlantNow;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.streams.Topics;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/** Rebuilds a plant's charts from its readings, commands and predictions in Kafka. */
final class LoggedHistory {
  /** How far back in a partition to look, in records of all plants. */
  private static final int MOST_SCANNED = 2_000_000;

  /** One late reading does not show that the start of the span has been reached. */
  private static final int OLDER_IN_A_ROW = 100;

  private final PlantNow plant;
  private final long toMs;
  private final long fromMs;

  /** By slot of {@link RecentHistory#SPACING_MS}; each keeps the last value of its slot. */
  private final NavigableMap<Long, Map<Signal, Double>> readings = new TreeMap<>();

  private final Map<Long, FlowCommand> commands = new HashMap<>();
  private final Map<Long, Prediction.Horizon> predicted = new HashMap<>();

  private LoggedHistory(PlantNow plant) {
    this.plant = plant;
    toMs = RecentHistory.timeOf(plant);
    fromMs = toMs - RecentHistory.SPAN_MS;
  }

  /** Oldest first. */
  static List<RecentHistory.Point> read(TailReader reader, PlantNow plant) {
    LoggedHistory history = new LoggedHistory(plant);
    history.scan(reader, Topics.EVENTS, LogEntry.class, history::takeReading);
    history.scan(reader, Topics.COMMANDS, Output.class, history::takeOutput);
    history.scan(reader, Topics.PREDICTIONS, Output.class, history::takeOutput);
    return history.points();
  }

  /** {@code take} keeps a value and returns its time, if it has one. */
  private <T> void scan(
      TailReader reader, String topic, Class<T> type, Function<T, OptionalLong> take) {
    TopicPartition partition = reader.partition(topic, plant.id());
    // Nothing is logged before it happens, but on the data clock it may be logged years later.
    long from = Math.max(reader.offsetAt(partition, fromMs), reader.end(partition) - MOST_SCANNED);
    AtomicInteger older = new AtomicInteger();
    reader.readBack(
        partition,
        plant.id(),
        from,
        record -> {
          TailReader.decode(record, type)
              .map(take)
              .orElse(OptionalLong.empty())
              .ifPresent(timeMs -> older.set(timeMs < fromMs ? older.get() + 1 : 0));
          return older.get() < OLDER_IN_A_ROW;
        });
  }

  private OptionalLong takeReading(LogEntry entry) {
    if (!(entry.event() instanceof Reading reading)) {
      return OptionalLong.empty();
    }
    if (reading.timeMs() >= fromMs && reading.timeMs() <= toMs) {
      Map<Signal, Double> values =
          readings.computeIfAbsent(slot(reading.timeMs()), slot -> new EnumMap<>(Signal.class));
      Frame frame = reading.frame();
      for (Signal signal : List.of(Signal.OUTLET_C, Signal.FLOW_M3H, plant.sunSignal())) {
        double value = plant.settings().rule(signal).screened(signal, frame.get(signal));
        if (!Double.isNaN(value)) {
          values.putIfAbsent(signal, value);
        }
      }
    }
    return OptionalLong.of(reading.timeMs());
  }

  private OptionalLong takeOutput(Output output) {
    long timeMs = output.time().toEpochMilli();
    if (output instanceof FlowCommand command) {
      commands.putIfAbsent(slot(timeMs), command);
    } else if (output instanceof Prediction prediction) {
      prediction.horizons().stream()
          .filter(horizon -> horizon.minutes() == RecentHistory.BAND_MINUTES)
          .forEach(
              horizon ->
                  predicted.putIfAbsent(slot(timeMs + 60_000L * horizon.minutes()), horizon));
    }
    return OptionalLong.of(timeMs);
  }

  private static long slot(long timeMs) {
    return Math.floorDiv(timeMs, RecentHistory.SPACING_MS);
  }

  /** A value is held for its greatest age, and a command until it lapses, as on the live chart. */
  private List<RecentHistory.Point> points() {
    List<RecentHistory.Point> points = new ArrayList<>();
    Map<Signal, Double> held = new EnumMap<>(Signal.class);
    Map<Signal, Long> heldSinceMs = new EnumMap<>(Signal.class);
    FlowCommand command = null;
    for (long slot = readings.isEmpty() ? Long.MAX_VALUE : readings.firstKey();
        slot < slot(toMs);
        slot++) {
      long timeMs = (slot + 1) * RecentHistory.SPACING_MS - 1;
      readings
          .getOrDefault(slot, Map.of())
          .forEach(
              (signal, value) -> {
                held.put(signal, value);
                heldSinceMs.put(signal, timeMs);
              });
      held.keySet()
          .removeIf(
              signal ->
                  timeMs - heldSinceMs.getOrDefault(signal, 0L)
                      > plant.settings().rule(signal).maxAgeMs());
      command = commands.getOrDefault(slot, command);
      boolean valid =
          command != null
              && (commands.containsKey(slot) || command.validUntil().toEpochMilli() > timeMs);
      Prediction.Horizon due = predicted.getOrDefault(slot, predicted.get(slot - 1));
      points.add(
          new RecentHistory.Point(
              timeMs,
              value(held, Signal.OUTLET_C),
              due == null ? Float.NaN : (float) due.outletC(),
              due == null ? Float.NaN : (float) due.sdK(),
              command == null ? Float.NaN : (float) command.setpointC(),
              value(held, Signal.FLOW_M3H),
              valid ? (float) Objects.requireNonNull(command).flowM3h() : Float.NaN,
              value(held, plant.sunSignal()),
              (float) new PlantNow(plant.settings(), plant.state(), timeMs).clearSkyWm2()));
    }
    return points;
  }

  private static float value(Map<Signal, Double> held, Signal signal) {
    return held.getOrDefault(signal, Double.NaN).floatValue();
  }
}
