package io.heliostream.mqtt;

import java.nio.charset.StandardCharsets;

/**
 * An MQTT message, coming or going.
 *
 * @param waited whether the broker may have kept it for us, so that its arrival is not its time
 */
public record Message(String topic, byte[] payload, int qos, boolean retained, boolean waited) {
  /** Sparkplug's limit is its own, since a birth lists every tag of a device. */
  public static final int LARGEST_SPARKPLUG_BYTES = 32 << 20;

  public Message(String topic, byte[] payload, int qos, boolean retained) {
    this(topic, payload, qos, retained, false);
  }

  /** At QoS 1 and not retained. */
  public static Message of(String topic, byte[] payload) {
    return new Message(topic, payload, 1, false);
  }

  public Message asRetained() {
    return new Message(topic, payload, qos, true);
  }

  public Message asWaited() {
    return new Message(topic, payload, qos, retained, true);
  }

  public String text() {
    return new String(payload, StandardCharsets.UTF_8);
  }
}
