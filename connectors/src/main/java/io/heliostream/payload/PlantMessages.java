package io.heliostream.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.Decoder.Sink;
import io.heliostream.settings.PlantSettings;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Decodes the inbound topics of every plant. */
public final class PlantMessages implements Decoder {
  private static final List<String> LEAVES =
      List.of(
          PlantTopics.READINGS,
          PlantTopics.CLEANLINESS,
          PlantTopics.FORECAST,
          PlantTopics.NOWCAST,
          PlantTopics.OPERATOR);

  private final Map<String, PlantSettings> plants;

  public PlantMessages(Collection<PlantSettings> plants) {
    this.plants = plants.stream().collect(Collectors.toMap(PlantSettings::id, plant -> plant));
  }

  /** With a wildcard, so that a message for a misspelt plant is refused rather than never seen. */
  @Override
  public List<String> filters() {
    return LEAVES.stream().map(leaf -> PlantTopics.of("+", leaf)).toList();
  }

  @Override
  public void decode(Message message, long receivedMs, Sink sink) {
    String[] levels = message.topic().split("/", 4);
    if (levels.length != 3 || !levels[0].equals(PlantTopics.ROOT) || !LEAVES.contains(levels[2])) {
      return;
    }
    PlantSettings plant = plants.get(levels[1]);
    if (plant == null) {
      sink.reject(
          null,
          Rejection.Cause.UNKNOWN_PLANT,
          "Unknown plant: the site file has none with the id in this topic.");
      return;
    }
    try {
      JsonNode json = object(message);
      Event event = event(levels[2], plant, json, message, receivedMs);
      if (message.waited() && JsonPayload.isAbsent(json.path("time"))) {
        waited(event, plant, sink);
      } else {
        sink.event(plant.id(), event);
      }
    } catch (BadPayloadException e) {
      sink.reject(plant.id(), e.kind(), e.reason());
    }
  }

  /** The event of a message that came by another way than MQTT, under the same rules. */
  public static Event event(PlantSettings plant, String leaf, byte[] payload, long receivedMs)
      throws BadPayloadException {
    Message message = Message.of(PlantTopics.of(plant.id(), leaf), payload);
    return event(leaf, plant, object(message), message, receivedMs);
  }

  private static JsonNode object(Message message) throws BadPayloadException {
    return JsonPayload.object(JsonPayload.parse(message.payload()), "The payload");
  }

  private static void waited(Event event, PlantSettings plant, Sink sink) {
    Optional<? extends Event> usable =
        event instanceof Reading reading
            ? WaitedValues.remainder(reading, plant)
            : Optional.of(event);
    usable.ifPresent(part -> sink.event(plant.id(), part));
    if (!usable.equals(Optional.of(event))) {
      sink.reject(plant.id(), Rejection.Cause.LATE, WaitedValues.REASON);
    }
  }

  private static Event event(
      String leaf, PlantSettings plant, JsonNode json, Message message, long receivedMs)
      throws BadPayloadException {
    if (leaf.equals(PlantTopics.OPERATOR)) {
      return OperatorPayload.read(json, message, receivedMs, plant);
    }
    long timeMs = PayloadTimes.measuredMs(json.path("time"), message, receivedMs, plant.clock());
    return switch (leaf) {
      case PlantTopics.READINGS -> ReadingPayload.read(json, timeMs);
      case PlantTopics.CLEANLINESS -> ReadingPayload.cleanliness(json, timeMs, plant);
      case PlantTopics.NOWCAST -> NowcastPayload.read(json, timeMs, plant);
      default -> ForecastPayload.read(json, timeMs);
    };
  }
}
