package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.heliostream.broker.EmbeddedMqtt;
import io.heliostream.broker.Ports;
import io.heliostream.mqtt.Message;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.testing.Certificates;
import io.heliostream.testing.Child;
import io.heliostream.testing.Listener;
import io.heliostream.testing.Mosquitto;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MQTT over WebSocket, plain and with TLS. */
class MqttTransportsIT {
  @TempDir Path folder;

  private MqttSettings settings(String mqtt) {
    return SiteFile.read(
            Scada.siteFile(folder, "mqtt: " + mqtt, "{format: value, tags: {outlet_c: t}}"))
        .mqtt();
  }

  @Test
  void messagesCrossAWebSocketWhole() throws Exception {
    Certificates authority = new Certificates(folder, "ca");
    authority.issue("server", "IP:127.0.0.1");
    authority.issue("misnamed", "DNS:another.invalid");
    int plain = Ports.free();
    int secure = Ports.free();
    int misnamed = Ports.free();
    String listener = "listener %d 127.0.0.1\nprotocol websockets\nsocket_domain ipv4";
    String keys = "certfile %1$s.crt\nkeyfile %1$s.key";
    try (Mosquitto broker =
            new Mosquitto(
                folder,
                listener.formatted(plain),
                listener.formatted(secure),
                keys.formatted("server"),
                listener.formatted(misnamed),
                keys.formatted("misnamed"));
        Listener ws = new Listener(settings("{url: 'ws://127.0.0.1:" + plain + "'}"), "#");
        Listener wss = new Listener(secure(secure), "#");
        Listener tcp = new Listener(broker.settings(), "#")) {
      byte[] bytes = random(20_000);
      ws.publish(Message.of("plain", bytes));
      wss.publish(Message.of("secure", bytes));
      tcp.publish("last", "end");
      for (Listener client : List.of(ws, wss, tcp)) {
        client.awaitText("last", "end");
        assertThat(client.on("plain").get(0).payload()).isEqualTo(bytes);
        assertThat(client.on("secure").get(0).payload()).isEqualTo(bytes);
      }
      assertThatThrownBy(() -> new Listener(secure(misnamed), "#"))
          .hasMessageContaining("the broker's certificate names the host");

      try (MqttLink link = MqttLink.open(secure(secure), "test", message -> {})) {
        broker.close();
        await().atMost(Child.PATIENCE).until(() -> !link.isUp());
      }
      assertThatThrownBy(() -> new Listener(secure(secure), "#"))
          .hasMessageContaining("nothing answers there");
    }
  }

  /** Artemis, since Mosquitto's WebSocket takes minutes for megabytes. */
  @Test
  void aLargeBirthArrivesWholeAndAnyOtherLargeMessageIsCut() throws Exception {
    byte[] large = random(3 << 20);
    try (EmbeddedMqtt broker = new EmbeddedMqtt(folder, settings("{port: 0}"));
        Listener tcp = new Listener(MqttSettings.at(broker.url(), true), "#");
        Listener ws =
            new Listener(settings("{url: 'ws://" + broker.url().getAuthority() + "'}"), "#")) {
      ws.publish(Message.of("spBv1.0/G/NBIRTH/N", large));
      tcp.publish(Message.of("large", large));
      tcp.publish("last", "end");
      for (Listener client : List.of(ws, tcp)) {
        client.awaitText("last", "end");
        assertThat(Arrays.equals(client.on("spBv1.0/G/NBIRTH/N").get(0).payload(), large)).isTrue();
        assertThat(client.on("large").get(0).payload().length).isLessThan(2 << 20);
      }
    }
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private MqttSettings secure(int port) {
    return settings("{url: 'wss://127.0.0.1:" + port + "/mqtt', tls: {ca: ca.crt}}");
  }
}
