package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.testing.Child;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import kafka.server.KafkaRaftServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deployment files, under the programs that will read them. No container is started. */
class StackIT {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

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
    Stack stack = new Stack(directory).withSecrets();
    KafkaRaftServer kafka = stack.kafka();
    try (Child mosquitto = stack.mosquitto();
        Prometheus prometheus = new Prometheus(directory, stack.httpPort)) {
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
        tellsALateSubscriberOfAnAlarm(stack, service);
        service.stop();
      }
      await().atMost(PATIENCE).until(() -> prometheus.query("heliostream_alarm_state").isEmpty());
      try (Child service = stack.jar("heliostream")) {
        String acknowledged = "heliostream_alarm_state{plant='tenerife', subject='wind_ms'} == 2";
        awaitWhileAlive(service, () -> !prometheus.query(acknowledged).isEmpty());
      }
    } finally {
      kafka.shutdown();
      kafka.awaitShutdown();
    }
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
    stack.say("gateway", "heliostream/tenerife/readings", "\"wind_ms\":500");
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
