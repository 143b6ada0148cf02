package io.heliostream.endpoint;

import java.time.Duration;

/** A wait that doubles with each failure in a row. Times are of any monotonic clock. */
public final class Backoff {
  private static final Duration LONGEST_ASKED = Duration.ofHours(1);

  private final long firstMs;
  private final long longestMs;
  private int failures;
  private long waitMs;
  private long untilMs = Long.MIN_VALUE;

  public Backoff(Duration first, Duration longest) {
    firstMs = first.toMillis();
    longestMs = longest.toMillis();
  }

  public boolean allows(long nowMs) {
    return nowMs >= untilMs;
  }

  /** Waits at least as long as the other side has asked, within reason. */
  public void failed(long nowMs, Duration asked) {
    waitMs = failures++ == 0 ? firstMs : Math.min(longestMs, 2 * waitMs);
    untilMs = nowMs + Math.max(waitMs, Math.min(asked.toMillis(), LONGEST_ASKED.toMillis()));
  }

  public void succeeded() {
    failures = 0;
    untilMs = Long.MIN_VALUE;
  }

  public int failures() {
    return failures;
  }
}
