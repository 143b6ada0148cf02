package io.heliostream.streams;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How to reach Kafka.
 *
 * @param embedded whether the service starts that broker itself
 * @param partitions of the topics that it creates
 * @param replication of those topics; 0 takes up to three brokers
 * @param retentionDays of the event log and the outputs
 * @param properties given to every client, as for SASL and TLS; they may hold secrets
 * @param prefix of the topics, groups and transactional ids, so that sites can share a cluster
 */
public record KafkaSettings(
    String bootstrap,
    boolean embedded,
    int partitions,
    int replication,
    int retentionDays,
    Map<String, String> properties,
    String prefix) {
  public static final String DEFAULT_PREFIX = "heliostream";
  public static final int DEFAULT_RETENTION_DAYS = 400;

  /** With any of the prefixes, such as {@code producer.}, that Kafka Streams knows. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "((main\\.|restore\\.|global\\.)?consumer\\.|producer\\.|admin\\.)?"
              + "(bootstrap\\.servers|(application|client|group|group\\.instance|transactional)\\.id"
              + "|processing\\.guarantee|isolation\\.level|acks|retries|enable\\.idempotence"
              + "|enable\\.auto\\.commit|auto\\.offset\\.reset|group\\.protocol|state\\.dir)");

  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)password|secret|jaas|token|user\\.info|\\.key$");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  /**
   * A frozen broker keeps its connections open, so a client learns of it only by a timeout, and of
   * its successor only from fresh metadata. Kafka's defaults are 30 s and 5 minutes.
   */
  private static final Map<String, String> FAILOVER =
      Map.of(
          "request.timeout.ms", "3000",
          "metadata.max.age.ms", "10000",
          "socket.connection.setup.timeout.ms", "2000",
          "socket.connection.setup.timeout.max.ms", "5000");

  /** With the default prefix. */
  public KafkaSettings(
      String bootstrap,
      boolean embedded,
      int partitions,
      int replication,
      int retentionDays,
      Map<String, String> properties) {
    this(bootstrap, embedded, partitions, replication, retentionDays, properties, DEFAULT_PREFIX);
  }

  /** This site's name for one of the {@link Topics}. */
  public String topic(String defaultName) {
    return Topics.named(prefix, defaultName);
  }

  /** This site's name for a consumer group or a Streams application. */
  public String group(String role) {
    return prefix + "-" + role;
  }

  /** Whether Heliostream must set a client property itself. */
  public static boolean isReserved(String property) {
    return RESERVED.matcher(property).matches();
  }

  /**
   * What went wrong, fit for a log. Kafka quotes pieces of a login that it cannot parse, so every
   * word that occurs in a secret property is masked.
   */
  public String explain(Throwable failure) {
    if (failure.getCause() != null) {
      return explain(failure.getCause());
    }
    Set<String> secret =
        properties.entrySet().stream()
            .filter(property -> SECRET_NAME.matcher(property.getKey()).find())
            .flatMap(property -> WORD.matcher(property.getValue()).results())
            .map(word -> lowerCase(word.group()))
            .collect(Collectors.toSet());
    String message =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    return WORD.matcher(message.replaceFirst("\\.$", ""))
        .replaceAll(word -> secret.contains(lowerCase(word.group())) ? "***" : word.group());
  }

  private static String lowerCase(String word) {
    return word.toLowerCase(Locale.ROOT);
  }

  public KafkaSettings withBootstrap(String other) {
    return new KafkaSettings(
        other, embedded, partitions, replication, retentionDays, properties, prefix);
  }

  /** The properties that every client starts from. */
  public Properties client(String clientId) {
    Properties client = new Properties();
    client.put("enable.metrics.push", "false");
    if (!embedded) {
      client.putAll(FAILOVER);
    }
    client.putAll(properties);
    client.put("bootstrap.servers", bootstrap);
    client.put("client.id", clientId);
    return client;
  }

  @Override
  public String toString() {
    return bootstrap;
  }
}
