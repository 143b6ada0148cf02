package io.heliostream.job;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.AlarmRule;
import io.heliostream.event.Event;
import io.heliostream.event.Forecast;
import io.heliostream.output.Feedback;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * A job's view of the current step: the time, the forecast, and the sink for its outputs and alarm
 * conditions.
 */
public interface Context {
  /** The plant's time. A cycle can be older than this while a backlog drains. */
  long nowMs();

  /** The newest weather and the newest soiling forecast. Either may be empty or out of date. */
  Forecast forecast();

  /** The same as it was issued. In the planning step, {@link #forecast} is without its bias. */
  default Forecast issuedForecast() {
    return forecast();
  }

  void emit(Output output);

  /** Says that an alarm's condition holds. It holds until {@link #clear} is called. */
  void raise(AlarmKind kind, String subject, String message);

  void clear(AlarmKind kind, String subject);

  /** Whether the condition was last raised rather than cleared: for deadbands. */
  boolean isRaised(AlarmKind kind, String subject);

  /** An alarm's priority and delays at this plant. */
  default AlarmRule alarmRule(AlarmKind kind) {
    return AlarmRule.of(kind);
  }

  default Instant now() {
    return Instant.ofEpochMilli(nowMs());
  }

  /** Raises or clears a condition. The message is built only when it is new. */
  default void condition(
      AlarmKind kind, String subject, boolean present, Supplier<String> message) {
    if (!present) {
      clear(kind, subject);
    } else if (!isRaised(kind, subject)) {
      raise(kind, subject, message.get());
    }
  }

  /** Sends an event back to the plant's log. It arrives at both steps a little later. */
  default void feedBack(Event event) {
    emit(new Feedback(now(), event));
  }

  /** Writes a line in the plant's logbook. */
  default void notice(String kind, String message) {
    emit(new Notice(now(), kind, message));
  }

  /** Says why the event in hand was not obeyed. */
  default void refuse(String reason) {
    emit(new Rejection(now(), Rejection.Cause.REFUSED, reason, null, null));
  }
}
