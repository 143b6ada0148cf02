package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.broker.Ports;
import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.endpoint.EndpointException;
import io.heliostream.endpoint.HttpCall;
import io.heliostream.notify.Notification;
import io.heliostream.notify.Webhook;
import io.heliostream.notify.WebhookFormat;
import io.heliostream.output.Alert;
import io.heliostream.testing.HttpStandIn;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the site file's {@code notify} to what a stand-in for each kind of receiver gets. */
class WebhookTest {
  private static final String SECRET = "hunter2";
  private static final String MARKUP = "<!channel> & *bold* [x](y) \"é\"";
  private static final Notification NOTIFICATION =
      new Notification(
          "p",
          new Alert(
              Instant.EPOCH,
              AlarmKind.OVERHEAT,
              "é\r\nX: 1",
              Alert.State.ACTIVE,
              Priority.CRITICAL,
              MARKUP,
              "Act."),
          Notification.Reason.NEW);

  @TempDir Path folder;
  private HttpStandIn receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = new HttpStandIn();
  }

  @AfterEach
  void stop() {
    receiver.close();
  }

  private Path file(String top) {
    return Scada.siteFile(folder, top, "{format: value, tags: {ambient_c: air}}");
  }

  private Webhook webhook(String url, String keys) {
    return SiteFile.read(file("notify: [{webhook: '" + url + "', " + keys + "}]"))
        .webhooks()
        .get(0);
  }

  private HttpStandIn.Call posted(String keys) throws Exception {
    webhook(receiver.url("/hook"), keys).post(NOTIFICATION);
    return receiver.calls("/hook").get(0);
  }

  @Test
  void byDefaultTheAlertsFieldsArePostedAsJson() throws Exception {
    HttpStandIn.Call call = posted("token: abc");
    assertThat(call.headers().getFirst("Content-Type")).isEqualTo("application/json");
    assertThat(call.headers().getFirst("Authorization")).isEqualTo("Bearer abc");
    assertThat(
            Stream.of("plant", "kind", "state", "priority", "reason", "message")
                .map(key -> call.json().path(key).asText()))
        .containsExactly("p", "overheat", "active", "critical", "new", MARKUP);
  }

  @Test
  void ntfyGetsPlainTextAndItsHeaders() throws Exception {
    HttpStandIn.Call call = posted("format: ntfy");
    assertThat(call.body()).startsWith(MARKUP + "\nAct.");
    assertThat(call.headers().getFirst("X-Title")).isEqualTo("p overheat (???X: 1), critical");
    assertThat(call.headers().getFirst("X-Priority")).isEqualTo("5");
  }

  @Test
  void slackGetsTextThatCanMentionNobody() throws Exception {
    JsonNode message = posted("format: slack").json();
    assertThat(message.path("text").asText()).contains("overheat", "&lt;!channel&gt; &amp; *bold*");
    assertThat(message.path("mrkdwn").asBoolean(true)).isFalse();
  }

  @Test
  void teamsGetsAnAdaptiveCardWithoutMarkdown() throws Exception {
    JsonNode message = posted("format: teams").json();
    assertThat(message.at("/attachments/0/contentType").asText())
        .isEqualTo("application/vnd.microsoft.card.adaptive");
    assertThat(message.findValuesAsText("type"))
        .containsOnly("message", "AdaptiveCard", "RichTextBlock", "TextRun");
    assertThat(message.findValuesAsText("text")).contains(MARKUP);
  }

  /** These are only read, never called. */
  @ParameterizedTest
  @CsvSource({
    "https://ntfy.sh/topic, NTFY",
    "https://hooks.slack.com/services/T/B/x, SLACK",
    "https://prod-1.westeurope.logic.azure.com:443/workflows/x?sig=y, TEAMS",
    "https://hooks.slack.com.example.com/x, JSON"
  })
  void aWellKnownHostChoosesItsFormat(String url, WebhookFormat format) {
    assertThat(webhook(url, "name: a").format()).isEqualTo(format);
  }

  @Test
  void aLoginInTheAddressIsSentAsBasicAndARedirectIsNotFollowed() {
    receiver.answer(
        uri ->
            new HttpStandIn.Response(
                307, SECRET, Map.of("Location", receiver.url("/other"), "Retry-After", "7")));
    Webhook webhook =
        webhook(receiver.url("/hook").replace("//", "//Aladdin:open%20sesame@"), "name: a");
    assertThatThrownBy(() -> webhook.post(NOTIFICATION))
        .hasMessageContaining("HTTP 307")
        .isInstanceOfSatisfying(
            EndpointException.class, e -> assertThat(e.retryAfter()).hasSeconds(7));
    // The example of RFC 7617.
    assertThat(receiver.calls("/"))
        .map(call -> call.headers().getFirst("Authorization"))
        .containsExactly("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
  }

  @Test
  void aReceiverThatNeverAnswersIsGivenUp() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      URI url = URI.create("http://127.0.0.1:" + silent.getLocalPort());
      assertThatThrownBy(() -> HttpCall.send(HttpRequest.newBuilder(url), Duration.ofMillis(100)))
          .hasMessageContaining("no answer within");
    }
  }

  @Test
  void checkSendsATestToEachReceiverAndPrintsNoAddress() throws IOException {
    Path site =
        file(
            "notify: [{webhook: '%s'}, {webhook: 'http://127.0.0.1:%d/%s', name: dead}]"
                .formatted(receiver.url("/" + SECRET), Ports.free(), SECRET));
    Cli result = Cli.run("check", site, "--notify");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("delivered", "dead", "cannot connect");
    assertThat(result.out() + result.err() + SiteFile.read(site)).doesNotContain(SECRET);
    assertThat(receiver.calls("/").get(0).json().path("reason").asText()).isEqualTo("test");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "notify: [{webhook: 'hunter2'}]|not an address",
        "notify: [{webhook: 'https://a/hunter2 x'}]|not an address",
        "notify: [{webhook: 'file:///hunter2'}]|not an address",
        "notify: ['https://a/hunter2']|must hold keys",
        "notify: [{webhook:https://a/hunter2}]|space after the colon",
        "notify: [{min_priority: low}]|needs a value for webhook",
        "notify: [{webhook: 'https://a/', token: 'hunter2 x'}]|not one word",
        "notify: [{webhook: 'https://a/', plants: [q]}]|Write one of p",
        "notify: [{webhook: 'https://a/', name: '2'}, {webhook: 'https://a/'}]|earlier receiver",
        "weather: {provider: met}|Write one of open-meteo",
        "weather: {provider: open-meteo, url: 'https://a/?apikey=hunter2'}|goes in api_key",
        "weather: {provider: open-meteo, api_key_file: hunter2}|names no file",
        "weather: {provider: open-meteo, interval_min: 1}|from 15 to 1440",
        "weather: {provider: open-meteo, stale_after_h: 1}|longer than interval_min"
      })
  void aWrongKeyIsRefusedWithItsCureAndWithoutTheSecret(String top, String advice) {
    assertThat(Cli.run("check", file(top)).refusal()).contains(advice).doesNotContain(SECRET);
  }
}
