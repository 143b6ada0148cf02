package io.heliostream.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** The partitions, retention and durability that each topic is created with. */
final class TopicCreation {
  private static final int SHORT_RETENTION_DAYS = 14;

  /** Small segments get compacted soon, which keeps the topic quick to read. */
  private static final Map<String, String> COMPACTED =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.SEGMENT_BYTES_CONFIG,
          Integer.toString(2 << 20));

  private TopicCreation() {}

  static void createMissing(Admin admin, KafkaSettings kafka, short replication)
      throws ExecutionException, InterruptedException {
    List<NewTopic> topics = all(kafka, replication);
    Set<String> existing = admin.listTopics().names().get();
    topics.removeIf(topic -> existing.contains(topic.name()));
    for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
      try {
        created.get();
      } catch (ExecutionException e) {
        // Another instance may be starting too.
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
  }

  static List<NewTopic> all(KafkaSettings kafka, short replication) {
    Map<String, String> kept = keptFor(kafka.retentionDays());
    Map<String, String> brief = keptFor(SHORT_RETENTION_DAYS);
    List<NewTopic> topics = new ArrayList<>();
    for (String name :
        List.of(
            Topics.EVENTS,
            Topics.PREDICTIONS,
            Topics.COMMANDS,
            Topics.ALERTS,
            Topics.PLANS,
            Topics.CHECKPOINTS)) {
      topics.add(topic(kafka.topic(name), kafka.partitions(), replication, kept));
    }
    Map.of(
            Topics.REJECTED,
            brief,
            Topics.FEEDBACK,
            brief,
            Topics.QUARANTINE,
            kept,
            Topics.DELIVERED,
            COMPACTED,
            Topics.LEADER,
            Map.<String, String>of())
        .forEach((name, configs) -> topics.add(topic(kafka.topic(name), 1, replication, configs)));
    return topics;
  }

  private static NewTopic topic(
      String name, int partitions, short replication, Map<String, String> own) {
    Map<String, String> configs = new HashMap<>(own);
    configs.putAll(Replication.topicConfigs(replication));
    return new NewTopic(name, partitions, replication).configs(configs);
  }

  /**
   * Records are stamped when logged, not when measured, so old readings are kept as long as new.
   */
  private static Map<String, String> keptFor(int days) {
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_DELETE,
        TopicConfig.RETENTION_MS_CONFIG,
        Long.toString(Duration.ofDays(days).toMillis()),
        TopicConfig.RETENTION_BYTES_CONFIG,
        "-1",
        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
        "CreateTime",
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
        Integer.toString(Topics.MAX_RECORD_BYTES));
  }
}
