package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadReview;
import io.heliostream.output.Feedback;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.output.YieldToDate;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of what goes into Kafka, marked with the format version that a reader must know. */
public final class KafkaValues {
  /** The alarm kinds, modes and causes of rejection that version 1 has. */
  private static final Set<String> FIRST_WORDS =
      Set.of(
          """
      STALE_INPUT SENSOR_FAULT PREDICTED_OVERHEAT OVERHEAT FROST FLOW_NOT_FOLLOWING
      LOW_FLOW CONTROLLER_FALLBACK DIRTY_COLLECTORS DIRTY_PYRANOMETER MODEL_DRIFT
      STORAGE_FULL CLEANING_UNCONFIRMED LOW_YIELD LOGIC_FAULT IDLE PREHEAT OPERATE PROTECT
      MALFORMED TOO_LARGE UNKNOWN_PLANT FUTURE RETAINED LATE OUT_OF_BOUNDS REFUSED
      """
              .split("\\s+"));

  private static final Set<Class<? extends Output>> PLAIN_TYPES =
      Set.of(
          Prediction.class,
          CleaningOrder.class,
          DayAheadPlan.class,
          DayAheadReview.class,
          YieldToDate.class,
          Notice.class);

  private KafkaValues() {}

  public static byte[] of(LogEntry entry) {
    byte[] plain = PlainReadingJson.write(entry);
    return plain != null ? plain : StoredJson.writeLatest(entry);
  }

  /**
   * An output keeps version 1 where it can, since users' programs read these topics too. The first
   * release would skip one with a word that it does not know, so that one gets the latest version.
   */
  public static byte[] of(Output output) {
    return fitsFirstVersion(output) ? StoredJson.write(output) : StoredJson.writeLatest(output);
  }

  /**
   * The entry in a record of the log; empty for a record that some other program wrote.
   *
   * @throws io.heliostream.format.NewerFormatException for a later release's, which must not be
   *     skipped
   */
  public static Optional<LogEntry> entry(byte @Nullable [] value) {
    LogEntry plain = value == null ? null : PlainReadingJson.read(value);
    if (plain != null) {
      return Optional.of(plain);
    }
    return read(value, LogEntry.class)
        .filter(entry -> !(entry.event() instanceof SettingsInForce inForce) || isWhole(inForce));
  }

  /** The same for a record of an output topic. */
  public static Optional<Output> output(byte @Nullable [] value) {
    return read(value, Output.class).filter(KafkaValues::isWhole);
  }

  /** The same for a value of any type. */
  public static <T> Optional<T> read(byte @Nullable [] value, Class<T> type) {
    try {
      return value == null ? Optional.empty() : Optional.of(StoredJson.read(value, type));
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** Jackson leaves an absent component null, whatever its type says. */
  static boolean isWhole(@Nullable SettingsInForce inForce) {
    return inForce != null && allPresent(inForce.digest(), inForce.settings());
  }

  private static boolean isWhole(Output output) {
    if (output instanceof FlowCommand command) {
      return allPresent(command.time(), command.validUntil(), command.mode(), command.authority());
    }
    if (output instanceof Alert alert) {
      return allPresent(
          alert.time(), alert.kind(), alert.subject(), alert.state(), alert.priority());
    }
    if (output instanceof Rejection rejection) {
      return allPresent(rejection.time(), rejection.cause());
    }
    if (output instanceof Feedback feedback) {
      return allPresent(feedback.time(), feedback.event());
    }
    if (output instanceof CleaningOrder order) {
      return allPresent(order.time(), order.clean());
    }
    return allPresent(output.time());
  }

  static boolean allPresent(@Nullable Object... components) {
    return Arrays.stream(components).allMatch(Objects::nonNull);
  }

  private static boolean fitsFirstVersion(Output output) {
    if (output instanceof FlowCommand command) {
      return isFirstWord(command.mode());
    }
    if (output instanceof Alert alert) {
      return isFirstWord(alert.kind());
    }
    if (output instanceof Rejection rejection) {
      return isFirstWord(rejection.cause());
    }
    if (output instanceof AlarmList list) {
      return Stream.concat(list.alarms().stream(), list.returned().stream())
              .allMatch(KafkaValues::fitsFirstVersion)
          && list.shelves().stream().allMatch(shelf -> isFirstWord(shelf.kind()));
    }
    return PLAIN_TYPES.contains(output.getClass());
  }

  private static boolean isFirstWord(Enum<?> word) {
    return FIRST_WORDS.contains(word.name());
  }
}
