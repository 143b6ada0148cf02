package io.heliostream.testing;

import io.heliostream.broker.Ports;
import io.heliostream.mqtt.MqttSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real Mosquitto on a free loopback port, which can be killed and started again. */
public final class Mosquitto implements AutoCloseable {
  private final Path directory;
  private final Path configuration;
  private final int port;
  private Child broker;

  /** An open broker; the extra lines go at the end of its configuration. */
  public Mosquitto(Path directory, String... extraLines) throws IOException {
    this.directory = directory;
    port = Ports.free();
    configuration =
        Files.writeString(
            directory.resolve("mosquitto-" + port + ".conf"),
            """
        user %s
        listener %s 127.0.0.1
        allow_anonymous true
        set_tcp_nodelay true
        max_queued_messages 100000
        %s
        """
                .formatted(System.getProperty("user.name"), port, String.join("\n", extraLines)));
    broker = launch();
  }

  private Child launch() throws IOException {
    return Child.start(
            directory, Map.of(), List.of(Needs.program("mosquitto"), "-c", configuration))
        .awaitErr(" running");
  }

  /** What the broker has logged. */
  public String log() throws IOException {
    return broker.err();
  }

  public int port() {
    return port;
  }

  public MqttSettings settings() {
    return MqttSettings.at(URI.create("tcp://127.0.0.1:" + port), false);
  }

  /** Starts it on the same port, after killing it if it still runs. */
  public void restart() throws IOException {
    broker.close();
    broker = launch();
  }

  /** See {@link Child#freeze}. */
  public void freeze(boolean frozen) throws IOException, InterruptedException {
    broker.freeze(frozen);
  }

  /** kill -9. */
  @Override
  public void close() {
    broker.close();
  }
}
