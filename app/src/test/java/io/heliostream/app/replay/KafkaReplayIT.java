package io.heliostream.app.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.broker.EmbeddedKafka;
import io.heliostream.broker.Ports;
import io.heliostream.format.StoredJson;
import io.heliostream.output.PowerCheckStatus;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.SiteFile;
import io.heliostream.streams.Topics;
import io.heliostream.testing.Child;
import io.heliostream.testing.Kafka;
import io.heliostream.testing.Listener;
import io.heliostream.testing.TwinDays;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three simulated days go through the service, with a restart, a silence and a refit, and are
 * replayed.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KafkaReplayIT {
  private static final Instant START = Instant.parse("2023-06-01T00:00:00Z");
  private static final Instant END = START.plus(Duration.ofDays(4));
  private static final int MINUTES = 3 * 1440 + 600;
  private static final int RESTART_MINUTE = 1440 + 700;
  private static final int REFITTED_MINUTE = 3 * 1440 + 60;
  private static final int SILENT_MINUTES = 20;
  private static final int READINGS = MINUTES - SILENT_MINUTES;

  @TempDir static Path directory;
  private static EmbeddedKafka kafka;
  private static Path site;

  @BeforeAll
  static void runThePlant() throws Exception {
    kafka = new EmbeddedKafka(directory.resolve("kafka"), 0);
    site =
        Files.writeString(
            directory.resolve("site.yaml"),
            """
        clock: data
        http: {port: 0}
        mqtt: {port: %s}
        kafka: {bootstrap: "%s", partitions: 1}
        plants:
          - id: field
            location: {latitude: 55.54, longitude: 12.11, zone: Europe/Copenhagen}
            field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 186}
            control: {setpoint_c: 85, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40}
            cleaning: {sections: 3, max_sections: 1, alpha_mwh: 0.01}
            power_check: {formula: 2}
        """
                .formatted(Ports.free(), kafka.bootstrap()));
    List<Frame> frames =
        TwinDays.frames(SiteFile.read(site).plant(null), START, Duration.ofMinutes(1), MINUTES)
            .toList();
    try (Child service = startService()) {
      feed(frames.subList(0, RESTART_MINUTE));
      awaitLogged(Topics.PLANS, "\"time\":\"2023-06-01T22");
      assertThat(service.stop()).isZero();
    }
    try (Child service = startService()) {
      feed(frames.subList(RESTART_MINUTE + SILENT_MINUTES, REFITTED_MINUTE));
      // The last morning is to be predicted by a model that the planning step has put in the log.
      try (Listener operator =
          new Listener(SiteFile.read(site).mqtt(), "heliostream/field/notice")) {
        Instant now = Instant.ofEpochMilli(frames.get(REFITTED_MINUTE - 1).timeMs());
        operator.publish(
            "heliostream/field/operator", "{\"time\":\"" + now + "\",\"action\":\"rollback\"}");
        awaitLogged(Topics.EVENTS, "model-change");
      }
      feed(frames.subList(REFITTED_MINUTE, MINUTES));
      // Planning lags behind a feed. The power check of the last hour shows that it has caught up.
      awaitLogged(Topics.PLANS, "\"to\":\"2023-06-04T10:00:00Z");
      assertThat(service.stop()).isZero();
    }
  }

  /** It finds no {@code renice}, so that other tests do not starve its planning step. */
  private static Child startService() throws IOException {
    return Child.start(
            directory,
            Map.of("PATH", directory.toString()),
            Child.javaCommand("io.heliostream.app.Heliostream", "run", site))
        .awaitErr("Ready");
  }

  private static void feed(List<Frame> frames) throws Exception {
    Path file =
        TwinDays.write(directory.resolve("fed.csv"), Signal.IRRADIANCE_WM2, frames.stream());
    try (Listener listener = new Listener(SiteFile.read(site).mqtt(), "heliostream/field/#")) {
      assertThat(Cli.run("feed", site, file).status()).isZero();
      listener.awaitJson("heliostream/field/prediction", frames.size());
    }
  }

  private static void awaitLogged(String topic, String text) {
    await()
        .pollInterval(Duration.ofMillis(500))
        .atMost(Child.PATIENCE.multipliedBy(2))
        .until(() -> logged(topic).stream().anyMatch(json -> json.contains(text)));
  }

  @AfterAll
  static void stopKafka() {
    kafka.close();
  }

  private static Cli replay(Path siteFile, Instant from, Instant to, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "replay",
                    siteFile,
                    "--from",
                    from,
                    "--to",
                    to,
                    "--out",
                    directory.resolve("out"),
                    "--json"),
                Stream.of(more))
            .toArray());
  }

  private static List<String> logged(String topic) {
    return Kafka.read(kafka.bootstrap(), topic).stream().map(ConsumerRecord::value).toList();
  }

  @Test
  void theWholeLogIsReproducedByteForByteAndNothingIsWritten() {
    assertThat(logged(Topics.ALERTS)).anyMatch(json -> json.contains("stale-input"));
    JsonNode result = replay(site, START, END).json();
    assertThat(result.get("identical").asBoolean()).as(result.toString()).isTrue();
    assertThat(result.get("predictions").asInt()).isEqualTo(READINGS);
    assertThat(result.get("cleaning_orders").asInt()).isEqualTo(3);
    assertThat(logged(Topics.COMMANDS)).hasSize(READINGS);
    assertThat(directory.resolve("out/report.html"))
        .content()
        .contains("open loop", "byte for byte");
  }

  @Test
  void thePowerCheckOfTheLogEqualsTheLiveOne() {
    PowerCheckStatus live =
        logged(Topics.PLANS).stream()
            .filter(json -> json.contains("\"type\":\"power-check\""))
            .map(
                json ->
                    StoredJson.read(json.getBytes(StandardCharsets.UTF_8), PowerCheckStatus.class))
            .reduce((earlier, later) -> later)
            .orElseThrow();
    JsonNode result =
        Cli.run("power-check", site, "--from", live.from(), "--to", live.to(), "--json").json();

    assertThat(result.get("intervals").asInt()).isEqualTo(live.intervals()).isPositive();
    assertThat(result.get("ratio").asDouble()).isEqualTo(live.ratio());
  }

  @Test
  void aSpanStartsFromTheStateThatHeldThen() {
    Instant from = START.plus(Duration.ofHours(58));
    JsonNode result = replay(site, from, from.plus(Duration.ofHours(2))).json();
    assertThat(result.get("identical").asBoolean()).isTrue();
    assertThat(result.get("predictions").asInt()).isEqualTo(120);
  }

  @Test
  void aWorseSiteFileIsShownOldAgainstNewAndFailsTheThreshold() throws IOException {
    Path worse =
        Files.writeString(
            directory.resolve("worse.yaml"),
            Files.readString(site).replace("azimuth_deg: 186", "azimuth_deg: 186, volume_m3: 40"));
    Instant from = START.plus(Duration.ofHours(30));
    JsonNode result = replay(worse, from, from.plus(Duration.ofHours(8))).json();
    assertThat(result.get("changed").asBoolean()).isTrue();
    assertThat(result.at("/first_difference/time").asText()).isEqualTo(from.toString());
    assertThat(result.at("/horizons/1/new_mae_k").asDouble())
        .isGreaterThan(result.at("/horizons/1/old_mae_k").asDouble());
    assertThat(replay(worse, from, from.plus(Duration.ofHours(8)), "--threshold", 0.05).status())
        .isEqualTo(1);
    assertThat(replay(site, from, from.plus(Duration.ofHours(8)), "--threshold", 0.05).status())
        .isZero();
  }

  @Test
  void historyImportedInAnyOrderAndTwiceReplaysLikeItsFiles() throws IOException {
    List<Frame> day =
        TwinDays.frames(SiteFile.read(site).plant(null), START, Duration.ofMinutes(1), 1300)
            .toList();
    Path early =
        TwinDays.write(
            directory.resolve("early.csv"), Signal.IRRADIANCE_WM2, day.subList(0, 1100).stream());
    Path late =
        TwinDays.write(
            directory.resolve("late.csv"), Signal.IRRADIANCE_WM2, day.subList(600, 1300).stream());
    for (Path file : List.of(late, early, late)) {
      assertThat(Cli.run("import", site, file).status()).isZero();
    }
    assertThat(replay(site, START, END, "--history").json().get("source").asText())
        .isEqualTo("history");
    assertThat(Cli.run("replay", site, early, late, "--out", directory.resolve("files")).status())
        .isZero();
    assertThat(
            Files.mismatch(
                directory.resolve("out/predictions.csv"),
                directory.resolve("files/predictions.csv")))
        .isEqualTo(-1);
    assertThat(logged(Topics.COMMANDS)).hasSize(READINGS);
  }

  @Test
  void aSpanWithNothingInItIsRefused() {
    assertThat(replay(site, END, END.plusSeconds(60)).refusal())
        .contains("holds nothing of plant field");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aSpanLostToRetentionIsNamedAndTheRestIsReproduced() throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrap()))) {
      admin
          .deleteRecords(
              Map.of(new TopicPartition(Topics.EVENTS, 0), RecordsToDelete.beforeOffset(100)))
          .all()
          .get();
    }
    JsonNode result = replay(site, START, END).json();
    assertThat(result.at("/warnings/0").asText())
        .isEqualTo(
            "Retention has deleted the log of "
                + START
                + " to "
                + START.plus(Duration.ofMinutes(RESTART_MINUTE))
                + ".");
    assertThat(result.get("identical").asBoolean()).isTrue();
    assertThat(result.get("predictions").asInt()).isEqualTo(READINGS - RESTART_MINUTE);
  }
}
