package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.output.Feedback;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/**
 * The two topologies. Each keeps the latest state of its plants on a board, for metrics and pages.
 */
public final class Topologies {
  private static final String SOURCE = "events";
  private static final String RELAY = "relay";

  /** Small segments get compacted soon, which keeps a failover's restore short. */
  private static final Map<String, String> CHANGELOG =
      Map.of(
          "segment.bytes",
          Integer.toString(32 << 20),
          "segment.ms",
          Long.toString(Duration.ofHours(6).toMillis()),
          "max.message.bytes",
          Integer.toString(Topics.MAX_RECORD_BYTES));

  private Topologies() {}

  /** The control step, and the relay that returns both steps' feedback to the log. */
  public static Topology control(Map<String, Snapshot<ControlState>> board) {
    return control(board, KafkaSettings.DEFAULT_PREFIX, TopicReader.EMPTY);
  }

  public static Topology control(Map<String, Snapshot<ControlState>> board, KafkaSettings kafka) {
    return control(board, kafka.prefix(), TopicReader.of(kafka));
  }

  static Topology control(
      Map<String, Snapshot<ControlState>> board, String prefix, TopicReader reader) {
    Topology topology = around(StepKind.CONTROL, board, prefix, reader);
    addSource(topology, "feedback", Topics.named(prefix, Topics.FEEDBACK));
    topology.addProcessor(RELAY, Relay::new, "feedback");
    // Sinks of its own, since a shared one would make the relay and the step one task.
    Stream.of(Topics.EVENTS, Topics.REJECTED, Topics.QUARANTINE)
        .forEach(topic -> addSink(topology, RELAY, prefix, topic));
    return topology;
  }

  public static Topology planning(Map<String, Snapshot<PlanningState>> board) {
    return around(StepKind.PLANNING, board);
  }

  public static Topology planning(Map<String, Snapshot<PlanningState>> board, KafkaSettings kafka) {
    return around(StepKind.PLANNING, board, kafka.prefix(), TopicReader.of(kafka));
  }

  static <S> Topology around(StepKind<S> kind, Map<String, Snapshot<S>> board) {
    return around(kind, board, KafkaSettings.DEFAULT_PREFIX, TopicReader.EMPTY);
  }

  private static <S> Topology around(
      StepKind<S> kind, Map<String, Snapshot<S>> board, String prefix, TopicReader reader) {
    Topology topology = new Topology();
    addSource(topology, SOURCE, Topics.named(prefix, Topics.EVENTS));
    topology
        .addProcessor(kind.name(), () -> new StepProcessor<>(kind, board, reader), SOURCE)
        .addStateStore(
            Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(kind.storeName()),
                    Serdes.String(),
                    Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG),
            kind.name());
    Stream.concat(
            kind.ownTopics().stream(),
            Stream.of(Topics.REJECTED, Topics.FEEDBACK, Topics.CHECKPOINTS, Topics.QUARANTINE))
        .forEach(topic -> addSink(topology, kind.name(), prefix, topic));
    return topology;
  }

  /** A stray record may have no timestamp, which Kafka Streams by default takes for fatal. */
  private static void addSource(Topology topology, String name, String topic) {
    topology.addSource(
        (AutoOffsetReset) null,
        name,
        (record, partitionMs) -> Math.max(0, record.timestamp()),
        new StringDeserializer(),
        new ByteArrayDeserializer(),
        topic);
  }

  private static void addSink(Topology topology, String processor, String prefix, String topic) {
    topology.addSink(
        sink(processor, topic),
        Topics.named(prefix, topic),
        new StringSerializer(),
        new ByteArraySerializer(),
        processor);
  }

  /** The name of the sink from a processor to a topic. */
  static String sink(String processor, String topic) {
    return processor + "-to-" + topic;
  }

  private static final class Relay extends ContextualProcessor<String, byte[], String, byte[]> {
    @Override
    public void process(Record<String, byte[]> fedBack) {
      if (fedBack.key() != null
          && KafkaValues.output(fedBack.value()).orElse(null) instanceof Feedback feedback) {
        context()
            .forward(
                new Record<>(
                    fedBack.key(),
                    KafkaValues.of(new LogEntry(fedBack.timestamp(), feedback.event())),
                    fedBack.timestamp()),
                sink(RELAY, Topics.EVENTS));
      } else {
        StepProcessor.setAside(context(), RELAY, fedBack);
      }
      // Until this commits, no step can read past it in the log.
      context().commit();
    }
  }
}
