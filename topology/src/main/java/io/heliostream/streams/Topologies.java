package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.format.StoredJson;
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
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/**
 * The two topologies. Each keeps the latest state of its plants on a board, for metrics and pages.
 */
public final class Topologies {
  private static final String SOURCE = "events";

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
    return control(board, KafkaSettings.DEFAULT_PREFIX);
  }

  public static Topology control(Map<String, Snapshot<ControlState>> board, KafkaSettings kafka) {
    return control(board, kafka.prefix());
  }

  private static Topology control(Map<String, Snapshot<ControlState>> board, String prefix) {
    return around(StepKind.CONTROL, board, prefix)
        .addSource(
            "feedback",
            new StringDeserializer(),
            new ByteArrayDeserializer(),
            Topics.named(prefix, Topics.FEEDBACK))
        .addProcessor("relay", Relay::new, "feedback")
        .addSink(
            Topics.EVENTS,
            Topics.named(prefix, Topics.EVENTS),
            new StringSerializer(),
            new ByteArraySerializer(),
            "relay");
  }

  public static Topology planning(Map<String, Snapshot<PlanningState>> board) {
    return around(StepKind.PLANNING, board);
  }

  public static Topology planning(Map<String, Snapshot<PlanningState>> board, KafkaSettings kafka) {
    return around(StepKind.PLANNING, board, kafka.prefix());
  }

  static <S> Topology around(StepKind<S> kind, Map<String, Snapshot<S>> board) {
    return around(kind, board, KafkaSettings.DEFAULT_PREFIX);
  }

  private static <S> Topology around(
      StepKind<S> kind, Map<String, Snapshot<S>> board, String prefix) {
    Topology topology =
        new Topology()
            .addSource(
                SOURCE,
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                Topics.named(prefix, Topics.EVENTS))
            .addProcessor(kind.name(), () -> new StepProcessor<>(kind, board), SOURCE)
            .addStateStore(
                Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(kind.storeName()),
                        Serdes.String(),
                        Serdes.ByteArray())
                    .withLoggingEnabled(CHANGELOG),
                kind.name());
    Stream.concat(
            kind.ownTopics().stream(),
            Stream.of(Topics.REJECTED, Topics.FEEDBACK, Topics.CHECKPOINTS))
        .forEach(
            topic ->
                topology.addSink(
                    topic,
                    Topics.named(prefix, topic),
                    new StringSerializer(),
                    new ByteArraySerializer(),
                    kind.name()));
    return topology;
  }

  private static final class Relay extends ContextualProcessor<String, byte[], String, byte[]> {
    @Override
    public void process(Record<String, byte[]> fedBack) {
      Feedback feedback = StoredJson.read(fedBack.value(), Feedback.class);
      context()
          .forward(
              new Record<>(
                  fedBack.key(),
                  KafkaValues.of(new LogEntry(fedBack.timestamp(), feedback.event())),
                  fedBack.timestamp()));
      // Until this commits, no step can read past it in the log.
      context().commit();
    }
  }
}
