package io.heliostream.streams;

import io.heliostream.output.Rejection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that could not be read, on their way to {@link Topics#QUARANTINE}. They keep their key.
 *
 * @param source the topic or the state that they are from
 * @param reason a sentence that says where they were found
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Quarantine(byte @Nullable [] bytes, String source, String reason) {
  private static final String SOURCE_HEADER = "source";
  private static final String REASON_HEADER = "reason";
  private static final int QUOTED_BYTES = 1024;

  /** Leaves room for the key and the headers. The topic that it came from keeps a larger record. */
  private static final int MOST_BYTES = Topics.MAX_RECORD_BYTES - (1 << 16);

  private static final int LONGEST_KEY = 256;

  /** A record that some other program wrote to one of our topics. */
  public static Quarantine ofRecord(
      byte @Nullable [] value, String topic, int partition, long offset) {
    return new Quarantine(
        value,
        topic,
        "The record at offset "
            + offset
            + " of "
            + topic
            + ", partition "
            + partition
            + ", is not one of Heliostream's. Send readings over MQTT.");
  }

  /** What a record of the quarantine topic holds. */
  public static Quarantine in(ConsumerRecord<String, byte[]> record) {
    return new Quarantine(
        record.value(),
        header(record, SOURCE_HEADER).orElse(record.topic()),
        header(record, REASON_HEADER)
            .orElse("Some other program wrote to " + record.topic() + "."));
  }

  private static Optional<String> header(ConsumerRecord<?, ?> record, String name) {
    return Optional.ofNullable(record.headers().lastHeader(name))
        .map(Header::value)
        .map(Quarantine::quoted);
  }

  /** A key that is sure to fit beside the bytes. */
  public static @Nullable String key(@Nullable String key) {
    return key == null || key.length() <= LONGEST_KEY ? key : key.substring(0, LONGEST_KEY);
  }

  public byte @Nullable [] value() {
    return bytes == null || bytes.length <= MOST_BYTES ? bytes : Arrays.copyOf(bytes, MOST_BYTES);
  }

  public Headers headers() {
    return new RecordHeaders()
        .add(SOURCE_HEADER, source.getBytes(StandardCharsets.UTF_8))
        .add(REASON_HEADER, reason.getBytes(StandardCharsets.UTF_8));
  }

  public Rejection rejection(long timeMs) {
    return new Rejection(
        Instant.ofEpochMilli(timeMs),
        Rejection.Cause.MALFORMED,
        reason,
        null,
        bytes == null ? null : quoted(bytes));
  }

  private static String quoted(byte[] text) {
    return new String(text, 0, Math.min(QUOTED_BYTES, text.length), StandardCharsets.UTF_8);
  }
}
