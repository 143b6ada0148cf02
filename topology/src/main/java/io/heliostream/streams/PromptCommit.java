package io.heliostream.streams;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a commit soon after an output, which no reader sees until then.
 *
 * <p>A short commit interval would do that too, but a commit takes tens of milliseconds in which
 * nothing is processed, so a thread that fell behind would never catch up. Here the wait grows with
 * the lag: a thread that is up to date commits at once, and one with a backlog works through it.
 * Only the timing depends on the wall clock, never the outputs.
 */
final class PromptCommit {
  private static final Duration CHECK = Duration.ofMillis(5);

  private final ProcessingContext context;
  private @Nullable Cancellable checks;
  private long waitingSinceMs;
  private long lagMs;
  private boolean busy;

  PromptCommit(ProcessingContext context) {
    this.context = context;
  }

  /** Notes each record, by when it was logged and whether it gave an output. */
  void processed(long loggedMs, boolean producedOutput) {
    long nowMs = context.currentSystemTimeMs();
    lagMs = nowMs - loggedMs;
    busy = true;
    if (producedOutput && checks == null) {
      waitingSinceMs = nowMs;
      checks = context.schedule(CHECK, PunctuationType.WALL_CLOCK_TIME, this::check);
    }
  }

  private void check(long nowMs) {
    if (checks != null && (!busy || nowMs - waitingSinceMs >= lagMs / 2)) {
      checks.cancel();
      checks = null;
      context.commit();
    }
    busy = false;
  }
}
