package io.heliostream.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.event.OperatorAction;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The {@code operator} message. */
final class OperatorPayload {
  private static final int LONGEST_NAME = 64;
  private static final double LONGEST_MINUTES = 7 * 24 * 60;

  private OperatorPayload() {}

  /** An action needs its own time and must come live, so that an old one cannot act again. */
  static OperatorAction read(JsonNode json, Message message, long receivedMs, PlantSettings plant)
      throws BadPayloadException {
    if (message.retained()) {
      throw new BadPayloadException(
          Rejection.Cause.RETAINED,
          "A retained operator message is never executed. Clear it on the broker, and publish actions unretained.");
    }
    long timeMs =
        PayloadTimes.notAhead(PayloadTimes.parseMs(json.path("time"), "time"), receivedMs);
    String by = name(json, "by");
    return switch (json.path("action").asText()) {
      case "acknowledge" ->
          new OperatorAction.Acknowledge(timeMs, by, kind(json), name(json, "subject"));
      case "shelve" ->
          new OperatorAction.Shelve(timeMs, by, kind(json), name(json, "subject"), minutes(json));
      case "setpoint" ->
          new OperatorAction.SetSetpoint(
              timeMs, by, JsonPayload.number(json.path("setpoint_c"), "setpoint_c"));
      case "authority" ->
          new OperatorAction.SetAuthority(
              timeMs, by, choice(json, "authority", Authority.values()) == Authority.CLOSED_LOOP);
      case "prbs" -> new OperatorAction.Prbs(timeMs, by, minutes(json));
      case "cleaned" ->
          new OperatorAction.Cleaned(timeMs, by, sections(json, ReadingPayload.sectionsOf(plant)));
      case "trucks" ->
          new OperatorAction.Trucks(
              timeMs,
              by,
              PayloadTimes.date(json.path("date"), "date"),
              JsonPayload.count(
                  json.path("max_sections"), "max_sections", ReadingPayload.sectionsOf(plant)));
      case "rollback" -> new OperatorAction.RollBack(timeMs, by);
      default ->
          throw BadPayloadException.malformed(
              "action is "
                  + JsonPayload.quoted(json.path("action"))
                  + "; write acknowledge, shelve, setpoint, authority, prbs, cleaned, trucks or rollback.");
    };
  }

  private static AlarmKind kind(JsonNode json) throws BadPayloadException {
    return choice(json, "kind", AlarmKind.values());
  }

  private static double minutes(JsonNode json) throws BadPayloadException {
    return JsonPayload.number(json.path("minutes"), "minutes", 0, LONGEST_MINUTES);
  }

  private static <E extends Enum<E>> E choice(JsonNode json, String key, E[] options)
      throws BadPayloadException {
    for (E option : options) {
      if (StoredJson.word(option).equals(json.path(key).asText())) {
        return option;
      }
    }
    throw BadPayloadException.malformed(
        key
            + " is "
            + JsonPayload.quoted(json.path(key))
            + "; write one of "
            + Arrays.stream(options).map(StoredJson::word).collect(Collectors.joining(", "))
            + ".");
  }

  private static String name(JsonNode json, String key) throws BadPayloadException {
    JsonNode value = json.path(key);
    if (JsonPayload.isAbsent(value)) {
      return "";
    }
    if (!value.isTextual()
        || value.asText().length() > LONGEST_NAME
        || value.asText().chars().anyMatch(Character::isISOControl)) {
      throw BadPayloadException.malformed(
          key + " must be one line of text, of up to " + LONGEST_NAME + " characters.");
    }
    return value.asText();
  }

  private static List<Integer> sections(JsonNode json, int count) throws BadPayloadException {
    Set<Integer> sections = new TreeSet<>();
    for (JsonNode section : JsonPayload.array(json.path("sections"), "sections", count)) {
      sections.add(JsonPayload.count(section, "A section", count - 1));
    }
    return List.copyOf(sections);
  }
}
