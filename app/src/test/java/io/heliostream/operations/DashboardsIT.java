package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.broker.Ports;
import io.heliostream.testing.Child;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo, scraped by a real Prometheus, against the dashboards and the rules. */
class DashboardsIT {
  @TempDir Path directory;

  @Test
  void everyQueryOfEveryPanelGetsData() throws IOException, InterruptedException {
    Set<String> unanswered = new TreeSet<>();
    Dashboard.all().forEach(dashboard -> unanswered.addAll(dashboard.queries("andasol")));
    assertThat(unanswered).hasSizeGreaterThan(50);
    int port = Ports.free();
    try (Prometheus prometheus = new Prometheus(directory, port);
        Child demo = Child.heliostream(directory, "demo", "--port", port, "--for", "6m")) {
      demo.awaitErr("Ready");
      // Scores come only after the demo's first hour.
      await()
          .atMost(Duration.ofMinutes(4))
          .pollInterval(Duration.ofSeconds(2))
          .untilAsserted(
              () -> {
                for (String query : List.copyOf(unanswered)) {
                  if (hasNumber(prometheus.query(query))) {
                    unanswered.remove(query);
                  }
                }
                assertThat(unanswered).isEmpty();
              });

      String rules = Files.readString(Needs.projectRoot().resolve("docker/prometheus/rules.yml"));
      assertThat(prometheus.api("label/__name__/values"))
          .map(JsonNode::asText)
          .containsAll(
              Pattern.compile("heliostream_\\w+")
                  .matcher(rules)
                  .results()
                  .map(MatchResult::group)
                  // The demo calls no outside service.
                  .filter(name -> !name.equals("heliostream_endpoint_failing"))
                  .toList());
      demo.stop();
    }
  }

  private static boolean hasNumber(JsonNode series) {
    return series.findValues("value").stream()
        .anyMatch(sample -> sample.path(1).asText().matches("-?\\d.*"));
  }
}
