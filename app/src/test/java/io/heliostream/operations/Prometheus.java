package io.heliostream.operations;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.broker.Ports;
import io.heliostream.format.StoredJson;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real Prometheus on the stack's configuration, which scrapes a local port every second. */
final class Prometheus implements AutoCloseable {
  private final int port;
  private final Child server;

  Prometheus(Path directory, int scrapedPort) throws IOException {
    this(directory, scrapedPort, Ports.free());
  }

  Prometheus(Path directory, int scrapedPort, int alertmanagerPort) throws IOException {
    port = Ports.free();
    Path source = Needs.projectRoot().resolve("docker/prometheus");
    Path home = Files.createDirectory(directory.resolve("prometheus"));
    Files.copy(source.resolve("rules.yml"), home.resolve("rules.yml"));
    Files.writeString(
        home.resolve("prometheus.yml"),
        Files.readString(source.resolve("prometheus.yml"))
            .replace("heliostream:8080", "127.0.0.1:" + scrapedPort)
            .replace("alertmanager:9093", "127.0.0.1:" + alertmanagerPort)
            .replace("15s", "1s"));
    server =
        Child.start(
            home,
            Map.of(),
            List.of(
                Needs.program("prometheus"),
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=data",
                "--web.listen-address=127.0.0.1:" + port));
  }

  /** The series that a query gives now. A query that Prometheus refuses is an error. */
  JsonNode query(String expression) throws IOException, InterruptedException {
    return api("query?query=" + URLEncoder.encode(expression, StandardCharsets.UTF_8))
        .path("result");
  }

  JsonNode api(String request) throws IOException, InterruptedException {
    Http.awaitStatus(port, "/-/ready", 200);
    JsonNode answer = StoredJson.mapper().readTree(Http.get(port, "/api/v1/" + request).body());
    if (!answer.path("status").asText().equals("success")) {
      throw new IllegalArgumentException(request + ": " + answer);
    }
    return answer.path("data");
  }

  @Override
  public void close() {
    server.close();
  }
}
