package io.heliostream.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * The Kafka topics, by their default names; {@link KafkaSettings#topic} gives a site's own. All are
 * keyed by plant.
 */
public final class Topics {
  public static final String EVENTS = "heliostream.events";
  public static final String PREDICTIONS = "heliostream.predictions";
  public static final String COMMANDS = "heliostream.commands";
  public static final String ALERTS = "heliostream.alerts";
  public static final String REJECTED = "heliostream.rejected";

  /**
   * What the planning step says. An open transaction holds up every reader of its topics, so a long
   * plan must not share one with commands or alerts.
   */
  public static final String PLANS = "heliostream.plans";

  /** Events on their way from a step back to the log, kept apart for the same reason. */
  public static final String FEEDBACK = "heliostream.feedback";

  /** Each plant's state once a day, from which a replay can start. */
  public static final String CHECKPOINTS = "heliostream.checkpoints";

  /** Empty. Whoever is assigned its one partition runs the inbound bridge. */
  public static final String LEADER = "heliostream.leader";

  /** The header on an output that gives the offset of the event that caused it, in decimal. */
  public static final String CAUSE_HEADER = "event-offset";

  /** The largest record: a snapshot of a plant with a long forecast and history. */
  public static final int MAX_RECORD_BYTES = 8 << 20;

  private static final int SHORT_RETENTION_DAYS = 14;
  private static final int MAX_REPLICATION = 3;

  private Topics() {}

  static String named(String prefix, String defaultName) {
    return prefix + defaultName.substring(KafkaSettings.DEFAULT_PREFIX.length());
  }

  /**
   * Creates the topics that are missing and leaves the others as they are.
   *
   * @return the replication factor that suits this cluster
   */
  public static short create(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    int brokers = admin.describeCluster().nodes().get().size();
    short replication =
        (short)
            (kafka.replication() > 0 ? kafka.replication() : Math.min(MAX_REPLICATION, brokers));
    List<NewTopic> topics = new ArrayList<>();
    for (String name : List.of(EVENTS, PREDICTIONS, COMMANDS, ALERTS, PLANS, CHECKPOINTS)) {
      topics.add(
          new NewTopic(kafka.topic(name), kafka.partitions(), replication)
              .configs(keptFor(kafka.retentionDays())));
    }
    for (String name : List.of(REJECTED, FEEDBACK)) {
      topics.add(
          new NewTopic(kafka.topic(name), 1, replication).configs(keptFor(SHORT_RETENTION_DAYS)));
    }
    topics.add(new NewTopic(kafka.topic(LEADER), 1, replication));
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
    return replication;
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
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
        Integer.toString(MAX_RECORD_BYTES));
  }
}
