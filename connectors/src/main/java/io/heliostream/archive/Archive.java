package io.heliostream.archive;

import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.StepKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;

/** One plant's records in a Kafka cluster. */
public final class Archive implements AutoCloseable {
  private static final int TIMEOUT_MS = 20_000;

  private final KafkaSettings kafka;
  private final String plant;
  private final List<AutoCloseable> opened = new ArrayList<>();

  public Archive(KafkaSettings kafka, String plant) {
    this.kafka = kafka;
    this.plant = plant;
  }

  String plant() {
    return plant;
  }

  Properties client() {
    Properties properties = kafka.client("heliostream-archive-" + opened.size());
    properties.put("request.timeout.ms", TIMEOUT_MS);
    properties.put("default.api.timeout.ms", TIMEOUT_MS);
    return properties;
  }

  KafkaSettings kafka() {
    return kafka;
  }

  /** The plant's partition of a topic, as it stands now; empty when there is no such topic. */
  Optional<PartitionReader> open(String defaultName) {
    String topic = kafka.topic(defaultName);
    Properties properties = client();
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    // If retention overtakes a replay, it must fail rather than skip.
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
    opened.add(consumer);
    List<PartitionInfo> partitions = consumer.partitionsFor(topic);
    if (partitions.isEmpty()) {
      return Optional.empty();
    }
    int partition =
        Utils.toPositive(Utils.murmur2(plant.getBytes(StandardCharsets.UTF_8))) % partitions.size();
    return Optional.of(new PartitionReader(consumer, new TopicPartition(topic, partition), plant));
  }

  /** The offset of the first event that a step has not processed. */
  long processedUpTo(StepKind<?> step, TopicPartition events) {
    try (Admin admin = Admin.create(client())) {
      OffsetAndMetadata committed =
          await(
                  admin
                      .listConsumerGroupOffsets(kafka.group(step.name()))
                      .partitionsToOffsetAndMetadata())
              .get(events);
      return committed == null ? 0 : committed.offset();
    }
  }

  static <T> T await(Future<T> answer) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw new KafkaException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException("interrupted", e);
    }
  }

  @Override
  public void close() {
    opened.forEach(client -> Utils.closeQuietly(client, "a Kafka client"));
  }
}
