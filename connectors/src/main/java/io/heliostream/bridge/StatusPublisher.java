package io.heliostream.bridge;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The retained status and the heartbeat of one connection. */
final class StatusPublisher {
  /** A broker may publish the will of the connection that this one replaced after our status. */
  private static final int BEATS_A_STATUS = 12;

  /** The count wraps within a PLC's signed 16-bit integer. */
  private static final int COUNTS = 1 << 15;

  private enum Status {
    ONLINE,
    DEGRADED,
    OFFLINE
  }

  private final String root;
  private Status published = Status.OFFLINE;
  private long beats;

  StatusPublisher(String root) {
    this.root = root;
  }

  /** The last will, and the last words of an orderly stop. */
  Message offline() {
    return status(Status.OFFLINE);
  }

  /** The status, if it has changed. It is online only while events are stored and processed. */
  Optional<Message> change(boolean working) {
    Status now = working ? Status.ONLINE : Status.DEGRADED;
    boolean changed = now != published;
    published = now;
    return changed ? Optional.of(status(now)) : Optional.empty();
  }

  /** What to say now. The heartbeat stops while Kafka is not storing what comes in. */
  List<Message> beat(long nowMs, boolean storing) {
    List<Message> messages = new ArrayList<>();
    if (published != Status.OFFLINE && beats % BEATS_A_STATUS == 1) {
      messages.add(status(published));
    }
    if (storing) {
      ObjectNode beat =
          JsonNodeFactory.instance
              .objectNode()
              .put("time", Instant.ofEpochMilli(nowMs).toString())
              .put("count", beats % COUNTS);
      // At QoS 0, so that a broker does not save heartbeats up for a PLC that is away.
      messages.add(new Message(root + "/heartbeat", bytes(beat), 0, false));
    }
    beats++;
    return messages;
  }

  private Message status(Status status) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("state", StoredJson.word(status));
    return Message.of(root + "/status", bytes(json)).asRetained();
  }

  private static byte[] bytes(ObjectNode json) {
    return json.toString().getBytes(StandardCharsets.UTF_8);
  }
}
