package io.heliostream.livelog;

import io.heliostream.format.NewerFormatException;
import io.heliostream.format.StoredJson;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.Topics;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;

/** Reads committed records by offset, outside any consumer group. One thread uses it at a time. */
public final class TailReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final int FIRST_CHUNK = 2000;
  private static final int LARGEST_CHUNK = 64_000;
  private static final AtomicLong OPENED = new AtomicLong();

  private final KafkaSettings kafka;
  private final KafkaConsumer<String, byte[]> consumer;

  public TailReader(KafkaSettings kafka) {
    this.kafka = kafka;
    Properties properties = kafka.client("heliostream-console-" + OPENED.incrementAndGet());
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
    // A fetch that waits at the end of one partition would hold up the read of the next.
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5);
    consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
  }

  List<TopicPartition> partitions(String defaultName) {
    String topic = kafka.topic(defaultName);
    int count = consumer.partitionsFor(topic).size();
    if (count == 0) {
      throw new KafkaException("The topic " + topic + " does not exist yet");
    }
    return IntStream.range(0, count).mapToObj(i -> new TopicPartition(topic, i)).toList();
  }

  /** The one that Kafka's producers choose for a plant's key. */
  public TopicPartition partition(String topic, String plant) {
    List<TopicPartition> all = partitions(topic);
    return all.get(
        Utils.toPositive(Utils.murmur2(plant.getBytes(StandardCharsets.UTF_8))) % all.size());
  }

  /** A task's changelog partition has the number of its input partition. */
  TopicPartition changelog(StepKind<?> kind, String plant) {
    return new TopicPartition(
        kafka.group(kind.name()) + "-" + kind.storeName() + "-changelog",
        partition(Topics.EVENTS, plant).partition());
  }

  public long end(TopicPartition partition) {
    assign(partition);
    return consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
  }

  /** The offset of the first record that was logged at or after a time, or else the end. */
  public long offsetAt(TopicPartition partition, long timeMs) {
    long end = end(partition);
    OffsetAndTimestamp found =
        consumer.offsetsForTimes(Map.of(partition, Math.max(0, timeMs))).get(partition);
    return found == null ? end : Math.min(end, found.offset());
  }

  /** Passes on the records from an offset up to the present end, and returns that end. */
  long readOn(TopicPartition partition, long from, Consumer<ConsumerRecord<String, byte[]>> sink) {
    long end = end(partition);
    read(partition, from, end, sink);
    return end;
  }

  /**
   * Goes back from the end through one plant's records, the newest first.
   *
   * @param from the lowest offset to read
   * @param wantsMore given each record; false ends the reading
   * @return the end
   */
  public long readBack(
      TopicPartition partition,
      String plant,
      long from,
      Predicate<ConsumerRecord<String, byte[]>> wantsMore) {
    long end = end(partition);
    long to = end;
    for (int size = FIRST_CHUNK; to > from; size = Math.min(LARGEST_CHUNK, 2 * size)) {
      long start = Math.max(from, to - size);
      Deque<ConsumerRecord<String, byte[]>> newestFirst = new ArrayDeque<>();
      read(
          partition,
          start,
          to,
          record -> {
            if (plant.equals(record.key())) {
              newestFirst.addFirst(record);
            }
          });
      if (!newestFirst.stream().allMatch(wantsMore)) {
        break;
      }
      to = start;
    }
    return end;
  }

  private void read(
      TopicPartition partition, long from, long to, Consumer<ConsumerRecord<String, byte[]>> sink) {
    if (from >= to) {
      return;
    }
    consumer.seek(partition, from);
    long progressNs = System.nanoTime();
    for (long position = from; position < to; position = consumer.position(partition)) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (record.offset() < to && record.key() != null && record.value() != null) {
          sink.accept(record);
        }
      }
      if (consumer.position(partition) > position) {
        progressNs = System.nanoTime();
      } else if (System.nanoTime() - progressNs > PATIENCE.toNanos()) {
        throw new KafkaException("No answer while reading " + partition);
      }
    }
  }

  private void assign(TopicPartition partition) {
    if (!consumer.assignment().contains(partition)) {
      consumer.assign(List.of(partition));
    }
  }

  /** Empty for a record that another program or a later release wrote. */
  public static <T> Optional<T> decode(ConsumerRecord<String, byte[]> record, Class<T> type) {
    try {
      return Optional.of(StoredJson.read(record.value(), type));
    } catch (UncheckedIOException | NewerFormatException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
