package io.heliostream.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one series of local times into instants. The hour that comes twice in autumn is told apart
 * by where the times step back, whether the file runs forwards or newest first.
 */
final class WallClock {
  private final ZoneId zone;
  private final ZoneRules rules;
  private final boolean stampsEnd;
  private final Consumer<String> warn;
  private long lastMs = Long.MIN_VALUE;
  private long lastStepMs;
  private @Nullable ZoneOffsetTransition repeating;
  private boolean backwards;
  private boolean secondTime;

  WallClock(ZoneId zone, boolean stampsEnd, Consumer<String> warn) {
    this.zone = zone;
    this.rules = zone.getRules();
    this.stampsEnd = stampsEnd;
    this.warn = warn;
  }

  long toUtcMs(long localMs) {
    long stepMs = lastMs == Long.MIN_VALUE ? 0 : localMs - lastMs;
    long utcMs = localMs - offset(localMs, stepMs).getTotalSeconds() * 1000L;
    lastMs = localMs;
    lastStepMs = stepMs == 0 ? lastStepMs : stepMs;
    return utcMs;
  }

  /** Says so if the series stopped, or went on, without showing which pass of the hour it had. */
  void finish() {
    if (repeating != null && !secondTime) {
      warn.accept(
          "the hour from "
              + repeating.getDateTimeAfter()
              + " comes twice in "
              + zone
              + " but once in the file, and was read as the "
              + (backwards ? "second" : "first")
              + ". "
              + standardTimeAdvice(repeating.getOffsetAfter()));
    }
    repeating = null;
  }

  private ZoneOffset offset(long localMs, long stepMs) {
    if (zone instanceof ZoneOffset fixed) {
      return fixed;
    }
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(Math.floorDiv(localMs, 1000), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = rules.getTransition(local);
    if (change == null) {
      finish();
      return rules.getOffset(local);
    }
    if (change.isOverlap()) {
      return inRepeatedHour(change, stepMs);
    }
    if (stampsEnd && local.equals(change.getDateTimeBefore())) {
      return change.getOffsetBefore();
    }
    throw new CellException(
        local
            + " does not exist in "
            + zone
            + ", where the clocks went forward. "
            + standardTimeAdvice(change.getOffsetBefore()));
  }

  private ZoneOffset inRepeatedHour(ZoneOffsetTransition change, long stepMs) {
    if (!change.equals(repeating)) {
      finish();
      repeating = change;
      backwards = stepMs < 0;
      secondTime = false;
    } else if (stepMs == 0
        ? Math.abs(lastStepMs) >= change.getDuration().abs().toMillis()
        : (stepMs > 0) == backwards) {
      secondTime = true;
    }
    return secondTime == backwards ? change.getOffsetBefore() : change.getOffsetAfter();
  }

  private static String standardTimeAdvice(ZoneOffset standard) {
    return "If the logger keeps standard time all year, set file.zone to \"" + standard + "\".";
  }
}
