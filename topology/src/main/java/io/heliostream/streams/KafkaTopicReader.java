package io.heliostream.streams;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Each call has a consumer of its own, so several threads may read at once. */
final class KafkaTopicReader implements TopicReader {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int PATIENCE_MS = 30_000;

  private final KafkaSettings kafka;

  private interface Start {
    long offset(KafkaConsumer<String, byte[]> consumer, TopicPartition partition);
  }

  KafkaTopicReader(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  @Override
  public void since(String topic, int partition, long timeMs, Visitor visitor) {
    read(
        topic,
        partition,
        visitor,
        (consumer, one) -> {
          OffsetAndTimestamp found =
              consumer.offsetsForTimes(Map.of(one, Math.max(0, timeMs))).get(one);
          return found == null ? Long.MAX_VALUE : found.offset();
        });
  }

  @Override
  public void from(String topic, int partition, long offset, Visitor visitor) {
    read(topic, partition, visitor, (consumer, one) -> offset);
  }

  private void read(String topic, int partition, Visitor visitor, Start start) {
    Properties properties = kafka.client("heliostream-reader-" + UUID.randomUUID());
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MS);
    // The fetch beyond the end of one partition would hold up the next.
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    try (KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(kafka.topic(topic)).stream()
              .filter(info -> partition == ALL || info.partition() == partition)
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .sorted(Comparator.comparingInt(TopicPartition::partition))
              .toList();
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      for (TopicPartition one : partitions) {
        long end = ends.getOrDefault(one, 0L);
        consumer.assign(List.of(one));
        consumer.seek(one, end == 0 ? 0 : Math.min(end, start.offset(consumer, one)));
        visit(consumer, one, end, visitor);
      }
    }
  }

  private static void visit(
      KafkaConsumer<String, byte[]> consumer, TopicPartition partition, long end, Visitor visitor) {
    long progressNs = System.nanoTime();
    for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (!visitor.visit(record)) {
          return;
        }
      }
      if (consumer.position(partition) > at) {
        progressNs = System.nanoTime();
      } else if (System.nanoTime() - progressNs > TimeUnit.MILLISECONDS.toNanos(PATIENCE_MS)) {
        throw new KafkaException("no answer while reading " + partition);
      }
    }
  }
}
