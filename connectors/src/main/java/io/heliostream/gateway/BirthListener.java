package io.heliostream.gateway;

import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.payload.BadPayloadException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hears the births of the Sparkplug devices that commands go to. It runs on the connection that
 * writes, since that may be on another instance than the one that reads the plant.
 */
public final class BirthListener {
  private static final Logger LOG = LoggerFactory.getLogger(BirthListener.class);
  private static final long ASK_AGAIN_NS = TimeUnit.MINUTES.toNanos(1);

  private final DeclaredMetrics declared;
  private final Map<String, SparkplugAddress> byTopic = new LinkedHashMap<>();
  private final Set<SparkplugAddress> silentNodes = ConcurrentHashMap.newKeySet();
  private long askedNs = System.nanoTime() - ASK_AGAIN_NS;
  private boolean subscribed;

  BirthListener(DeclaredMetrics declared) {
    this.declared = declared;
    for (SparkplugAddress device : declared.devices()) {
      byTopic.put(device.birthTopic(), device);
      byTopic.put(device.edgeNode().birthTopic(), device.edgeNode());
      silentNodes.add(device.edgeNode());
    }
  }

  /** Takes any message of the connection, on any thread. */
  public void receive(Message message) {
    SparkplugAddress device = byTopic.get(message.topic());
    if (device == null) {
      return;
    }
    silentNodes.remove(device);
    try {
      if (declared.devices().contains(device)) {
        declared.learn(device, SparkplugPayloads.parse(message.payload(), true));
      }
    } catch (BadPayloadException e) {
      LOG.warn("Commands to {} cannot follow its birth. {}", device, e.reason());
    }
  }

  /** Subscribes at the first call, and asks the nodes that have not been heard for a rebirth. */
  public void maintain(MqttLink link) throws IOException, InterruptedException {
    if (!subscribed) {
      subscribed = true;
      for (String topic : link.trySubscribe(List.copyOf(byTopic.keySet()))) {
        LOG.warn(
            "The MQTT broker refused a subscription to {}, so commands cannot follow it.", topic);
        silentNodes.remove(byTopic.get(topic));
      }
    }
    if (System.nanoTime() - askedNs >= ASK_AGAIN_NS) {
      askedNs = System.nanoTime();
      for (SparkplugAddress node : silentNodes) {
        link.awaitRoom();
        link.publish(SparkplugPayloads.rebirthRequest(node, System.currentTimeMillis()));
      }
    }
  }
}
