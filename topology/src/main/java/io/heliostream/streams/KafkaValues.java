package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.format.StoredJson;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadReview;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.output.YieldToDate;
import java.util.Set;
import java.util.stream.Stream;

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
    return StoredJson.writeLatest(entry);
  }

  /**
   * An output keeps version 1 where it can, since users' programs read these topics too. The first
   * release would skip one with a word that it does not know, so that one gets the latest version.
   */
  public static byte[] of(Output output) {
    return fitsFirstVersion(output) ? StoredJson.write(output) : StoredJson.writeLatest(output);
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
