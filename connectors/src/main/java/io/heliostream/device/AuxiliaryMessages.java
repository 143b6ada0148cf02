package io.heliostream.device;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.event.Nowcast;
import io.heliostream.field.FieldSpec;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.NowcastPayload;
import io.heliostream.payload.PlantTopics;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.twin.Twin;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * What a twin sends besides readings: nowcasts, and once a day its cleanliness and a weather
 * forecast.
 */
final class AuxiliaryMessages {
  private static final long HOUR_MS = 3_600_000;
  private static final int FORECAST_HOURS = 72;
  private static final int SAMPLES_AN_HOUR = 12;
  private static final int ISSUE_HOUR = 15;
  private static final List<Signal> FORECAST_SIGNALS =
      List.of(
          Signal.DNI_WM2, Signal.GHI_WM2, Signal.DHI_WM2, Signal.IRRADIANCE_WM2, Signal.AMBIENT_C);

  private final PlantSettings plant;
  private final Twin twin;
  private final LongFunction<Frame> weather;
  private LocalDate issued = LocalDate.MIN;

  AuxiliaryMessages(PlantSettings plant, Twin twin, LongFunction<Frame> weather) {
    this.plant = plant;
    this.twin = twin;
    this.weather = weather;
  }

  /** The nowcast of this minute, if the twin sends any. */
  Optional<Message> nowcast() {
    FieldSpec field = plant.field();
    return field == null
        ? Optional.empty()
        : twin.nowcast(weather)
            .map(
                sun ->
                    NowcastPayload.write(new Nowcast(twin.timeMs(), sun), field.type().sunSignal()))
            .map(
                json ->
                    Message.of(
                        PlantTopics.of(plant.id(), PlantTopics.NOWCAST),
                        json.getBytes(StandardCharsets.UTF_8)));
  }

  /** Due at the first call, and then each afternoon. */
  List<Message> due() {
    Instant now = Instant.ofEpochMilli(twin.timeMs());
    LocalDate day = now.atZone(plant.location().zone()).minusHours(ISSUE_HOUR).toLocalDate();
    if (!day.isAfter(issued)) {
      return List.of();
    }
    issued = day;
    List<Message> messages = new ArrayList<>();
    forecast(now).ifPresent(json -> messages.add(message(plant, PlantTopics.FORECAST, json)));
    if (plant.cleaning() != null) {
      ObjectNode json = stamped(now);
      Arrays.stream(twin.cleanliness()).forEach(json.putArray("sections")::add);
      messages.add(message(plant, PlantTopics.CLEANLINESS, json));
    }
    return messages;
  }

  /** The true hourly means, stamped in the middle of each hour: it foresees no single cloud. */
  private Optional<ObjectNode> forecast(Instant now) {
    ObjectNode json = stamped(now);
    ArrayNode hours = json.putArray("weather");
    long firstMs = Math.floorDiv(now.toEpochMilli(), HOUR_MS) * HOUR_MS;
    for (int hour = 0; hour < FORECAST_HOURS; hour++) {
      long startMs = firstMs + hour * HOUR_MS;
      List<Frame> samples =
          IntStream.range(0, SAMPLES_AN_HOUR)
              .mapToObj(
                  i -> weather.apply(startMs + (2L * i + 1) * HOUR_MS / (2 * SAMPLES_AN_HOUR)))
              .toList();
      ObjectNode step = stamped(Instant.ofEpochMilli(startMs + HOUR_MS / 2));
      for (Signal signal : FORECAST_SIGNALS) {
        samples.stream()
            .mapToDouble(frame -> signal.screened(frame.get(signal)))
            .filter(Double::isFinite)
            .average()
            .ifPresent(mean -> step.put(signal.key(), Math.round(mean)));
      }
      if (step.size() > 1) {
        hours.add(step);
      }
    }
    return hours.isEmpty() ? Optional.empty() : Optional.of(json);
  }

  private static ObjectNode stamped(Instant time) {
    return JsonNodeFactory.instance.objectNode().put("time", time.toString());
  }

  static Message message(PlantSettings plant, String leaf, ObjectNode json) {
    return Message.of(
        PlantTopics.of(plant.id(), leaf), json.toString().getBytes(StandardCharsets.UTF_8));
  }
}
