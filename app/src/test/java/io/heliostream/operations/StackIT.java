package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.streams.Topics;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import io.heliostream.testing.HttpStandIn;
import io.heliostream.testing.Kafka;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deployment files, under the programs that will read them. No container is started. */
class StackIT {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final String SECRET = "hunter2";

  @TempDir Path directory;

  @Test
  void composePromtoolAndSystemdAcceptTheirFiles() throws IOException, InterruptedException {
    accepts(
        Needs.program("docker-compose"),
        "-f",
        Stack.DOCKER.resolve("compose.yaml"),
        "config",
        "-q");
    accepts(
        Needs.program("promtool"),
        "check",
        "config",
        Stack.DOCKER.resolve("prometheus/prometheus.yml"));
    accepts(
        Needs.program("promtool"),
        "test",
        "rules",
        Stack.DOCKER.resolve("prometheus/rules.test.yml"));
    accepts(
        Needs.program("amtool"),
        "check-config",
        Stack.DOCKER.resolve("alertmanager/alertmanager.yml"));
    accepts(
        Needs.program("systemd-analyze"),
        "verify",
        Needs.projectRoot().resolve("systemd/heliostream.service"));
  }

  @Test
  void everyServiceIsPinnedCheckedAndOnLoopback() throws IOException {
    assertThat(Stack.services()).hasSize(7);
    for (JsonNode service : Stack.services()) {
      if (!service.has("build")) {
        assertThat(service.path("image").asText()).matches(".*:v?\\d+\\.\\d+\\.\\d+");
      }
      assertThat(service.at("/healthcheck/test")).isNotEmpty();
      assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
      assertThat(service.path("environment").properties())
          .noneMatch(entry -> entry.getKey().endsWith("PASSWORD"));
      assertThat(service.path("volumes"))
          .map(volume -> volume.asText().split(":", 2)[0])
          .filteredOn(source -> source.startsWith("."))
          .allMatch(source -> Files.isDirectory(Stack.DOCKER.resolve(source)));
    }
  }

  @Test
  void theBrokerDoesNotStartBeforeThereArePasswords() throws IOException, InterruptedException {
    assertThat(new Stack(directory).run("sh", "mosquitto/config/start")).isEqualTo(1);
  }

  @Test
  void passwordsAreRandomAndKept() throws IOException, InterruptedException {
    Stack stack = new Stack(directory).withSecrets();
    String password = stack.secret("mqtt_viewer");
    assertThat(password)
        .hasSize(36)
        .isEqualTo(stack.withSecrets().secret("mqtt_viewer"))
        .isNotEqualTo(stack.secret("mqtt_twin"));
  }

  /** One story, since each start of the service is slow. */
  @Test
  void theStackControlsItsTwinAndKeepsAnAlarmThroughARestart() throws Exception {
    Needs.program("mosquitto_passwd");
    Stack stack = new Stack(directory).withSecrets();
    KafkaRaftServer kafka = stack.kafka();
    try (Child mosquitto = stack.mosquitto();
        HttpStandIn outside = new HttpStandIn();
        Alertmanager alertmanager = new Alertmanager(directory, outside.url("/pager"));
        Prometheus prometheus = new Prometheus(directory, stack.httpPort, alertmanager.port)) {
      standInForTheOutside(stack, outside);
      assertThat(stack.isHealthy("mosquitto")).as(mosquitto.err()).isTrue();
      assertThat(
              stack.run(
                  Needs.program("mosquitto_sub"),
                  "-h",
                  "127.0.0.1",
                  "-p",
                  stack.mqttPort,
                  "-t",
                  "#",
                  "-E"))
          .isNotZero();
      try (Child service = stack.jar("heliostream")) {
        awaitWhileAlive(service, () -> stack.isHealthy("heliostream"));
        controlsTheTwin(stack, prometheus);
        stack.say("gateway", "heliostream/tenerife/readings", "\"wind_ms\":500");
        tellsTheOutsideOfAnAlarm(stack, service, outside, alertmanager);
        tellsALateSubscriberOfAnAlarm(stack, service);
        service.stop();
        assertThat(service.err()).contains("Open-Meteo").doesNotContain(SECRET);
      }
      await().atMost(PATIENCE).until(() -> prometheus.query("heliostream_alarm_state").isEmpty());
      try (Child service = stack.jar("heliostream")) {
        String acknowledged = "heliostream_alarm_state{plant='tenerife', subject='wind_ms'} == 2";
        awaitWhileAlive(service, () -> !prometheus.query(acknowledged).isEmpty());
        assertThat(outside.calls("/hook"))
            .filteredOn(call -> call.body().contains("wind_ms"))
            .hasSize(1);
      }
    } finally {
      kafka.shutdown();
      kafka.awaitShutdown();
    }
  }

  /** A webhook that works, one that does not, and a weather service. */
  private static void standInForTheOutside(Stack stack, HttpStandIn outside) throws IOException {
    String forecast =
        "{\"hourly\":{\"time\":[%d],\"shortwave_radiation\":[500]}}"
            .formatted(Instant.now().getEpochSecond() + 86_400);
    outside.answer(
        uri -> HttpStandIn.Response.of(uri.getPath().startsWith("/dead") ? 503 : 200, forecast));
    stack.addToSite(
        """
        alarms: {sensor-fault: {priority: critical}}
        notify: [{webhook: "%1$sdead/%2$s"}, {webhook: "%1$shook/%2$s"}]
        weather: {provider: open-meteo, url: "%1$s", api_key: %2$s}
        """
            .formatted(outside.url("/"), SECRET));
  }

  private static void tellsTheOutsideOfAnAlarm(
      Stack stack, Child service, HttpStandIn outside, Alertmanager alertmanager)
      throws IOException, InterruptedException {
    for (String path : List.of("/hook", "/pager")) {
      awaitWhileAlive(
          service,
          () -> outside.calls(path).stream().anyMatch(call -> call.body().contains("wind_ms")));
    }
    awaitWhileAlive(
        service,
        () -> alertmanager.mails.stream().anyMatch(mail -> mail.contains("PlantAlarm tenerife")));
    assertThat(outside.calls("/v1/forecast")).as("one for each plant").hasSize(2);
    HttpResponse<String> health = Http.get(stack.httpPort, "/health/ready");
    assertThat(health.statusCode()).isEqualTo(200);
    assertThat(health.body())
        .contains("notify-1: webhook failing: it answers HTTP 503", "weather: fetched at")
        .doesNotContain(SECRET);
    assertThat(Http.get(stack.httpPort, "/metrics").body())
        .contains("heliostream_endpoint_failing{endpoint=\"notify-1\"} 1")
        .contains("heliostream_forecast_sun_factor_ratio{plant=\"tenerife\"} 1");
    assertThat(Kafka.read(stack.kafkaAddress(), Topics.EVENTS))
        .filteredOn(
            record ->
                record.value().contains("\"type\":\"forecast\"")
                    && record.value().contains("500.0"))
        .map(ConsumerRecord::key)
        .contains("outback", "tenerife");
    assertThat(Http.get(stack.httpPort, "/status.json").body()).contains("Open-Meteo.com");
  }

  private static void controlsTheTwin(Stack stack, Prometheus prometheus)
      throws IOException, InterruptedException {
    assertThat(stack.isHealthy("twin")).isFalse();
    try (Child twin = stack.jar("twin")) {
      assertThat(stack.hear("gateway", "heliostream/+/command/flow")).contains("closed-loop");
      awaitWhileAlive(
          twin, () -> prometheus.query("heliostream_flow_commands_total > 0").size() == 2);
      assertThat(stack.isHealthy("twin")).isTrue();
    }
    assertThat(prometheus.query("heliostream_rejections_total > 0")).isEmpty();
    assertThat(prometheus.api("rules").findValuesAsText("health")).isNotEmpty().containsOnly("ok");
  }

  private static void tellsALateSubscriberOfAnAlarm(Stack stack, Child service)
      throws IOException, InterruptedException {
    String list = "heliostream/tenerife/alarms";
    awaitWhileAlive(service, () -> stack.hear("viewer", list).contains("wind_ms"));
    stack.say(
        "operator",
        "heliostream/tenerife/operator",
        "\"action\":\"acknowledge\",\"kind\":\"sensor-fault\"");
    awaitWhileAlive(service, () -> stack.hear("viewer", list).contains("\"acknowledged\""));
  }

  private static void awaitWhileAlive(Child child, Callable<Boolean> condition) {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofSeconds(1))
        .failFast(() -> assertThat(child.isAlive()).as(child.err()).isTrue())
        .until(condition);
  }

  private void accepts(Object... command) throws IOException, InterruptedException {
    try (Child check = Child.start(directory, Map.of(), List.of(command))) {
      assertThat(check.finish()).as(check.out() + check.err()).isZero();
    }
  }
}
