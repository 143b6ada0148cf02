package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.bridge.NotifyBridge;
import io.heliostream.broker.EmbeddedKafka;
import io.heliostream.condition.AlarmKind;
import io.heliostream.notify.Webhook;
import io.heliostream.output.Alert;
import io.heliostream.site.Site;
import io.heliostream.site.SiteFile;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Member;
import io.heliostream.streams.Topics;
import io.heliostream.testing.HttpStandIn;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alerts in a real Kafka, on their way to a receiver that fails. */
class NotifyBridgeIT {
  @TempDir Path folder;

  @Test
  void whatWaitsOutlivesARestartAndNothingOldOrDeliveredComesAsNew() throws Exception {
    try (EmbeddedKafka broker = new EmbeddedKafka(folder.resolve("kafka"), 0);
        HttpStandIn receiver = new HttpStandIn()) {
      String yaml =
          "kafka: {bootstrap: '%s', partitions: 1}\nnotify: {webhook: '%s'}\nplants:\n%s"
              .formatted(
                  broker.bootstrap(), receiver.url("/"), Sites.flatPlate("p", "interval_s: 10"));
      Site site = SiteFile.read(Files.writeString(folder.resolve("site.yaml"), yaml));
      KafkaSettings kafka = site.kafka();
      Webhook webhook = site.webhooks().get(0);
      Member member = new Member(kafka, "one", folder, (short) 1);
      try (Admin admin = Admin.create(kafka.client("test"));
          KafkaProducer<String, byte[]> alerts =
              new KafkaProducer<>(
                  kafka.client("test"), new StringSerializer(), new ByteArraySerializer())) {
        Topics.create(admin, kafka);
        log(alerts, AlarmKind.OVERHEAT, Alert.State.ACTIVE, 0);
        NotifyBridge.prepare(admin, kafka, webhook);

        log(alerts, AlarmKind.STALE_INPUT, Alert.State.ACTIVE, 0);
        try (NotifyBridge bridge = NotifyBridge.start(webhook, member, plant -> true)) {
          Sites.patiently().until(() -> receiver.calls("/").size() == 1);
          receiver.answer(uri -> HttpStandIn.Response.of(500, ""));
          alerts.send(new ProducerRecord<>(Topics.ALERTS, "p", new byte[] {1})).get();
          log(alerts, AlarmKind.LOW_FLOW, Alert.State.ACTIVE, 20);
          log(alerts, AlarmKind.LOW_FLOW, Alert.State.CLEARED, 10);
          log(alerts, AlarmKind.LOGIC_FAULT, Alert.State.ACTIVE, 0);
          Sites.patiently().until(() -> bridge.state().detail().endsWith("HTTP 500; 2 waiting"));
        }

        receiver.answer(uri -> HttpStandIn.Response.of(200, ""));
        try (NotifyBridge bridge = NotifyBridge.start(webhook, member, plant -> true)) {
          Sites.patiently().until(() -> delivered(receiver).size() >= 3);
          assertThat(bridge.state().failing()).isFalse();
        }
        assertThat(delivered(receiver))
            .containsExactly(
                "stale-input active new", "low-flow cleared late", "logic-fault active new");
      }
    }
  }

  private static void log(
      KafkaProducer<String, byte[]> alerts, AlarmKind kind, Alert.State state, int minutesAgo)
      throws Exception {
    Instant time = Instant.now().minusSeconds(60L * minutesAgo);
    Alert alert = new Alert(time, kind, "", state, kind.priority(), "m", "a");
    alerts
        .send(
            new ProducerRecord<>(Topics.ALERTS, 0, time.toEpochMilli(), "p", KafkaValues.of(alert)))
        .get();
  }

  private static List<String> delivered(HttpStandIn receiver) {
    return receiver.calls("/").stream()
        .filter(call -> call.status() == 200)
        .map(HttpStandIn.Call::json)
        .map(
            json ->
                Stream.of("kind", "state", "reason")
                    .map(key -> json.path(key).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
