package io.heliostream.endpoint;

import java.time.Duration;
import java.util.Objects;

/** A call that failed. Its message never holds the address, which may be a secret. */
public final class EndpointException extends Exception {
  private final int status;
  private final Duration retryAfter;

  /** No usable answer came. */
  public EndpointException(String problem) {
    this(problem, 0, Duration.ZERO);
  }

  public EndpointException(String problem, int status, Duration retryAfter) {
    super(problem, null, false, false);
    this.status = status;
    this.retryAfter = retryAfter;
  }

  public String problem() {
    return Objects.requireNonNull(getMessage());
  }

  /** The HTTP status, or 0. */
  public int status() {
    return status;
  }

  /** The least wait that the service has asked for. */
  public Duration retryAfter() {
    return retryAfter;
  }
}
