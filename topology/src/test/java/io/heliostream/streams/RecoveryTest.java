package io.heliostream.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.format.NewerFormatException;
import io.heliostream.format.StoredJson;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.OfflinePlant;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Step;
import io.heliostream.testing.Plants;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A topology that is stopped, and started again on a store that is damaged or from other logic. */
class RecoveryTest {
  private static final PlantSettings SOLROD = Plants.solrod(PlantClock.DATA);
  private static final String ID = "solrod";
  private static final ConditionReport FULL =
      new ConditionReport(AlarmKind.STORAGE_FULL, "", true, "The tank will fill.");

  /** Logic that took no notice of {@link #FULL}. */
  private static final StepKind<ControlState> DEAF =
      new StepKind<>(
          "control",
          ControlState.class,
          settings ->
              new Step<>() {
                private final ControlStep step = new ControlStep(settings);

                @Override
                public ControlState start() {
                  return step.start();
                }

                @Override
                public Result<ControlState> apply(ControlState state, LogEntry entry) {
                  return entry.event().equals(FULL)
                      ? new Result<>(state, List.of())
                      : step.apply(state, entry);
                }
              });

  @TempDir Path stateDir;
  private final Map<String, Snapshot<ControlState>> board = new HashMap<>();
  private final Map<String, byte[]> store = new HashMap<>();
  private final Map<String, List<ConsumerRecord<String, byte[]>>> topics =
      new ConcurrentHashMap<>();

  private final TopicReader reader =
      new TopicReader() {
        @Override
        public void since(String topic, int partition, long timeMs, Visitor visitor) {
          from(topic, partition, 0, visitor);
        }

        @Override
        public void from(String topic, int partition, long offset, Visitor visitor) {
          for (ConsumerRecord<String, byte[]> record : topic(topic)) {
            if (record.offset() >= offset && !visitor.visit(record)) {
              return;
            }
          }
        }
      };

  private List<ConsumerRecord<String, byte[]>> topic(String name) {
    return topics.computeIfAbsent(name, key -> new CopyOnWriteArrayList<>());
  }

  private void append(String name, TestRecord<String, byte[]> record) {
    ConsumerRecord<String, byte[]> kept =
        new ConsumerRecord<>(name, 0, topic(name).size(), record.key(), record.value());
    record.headers().forEach(kept.headers()::add);
    topic(name).add(kept);
  }

  /** One life of the topology, which goes on with the store and the offsets of the last. */
  private void run(Topology topology, LogEntry... entries) {
    Properties properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
    try (TopologyTestDriver driver = new TopologyTestDriver(topology, properties)) {
      KeyValueStore<String, byte[]> live = driver.getKeyValueStore("plants");
      store.forEach(live::put);
      var events =
          driver.createInputTopic(Topics.EVENTS, new StringSerializer(), new ByteArraySerializer());
      topic(Topics.EVENTS)
          .forEach(earlier -> events.pipeInput("other", KafkaValues.of(Plants.at(0, new Tick()))));
      for (LogEntry entry : entries) {
        append(Topics.EVENTS, new TestRecord<>(ID, KafkaValues.of(entry)));
        events.pipeInput(ID, KafkaValues.of(entry));
      }
      for (long endNs = System.nanoTime() + 60_000_000_000L;
          board.isEmpty() && System.nanoTime() < endNs;
          LockSupport.parkNanos(1_000_000)) {
        driver.advanceWallClockTime(Duration.ofSeconds(1));
      }
      for (String name : driver.producedTopicNames()) {
        driver
            .createOutputTopic(name, new StringDeserializer(), new ByteArrayDeserializer())
            .readRecordsToList()
            .forEach(record -> append(name, record));
      }
      store.clear();
      try (var all = live.all()) {
        all.forEachRemaining(pair -> store.put(pair.key, pair.value));
      }
    }
  }

  private void run(LogEntry... entries) {
    run(Topologies.control(board, KafkaSettings.DEFAULT_PREFIX, reader), entries);
  }

  private <T extends Output> List<T> outputs(String name, Class<T> type) {
    return Plants.only(
        type,
        topic(name).stream()
            .map(record -> KafkaValues.output(record.value()).orElseThrow())
            .toList());
  }

  private List<String> alerts() {
    return outputs(Topics.ALERTS, Alert.class).stream()
        .map(alert -> alert.kind().key() + " " + StoredJson.word(alert.state()))
        .toList();
  }

  private static LogEntry reading(int seconds) {
    return Plants.reading(seconds);
  }

  /** The first release wrote no checkpoint after an alert. */
  private void journalAsTheFirstReleaseDid(byte[] checkpoint, LogEntry... entries) {
    store.clear();
    store.put(ID, StoredJson.asMessage(checkpoint));
    for (int i = 0; i < entries.length; i++) {
      byte[] logged = StoredJson.write(entries[i]);
      store.put(
          ID + "/" + i,
          ByteBuffer.allocate(Long.BYTES + logged.length).putLong(1).put(logged).array());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solrod|junk",
        "solrod|''",
        "solrod|null",
        "solrod|{\"v\":1,\"step\":\"control\"}",
        "solrod|",
        "solrod/0|junk",
        "solrod/1|a value of some length"
      })
  void aDamagedStateIsKeptAndRebuiltToTheVeryOutputs(String key, String damage) {
    run(Plants.inForce(SOLROD), reading(0), reading(10), reading(20));
    byte[] bytes = damage == null ? null : damage.getBytes(StandardCharsets.UTF_8);
    store.compute(key, (same, sound) -> bytes);
    run(reading(30), reading(40));
    run(reading(50));

    List<Output> expected = new ArrayList<>();
    OfflinePlant offline = new OfflinePlant(SOLROD, Foresight.NONE, expected::add);
    IntStream.rangeClosed(0, 5).forEach(i -> offline.read(Plants.frame(10 * i)));
    assertThat(outputs(Topics.PREDICTIONS, Prediction.class))
        .hasSize(6)
        .isEqualTo(Plants.only(Prediction.class, expected));
    assertThat(topic(Topics.QUARANTINE))
        .extracting(ConsumerRecord::value)
        .singleElement()
        .isEqualTo(bytes);
  }

  @Test
  void aRebuildDoesNotRepeatAnAlert() {
    run(Plants.inForce(SOLROD), reading(0), Plants.at(0, FULL));
    store.put(ID, new byte[3]);
    run(reading(10));
    assertThat(alerts()).containsExactly("storage-full active");
  }

  @Test
  void aLaterReleasesStateIsNotRebuilt() {
    store.put(ID, "{\"v\":3,\"step\":\"control\"}".getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> run(reading(0))).hasRootCauseInstanceOf(NewerFormatException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAlertThatOnlyNewLogicFindsInTheJournalIsSentOnce(boolean firstRelease) {
    run(Topologies.around(DEAF, board), Plants.inForce(SOLROD), reading(0), Plants.at(0, FULL));
    if (firstRelease) {
      journalAsTheFirstReleaseDid(store.get(ID), reading(0), Plants.at(0, FULL));
    }
    assertThat(alerts()).isEmpty();
    run(reading(10));
    run(reading(20));
    assertThat(alerts()).containsExactly("storage-full active");
    assertThat(outputs(Topics.ALERTS, AlarmList.class))
        .singleElement()
        .satisfies(list -> assertThat(list.alarms()).hasSize(1));
  }

  @Test
  void anAlertThatTheFirstReleaseSentIsNotSentAgain() {
    run(Plants.inForce(SOLROD), reading(0), Plants.at(0, FULL));
    journalAsTheFirstReleaseDid(
        topic(Topics.CHECKPOINTS).get(0).value(), reading(0), Plants.at(0, FULL));
    run(reading(10));
    assertThat(alerts()).containsExactly("storage-full active");
  }

  @Test
  void anAlarmThatOnlyOldLogicFoundIsCleared() {
    run(Plants.inForce(SOLROD), reading(0), Plants.at(0, FULL));
    journalAsTheFirstReleaseDid(
        topic(Topics.CHECKPOINTS).get(0).value(), reading(0), Plants.at(0, new Tick()));
    run(reading(10));
    assertThat(alerts()).containsExactly("storage-full active", "storage-full cleared");
  }

  @Test
  void restatedSettingsReplaceNoOthersAndRaiseAnAlarmUntilTheFilesAgree() {
    PlantSettings outdated =
        SOLROD.toBuilder().control(SOLROD.control().with(Authority.CLOSED_LOOP, 70)).build();
    run(
        Plants.inForce(SOLROD),
        reading(0),
        Plants.at(0, SettingsInForce.of(outdated).asRestated()),
        reading(10));
    run(
        Plants.at(10, SettingsInForce.of(SOLROD).asRestated()),
        Plants.at(10, SettingsInForce.of(outdated)),
        reading(20));
    double setpointC = SOLROD.control().setpointC();
    assertThat(outputs(Topics.COMMANDS, FlowCommand.class))
        .extracting(FlowCommand::setpointC)
        .containsExactly(setpointC, setpointC, 70.0);
    assertThat(alerts()).containsExactly("settings-differ active", "settings-differ cleared");
  }

  @Test
  void anOutputKeepsTheFirstVersionUnlessThatWouldSkipIt() {
    Function<AlarmKind, byte[]> stored =
        kind ->
            KafkaValues.of(
                new Alert(Instant.EPOCH, kind, "", Alert.State.ACTIVE, kind.priority(), "", ""));
    assertThat(stored.apply(AlarmKind.OVERHEAT)).asString().startsWith("{\"v\":1,");
    assertThat(stored.apply(AlarmKind.SETTINGS_DIFFER)).asString().startsWith("{\"v\":2,");
    assertThat(StoredJson.asMessage(stored.apply(AlarmKind.SETTINGS_DIFFER)))
        .asString()
        .startsWith("{\"v\":1,\"type\":\"alert\"");
  }
}
