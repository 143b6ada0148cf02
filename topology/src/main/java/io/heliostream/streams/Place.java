package io.heliostream.streams;

import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Where a record stands in Kafka. */
record Place(String topic, int partition, long offset) {
  /** That of the record being processed. */
  static Place of(ProcessingContext context) {
    RecordMetadata record = context.recordMetadata().orElseThrow();
    return new Place(record.topic(), record.partition(), record.offset());
  }
}
