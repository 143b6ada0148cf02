package io.heliostream.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heliostream.app.Cli;
import io.heliostream.broker.Ports;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import io.heliostream.testing.Listener;
import io.heliostream.testing.Mosquitto;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A measured day, through the jar and Mosquitto, as an integrator would first try it. */
class RealDayIT {
  @TempDir Path directory;

  @Test
  void everyReadingGivesACommandAndThePredictionThatReplayGives() throws Exception {
    Path day = Needs.data("aquasol/aquasol2_20231030_30s.csv");
    int rows = Files.readAllLines(day).size() - 1;
    int httpPort = Ports.free();
    try (Mosquitto mosquitto = new Mosquitto(directory)) {
      Path site =
          Files.writeString(
              directory.resolve("site.yaml"),
              Files.readString(Needs.exampleSite("aquasol"))
                  + "mqtt: {url: \""
                  + mosquitto.settings().url()
                  + "\"}\nhttp: {port: "
                  + httpPort
                  + "}\n");
      try (Child service = Child.heliostream(directory, "run", site);
          Child predictions = subscribe(mosquitto, "prediction", rows);
          Child commands = subscribe(mosquitto, "command/flow", rows);
          Listener listener = new Listener(mosquitto.settings(), "heliostream/aquasol/rejected")) {
        Http.awaitStatus(httpPort, "/health/ready", 200);
        listener.publish("heliostream/aquasol/readings", "{\"time\":\"2023-10-30T");
        assertThat(Cli.run("feed", site, day, "--json").json().get("readings").asInt())
            .isEqualTo(rows);

        assertThat(predictions.finish()).isZero();
        assertThat(commands.finish()).isZero();
        assertThat(
                listener.awaitJson("heliostream/aquasol/rejected", 1).get(0).get("reason").asText())
            .contains("not valid JSON");
        assertThat(Cli.run("replay", site, day, "--out", directory.resolve("out")).status())
            .isZero();
        assertThat(asRows(predictions.out()))
            .hasSize(5 * rows)
            .isEqualTo(replayed(directory.resolve("out/predictions.csv")));
        assertThat(commands.out().lines())
            .allMatch(json -> json.contains("\"authority\":\"advisory\""));
        assertThat(service.stop()).as(service.err()).isZero();
        assertThat(service.err()).doesNotContain("ERROR", "\tat ");
      }
    }
  }

  private Child subscribe(Mosquitto mosquitto, String leaf, int count) throws IOException {
    return Child.start(
        directory,
        Map.of(),
        List.of(
            Needs.program("mosquitto_sub"),
            "-h",
            "127.0.0.1",
            "-p",
            mosquitto.port(),
            "-q",
            1,
            "-C",
            count,
            "-t",
            "heliostream/aquasol/" + leaf));
  }

  private record Row(Instant time, int minutes, double outletC, double sdK) {}

  private static List<Row> asRows(String messages) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (String line : messages.lines().toList()) {
      JsonNode json = new ObjectMapper().readTree(line);
      json.get("horizons")
          .forEach(
              h ->
                  rows.add(
                      new Row(
                          Instant.parse(json.get("time").asText()),
                          h.get("minutes").asInt(),
                          h.get("outlet_c").asDouble(),
                          h.get("sd_k").asDouble())));
    }
    return rows;
  }

  private static List<Row> replayed(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Row(
                    Instant.parse(cells[0]),
                    Integer.parseInt(cells[1]),
                    Double.parseDouble(cells[2]),
                    Double.parseDouble(cells[3])))
        .toList();
  }
}
