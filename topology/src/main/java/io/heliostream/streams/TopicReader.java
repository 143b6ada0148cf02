package io.heliostream.streams;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Reads what a topic has committed so far, outside any consumer group. Topics go by default name.
 */
public interface TopicReader {
  /** Each partition, one after the other. */
  int ALL = -1;

  /** Finds every topic empty. */
  TopicReader EMPTY =
      new TopicReader() {
        @Override
        public void since(String topic, int partition, long timeMs, Visitor visitor) {}

        @Override
        public void from(String topic, int partition, long offset, Visitor visitor) {}
      };

  /** Sees every record, also one with no key or no value. */
  interface Visitor {
    /** False ends the reading of this partition. */
    boolean visit(ConsumerRecord<String, byte[]> record);
  }

  /** Its calls throw a {@code KafkaException} when Kafka does not answer. */
  static TopicReader of(KafkaSettings kafka) {
    return new KafkaTopicReader(kafka);
  }

  /** From the first record that was logged at or after a time. */
  void since(String topic, int partition, long timeMs, Visitor visitor);

  /** From an offset, or from the oldest record that retention has left. */
  void from(String topic, int partition, long offset, Visitor visitor);
}
