package io.heliostream.streams;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/**
 * How many copies of each record the site should have on a cluster.
 *
 * @param factor for new topics
 * @param brokers that have joined the cluster, whether or not they are up now
 */
public record Replication(short factor, int brokers) {
  private static final int USUAL = 3;
  private static final String OFFSETS_FACTOR = "offsets.topic.replication.factor";

  /**
   * Unless the site file sets it: up to three, by the size that the cluster is meant to have.
   * Brokers that are down count, and so does the cluster's own choice for its offsets.
   */
  public static Replication of(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    int brokers = registeredBrokers(admin);
    int factor =
        kafka.replication() > 0
            ? kafka.replication()
            : Math.min(USUAL, Math.max(brokers, offsetsFactor(admin)));
    return new Replication((short) factor, brokers);
  }

  private static int registeredBrokers(Admin admin)
      throws ExecutionException, InterruptedException {
    try {
      return admin
          .describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
          .nodes()
          .get()
          .size();
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof UnsupportedVersionException)) {
        throw e;
      }
      // Before Kafka 4.0, only the brokers that are up are listed.
      return admin.describeCluster().nodes().get().size();
    }
  }

  /**
   * That of the offsets topic, or else the one that it will get; 1 where the cluster does not tell.
   */
  private static int offsetsFactor(Admin admin) throws ExecutionException, InterruptedException {
    Optional<Node> broker = admin.describeCluster().nodes().get().stream().findAny();
    if (broker.isEmpty()) {
      return 1;
    }
    try {
      TopicDescription offsets =
          admin
              .describeTopics(List.of("__consumer_offsets"))
              .allTopicNames()
              .get()
              .values()
              .iterator()
              .next();
      return offsets.partitions().get(0).replicas().size();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw e;
      }
    }
    try {
      ConfigResource resource =
          new ConfigResource(ConfigResource.Type.BROKER, broker.get().idString());
      return number(
          admin.describeConfigs(List.of(resource)).all().get().get(resource), OFFSETS_FACTOR);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof TimeoutException) {
        throw e;
      }
      return 1;
    }
  }

  private static int number(@Nullable Config config, String name) {
    ConfigEntry entry = config == null ? null : config.get(name);
    return entry == null || entry.value() == null ? 1 : Integer.parseInt(entry.value());
  }

  /** With these, an acknowledged record is on two disks wherever there are two. */
  public static Map<String, String> topicConfigs(int factor) {
    return Map.of(
        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
        Integer.toString(inSync(factor)),
        TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
        "false");
  }

  private static int inSync(int factor) {
    return Math.min(2, factor);
  }

  /** The site's existing topics that are weaker than new ones would be, each with what it lacks. */
  public SortedMap<String, String> weakTopics(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    Set<String> names = new TreeSet<>(admin.listTopics().names().get());
    Set<String> ours = new HashSet<>();
    TopicCreation.all(kafka, factor).forEach(topic -> ours.add(topic.name()));
    Stream.of(Topics.HISTORY, StepKind.CONTROL.changelog(), StepKind.PLANNING.changelog())
        .forEach(name -> ours.add(kafka.topic(name)));
    names.retainAll(ours);
    Map<String, TopicDescription> topics = admin.describeTopics(names).allTopicNames().get();
    SortedMap<String, String> weak = new TreeMap<>();
    admin
        .describeConfigs(
            names.stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList())
        .all()
        .get()
        .forEach(
            (topic, config) -> {
              int replicas =
                  Objects.requireNonNull(topics.get(topic.name())).partitions().stream()
                      .mapToInt(partition -> partition.replicas().size())
                      .min()
                      .orElse(0);
              int inSync = number(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG);
              if (replicas < factor || inSync < inSync(factor)) {
                weak.put(
                    topic.name(), "replication " + replicas + ", min.insync.replicas " + inSync);
              }
            });
    return weak;
  }
}
