package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.payload.Decoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A plant with a tag map. It tells what each message becomes, with times in ms from {@link
 * #NOW_MS}.
 */
final class Scada implements Decoder.Sink {
  /** 2023-11-14T22:13:20Z. */
  static final long NOW_MS = 1_700_000_000_000L;

  final Site site;
  final List<Message> published = new ArrayList<>();
  final List<Event> events = new ArrayList<>();
  final List<Decoder> decoders;
  long nowMs = NOW_MS;
  private final List<String> said = new ArrayList<>();

  Scada(Path folder, String gateway, String... plantKeys) {
    site = SiteFile.read(siteFile(folder, "", gateway, plantKeys));
    decoders = new ArrayList<>(site.gateways().decoders());
  }

  static Path siteFile(Path folder, String top, String gateway, String... plantKeys) {
    String plant =
        """
        plants:
        - id: p
          location: {latitude: 55.5, longitude: 12.1, elevation_m: 15, zone: Europe/Copenhagen}
          field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 180, fluid: water}
          control: {authority: closed-loop, setpoint_c: 95, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40, interval_s: 1}
          gateway:
        """;
    try {
      return Files.writeString(
          folder.resolve("site.yaml"),
          top + "\n" + plant + gateway.indent(4) + String.join("\n", plantKeys).indent(2));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Single quotes stand for double ones. */
  List<String> send(String topic, String payload) {
    return send(Message.of(topic, payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
  }

  List<String> send(Message message) {
    said.clear();
    decoders.forEach(decoder -> decoder.decode(message, nowMs, this));
    return List.copyOf(said);
  }

  List<String> written(Output output) {
    List<Message> messages = site.gateways().writes("p", output);
    assertThat(messages).noneMatch(Message::retained);
    return messages.stream()
        .map(message -> message.topic() + " " + message.text().replace('"', '\''))
        .toList();
  }

  @Override
  public void event(String plant, Event event) {
    events.add(event);
    if (event instanceof Reading reading) {
      Map<String, Double> values = new TreeMap<>();
      reading
          .values()
          .forEach((signal, value) -> values.put(signal.key(), Math.rint(value * 1000) / 1000));
      reading.rowsC().forEach((row, value) -> values.put("row" + row, value));
      reading
          .redundant()
          .forEach(
              (signal, sensors) ->
                  sensors.forEach(
                      (at, value) ->
                          values.put(signal.key() + at, Math.rint(value * 1000) / 1000)));
      said.add((reading.timeMs() - NOW_MS) + " " + values);
    } else if (event instanceof CleanlinessReading reading) {
      said.add((reading.timeMs() - NOW_MS) + " " + reading.sections());
    }
  }

  @Override
  public void reject(@Nullable String plant, Rejection.Cause cause, String reason) {
    said.add(cause + " " + reason);
  }

  @Override
  public void publish(Message message) {
    published.add(message);
  }
}
