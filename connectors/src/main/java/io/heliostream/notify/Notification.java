package io.heliostream.notify;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;

/** One message about one alarm of a plant. */
public record Notification(String plant, Alert alert, Reason reason) {
  /** Why it is sent now. */
  public enum Reason {
    /** The alarm has just changed. */
    NEW,
    /** It changed a while ago, and could not be sent then. */
    LATE,
    /** It is critical, and nobody has acknowledged it. */
    REMINDER,
    /** A person asked for a test. No alarm stands. */
    TEST
  }

  /** A message that shows whether a receiver works. */
  public static Notification test(String plant, Instant now, Priority priority) {
    Alert alert =
        new Alert(
            now,
            AlarmKind.STALE_INPUT,
            "",
            Alert.State.ACTIVE,
            priority,
            "This is a test of Heliostream's notifications. There is no alarm.",
            "Nothing needs to be done.");
    return new Notification(plant, alert, Reason.TEST);
  }

  boolean isCleared() {
    return alert.state() == Alert.State.CLEARED;
  }

  /** The same for each attempt, so that a receiver can drop a copy. */
  String id() {
    return UUID.nameUUIDFromBytes((plant + alert).getBytes(StandardCharsets.UTF_8)).toString();
  }

  String title() {
    String prefix =
        switch (reason) {
          case NEW -> "";
          case LATE -> "Delayed: ";
          case REMINDER -> "Not acknowledged: ";
          case TEST -> "Test: ";
        };
    return prefix
        + plant
        + " "
        + alert.kind().key()
        + (alert.subject().isEmpty() ? "" : " (" + alert.subject() + ")")
        + (isCleared() ? " has cleared" : ", " + StoredJson.word(alert.priority()));
  }

  String text() {
    Instant time = alert.time().truncatedTo(ChronoUnit.SECONDS);
    return isCleared()
        ? "Cleared at " + time + ". The alarm was: " + alert.message()
        : alert.message() + "\n" + alert.action() + "\nActive since " + time + ".";
  }
}
