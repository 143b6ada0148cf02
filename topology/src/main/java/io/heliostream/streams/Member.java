package io.heliostream.streams;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;

/**
 * This instance as a member of Kafka's consumer groups.
 *
 * @param id stays the same over a restart, so that Kafka gives the instance its work back at once
 */
public record Member(KafkaSettings kafka, String id, Path stateDir, short replication) {
  /** How long the others wait for a silent instance before they take its work. */
  private static final int SESSION_TIMEOUT_MS = 8000;

  private static final int HEARTBEAT_MS = 500;

  /** The properties of a plain consumer in the group {@code PREFIX-ROLE}. */
  public Properties consumer(String role) {
    Properties properties = kafka.client("heliostream-" + role);
    properties.put(ConsumerConfig.GROUP_ID_CONFIG, kafka.group(role));
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
        CooperativeStickyAssignor.class.getName());
    properties.putAll(groupProperties(role));
    return properties;
  }

  Map<String, Object> groupProperties(String role) {
    return Map.of(
        ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
        role + "-" + id,
        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
        kafka
            .properties()
            .getOrDefault(
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, Integer.toString(SESSION_TIMEOUT_MS)),
        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
        HEARTBEAT_MS);
  }

  /** The site file's own properties have the last word. */
  Properties overridden(Properties properties) {
    properties.putAll(kafka.properties());
    return properties;
  }
}
