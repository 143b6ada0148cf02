package io.heliostream.site;

import io.heliostream.format.StoredJson;
import io.heliostream.gateway.PayloadFormat;
import io.heliostream.gateway.Scaling;
import io.heliostream.gateway.Tag;
import io.heliostream.gateway.Write;
import io.heliostream.gateway.WriteSource;
import io.heliostream.settings.PlantSettings;
import io.heliostream.unit.Unit;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.List;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/** A gateway's {@code write}: the outputs that go back to it. */
final class WriteKeys {
  private static final List<String> KEYS = List.of("output", "format", "topic", "tags", "payload");
  private static final List<String> FIELD_KEYS = List.of("path", "unit", "scale", "offset", "type");

  /** With one of these a PLC can tell that commands have stopped. */
  private static final List<String> LIFE_SIGNS =
      List.of(
          "watchdog",
          "valid_until",
          "valid_until_s",
          "valid_until_ms",
          "time",
          "time_s",
          "time_ms");

  private WriteKeys() {}

  static List<Write> read(Section gateway, List<Tag> tags, PlantSettings settings) {
    List<Value> items =
        gateway
            .find("write")
            .map(value -> value.isList() ? value.list() : List.of(value))
            .orElse(List.of());
    List<Write> writes = items.stream().map(item -> write(item, gateway)).toList();
    for (int i = 0; i < writes.size(); i++) {
      refuseEcho(items.get(i), writes.get(i), tags);
      refuseOverflow(items.get(i), writes.get(i), settings);
    }
    List<Write> commands =
        writes.stream().filter(write -> write.source() == WriteSource.FLOW).toList();
    if (!commands.isEmpty()
        && commands.stream()
            .flatMap(write -> write.fields().stream())
            .noneMatch(field -> LIFE_SIGNS.contains(field.name()))) {
      throw gateway
          .get("write")
          .error(
              "sends flow commands with nothing that tells the PLC when they expire. Also write `watchdog` or `valid_until_s`.");
    }
    return writes;
  }

  private static Write write(Value item, Section gateway) {
    Section keys = item.section().only(KEYS);
    WriteSource source = keys.get("output").choice(WriteSource.class);
    Optional<Value> template = keys.find("payload");
    TagEntry entry = new TagEntry(item, gateway, KEYS);
    PayloadFormat format = template.isPresent() ? PayloadFormat.JSON : entry.format();
    // A Sparkplug device takes commands at its own address; any other gateway has a topic for them.
    boolean inherits = format == PayloadFormat.SPARKPLUG || format == PayloadFormat.VALUE;
    if (!inherits) {
      keys.get("topic");
    }
    Section listed = keys.sectionOrEmpty("tags").only(source.fields());
    List<String> names = template.map(value -> placeholders(value, source)).orElseGet(listed::keys);
    if (names.isEmpty()) {
      throw item.error(
          "writes nothing. Give `tags`, or a `payload` with fields such as {{"
              + source.fields().get(0)
              + "}}.");
    }
    Section around = keys.has("topic") || keys.has("format") ? keys : gateway;
    List<Write.Field> fields =
        names.stream()
            .map(
                name ->
                    template.isPresent() && !listed.has(name)
                        ? new Write.Field(name, name, new Scaling(1, 0, Unit.NONE), usualType(name))
                        : field(name, new TagEntry(listed.get(name), around, FIELD_KEYS), format))
            .toList();
    return new Write(
        source,
        format,
        format == PayloadFormat.VALUE ? "" : entry.topic(format, false),
        fields,
        template.map(Value::text).orElse(null));
  }

  private static List<String> placeholders(Value template, WriteSource source) {
    List<String> names =
        Write.PLACEHOLDER
            .matcher(template.text())
            .results()
            .map(match -> match.group(1))
            .distinct()
            .toList();
    for (String name : names) {
      if (!source.fields().contains(name)) {
        throw template.error(
            "uses {{"
                + name
                + "}}. The fields of "
                + StoredJson.word(source)
                + " are "
                + String.join(", ", source.fields())
                + ".");
      }
    }
    return names;
  }

  private static Write.Field field(String name, TagEntry entry, PayloadFormat format) {
    Scaling scaling = entry.scaling(WriteSource.quantity(name));
    if (scaling.unit().basis() != Unit.Basis.PLAIN) {
      throw entry
          .value()
          .error(
              "is a mass flow, but commands are by volume. Use a unit of volume, with the density in `scale`.");
    }
    Write.Type type =
        entry.own("type").map(value -> value.choice(Write.Type.class)).orElse(usualType(name));
    if (WriteSource.isText(name) && type != Write.Type.STRING) {
      throw entry.value().error("is text. Remove its `type`.");
    }
    String path =
        format == PayloadFormat.VALUE
            ? entry.valueTopic(false)
            : entry.own("path").map(Value::text).orElse(name);
    return new Write.Field(name, path, scaling, type);
  }

  private static Write.Type usualType(String field) {
    return WriteSource.isText(field) ? Write.Type.STRING : Write.Type.DOUBLE;
  }

  /** Our own command must never come back as a measurement. */
  private static void refuseEcho(Value item, Write write, List<Tag> tags) {
    for (Write.Field field : write.fields()) {
      String topic = write.format() == PayloadFormat.VALUE ? field.path() : write.topic();
      for (Tag tag : tags) {
        if (tag.format() != PayloadFormat.SPARKPLUG
            && write.format() != PayloadFormat.SPARKPLUG
            && MqttTopic.isMatched(tag.topic(), topic)) {
          throw item.error(
              "writes to "
                  + topic
                  + ", from which "
                  + tag.label()
                  + " is read. Give commands a topic of their own.");
        }
      }
    }
  }

  private static void refuseOverflow(Value item, Write write, PlantSettings settings) {
    for (Write.Field field : write.fields()) {
      double largest =
          switch (field.name()) {
            case "flow_m3h" -> settings.control() == null ? 0 : settings.control().maxFlowM3h();
            case "time_s", "valid_until_s" -> Integer.MAX_VALUE;
            case "time_ms", "valid_until_ms" -> 1000.0 * Integer.MAX_VALUE;
            default -> 0;
          };
      if (largest > 0 && !field.holds(largest)) {
        throw item.error(
            "writes "
                + field.name()
                + " as "
                + StoredJson.word(field.type())
                + ", which cannot hold it. Choose a wider `type`, or a larger `scale`.");
      }
    }
  }
}
