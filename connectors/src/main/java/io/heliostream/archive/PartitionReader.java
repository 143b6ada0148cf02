package io.heliostream.archive;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads one plant's records from one partition, up to where the partition ended when it was opened.
 */
final class PartitionReader {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(30);

  private final KafkaConsumer<String, byte[]> consumer;
  private final TopicPartition partition;
  private final String plant;
  private final long firstOffset;
  private final long endOffset;
  private final Deque<ConsumerRecord<String, byte[]>> fetched = new ArrayDeque<>();

  PartitionReader(KafkaConsumer<String, byte[]> consumer, TopicPartition partition, String plant) {
    this.consumer = consumer;
    this.partition = partition;
    this.plant = plant;
    consumer.assign(List.of(partition));
    firstOffset = consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
    endOffset = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
    seek(firstOffset);
  }

  TopicPartition partition() {
    return partition;
  }

  /** Above zero once retention has deleted something. */
  long firstOffset() {
    return firstOffset;
  }

  long endOffset() {
    return endOffset;
  }

  void seek(long offset) {
    fetched.clear();
    consumer.seek(partition, Math.min(offset, endOffset));
  }

  /** Goes to the first record that was logged at or after a time. */
  void seekTime(long timeMs) {
    OffsetAndTimestamp found =
        consumer.offsetsForTimes(Map.of(partition, Math.max(0, timeMs))).get(partition);
    seek(found == null ? endOffset : found.offset());
  }

  /** The plant's next record, which stays the next; null at the end. */
  @Nullable ConsumerRecord<String, byte[]> peek() {
    for (var next = peekAnyPlant(); next != null; next = peekAnyPlant()) {
      if (plant.equals(next.key()) && next.value() != null) {
        return next;
      }
      fetched.removeFirst();
    }
    return null;
  }

  @Nullable ConsumerRecord<String, byte[]> next() {
    return peek() == null ? null : fetched.removeFirst();
  }

  @Nullable ConsumerRecord<String, byte[]> peekAnyPlant() {
    long progressNs = System.nanoTime();
    for (long position = consumer.position(partition);
        fetched.isEmpty() && position < endOffset;
        position = consumer.position(partition)) {
      consumer.poll(POLL).forEach(fetched::add);
      if (consumer.position(partition) > position) {
        progressNs = System.nanoTime();
      } else if (System.nanoTime() - progressNs > PATIENCE_NS) {
        throw new KafkaException("no answer while reading " + partition);
      }
    }
    var next = fetched.peekFirst();
    return next != null && next.offset() < endOffset ? next : null;
  }
}
