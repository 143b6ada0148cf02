package io.heliostream.bridge;

import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.payload.PlantTopics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plants of the other sites on this MQTT broker, whose messages are not ours to reject. Each
 * site keeps a retained list of its own. It has a connection to itself, so that a broker that
 * forbids the topic stops nothing else.
 */
final class SiteDirectory implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SiteDirectory.class);

  /** No plant's id starts with an underscore. */
  private static final String LISTS = PlantTopics.of("_sites", "");

  private static final int MOST_SITES = 1000;
  private static final long ECHO_MS = 500;
  private static final long RETRY_NS = TimeUnit.MINUTES.toNanos(1);

  private final Map<String, Set<String>> others = new ConcurrentHashMap<>();
  private @Nullable MqttLink link;
  private long triedNs = System.nanoTime();

  private record Listing(List<String> plants) {}

  /** Lists this site's plants, and returns once the broker has sent the lists that it retains. */
  void join(BridgeSettings settings) {
    close();
    triedNs = System.nanoTime();
    String own = LISTS + settings.mqtt().clientId();
    CountDownLatch echo = new CountDownLatch(1);
    try {
      link =
          MqttLink.open(
              settings.mqtt(),
              "sites",
              message -> {
                if (!message.topic().equals(own)) {
                  learn(message);
                } else if (!message.retained()) {
                  echo.countDown();
                }
              });
      link.subscribe(List.of(LISTS + "+"));
      link.publish(
          Message.of(
                  own, StoredJson.write(new Listing(new ArrayList<>(settings.plants().keySet()))))
              .asRetained());
      if (!echo.await(ECHO_MS, TimeUnit.MILLISECONDS)) {
        LOG.debug("The MQTT broker is slow, or does not allow {}", own);
      }
    } catch (IOException e) {
      LOG.debug("Other sites' messages will count as rejected", e);
      close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Joins again, now and then, if the connection has been lost. */
  void keepUp(BridgeSettings settings) {
    if ((link == null || !link.isUp()) && System.nanoTime() - triedNs > RETRY_NS) {
      join(settings);
    }
  }

  private void learn(Message message) {
    Set<String> plants = new HashSet<>();
    try {
      StoredJson.mapper()
          .readTree(message.payload())
          .path("plants")
          .forEach(plant -> plants.add(plant.asText()));
    } catch (IOException e) {
      LOG.debug("{} holds no list of plants", message.topic(), e);
    }
    others.remove(message.topic());
    if (!plants.isEmpty() && others.size() < MOST_SITES) {
      others.put(message.topic(), plants);
    }
  }

  /** Whether a topic under {@code heliostream/} is that of another site's plant. */
  boolean isAnothers(String topic) {
    String[] levels = topic.split("/", 3);
    return levels.length == 3
        && others.values().stream().anyMatch(plants -> plants.contains(levels[1]));
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }
}
