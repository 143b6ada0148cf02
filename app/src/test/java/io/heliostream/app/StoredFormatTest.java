package io.heliostream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.control.Strategy;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.predictionjob.StartingPoint;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.SiteFile;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.Topics;
import io.heliostream.streams.Topologies;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with format version 1 opens, whole. */
class StoredFormatTest {
  private static final Path STORED = Needs.projectRoot().resolve("app/src/test/resources/format-1");
  private static final String PLANT = "field";

  @TempDir Path directory;

  private static List<byte[]> lines(String file) throws IOException {
    return Files.readAllLines(STORED.resolve(file)).stream()
        .map(line -> line.getBytes(StandardCharsets.UTF_8))
        .toList();
  }

  private static Map<String, byte[]> store(StepKind<?> step) throws IOException {
    return Files.readAllLines(STORED.resolve(step.name() + "-store.txt")).stream()
        .map(line -> line.split(" ", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Base64.getDecoder().decode(pair[1])));
  }

  /** A later release may add to a value, but all that was stored must come through. */
  private static void assertKept(JsonNode stored, JsonNode reread, String path) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(
              field ->
                  assertKept(
                      field.getValue(), reread.path(field.getKey()), path + "/" + field.getKey()));
    } else if (stored.isArray()) {
      IntStream.range(0, stored.size())
          .forEach(i -> assertKept(stored.get(i), reread.path(i), path + "/" + i));
    } else {
      assertThat(reread).as(path).isEqualTo(stored);
    }
  }

  private static void assertOpensWhole(byte[] stored, Object opened) throws IOException {
    ObjectNode json = (ObjectNode) StoredJson.mapper().readTree(stored);
    assertKept(json.without("v"), StoredJson.mapper().readTree(StoredJson.write(opened)), "");
  }

  @Test
  void everyEventAndOutputOpensWhole() throws IOException {
    for (byte[] entry : lines("events.jsonl")) {
      assertOpensWhole(entry, StoredJson.read(entry, LogEntry.class));
    }
    for (byte[] output : lines("outputs.jsonl")) {
      assertOpensWhole(output, StoredJson.read(output, Output.class));
    }
  }

  @Test
  void bothCheckpointsOpenWhole() throws IOException {
    for (StepKind<?> step : List.of(StepKind.CONTROL, StepKind.PLANNING)) {
      byte[] checkpoint = store(step).get(PLANT);
      assertOpensWhole(checkpoint, step.readCheckpoint(checkpoint));
    }
  }

  @Test
  void controlGoesOnFromItsStoreWithTheFilterAndTheOperatorsSetpoint() throws IOException {
    try (TopologyTestDriver driver =
        resume(StepKind.CONTROL, Topologies.control(new HashMap<>()))) {
      Reading reading =
          (Reading) StoredJson.read(lines("next-reading.json").get(0), LogEntry.class).event();
      Prediction.Horizon soon =
          first(driver, Topics.PREDICTIONS, Prediction.class).horizons().get(0);
      assertThat(soon.outletC()).isCloseTo(reading.frame().get(Signal.OUTLET_C), within(2.0));
      assertThat(first(driver, Topics.COMMANDS, FlowCommand.class).setpointC())
          .as("the site file says 85")
          .isEqualTo(80);
    }
  }

  @Test
  void aStuckOutletStaysFailedAndAcknowledged() throws IOException {
    byte[] stored = Files.readAllBytes(STORED.resolve("control-stuck-outlet.json"));
    JsonNode snapshot = StoredJson.mapper().readTree(stored);
    ControlState before =
        StoredJson.mapper().treeToValue(snapshot.get("state"), ControlState.class);
    SettingsInForce inForce =
        StoredJson.mapper().treeToValue(snapshot.get("in_force"), SettingsInForce.class);
    assertThat(Objects.requireNonNull(StartingPoint.of(inForce.settings())).basis())
        .as("a model that was promoted under format 1 stays in force")
        .isEqualTo(before.jobs().prediction().basis());
    Stepper<ControlState> plant = new Stepper<>(ControlStep::new, new Snapshot<>(inForce, before));
    Frame frame =
        Frame.empty(0)
            .with(Signal.INLET_C, 55.8)
            .with(Signal.OUTLET_C, 89.952)
            .with(Signal.FLOW_M3H, 39.8)
            .with(Signal.IRRADIANCE_WM2, 940);
    List<Output> outputs = new ArrayList<>();
    for (long timeMs = before.intake().nowMs() + 10_000; outputs.size() < 170; timeMs += 10_000) {
      outputs.addAll(plant.accept(new LogEntry(timeMs, Reading.of(frame.at(timeMs)))));
    }
    assertThat(outputs)
        .filteredOn(FlowCommand.class::isInstance)
        .map(FlowCommand.class::cast)
        .hasSizeGreaterThan(80)
        .allMatch(
            command -> command.controller() == Strategy.PLANT_LAW && command.setpointC() == 90);
    assertThat(plant.snapshot().orElseThrow().state().alarms().standing())
        .containsAll(before.alarms().standing());
    assertThat(before.alarms().standing())
        .extracting(Alert::state)
        .containsExactly(Alert.State.ACKNOWLEDGED);
  }

  @Test
  void planningGoesOnFromItsStoreWithTheMeasuredCleanliness() throws IOException {
    Map<String, Snapshot<PlanningState>> board = new HashMap<>();
    try (TopologyTestDriver driver = resume(StepKind.PLANNING, Topologies.planning(board))) {
      assertThat(board.get(PLANT).state().jobs().cleaning().books().cleanliness()[1])
          .as("measured at 0.9")
          .isBetween(0.88, 0.92);
    }
  }

  @Test
  void theModelFilesServeTheirCommands() throws IOException {
    Path site = STORED.resolve("site.yaml");
    assertThat(SiteFile.read(site).plant(null).settings().predictor().model()).isNotNull();
    assertThat(
            Cli.run("yield", "query", STORED.resolve("yield-model.json"), "--json")
                .json()
                .get("mean")
                .asDouble())
        .as("when it was built")
        .isCloseTo(2012.061, withinPercentage(0.01));
    Path minutes = directory.resolve("minutes.csv");
    assertThat(
            Cli.run(
                    "sky",
                    "generate",
                    site,
                    "--model",
                    STORED.resolve("cloud-model.json"),
                    "--from",
                    "2023-06-01",
                    "--to",
                    "2023-06-02",
                    "--seed",
                    1,
                    "--out",
                    minutes)
                .status())
        .isZero();
    assertThat(Files.readAllLines(minutes)).hasSize(1 + 1440);
  }

  private TopologyTestDriver resume(StepKind<?> step, Topology topology) throws IOException {
    Properties properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, directory.toString());
    TopologyTestDriver driver = new TopologyTestDriver(topology, properties);
    KeyValueStore<String, byte[]> restored = driver.getKeyValueStore(step.storeName());
    store(step).forEach(restored::put);
    driver
        .createInputTopic(Topics.EVENTS, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(PLANT, lines("next-reading.json").get(0));
    return driver;
  }

  private static <T> T first(TopologyTestDriver driver, String topic, Class<T> type) {
    return StoredJson.read(
        driver
            .createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
            .readValue(),
        type);
  }
}
