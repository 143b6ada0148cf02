package io.heliostream.endpoint;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** One request and its whole answer. A redirect is not followed, as it would take secrets along. */
public final class HttpCall {
  private static final int LARGEST_BODY_BYTES = 1 << 20;
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(CONNECT_TIMEOUT)
          .build();

  /**
   * What a service answered.
   *
   * @param retryAfter zero unless the service gave that header
   */
  public record Answer(int status, Duration retryAfter, byte[] body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  private HttpCall() {}

  /** The limit covers the body too, which the client's own timeout does not. */
  public static Answer send(HttpRequest.Builder request, Duration limit)
      throws EndpointException, InterruptedException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Future<HttpResponse<Void>> call =
        CLIENT.sendAsync(
            request.header("User-Agent", "Heliostream").build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.filter(bytes -> body.size() <= LARGEST_BODY_BYTES)
                        .ifPresent(body::writeBytes)));
    try {
      HttpResponse<Void> response = call.get(limit.toMillis(), TimeUnit.MILLISECONDS);
      Duration retryAfter =
          response.headers().firstValue("Retry-After").map(HttpCall::waitOf).orElse(Duration.ZERO);
      return new Answer(response.statusCode(), retryAfter, body.toByteArray());
    } catch (TimeoutException e) {
      throw new EndpointException("no answer within " + limit.toSeconds() + " s");
    } catch (ExecutionException e) {
      throw new EndpointException(describe(e));
    } finally {
      call.cancel(true);
    }
  }

  /** Seconds, or a date. */
  private static Duration waitOf(String header) {
    if (header.matches("\\d{1,9}")) {
      return Duration.ofSeconds(Long.parseLong(header));
    }
    try {
      return Duration.between(
          Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
    } catch (DateTimeException e) {
      return Duration.ZERO;
    }
  }

  /** By type alone, since the exceptions' own messages quote the address. */
  private static String describe(Throwable failure) {
    String problem = "the connection broke";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "the host name is unknown";
      }
      if (cause instanceof SSLException) {
        return "TLS failed; check the host's certificate";
      }
      if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
        problem = "cannot connect";
      }
    }
    return problem;
  }
}
