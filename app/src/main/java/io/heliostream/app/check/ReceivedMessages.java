package io.heliostream.app.check;

import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.gateway.Gateways;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.Decoder;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have been received and decoded so far. Its memory is bounded, whatever the
 * broker sends.
 */
final class ReceivedMessages implements Decoder.Sink, Gateways.Observer {
  private static final int MOST_REASONS = 20;
  private static final int MOST_NAMES = 300_000;

  /** Messages refused for one reason. */
  record Refusal(@Nullable String plant, String topic, String reason) {}

  private final Map<String, PlantSettings> plants;
  private final Consumer<Message> answers;
  private final Map<String, Map<String, SignalStatistics>> arrivals = new HashMap<>();
  private final Map<Refusal, Integer> refusals = new LinkedHashMap<>();
  private final Map<String, Set<String>> names = new HashMap<>();
  private final Map<List<String>, String> types = new HashMap<>();
  private String topic = "";
  private long nowMs;

  ReceivedMessages(Map<String, PlantSettings> plants, Consumer<Message> answers) {
    this.plants = plants;
    this.answers = answers;
  }

  /** Sets the scene for what the decoders report next. */
  void receiving(String messageTopic, long receivedMs) {
    topic = messageTopic;
    nowMs = receivedMs;
  }

  @Override
  public void event(String plant, Event event) {
    if (event instanceof Reading reading) {
      reading
          .values()
          .forEach((signal, value) -> add(plant, signal, signal.key(), reading.timeMs(), value));
      reading
          .rowsC()
          .forEach(
              (row, value) ->
                  add(plant, Signal.ROWS_C, "rows_c[" + row + "]", reading.timeMs(), value));
      reading
          .redundant()
          .forEach(
              (signal, sensors) ->
                  sensors.forEach(
                      (at, value) ->
                          add(
                              plant,
                              signal,
                              signal.key() + "[" + at + "]",
                              reading.timeMs(),
                              value)));
    } else if (event instanceof CleanlinessReading reading) {
      for (int i = 0; i < reading.sections().size(); i++) {
        if (!reading.sections().get(i).isNaN()) {
          add(
              plant,
              Signal.CLEANLINESS,
              "cleanliness[" + i + "]",
              reading.timeMs(),
              reading.sections().get(i));
        }
      }
    }
  }

  @Override
  public void reject(@Nullable String plant, Rejection.Cause cause, String reason) {
    // Reasons that differ only in a time or a value are one finding.
    Refusal refusal =
        refusals.keySet().stream()
            .filter(
                known ->
                    known.topic.equals(topic)
                        && known
                            .reason
                            .replaceAll("\\d+", "")
                            .equals(reason.replaceAll("\\d+", "")))
            .findFirst()
            .orElse(new Refusal(plant, topic, reason));
    if ((plant == null || plants.containsKey(plant))
        && (refusals.containsKey(refusal) || refusals.size() < MOST_REASONS)) {
      refusals.merge(refusal, 1, Integer::sum);
    }
  }

  @Override
  public void publish(Message message) {
    answers.accept(message);
  }

  @Override
  public void heard(String tagTopic, Set<String> offered) {
    Set<String> known = names.computeIfAbsent(tagTopic, key -> new TreeSet<>());
    offered.stream()
        .limit(Math.max(0, MOST_NAMES - known.size()))
        .filter(name -> !name.isEmpty())
        .forEach(known::add);
  }

  @Override
  public void declared(String tagTopic, String name, String type) {
    if (types.size() < MOST_NAMES) {
      types.put(List.of(tagTopic, name), type);
    }
  }

  Map<String, SignalStatistics> signals(String plant) {
    return arrivals.getOrDefault(plant, Map.of());
  }

  Map<Refusal, Integer> refusals() {
    return refusals;
  }

  /** The names offered on a topic; nothing if it was silent. */
  Optional<Set<String>> names(String tagTopic) {
    return Optional.ofNullable(names.get(tagTopic));
  }

  Optional<String> type(String tagTopic, String name) {
    return Optional.ofNullable(types.get(List.of(tagTopic, name)));
  }

  private void add(String plant, Signal signal, String label, long timeMs, double value) {
    PlantSettings settings = plants.get(plant);
    if (settings != null) {
      arrivals
          .computeIfAbsent(plant, key -> new LinkedHashMap<>())
          .computeIfAbsent(label, key -> new SignalStatistics(settings, signal))
          .add(timeMs, nowMs, value);
    }
  }
}
