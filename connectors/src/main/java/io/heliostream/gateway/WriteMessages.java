package io.heliostream.gateway;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Output;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;

/** Words an output as a gateway wants it. Nothing written here is retained. */
final class WriteMessages {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** A field's value in the gateway's units, as plain text. */
  private record FormattedField(Write.Field field, String text) {
    JsonNode json() {
      return field.type() == Write.Type.STRING
          ? JSON.textNode(text)
          : JSON.rawValueNode(new RawValue(text));
    }
  }

  private WriteMessages() {}

  static List<Message> of(String plant, Write write, Output output, DeclaredMetrics declared) {
    return write
        .source()
        .values(output)
        // Half a command is worse than none.
        .filter(
            values ->
                write.fields().stream()
                    .map(field -> values.path(field.name()))
                    .allMatch(
                        value -> value.isTextual() || Double.isFinite(value.asDouble(Double.NaN))))
        .map(
            values ->
                messages(
                    plant,
                    write,
                    write.fields().stream()
                        .map(field -> format(field, values.path(field.name())))
                        .toList(),
                    output.time(),
                    declared))
        .orElse(List.of());
  }

  private static FormattedField format(Write.Field field, JsonNode value) {
    return new FormattedField(
        field,
        value.isTextual()
            ? value.asText()
            : field.type().fit(field.scaling().write(value.doubleValue())).toPlainString());
  }

  private static List<Message> messages(
      String plant,
      Write write,
      List<FormattedField> values,
      Instant time,
      DeclaredMetrics declared) {
    if (write.template() != null) {
      return List.of(message(write.topic(), filled(write.template(), values)));
    }
    return switch (write.format()) {
      case VALUE -> values.stream().map(value -> message(value.field.path(), value.text)).toList();
      case JSON -> List.of(message(write.topic(), object(values)));
      case KEPWARE -> List.of(message(write.topic(), kepware(values)));
      case TELEGRAF -> List.of(message(write.topic(), telegraf(plant, values, time)));
      case OPCUA -> List.of(message(write.topic(), opcUa(plant, write, values, time)));
      case SPARKPLUG -> {
        SparkplugAddress device = SparkplugAddress.of(write.topic()).orElseThrow();
        List<Metric> metrics = values.stream().map(value -> metric(value, time)).toList();
        yield List.of(
            SparkplugPayloads.command(
                device, time.toEpochMilli(), declared.shaped(device, metrics)));
      }
    };
  }

  /** Text is escaped as within a JSON string; the template supplies the quotes. */
  private static String filled(String template, List<FormattedField> values) {
    return Write.PLACEHOLDER
        .matcher(template)
        .replaceAll(
            placeholder -> {
              String text =
                  values.stream()
                      .filter(value -> value.field.name().equals(placeholder.group(1)))
                      .findFirst()
                      .orElseThrow()
                      .text;
              return Matcher.quoteReplacement(
                  new String(JsonStringEncoder.getInstance().quoteAsString(text)));
            });
  }

  private static ObjectNode object(List<FormattedField> values) {
    ObjectNode object = JSON.objectNode();
    values.forEach(value -> object.set(value.field.path(), value.json()));
    return object;
  }

  private static ArrayNode kepware(List<FormattedField> values) {
    ArrayNode writes = JSON.arrayNode();
    values.forEach(
        value -> writes.addObject().put("id", value.field.path()).set("v", value.json()));
    return writes;
  }

  private static ObjectNode telegraf(String plant, List<FormattedField> values, Instant time) {
    ObjectNode metric = JSON.objectNode().put("name", "heliostream");
    metric.set("fields", object(values));
    metric.putObject("tags").put("plant", plant);
    return metric.put("timestamp", time.getEpochSecond());
  }

  private static ObjectNode opcUa(
      String plant, Write write, List<FormattedField> values, Instant time) {
    // The same output gives the same id, so that a subscriber can tell a message sent twice.
    UUID id =
        UUID.nameUUIDFromBytes(
            (plant + write.topic() + time + object(values)).getBytes(StandardCharsets.UTF_8));
    ObjectNode message =
        JSON.objectNode()
            .put("MessageId", id.toString())
            .put("MessageType", "ua-data")
            .put("PublisherId", "heliostream-" + plant);
    ObjectNode fields =
        message
            .putArray("Messages")
            .addObject()
            .put("DataSetWriterId", 1)
            .put("MessageType", "ua-keyframe")
            .put("Timestamp", time.toString())
            .putObject("Payload");
    values.forEach(
        value ->
            fields
                .putObject(value.field.path())
                .put("SourceTimestamp", time.toString())
                .set("Value", value.json()));
    return message;
  }

  private static Metric metric(FormattedField value, Instant time) {
    Metric.Builder metric =
        Metric.newBuilder().setName(value.field.path()).setTimestamp(time.toEpochMilli());
    String text = value.text;
    return (switch (value.field.type()) {
          case FLOAT ->
              metric.setDatatype(DataType.Float_VALUE).setFloatValue(Float.parseFloat(text));
          case DOUBLE ->
              metric.setDatatype(DataType.Double_VALUE).setDoubleValue(Double.parseDouble(text));
          case STRING -> metric.setDatatype(DataType.String_VALUE).setStringValue(text);
          case INT16 ->
              metric.setDatatype(DataType.Int16_VALUE).setIntValue(Integer.parseInt(text));
          case INT32 ->
              metric.setDatatype(DataType.Int32_VALUE).setIntValue(Integer.parseInt(text));
          case INT64 -> metric.setDatatype(DataType.Int64_VALUE).setLongValue(Long.parseLong(text));
          case UINT16 ->
              metric.setDatatype(DataType.UInt16_VALUE).setIntValue(Integer.parseInt(text));
          // Where most edge nodes keep this type, until a birth shows otherwise.
          case UINT32 ->
              metric.setDatatype(DataType.UInt32_VALUE).setLongValue(Long.parseLong(text));
        })
        .build();
  }

  private static Message message(String topic, Object payload) {
    return Message.of(topic, payload.toString().getBytes(StandardCharsets.UTF_8));
  }
}
