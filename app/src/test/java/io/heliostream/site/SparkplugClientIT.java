package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.testing.Child;
import io.heliostream.testing.Listener;
import io.heliostream.testing.Mosquitto;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The service against an edge node that we did not write, the npm package sparkplug-client. A
 * second plant sends values with no time, some of them while the service is away.
 */
class SparkplugClientIT {
  private static final String SITE =
      """
      mqtt: {url: '%s', sparkplug_host: helio}
      http: {port: 0}
      plants:
      - &plant
        id: edge
        location: {latitude: 55.5, longitude: 12.1, zone: Europe/Copenhagen}
        field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 180}
        control: {authority: closed-loop, setpoint_c: 95, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40, interval_s: 1}
        gateway:
          format: sparkplug
          topic: G/N/D
          tags: {inlet_c: In, outlet_c: Out, flow_m3h: Q, irradiance_wm2: Sun}
          write:
            output: flow
            tags:
              flow_m3h: Loop/Pump/SP
              valid_until_s: {path: Loop/Pump/Until, type: uint32}
              watchdog: {path: Plc/Dog, type: int16}
      - {<<: *plant, id: untimed, gateway: {format: value, tags: {ambient_c: air}}}
      """;
  private static final String UNTIMED = "heliostream/untimed/";
  private static final String READING =
      "{\"inlet_c\":55,\"outlet_c\":94,\"flow_m3h\":21,\"irradiance_wm2\":0}";
  private static final int WAITING = 200;

  @TempDir Path folder;

  @Test
  void anEdgeNodeIsReadAndCommandedAndNoCommandRestsOnValuesThatWaited() throws Exception {
    Path script = Needs.projectRoot().resolve("app/src/test/npm/edge-node.js");
    Needs.npmPackage("sparkplug-client");
    try (Mosquitto broker = new Mosquitto(folder);
        Listener scada = new Listener(broker.settings(), "heliostream/#", "spBv1.0/STATE/#")) {
      // The service's session, as an earlier run left it.
      Listener.resume(broker.settings(), "heliostream", "heliostream/+/readings").close();
      for (int i = 0; i < WAITING; i++) {
        scada.publish(UNTIMED + "readings", READING);
      }
      URI url = broker.settings().url();
      Path site = Files.writeString(folder.resolve("site.yaml"), SITE.formatted(url));
      try (Child node = Child.start(folder, Map.of(), List.of(Needs.program("node"), script, url));
          Child service = Child.heliostream(folder, "run", site)) {
        await().atMost(Child.PATIENCE).until(() -> said(node, "metrics").size() >= 3);
        assertCommanded(scada, said(node, "metrics").get(2));
        assertThat(said(node, "rebirth")).as("one for each connection").hasSizeLessThanOrEqualTo(2);
        assertThat(scada.on("heliostream/edge/rejected")).extracting(Message::text).isEmpty();

        assertThat(scada.awaitJson(UNTIMED + "rejected", WAITING))
            .allMatch(rejection -> rejection.path("reason").asText().contains("waited"));
        assertThat(scada.on(UNTIMED + "command/flow")).isEmpty();
        await()
            .atMost(Child.PATIENCE)
            .pollInterval(Duration.ofMillis(300))
            .until(
                () -> {
                  scada.publish(UNTIMED + "readings", READING);
                  return !scada.on(UNTIMED + "command/flow").isEmpty();
                });

        String topic = "spBv1.0/STATE/helio";
        JsonNode online = scada.awaitJson(topic, 1).get(0);
        assertThat(online.path("online").asBoolean()).isTrue();
        scada.publish(topic, "{\"online\":false,\"timestamp\":1}");
        assertThat(scada.awaitJson(topic, 3).get(2)).as("after a late will").isEqualTo(online);
        service.close();
        JsonNode will = scada.awaitJson(topic, 4).get(3);
        assertThat(will.path("online").asBoolean(true)).isFalse();
        assertThat(will.path("timestamp")).isEqualTo(online.path("timestamp"));
      }
    }
  }

  private static void assertCommanded(Listener scada, JsonNode metrics) throws IOException {
    assertThat(metrics.findValuesAsText("name"))
        .containsExactlyInAnyOrder("Loop", "Pump", "SP", "Until", "Plc/Dog");
    assertThat(metrics.findValuesAsText("templateRef"))
        .containsExactlyInAnyOrder("LoopType", "PumpType");
    JsonNode pump = metrics.at("/0/value/metrics/0/value/metrics");
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(scada.awaitJson("heliostream/edge/command/flow", 1))
                    .anyMatch(
                        own ->
                            own.path("flow_m3h").asDouble() == pump.at("/0/value").asDouble(-1)
                                && Instant.parse(own.path("valid_until").asText()).getEpochSecond()
                                    == pump.at("/1/value").asLong()));
  }

  /** One key of each whole line that the node has printed. */
  private static List<JsonNode> said(Child node, String key) throws IOException {
    assertThat(node.isAlive()).as(node.err()).isTrue();
    String out = node.out();
    List<JsonNode> values = new ArrayList<>();
    for (String line : out.substring(0, out.lastIndexOf('\n') + 1).lines().toList()) {
      JsonNode json = StoredJson.mapper().readTree(line);
      if (json.has(key)) {
        values.add(json.get(key));
      }
    }
    return values;
  }
}
