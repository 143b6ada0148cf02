package io.heliostream.bridge;

import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The STATE of a Sparkplug 3.0 primary host, which edge nodes may wait for before they publish. It
 * has a connection of its own, since a connection has one will and the session's is our status.
 */
final class SparkplugHostState implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SparkplugHostState.class);

  private final String topic;

  /** Nodes tell a late will from a true one by this, so the will and the birth must share it. */
  private final long connectedMs = System.currentTimeMillis();

  private final AtomicBoolean birthDue = new AtomicBoolean(true);
  private final MqttLink link;

  SparkplugHostState(MqttSettings settings, String hostId) throws IOException {
    topic = "spBv1.0/STATE/" + hostId;
    link = MqttLink.open(settings, "state", state(false), this::receive);
    try {
      link.subscribe(List.of(topic));
    } catch (IOException e) {
      link.close();
      throw e;
    }
  }

  /** The will of the instance before us may come after our birth, and must be put right. */
  private void receive(Message message) {
    try {
      if (!message.retained() && !JsonPayload.parse(message.payload()).path("online").asBoolean()) {
        birthDue.set(true);
      }
    } catch (BadPayloadException e) {
      birthDue.set(true);
    }
  }

  /** Says "online" when that is due, and throws if the connection has been lost. */
  void serve() throws IOException {
    link.check();
    if (birthDue.getAndSet(false)) {
      link.publish(state(true));
    }
  }

  private Message state(boolean online) {
    String json = "{\"online\":" + online + ",\"timestamp\":" + connectedMs + "}";
    return Message.of(topic, json.getBytes(StandardCharsets.UTF_8)).asRetained();
  }

  /** A clean disconnection cancels the will. */
  @Override
  public void close() {
    try {
      if (link.isUp()) {
        link.publish(state(false));
      }
    } catch (IOException e) {
      LOG.debug("The broker will publish the will", e);
    }
    link.close();
  }
}
