package io.heliostream.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.Decoder;
import io.heliostream.payload.JsonPayload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/**
 * Decodes bare values and JSON. A message is parsed once, however many tags and plants share it.
 */
final class TopicDecoder implements Decoder {
  private final Map<String, List<TagBinding>> byTopic;
  private final List<String> wildcards;
  private final Map<String, JsonPath> paths = new HashMap<>();
  private final Gateways.Observer observer;

  TopicDecoder(List<TagBinding> bindings, Gateways.Observer observer) {
    this.byTopic =
        bindings.stream()
            .collect(
                Collectors.groupingBy(
                    binding -> binding.tag().topic(), LinkedHashMap::new, Collectors.toList()));
    this.wildcards =
        byTopic.keySet().stream()
            .filter(topic -> topic.contains("+") || topic.contains("#"))
            .toList();
    this.observer = observer;
  }

  @Override
  public List<String> filters() {
    return List.copyOf(byTopic.keySet());
  }

  @Override
  public void decode(Message message, long receivedMs, Sink sink) {
    List<TagBinding> bindings = bindings(message.topic());
    bindings.stream()
        .collect(
            Collectors.groupingBy(
                binding -> binding.tag().format(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (format, some) -> {
              try {
                read(format, some, message, receivedMs, new TagRejections(sink));
              } catch (BadPayloadException e) {
                List<String> plants =
                    some.stream().map(binding -> binding.feed().plant().id()).distinct().toList();
                sink.reject(plants.size() == 1 ? plants.get(0) : null, e.kind(), e.reason());
              }
            });
    bindings.stream().map(TagBinding::feed).distinct().forEach(feed -> feed.flush(sink));
  }

  private List<TagBinding> bindings(String topic) {
    List<TagBinding> bindings = new ArrayList<>(byTopic.getOrDefault(topic, List.of()));
    // A wide filter must not catch our own messages: a rejection would be rejected for ever.
    if (!topic.isEmpty() && !topic.startsWith(Gateways.OWN_TOPICS)) {
      wildcards.stream()
          .filter(filter -> MqttTopic.isMatched(filter, topic))
          .forEach(filter -> bindings.addAll(byTopic.getOrDefault(filter, List.of())));
    }
    return bindings;
  }

  private void read(
      PayloadFormat format,
      List<TagBinding> bindings,
      Message message,
      long receivedMs,
      TagRejections refusals)
      throws BadPayloadException {
    JsonPayload.checkSize(message.payload());
    JsonNode root =
        format == PayloadFormat.VALUE ? bare(message) : JsonPayload.parse(message.payload());
    Map<String, List<RawValue>> named =
        switch (format) {
          case VALUE ->
              Map.of(
                  "",
                  List.of(
                      new RawValue(
                          root, true, MissingNode.getInstance(), MissingNode.getInstance())));
          case JSON -> Map.of();
          default -> JsonFormats.named(format, root);
        };
    bindings.stream()
        .map(binding -> binding.tag().topic())
        .distinct()
        .forEach(topic -> observer.heard(topic, named.keySet()));
    for (TagBinding binding : bindings) {
      Tag tag = binding.tag();
      try {
        List<RawValue> values =
            format == PayloadFormat.JSON
                ? JsonFormats.at(paths.computeIfAbsent(tag.path(), JsonPath::of), tag, root)
                : named.getOrDefault(tag.path(), List.of());
        feed(binding, values, message, receivedMs, refusals);
      } catch (BadPayloadException e) {
        refusals.add(binding, e);
      }
    }
  }

  private static void feed(
      TagBinding binding,
      List<RawValue> values,
      Message message,
      long receivedMs,
      TagRejections refusals) {
    for (RawValue value : values) {
      try {
        TagValues.feed(binding, value, false, message, receivedMs);
      } catch (BadPayloadException e) {
        refusals.add(binding, e);
      }
    }
  }

  /** Node-RED may put the number in quotes, and a PLC may end it with a zero byte. */
  private static JsonNode bare(Message message) {
    String text = message.text().trim();
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return TextNode.valueOf(quoted ? text.substring(1, text.length() - 1) : text);
  }
}
