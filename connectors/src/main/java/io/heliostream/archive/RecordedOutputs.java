package io.heliostream.archive;

import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Topics;
import java.util.ArrayList;
import java.util.List;

/** What one topic recorded of a plant, handed out by the event that caused it. */
final class RecordedOutputs {
  /** An output has its event's timestamp, and those are in order apart from fed-back events. */
  private static final long DISORDER_MS = 3_600_000;

  private final PartitionReader cursor;
  private final long keptFromCause;
  private boolean placed;

  RecordedOutputs(PartitionReader cursor) {
    this.cursor = cursor;
    if (cursor.firstOffset() == 0) {
      keptFromCause = 0;
    } else {
      var oldest = cursor.peekAnyPlant();
      keptFromCause = oldest == null ? Long.MAX_VALUE : Topics.cause(oldest) + 1;
    }
  }

  /** Whether retention has left the outputs of the event at an offset. */
  boolean covers(long eventOffset) {
    return eventOffset >= keptFromCause;
  }

  /** The outputs of one event. Events must be asked for in order. */
  List<byte[]> of(long eventOffset, long receivedMs) {
    if (!placed) {
      cursor.seekTime(receivedMs - DISORDER_MS);
      placed = true;
    }
    List<byte[]> outputs = new ArrayList<>(1);
    for (var next = cursor.peek();
        next != null && Topics.cause(next) <= eventOffset;
        next = cursor.peek()) {
      if (Topics.cause(next) == eventOffset && KafkaValues.output(next.value()).isPresent()) {
        outputs.add(next.value());
      }
      cursor.next();
    }
    return outputs;
  }
}
