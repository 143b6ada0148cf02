package io.heliostream.notify;

import io.heliostream.condition.Priority;
import io.heliostream.endpoint.EndpointException;
import io.heliostream.endpoint.HttpCall;
import io.heliostream.output.Alert;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One receiver of alarms.
 *
 * @param name stands for it in logs, health and Kafka, since its address is often a secret
 * @param authorization the header's value
 * @param plants those whose alarms it gets; empty for all
 * @param repeat how often an unacknowledged critical alarm is sent again; zero for never
 */
public record Webhook(
    String name,
    URI url,
    @Nullable String authorization,
    WebhookFormat format,
    Priority minPriority,
    Set<String> plants,
    Duration repeat) {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** Returns once the receiver has accepted the message. */
  public void post(Notification notification) throws EndpointException, InterruptedException {
    HttpRequest.Builder request = format.request(url, notification);
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    HttpCall.Answer answer = HttpCall.send(request, TIMEOUT);
    if (!answer.isSuccess()) {
      throw new EndpointException(
          "it answers HTTP " + answer.status() + advice(answer.status()),
          answer.status(),
          answer.retryAfter());
    }
  }

  private static String advice(int status) {
    return switch (status) {
      case 301, 302, 307, 308 -> "; give the address that it redirects to";
      case 400, 415, 422 -> "; check its `format`";
      case 401, 403 -> "; check its `token` and its address";
      case 404, 410 -> "; check its address";
      default -> "";
    };
  }

  boolean wants(String plant, Alert alert) {
    return alert.priority().compareTo(minPriority) >= 0
        && (plants.isEmpty() || plants.contains(plant));
  }

  @Override
  public String toString() {
    return name;
  }
}
