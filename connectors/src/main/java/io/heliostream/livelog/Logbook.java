package io.heliostream.livelog;

import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.streams.Topics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** One plant's latest alerts, notices and refused actions, read from its output topics. */
public final class Logbook {
  private static final int MOST_LINES = 200;

  /** How far back in each partition the first reading looks, in records of all plants. */
  private static final int MOST_SCANNED = 200_000;

  private static final List<String> TOPICS = List.of(Topics.ALERTS, Topics.PLANS, Topics.REJECTED);

  private record Line(long loggedMs, long offset, Output output) {}

  private final String plant;
  private final Map<String, Long> positions = new HashMap<>();
  private volatile List<Line> lines = List.of();

  public Logbook(String plant) {
    this.plant = plant;
  }

  /** Reads what has been added since the last call. */
  public void update(TailReader reader) {
    for (String topic : TOPICS) {
      TopicPartition partition = reader.partition(topic, plant);
      List<Line> found = new ArrayList<>();
      Long position = positions.get(topic);
      long end =
          position != null
              ? reader.readOn(partition, position, record -> line(record).ifPresent(found::add))
              : reader.readBack(
                  partition,
                  plant,
                  Math.max(reader.offsetAt(partition, 0), reader.end(partition) - MOST_SCANNED),
                  record -> {
                    line(record).ifPresent(found::add);
                    return found.size() < MOST_LINES;
                  });
      positions.put(topic, end);
      lines =
          Stream.concat(lines.stream(), found.stream())
              .sorted(
                  Comparator.comparingLong(Line::loggedMs)
                      .thenComparingLong(Line::offset)
                      .reversed())
              .limit(MOST_LINES)
              .toList();
    }
  }

  private Optional<Line> line(ConsumerRecord<String, byte[]> record) {
    return plant.equals(record.key())
        ? TailReader.decode(record, Output.class)
            .filter(Logbook::belongs)
            .map(output -> new Line(record.timestamp(), record.offset(), output))
        : Optional.empty();
  }

  private static boolean belongs(Output output) {
    return output instanceof Alert
        || output instanceof Notice
        || output instanceof CleaningOrder
        || (output instanceof Rejection rejection && rejection.cause() == Rejection.Cause.REFUSED);
  }

  /** The newest first. Any thread may call this. */
  public List<Output> lines() {
    return lines.stream().map(Line::output).toList();
  }
}
