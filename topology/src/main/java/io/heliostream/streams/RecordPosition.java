package io.heliostream.streams;

import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Where a record stands in Kafka. */
record RecordPosition(String topic, int partition, long offset) {
  /** That of the record being processed. */
  static RecordPosition of(ProcessingContext context) {
    RecordMetadata record = context.recordMetadata().orElseThrow();
    return new RecordPosition(record.topic(), record.partition(), record.offset());
  }
}
