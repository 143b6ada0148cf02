package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.step.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The thin shell round a step, for the plants of one partition. Its sinks are named for their
 * topics.
 */
final class StepProcessor<S> extends ContextualProcessor<String, byte[], String, byte[]> {
  private final StepKind<S> kind;
  private final Map<String, Snapshot<S>> board;
  private final Map<String, StoredPlant<S>> plants = new HashMap<>();
  private @Nullable PromptCommit commit;

  StepProcessor(StepKind<S> kind, Map<String, Snapshot<S>> board) {
    this.kind = kind;
    this.board = board;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    super.init(context);
    if (kind.equals(StepKind.CONTROL)) {
      commit = new PromptCommit(context);
    } else {
      ThreadNiceness.giveWay();
    }
  }

  @Override
  public void process(Record<String, byte[]> logged) {
    String id = logged.key();
    LogEntry entry = decode(logged);
    if (entry == null) {
      return;
    }
    StoredPlant<S> plant =
        plants.computeIfAbsent(
            id, key -> new StoredPlant<>(key, kind, context().getStateStore(kind.storeName())));
    List<Output> outputs = plant.accept(entry);
    long offset = context().recordMetadata().orElseThrow().offset();
    for (Output output : outputs) {
      send(logged, kind.topicOf(output), KafkaValues.of(output), offset);
    }
    if (commit != null) {
      commit.processed(logged.timestamp(), !outputs.isEmpty());
    }
    boolean slow = !outputs.isEmpty() && kind.equals(StepKind.PLANNING);
    plant
        .save(entry, logged.value(), offset, slow)
        .ifPresent(checkpoint -> send(logged, Topics.CHECKPOINTS, checkpoint, offset));
    plant.snapshot().ifPresentOrElse(snapshot -> board.put(id, snapshot), () -> plants.remove(id));
  }

  /** Null for a record that some other program wrote. A later release's record is not skipped. */
  private @Nullable LogEntry decode(Record<String, byte[]> logged) {
    try {
      if (logged.key() == null || logged.value() == null) {
        throw new UncheckedIOException(new IOException("it has no key or no value"));
      }
      return StoredJson.read(logged.value(), LogEntry.class);
    } catch (UncheckedIOException e) {
      if (kind.equals(StepKind.CONTROL)) {
        long offset = context().recordMetadata().orElseThrow().offset();
        String reason =
            "The record at offset "
                + offset
                + " of "
                + Topics.EVENTS
                + " is not a log entry. Send readings over MQTT.";
        send(
            logged,
            Topics.REJECTED,
            StoredJson.write(
                new Rejection(
                    Instant.ofEpochMilli(logged.timestamp()),
                    Rejection.Cause.MALFORMED,
                    reason,
                    null,
                    null)),
            offset);
      }
      return null;
    }
  }

  private void send(Record<String, byte[]> cause, String topic, byte[] value, long offset) {
    Headers headers =
        new RecordHeaders()
            .add(Topics.CAUSE_HEADER, Long.toString(offset).getBytes(StandardCharsets.US_ASCII));
    context().forward(new Record<>(cause.key(), value, cause.timestamp(), headers), topic);
  }

  /**
   * Kafka closes a processor when its transaction aborts or its plants move, so memory follows the
   * store.
   */
  @Override
  public void close() {
    plants.keySet().forEach(board::remove);
    plants.clear();
  }
}
