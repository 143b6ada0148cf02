package io.heliostream.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heliostream.testing.Child;
import io.heliostream.testing.Http;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  @Test
  void theDemoGivesAllFiveKindsOfMessageAndEndsByItself(@TempDir Path directory) throws Exception {
    try (Child demo = Child.heliostream(directory, "demo", "--for", "60s", "--port", 0, "--json")) {
      demo.awaitErr("watch the protection respond");
      assertThat(breakThePump(demo.err()).body()).contains("The simulated fault is on");
      assertThat(demo.finish()).as(demo.err()).isZero();
      JsonNode counts = new ObjectMapper().readTree(demo.out());
      assertThat(List.of("readings", "predictions", "flow_commands", "cleaning_orders", "alerts"))
          .allSatisfy(kind -> assertThat(counts.get(kind).asLong()).as(kind).isPositive());
      assertThat(demo.err())
          .contains(
              "first prediction",
              "clean sections [",
              "solrod: Simulated fault: failed pump, caused by the demo.",
              "andasol: Simulated fault: failed pump, caused by visitor.",
              "andasol: flow-not-following active")
          .doesNotContain("\tat ");
    }
  }

  /** With the login that the demo has printed. */
  private static HttpResponse<String> breakThePump(String printed)
      throws IOException, InterruptedException {
    MatchResult link =
        Pattern.compile("(http://\\S+)#name=(\\w+)&password=(\\w+)")
            .matcher(printed)
            .results()
            .findFirst()
            .orElseThrow();
    byte[] login = (link.group(2) + ":" + link.group(3)).getBytes(StandardCharsets.UTF_8);
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(link.group(1) + "api/plants/andasol/fault"))
            .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login))
            .POST(HttpRequest.BodyPublishers.ofString("{\"fault\":\"failed-pump\",\"on\":true}"))
            .build();
    return Http.send(request);
  }
}
