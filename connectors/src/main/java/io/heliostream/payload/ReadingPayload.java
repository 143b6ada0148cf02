package io.heliostream.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Reading;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The {@code readings} and {@code cleanliness} messages. */
public final class ReadingPayload {
  /** A reflectometer reads a freshly washed mirror a little above its reference. */
  public static final double HIGHEST_CLEANLINESS = 1.05;

  private ReadingPayload() {}

  /** The message that a gateway would send for a frame. */
  public static Message write(String plant, Frame frame) {
    return write(plant, Reading.of(frame));
  }

  /**
   * The message that a gateway would send for a reading. A list has no word for a sensor that was
   * left out, so one before the last is written as bad.
   */
  public static Message write(String plant, Reading reading) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", Instant.ofEpochMilli(reading.timeMs()).toString());
    reading
        .values()
        .forEach(
            (signal, value) -> {
              if (Double.isFinite(value)) {
                json.put(signal.key(), value);
              }
            });
    reading.redundant().forEach((signal, sensors) -> fill(json.putArray(signal.key()), sensors));
    if (!reading.rowsC().isEmpty()) {
      fill(json.putArray(Signal.ROWS_C.key()), reading.rowsC());
    }
    return Message.of(
        PlantTopics.of(plant, PlantTopics.READINGS),
        json.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static void fill(ArrayNode list, Map<Integer, Double> byIndex) {
    int last = Collections.max(byIndex.keySet());
    for (int i = 0; i <= last; i++) {
      Double value = byIndex.get(i);
      list.add(value != null && Double.isFinite(value) ? value : null);
    }
  }

  /** Keys that are not signals are ignored, since gateways add their own. */
  static Reading read(JsonNode json, long timeMs) throws BadPayloadException {
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    Map<Integer, Double> rowsC = new TreeMap<>();
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.ALL) {
      JsonNode value = json.path(signal.key());
      if (signal == Signal.ROWS_C && value.isArray()) {
        rowsC = list(value, signal, Reading.MAX_ROWS);
        rowsC.values().removeIf(rowC -> rowC.isNaN());
      } else if (value.isArray()) {
        redundant.put(signal, list(value, signal, Reading.MAX_SENSORS));
      } else if (!JsonPayload.isAbsent(value)) {
        values.put(signal, JsonPayload.number(value, signal.key()));
      }
    }
    if (values.isEmpty() && rowsC.isEmpty() && redundant.isEmpty()) {
      throw BadPayloadException.malformed(
          "The reading has no known signal. The signals are "
              + Signal.ALL.stream().map(Signal::key).collect(Collectors.joining(", "))
              + ".");
    }
    return new Reading(timeMs, values, rowsC, redundant);
  }

  /** The items by position, with NaN for null. */
  private static Map<Integer, Double> list(JsonNode list, Signal signal, int longest)
      throws BadPayloadException {
    Map<Integer, Double> items = new TreeMap<>();
    for (JsonNode item : JsonPayload.array(list, signal.key(), longest)) {
      int at = items.size();
      items.put(
          at, item.isNull() ? Double.NaN : JsonPayload.number(item, signal.key() + "[" + at + "]"));
    }
    return items;
  }

  static CleanlinessReading cleanliness(JsonNode json, long timeMs, PlantSettings plant)
      throws BadPayloadException {
    int expected = sectionsOf(plant);
    JsonNode listed = json.path("sections");
    if (!listed.isArray() || listed.size() != expected) {
      throw BadPayloadException.malformed(
          "sections must list the plant's "
              + expected
              + " sections, with null for one that was not measured.");
    }
    List<Double> sections = new ArrayList<>();
    for (JsonNode value : listed) {
      sections.add(
          value.isNull()
              ? Double.NaN
              : Math.min(
                  1,
                  JsonPayload.number(
                      value, "sections[" + sections.size() + "]", 0, HIGHEST_CLEANLINESS)));
    }
    return new CleanlinessReading(timeMs, sections);
  }

  static int sectionsOf(PlantSettings plant) throws BadPayloadException {
    if (plant.cleaning() == null) {
      throw new BadPayloadException(
          Rejection.Cause.REFUSED, "The plant has no `cleaning` in the site file.");
    }
    return plant.cleaning().sections();
  }
}
