package io.heliostream.bridge;

import io.heliostream.streams.DeliveredOffsets;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The offsets that the MQTT broker has acknowledged. They are committed soon, and before any
 * hand-over.
 *
 * <p>Kafka refuses a commit from a member that it has replaced, so a commit is also a lease on the
 * partitions. An instance that wakes from a long pause finds its lease over, and asks before it
 * publishes commands that its successor has already superseded.
 */
final class DeliveryTracker implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(DeliveryTracker.class);
  private static final Duration LAST_COMMIT_TIMEOUT = Duration.ofSeconds(2);

  /** After a crash, about this much is published twice. */
  private static final long COMMIT_NS = TimeUnit.MILLISECONDS.toNanos(200);

  /** Well within the shortest session that a Kafka broker allows by default, which is 6 s. */
  private static final long LEASE_NS = TimeUnit.SECONDS.toNanos(4);

  private final KafkaConsumer<String, byte[]> consumer;
  private final Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
  private final DeliveredOffsets copy;
  private boolean joined;
  private boolean uncommitted;
  private long askedNs = System.nanoTime();
  private long leasedNs = askedNs - LEASE_NS;

  DeliveryTracker(KafkaConsumer<String, byte[]> consumer, DeliveredOffsets copy) {
    this.consumer = consumer;
    this.copy = copy;
  }

  boolean hasJoined() {
    return joined;
  }

  boolean isLeased() {
    return System.nanoTime() - leasedNs < LEASE_NS;
  }

  /** Commits what came before a record, and throws if this instance has been replaced. */
  void renewBefore(ConsumerRecord<String, byte[]> next) throws IOException {
    offsets.put(
        new TopicPartition(next.topic(), next.partition()), new OffsetAndMetadata(next.offset()));
    long nowNs = System.nanoTime();
    try {
      consumer.commitSync(Map.copyOf(offsets));
      leasedNs = nowNs;
    } catch (CommitFailedException e) {
      throw new IOException(
          "this instance was silent for too long, and Kafka assigned its partitions to another", e);
    } catch (RebalanceInProgressException e) {
      LOG.debug("Still a member, whose partitions move only once it has given them up", e);
    }
  }

  /** The broker has acknowledged all of these. */
  void add(ConsumerRecords<String, byte[]> records) {
    offsets.putAll(records.nextOffsets());
    uncommitted |= !records.isEmpty();
    long nowNs = System.nanoTime();
    if (!offsets.isEmpty() && nowNs - askedNs >= (uncommitted ? COMMIT_NS : LEASE_NS / 2)) {
      uncommitted = false;
      askedNs = nowNs;
      copy.save(offsets);
      consumer.commitAsync(
          Map.copyOf(offsets),
          (done, failure) -> {
            if (failure == null && nowNs - leasedNs > 0) {
              leasedNs = nowNs;
            }
          });
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> added) {
    copy.seek(consumer, added);
    joined = true;
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
    copy.save(offsets);
    try {
      consumer.commitSync(Map.copyOf(offsets), LAST_COMMIT_TIMEOUT);
    } catch (KafkaException e) {
      LOG.debug("The last outputs may be published twice", e);
    }
    onPartitionsLost(revoked);
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> lost) {
    lost.forEach(offsets::remove);
  }
}
