package io.heliostream.streams;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;

import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of the two Streams applications. Both are exactly once. */
public final class StreamsProperties {
  /**
   * The longest that an output waits. {@link PromptCommit} usually asks for a commit much sooner.
   */
  private static final int CONTROL_COMMIT_MS = 500;

  private static final int CONTROL_POLL_MS = 10;

  private static final int PLANNING_COMMIT_MS = 1000;

  /** Far above the longest plan or refit. */
  private static final int PLANNING_TIMEOUT_MS = 180_000;

  private StreamsProperties() {}

  public static Properties control(Member member) {
    Properties properties = common(StepKind.CONTROL, member);
    properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, CONTROL_COMMIT_MS);
    properties.put(StreamsConfig.POLL_MS_CONFIG, CONTROL_POLL_MS);
    return member.overridden(properties);
  }

  public static Properties planning(Member member) {
    Properties properties = common(StepKind.PLANNING, member);
    properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, PLANNING_COMMIT_MS);
    properties.put(
        StreamsConfig.NUM_STREAM_THREADS_CONFIG,
        Math.min(Runtime.getRuntime().availableProcessors(), member.kafka().partitions()));
    properties.put(producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), PLANNING_TIMEOUT_MS);
    properties.put(producerPrefix(ProducerConfig.LINGER_MS_CONFIG), 200);
    // A poll's records share a transaction, which must end in time even if each is a refit.
    properties.put(mainConsumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 10);
    // Planning is in no hurry, and large fetches cost the broker less.
    properties.put(mainConsumerPrefix(ConsumerConfig.FETCH_MIN_BYTES_CONFIG), 1 << 18);
    return member.overridden(properties);
  }

  private static Properties common(StepKind<?> kind, Member member) {
    Properties properties = member.kafka().client(kind.applicationId());
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, member.kafka().group(kind.name()));
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    properties.put(StreamsConfig.STATE_DIR_CONFIG, member.stateDir().toString());
    properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) member.replication());
    Replication.topicConfigs(member.replication())
        .forEach((key, value) -> properties.put(StreamsConfig.topicPrefix(key), value));
    // Plants with a long changelog move only at such a check, by default every 10 minutes.
    properties.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000L);
    properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
    properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallRocksDb.class);
    member
        .groupProperties(kind.name())
        .forEach((key, value) -> properties.put(mainConsumerPrefix(key), value));
    properties.put(consumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest");
    properties.put(producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topics.MAX_RECORD_BYTES);
    properties.put(producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
    // Each batch allocates 128 KB for compression, and one checkpoint fills a default batch.
    properties.put(producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 1 << 17);
    // A transaction that follows closely on another is told to wait; the default wait is 100 ms.
    properties.put(producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
    return properties;
  }
}
