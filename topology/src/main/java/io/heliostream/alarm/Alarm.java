package io.heliostream.alarm;

import io.heliostream.condition.AlarmKind;
import io.heliostream.job.Context;
import io.heliostream.output.Alert;
import org.jspecify.annotations.Nullable;

/**
 * One alarm, from the moment that its condition arises until it clears.
 *
 * @param present whether its condition holds
 * @param sinceMs when its on or off delay began
 * @param repeats how often it has come back, each time soon after it cleared
 * @param announced the latest alert about it; none while it is delayed, suppressed or born shelved
 */
record Alarm(
    AlarmKind kind,
    String subject,
    String message,
    boolean present,
    long sinceMs,
    int repeats,
    @Nullable Alert announced) {

  private static final int CHATTERING_REPEATS = 2;
  private static final long CHATTERING_OFF_DELAY_MS = 15 * 60_000;

  boolean is(AlarmKind otherKind, String otherSubject) {
    return kind == otherKind && subject.equals(otherSubject);
  }

  /** Whether an operator's action names it. An empty subject names all of a kind. */
  boolean isCoveredBy(AlarmKind namedKind, String namedSubject) {
    return is(namedKind, namedSubject.isEmpty() ? subject : namedSubject);
  }

  boolean isIn(Alert.State state) {
    return announced != null && announced.state() == state;
  }

  /** An alarm that keeps coming back is held, so that it stands once instead of ringing often. */
  long offDelayMs(Context context) {
    return Math.max(
        context.alarmRule(kind).offDelayMs(),
        repeats >= CHATTERING_REPEATS ? CHATTERING_OFF_DELAY_MS : 0);
  }

  Alarm timedFrom(long nowMs, boolean nowPresent) {
    return new Alarm(kind, subject, message, nowPresent, nowMs, repeats, announced);
  }

  /** Tells the plant's subscribers of a new state. */
  Alarm announce(Alert.State state, Context context) {
    Alert alert =
        new Alert(
            context.now(),
            kind,
            subject,
            state,
            context.alarmRule(kind).priority(),
            message,
            kind.action());
    context.emit(alert);
    return new Alarm(kind, subject, message, present, sinceMs, repeats, alert);
  }
}
