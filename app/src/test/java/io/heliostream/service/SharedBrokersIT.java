package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.app.Cli;
import io.heliostream.broker.Ports;
import io.heliostream.condition.AlarmKind;
import io.heliostream.event.ConditionReport;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Alert;
import io.heliostream.output.Feedback;
import io.heliostream.output.FlowCommand;
import io.heliostream.streams.KafkaValues;
import io.heliostream.testing.Kafka;
import io.heliostream.testing.Listener;
import io.heliostream.testing.Mosquitto;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * A site with a prefix of its own, beside another on the same brokers, through damage and edits.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SharedBrokersIT {
  private static final List<String> PLANTS = List.of("east", "west");
  private static final String CLOSED = "authority: closed-loop";
  private static final String ADVISORY = "authority: advisory";
  private static final List<String> STRAYS =
      Arrays.asList(
          "not JSON",
          "",
          null,
          "null",
          "{\"v\":1,\"type\":\"flow-command\"}",
          "{\"v\":1,\"type\":\"nonsense\"}");

  private final List<Instance> instances = new ArrayList<>();
  private Path directory;
  private Kafka kafka;
  private Mosquitto mosquitto;
  private Instance first;
  private Listener scada;
  private int sent;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    directory = temporary;
    mosquitto = new Mosquitto(directory);
    kafka = new Kafka(directory, Ports.free());
    first = instance("first", yaml(CLOSED));
    scada = new Listener(mosquitto.settings(), "heliostream/#");
    first.awaitReady();
  }

  @AfterAll
  void stopAll() {
    instances.forEach(Instance::close);
    try (Kafka lastKafka = kafka;
        Mosquitto lastMosquitto = mosquitto;
        Listener lastListener = scada) {
      // Closes those that started.
    }
  }

  @Test
  @Order(1)
  void twoSitesShareBothBrokersAndRejectOnlyAPlantOfNeither() throws Exception {
    try (Instance other =
        instance("other", site("south") + Sites.flatPlate("far", ADVISORY)).awaitReady()) {
      scada.publish(Sites.morning("far", 0, 3));
      scada.publish(Sites.morning("misspelt", 0, 1));
      exchange();
      scada.awaitJson(Sites.topic("far", "command/flow"), 3);
      for (String prefix : List.of("north", "south")) {
        Sites.patiently()
            .untilAsserted(
                () ->
                    assertThat(values(prefix + ".rejected"))
                        .singleElement()
                        .asString()
                        .contains("misspelt"));
      }
      assertThat(kafka.read("south.commands")).extracting(ConsumerRecord::key).containsOnly("far");
    }
    try (Admin admin = admin()) {
      assertThat(admin.listTopics().names().get())
          .noneMatch(name -> name.startsWith("heliostream"));
      assertThat(admin.listGroups().all().get())
          .noneMatch(group -> group.groupId().startsWith("heliostream"));
      assertThat(admin.listTransactions().all().get())
          .isNotEmpty()
          .noneMatch(one -> one.transactionalId().startsWith("heliostream"));
    }
  }

  @Test
  @Order(2)
  void strayRecordsAreKeptAndReportedAndStopNothing() throws Exception {
    List<String> read =
        List.of("events", "feedback", "commands", "alerts", "predictions", "plans", "rejected");
    for (String topic : read) {
      kafka.write("north." + topic, "west", STRAYS);
      kafka.write("north." + topic, null, List.of("no key"));
    }
    for (String topic : List.of("checkpoints", "delivered", "leader")) {
      kafka.write("north." + topic, "west", STRAYS);
    }
    exchange();
    for (String topic : read) {
      scada.awaitText(
          Sites.topic("west", "alert"),
          "\"kind\":\"unreadable-record\",\"subject\":\"north." + topic);
    }
    Sites.patiently()
        .untilAsserted(
            () ->
                assertThat(values("north.quarantine"))
                    .hasSize(read.size() * (STRAYS.size() + 1))
                    .containsAll(STRAYS)
                    .contains("no key"));
    assertThat(scada.on(Sites.topic("west", "alert")))
        .allMatch(alert -> alert.text().startsWith("{\"v\":1,"));
  }

  @Test
  @Order(3)
  void expiredOffsetsRepeatNothingAndADamagedStateIsRebuilt() throws Exception {
    kafka.write(
        "north.feedback",
        "east",
        List.of(
            new String(
                KafkaValues.of(
                    new Feedback(
                        Instant.EPOCH,
                        new ConditionReport(
                            AlarmKind.STORAGE_FULL, "", true, "The tank will fill."))),
                StandardCharsets.UTF_8)));
    scada.awaitText(Sites.topic("east", "alert"), "storage-full");
    exchange();
    first.stopQuietly();
    try (Admin admin = admin()) {
      // As Kafka does after offsets.retention.minutes.
      for (String role : List.of("control", "planning", "outbound")) {
        Sites.patiently()
            .ignoreExceptions()
            .untilAsserted(() -> admin.deleteConsumerGroups(List.of("north-" + role)).all().get());
      }
    }
    kafka.write("north-control-plants-changelog", "west", List.of("{\"v\":2,\"step\":\"contr"));
    try (Stream<Path> files = Files.walk(first.site().dataDir())) {
      for (Path file :
          files.filter(path -> path.getFileName().toString().startsWith("MANIFEST")).toList()) {
        Files.writeString(file, "damaged");
      }
    }
    scada.publish(next());
    first.start();
    exchange();
    scada.awaitText(Sites.topic("west", "alert"), "rebuilt from the log");

    for (String plant : PLANTS) {
      assertThat(scada.on(Sites.topic(plant, "command/flow")))
          .extracting(Message::text)
          .isEqualTo(Sites.undisturbed(first.site().plant(plant), sent, FlowCommand.class));
      assertThat(Sites.heard(scada, Sites.topic(plant, "alert"), Alert.class))
          .extracting(alert -> alert.kind() + alert.subject() + alert.state())
          .doesNotHaveDuplicates();
    }
    assertThat(values("north.events"))
        .filteredOn(value -> value != null && value.contains("storage-full"))
        .hasSize(1);
    assertThat(values("north.quarantine")).contains("{\"v\":2,\"step\":\"contr");
  }

  @Test
  @Order(4)
  void aReplayPassesOverStrayRecords() throws Exception {
    Cli replay =
        Cli.run(
            "replay",
            first.site().file(),
            "--plant",
            "west",
            "--from",
            "2023-06-01T09:00:00Z",
            "--to",
            "2023-06-01T10:00:00Z",
            "--out",
            directory.resolve("replay"));
    assertThat(replay.status()).as(replay.err()).isZero();
    assertThat(Files.readAllLines(directory.resolve("replay/commands.csv"))).hasSize(1 + sent);
  }

  @Test
  @Order(5)
  void aReloadAppliesAGoodFileOnlyAndAnOutdatedStandbyDoesNotUndoIt() throws Exception {
    Instance standby = instance("standby", yaml(CLOSED));
    first.edit(yaml("authority: advisery")).process().signal("HUP");
    first.process().awaitErr("old settings stay in force");
    assertThat(first.process().err()).contains("advisery");
    assertThat(exchange()).contains("closed-loop");

    standby.awaitReady();
    first.edit(yaml(ADVISORY) + Sites.flatPlate("added", ADVISORY)).process().signal("HUP");
    Sites.patiently().until(() -> exchange().contains("advisory"));
    scada.publish(Sites.morning("added", 0, 1));
    scada.awaitJson(Sites.topic("added", "command/flow"), 1);
    assertThat(scada.on(Sites.topic("west", "command/flow")).stream().map(Message::text).distinct())
        .isEqualTo(Sites.undisturbed(first.site().plant("west"), sent, FlowCommand.class));

    first.stopQuietly();
    scada.awaitText(Sites.topic("east", "alert"), "settings-differ");
    assertThat(exchange()).contains("advisory");
    standby.process().signal("HUP");
    Sites.patiently().until(() -> exchange().contains("closed-loop"));
  }

  private String site(String name) {
    return "clock: data\nmqtt: {url: \"%s\", client_id: %s}\nkafka: {bootstrap: \"%s\", partitions: 2, prefix: %2$s}\nplants:\n"
        .formatted(mosquitto.settings().url(), name, kafka.bootstrap());
  }

  private String yaml(String eastsAuthority) {
    return site("north")
        + Sites.flatPlate("east", eastsAuthority)
        + Sites.flatPlate("west", CLOSED);
  }

  private Instance instance(String name, String yaml) throws IOException {
    Instance instance = new Instance(directory.resolve(name), yaml);
    instances.add(instance);
    return instance.start();
  }

  private Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", kafka.bootstrap()));
  }

  private List<String> values(String topic) {
    return kafka.read(topic).stream().map(ConsumerRecord::value).toList();
  }

  private List<Message> next() {
    sent++;
    return PLANTS.stream().flatMap(plant -> Sites.morning(plant, sent - 1, sent).stream()).toList();
  }

  /** Sends each plant a reading, waits for both commands, and returns the eastern one. */
  private String exchange() throws IOException, InterruptedException {
    scada.publish(next());
    String stamp = Sites.stamp(Sites.morningMs(sent - 1));
    scada.awaitText(Sites.topic("west", "command/flow"), stamp);
    return scada.awaitText(Sites.topic("east", "command/flow"), stamp).text();
  }
}
