package io.heliostream.service;

import static io.heliostream.service.Sites.patiently;
import static io.heliostream.service.Sites.topic;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.broker.Ports;
import io.heliostream.device.TwinDevice;
import io.heliostream.mqtt.Message;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.streams.Topics;
import io.heliostream.testing.Http;
import io.heliostream.testing.Kafka;
import io.heliostream.testing.Listener;
import io.heliostream.testing.Mosquitto;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * One morning of two plants, during which the service, Mosquitto and Kafka are killed in turn.
 * After each, Kafka must hold the very bytes that an undisturbed run gives, once each.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CrashIT {
  private static final String STATUS = "heliostream/status";
  private static final String TWIN = "twin";
  private static final double TWIN_SPEED = 1000;
  private static final int BURST = 20;

  /** One in each of the two partitions. */
  private static final List<String> PLANTS = List.of(plantIn(0), plantIn(1));

  private Kafka kafka;
  private Mosquitto mosquitto;
  private Instance first;
  private Instance second;
  private Listener scada;
  private int sent;

  @BeforeAll
  void start(@TempDir Path directory) throws IOException {
    mosquitto =
        new Mosquitto(
            directory,
            "persistence true",
            "persistence_location " + directory + "/",
            "autosave_on_changes true",
            "autosave_interval 1");
    kafka = new Kafka(directory, Ports.free());
    String yaml =
        "clock: data\nmqtt: {url: \"%s\"}\nkafka: {bootstrap: \"%s\", partitions: 2}\nplants:\n"
                .formatted(mosquitto.settings().url(), kafka.bootstrap())
            + PLANTS.stream()
                .map(id -> Sites.flatPlate(id, "interval_s: 10"))
                .collect(Collectors.joining())
            + Sites.flatPlate(TWIN, "authority: closed-loop, interval_s: 30");
    second = new Instance(directory.resolve("second"), yaml);
    first = new Instance(directory.resolve("first"), yaml).start();
    first.awaitReady();
    listen();
  }

  @AfterAll
  void stopAll() {
    Stream.of(first, second).filter(Objects::nonNull).forEach(Instance::close);
    try (Kafka lastKafka = kafka;
        Mosquitto lastMosquitto = mosquitto;
        Listener lastListener = scada) {
      // Closes those that started.
    }
  }

  @Test
  @Order(1)
  void theServiceIsKilledWhileInControlAndItsLocalStateWiped() throws Exception {
    PlantSettings plant = first.site().plant(TWIN).settings();
    Twin twin =
        new Twin(
            plant.location(), plant.field(), plant.control(), TwinSpec.of(1), Sites.MORNING_MS);
    try (TwinDevice device = new TwinDevice(mosquitto.settings(), plant, twin, Sites::frame)) {
      patiently().until(() -> obeysAfterAStep(device, twin));
      reachMidStream();
      first.close();
      scada.awaitText(STATUS, "offline");
      patiently().until(() -> !obeysAfterAStep(device, twin));
      device.step(TWIN_SPEED);
      assertThat(twin.reading().get(Signal.FLOW_M3H))
          .as("the PLC's own law in the sun")
          .isGreaterThan(6);
    }
    send(BURST);
    Utils.delete(first.site().dataDir().resolve("state").toFile());
    first.start();
    assertUndisturbed();
    assertMqttHeardEachInOrder(0);
  }

  @Test
  @Order(2)
  void mosquittoIsKilled() throws Exception {
    reachMidStream();
    mosquitto.restart();
    scada.close();
    listen();
    // Mosquitto acknowledges before it saves, so it may not have kept the last few.
    sent -= BURST;
    send(2 * BURST);
    assertUndisturbed();
  }

  @Test
  @Order(3)
  void kafkaIsKilled() throws Exception {
    int from = sent;
    reachMidStream();
    kafka.close();
    send(BURST);
    Http.awaitStatus(first.http(), "/health/ready", 503);
    scada.awaitText(STATUS, "degraded");
    kafka.restart();
    assertUndisturbed();
    assertMqttHeardEachInOrder(from);
  }

  @Test
  @Order(4)
  void aPlantMovesWithItsGaugesAndAFrozenInstanceWakesToSayNothing() throws Exception {
    second.start().awaitReady();
    awaitAPlantOnEach();
    assertThat(first.runsTheInboundBridge()).isTrue();

    first.process().freeze(true);
    timeFailover("a frozen instance that held the inbound bridge");
    Map<String, Integer> heardBefore = new HashMap<>();
    PLANTS.forEach(plant -> heardBefore.put(plant, commands(plant).size()));
    int from = sent;
    first.process().freeze(false);
    awaitAPlantOnEach();

    for (String plant : PLANTS) {
      assertThat(commands(plant).stream().skip(heardBefore.get(plant)))
          .isSubsetOf(expected(plant, FlowCommand.class).subList(from, sent));
    }
    assertUndisturbed();
  }

  @Test
  @Order(5)
  void theInstanceWithTheInboundBridgeAndAPlantIsKilled() throws Exception {
    int from = sent;
    boolean firstLeads = first.runsTheInboundBridge();
    reachMidStream();
    (firstLeads ? first : second).close();
    timeFailover("kill -9 of the instance that held the inbound bridge and a plant");
    assertUndisturbed();
    assertMqttHeardEachInOrder(from);
    try (Listener late = new Listener(mosquitto.settings(), STATUS)) {
      assertThat(late.awaitJson(STATUS, 1).get(0).get("state").asText()).isEqualTo("online");
    }
  }

  @Test
  @Order(6)
  void ctrlCIsQuietWithKafkaAway() throws Exception {
    kafka.close();
    send(1);
    Instance survivor = first.process().isAlive() ? first : second;
    survivor.stopQuietly();
    survivor.start().process().awaitErr("Waiting for Kafka");
    survivor.stopQuietly();
  }

  private static String plantIn(int partition) {
    return IntStream.range(0, 100)
        .mapToObj(i -> "plant-" + i)
        .filter(
            id ->
                Utils.toPositive(Utils.murmur2(id.getBytes(StandardCharsets.UTF_8))) % 2
                    == partition)
        .findFirst()
        .orElseThrow();
  }

  private static boolean obeysAfterAStep(TwinDevice device, Twin twin)
      throws IOException, InterruptedException {
    device.step(TWIN_SPEED);
    return twin.obeysCommand();
  }

  private void listen() throws IOException {
    scada = Listener.resume(mosquitto.settings(), "scada", STATUS, topic("+", "command/flow"));
  }

  private void send(int readings) throws IOException, InterruptedException {
    List<Message> messages = new ArrayList<>();
    for (int i = sent; i < sent + readings; i++) {
      for (String plant : PLANTS) {
        messages.addAll(Sites.morning(plant, i, i + 1));
      }
    }
    scada.publish(messages);
    sent += readings;
  }

  /** Returns with some readings answered, and others somewhere along the way. */
  private void reachMidStream() throws IOException, InterruptedException {
    send(1);
    awaitCommands();
    send(BURST);
  }

  private void awaitCommands() {
    PLANTS.forEach(
        plant ->
            scada.awaitText(topic(plant, "command/flow"), Sites.stamp(Sites.morningMs(sent - 1))));
  }

  private void timeFailover(String cause) throws IOException, InterruptedException {
    long startNs = System.nanoTime();
    send(BURST);
    awaitCommands();
    System.out.println(
        "Commands resumed "
            + Duration.ofNanos(System.nanoTime() - startNs).toMillis()
            + " ms after "
            + cause);
  }

  /** Which is which is Kafka's choice. A plant's gauges appear with its next reading. */
  private void awaitAPlantOnEach() {
    patiently()
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(
            () -> {
              send(1);
              awaitCommands();
              assertThat(first.gaugedPlants()).filteredOn(PLANTS::contains).hasSize(1);
              assertThat(second.gaugedPlants())
                  .filteredOn(PLANTS::contains)
                  .hasSize(1)
                  .doesNotContainAnyElementsOf(first.gaugedPlants());
              assertThat(second.plannedPlants()).noneMatch(first.plannedPlants()::contains);
            });
  }

  private List<String> commands(String plant) {
    return scada.on(topic(plant, "command/flow")).stream().map(Message::text).toList();
  }

  private List<String> expected(String plant, Class<? extends Output> type) {
    return Sites.undisturbed(first.site().plant(plant), sent, type);
  }

  private void assertUndisturbed() {
    awaitCommands();
    patiently()
        .until(
            () ->
                kafka.read(Topics.PREDICTIONS).stream()
                        .filter(record -> PLANTS.contains(record.key()))
                        .count()
                    >= (long) PLANTS.size() * sent);
    assertTopicHolds(Topics.PREDICTIONS, Prediction.class);
    assertTopicHolds(Topics.COMMANDS, FlowCommand.class);
  }

  private void assertTopicHolds(String topic, Class<? extends Output> type) {
    List<ConsumerRecord<String, String>> records = kafka.read(topic);
    for (String plant : PLANTS) {
      assertThat(records)
          .filteredOn(record -> record.key().equals(plant))
          .extracting(ConsumerRecord::value)
          .hasSize(sent)
          .isEqualTo(expected(plant, type));
    }
  }

  /** MQTT is at least once, so a command may come again, but never in another version. */
  private void assertMqttHeardEachInOrder(int from) {
    for (String plant : PLANTS) {
      List<String> expected = expected(plant, FlowCommand.class);
      assertThat(commands(plant).stream().distinct())
          .isSubsetOf(expected)
          .endsWith(expected.subList(from, sent).toArray(String[]::new));
    }
  }
}
