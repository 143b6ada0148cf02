package io.heliostream.streams;

import io.heliostream.format.StoredJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A copy of the offsets of a group that delivers to the outside, in a compacted topic. Kafka
 * forgets a group's own offsets after some days without a member, and all would be delivered again.
 *
 * <p>Call {@link #begin} before the topics get new records, {@link #seek} when partitions are
 * assigned, and {@link #save} along with each commit. One thread uses it.
 */
public final class DeliveredOffsets implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

  private final KafkaSettings kafka;
  private final String role;
  private final KafkaProducer<String, byte[]> producer;
  private final Map<TopicPartition, Long> saved = new ConcurrentHashMap<>();

  private record Position(long offset) {}

  /** For the group of {@link Member#consumer}. */
  public DeliveredOffsets(KafkaSettings kafka, String role) {
    this.kafka = kafka;
    this.role = role;
    Properties properties = kafka.client("heliostream-delivered-" + role);
    properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 100);
    properties.put(ProducerConfig.LINGER_MS_CONFIG, 50);
    producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
  }

  /**
   * Gives each partition that has no copy its first: the group's offset, or else the present end.
   * What an earlier release left in a topic was delivered by that release.
   */
  public static void begin(Admin admin, KafkaSettings kafka, String role, List<String> topics)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, Long> starts =
        GroupOffsets.bounds(admin, topics.stream().map(kafka::topic).toList(), OffsetSpec.latest());
    GroupOffsets.committed(admin, kafka.group(role))
        .forEach((partition, offset) -> starts.replace(partition, offset.offset()));
    Map<String, Long> stored = read(kafka);
    starts.keySet().removeIf(partition -> stored.containsKey(key(role, partition)));
    if (starts.isEmpty()) {
      return;
    }
    try (KafkaProducer<String, byte[]> producer =
        new KafkaProducer<>(
            kafka.client("heliostream-delivered-" + role),
            new StringSerializer(),
            new ByteArraySerializer())) {
      List<Future<?>> sent = new ArrayList<>();
      starts.forEach(
          (partition, offset) -> sent.add(producer.send(record(kafka, role, partition, offset))));
      for (Future<?> one : sent) {
        one.get();
      }
    }
  }

  /** Moves the consumer to the copy in each of these partitions for which Kafka has no offset. */
  public void seek(KafkaConsumer<?, ?> consumer, Collection<TopicPartition> assigned) {
    Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(assigned));
    List<TopicPartition> expired =
        assigned.stream().filter(partition -> committed.get(partition) == null).toList();
    if (!expired.isEmpty()) {
      Map<String, Long> stored = read(kafka);
      expired.forEach(
          partition -> consumer.seek(partition, stored.getOrDefault(key(role, partition), 0L)));
    }
  }

  /** Does not wait for an answer. What could not be written goes with the next call. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  public void save(Map<TopicPartition, OffsetAndMetadata> offsets) {
    offsets.forEach(
        (partition, next) -> {
          if (!Objects.equals(saved.put(partition, next.offset()), next.offset())) {
            producer.send(
                record(kafka, role, partition, next.offset()),
                (done, failure) -> {
                  if (failure != null) {
                    saved.remove(partition);
                  }
                });
          }
        });
  }

  private static ProducerRecord<String, byte[]> record(
      KafkaSettings kafka, String role, TopicPartition partition, long offset) {
    return new ProducerRecord<>(
        kafka.topic(Topics.DELIVERED),
        key(role, partition),
        StoredJson.writeLatest(new Position(offset)));
  }

  private static String key(String role, TopicPartition partition) {
    return role + " " + partition;
  }

  private static Map<String, Long> read(KafkaSettings kafka) {
    Map<String, Long> offsets = new HashMap<>();
    TopicReader.of(kafka)
        .from(
            Topics.DELIVERED,
            0,
            0,
            record -> {
              KafkaValues.read(record.value(), Position.class)
                  .ifPresent(
                      position ->
                          offsets.put(String.valueOf(record.key()), Math.max(0, position.offset)));
              return true;
            });
    return offsets;
  }

  @Override
  public void close() {
    producer.close(CLOSE_TIMEOUT);
  }
}
