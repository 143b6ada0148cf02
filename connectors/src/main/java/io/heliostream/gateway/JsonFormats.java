package io.heliostream.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the values in each kind of JSON message. */
final class JsonFormats {
  private static final JsonNode ABSENT = MissingNode.getInstance();
  private static final List<JsonPath> USUAL_TIMES =
      Stream.of("time", "timestamp").map(JsonPath::of).toList();
  private static final List<JsonPath> USUAL_QUALITIES = List.of(JsonPath.of("quality"));

  private static final int CLASSIC_GOOD = 192;
  private static final int CLASSIC_END = 256;

  /** The two top bits of an OPC UA status code say Uncertain or Bad. */
  private static final long UA_SEVERITY = 0xC000_0000L;

  /** A data set's status may be only the top half of a status code. */
  private static final long UA_SHORT_SEVERITY = 0xC000;

  /** The built-in type of a variant that holds a status code. */
  private static final int UA_STATUS_TYPE = 19;

  /** The least and the greatest time, in JSON and as converted from binary, say there is none. */
  private static final List<String> UA_NO_TIME = List.of("0001-01-01", "1601-01-01", "9999-12-31");

  /** Telegraf's OPC UA input ends its text with the status code. */
  private static final Pattern UA_CODE_IN_TEXT = Pattern.compile("\\(0x(\\p{XDigit}{1,8})\\)$");

  private JsonFormats() {}

  /** Every value of a preset's message, by the name that a tag's path gives. */
  static Map<String, List<RawValue>> named(PayloadFormat format, JsonNode root)
      throws BadPayloadException {
    Map<String, List<RawValue>> named = new LinkedHashMap<>();
    BiConsumer<String, RawValue> add =
        (name, value) -> named.computeIfAbsent(name, key -> new ArrayList<>(1)).add(value);
    for (JsonNode message : each(root)) {
      switch (format) {
        case KEPWARE -> kepware(message, add);
        case TELEGRAF -> telegraf(message, add);
        default -> opcUa(message, add);
      }
    }
    return named;
  }

  /** The values at a path, each with the nearest time and quality around it. */
  static List<RawValue> at(JsonPath path, Tag tag, JsonNode root) throws BadPayloadException {
    List<RawValue> values = new ArrayList<>();
    for (JsonPath.Found found : path.find(root)) {
      JsonNode time = beside(found, tag.timePath(), USUAL_TIMES, tag);
      JsonNode quality = beside(found, tag.qualityPath(), USUAL_QUALITIES, tag);
      boolean good =
          tag.good().isEmpty()
              ? quality.isMissingNode() || isGood(quality)
              : tag.good().stream().anyMatch(quality.asText()::equalsIgnoreCase);
      values.add(new RawValue(found.node(), good, time, time));
    }
    return values;
  }

  private static JsonNode beside(
      JsonPath.Found found, @Nullable JsonPath declared, List<JsonPath> usual, Tag tag)
      throws BadPayloadException {
    if (declared == null) {
      return usual.stream()
          .map(found::nearest)
          .filter(node -> !node.isMissingNode())
          .findFirst()
          .orElse(ABSENT);
    }
    JsonNode node = found.nearest(declared);
    if (node.isMissingNode()) {
      throw BadPayloadException.malformed(
          "There is no "
              + declared.text()
              + " beside "
              + tag.path()
              + ". Check the tag's time and quality.");
    }
    return node;
  }

  private static void kepware(JsonNode message, BiConsumer<String, RawValue> add)
      throws BadPayloadException {
    if (!message.path("values").isArray()) {
      throw BadPayloadException.malformed(
          "A Kepware message needs a list of `values`. Use the standard template, or `format: json`.");
    }
    for (JsonNode item : message.path("values")) {
      add.accept(
          item.path("id").asText(),
          new RawValue(
              item.path("v"),
              !item.has("q") || isGood(item.path("q")),
              item.path("t"),
              message.path("timestamp")));
    }
  }

  /** A field goes by its own name and by {@code measurement.field}. */
  private static void telegraf(JsonNode message, BiConsumer<String, RawValue> add)
      throws BadPayloadException {
    for (JsonNode metric : each(message.has("metrics") ? message.path("metrics") : message)) {
      JsonNode fields = metric.path("fields");
      if (!fields.isObject()) {
        throw BadPayloadException.malformed(
            "A Telegraf metric needs `fields`. Set data_format = \"json\" in Telegraf's output.");
      }
      JsonNode quality = either(fields, "Quality", "quality");
      boolean good = quality.isMissingNode() || isGood(quality);
      fields
          .properties()
          .forEach(
              field -> {
                RawValue value =
                    new RawValue(
                        field.getValue(), good, metric.path("timestamp"), metric.path("timestamp"));
                add.accept(field.getKey(), value);
                add.accept(metric.path("name").asText() + "." + field.getKey(), value);
              });
    }
  }

  /** A publisher may leave out the network message's header, the data set's header, or both. */
  private static void opcUa(JsonNode message, BiConsumer<String, RawValue> add)
      throws BadPayloadException {
    if (!message.isObject()) {
      throw BadPayloadException.malformed(
          "An OPC UA message must be a JSON object, or a list of them.");
    }
    for (JsonNode dataSet : each(message.has("Messages") ? message.path("Messages") : message)) {
      JsonNode fields =
          dataSet.has("Payload") || dataSet.has("MessageType") ? dataSet.path("Payload") : dataSet;
      boolean setIsGood = isGoodUa(dataSet.path("Status"), UA_SEVERITY | UA_SHORT_SEVERITY);
      fields
          .properties()
          .forEach(
              field -> {
                RawValue value = uaValue(field.getValue(), setIsGood, dataSet.path("Timestamp"));
                add.accept(field.getKey(), value);
                if (dataSet.has("DataSetWriterId")) {
                  add.accept(
                      dataSet.path("DataSetWriterId").asText() + "." + field.getKey(), value);
                }
              });
    }
  }

  /**
   * A raw value, or variants and data values around it in any order. Each layer may have a status,
   * and a variant may hold a status in place of the value.
   */
  private static RawValue uaValue(JsonNode field, boolean setIsGood, JsonNode setTime) {
    boolean good = setIsGood;
    JsonNode sourceTime = ABSENT;
    JsonNode serverTime = ABSENT;
    JsonNode value = field;
    while (value.isObject()) {
      good &=
          isGoodUa(either(value, "StatusCode", "Status"), UA_SEVERITY)
              && either(value, "Type", "UaType").asInt() != UA_STATUS_TYPE;
      sourceTime = uaTime(value.path("SourceTimestamp"), sourceTime);
      serverTime = uaTime(value.path("ServerTimestamp"), serverTime);
      value = either(value, "Value", "Body");
    }
    // A bad field may hold nothing but its status.
    return new RawValue(
        value,
        good && !value.isMissingNode(),
        uaTime(sourceTime, serverTime),
        uaTime(setTime, serverTime));
  }

  private static JsonNode uaTime(JsonNode time, JsonNode otherwise) {
    boolean none =
        JsonPayload.isAbsent(time) || UA_NO_TIME.stream().anyMatch(time.asText()::startsWith);
    return none ? otherwise : time;
  }

  private static boolean isGoodUa(JsonNode status, long severity) {
    JsonNode code = status.isObject() ? either(status, "Code", "Symbol") : status;
    return code.isMissingNode()
        || code.isNull()
        || (code.isIntegralNumber()
            ? (code.longValue() & severity) == 0
            : code.asText().startsWith("Good"));
  }

  /** Zero is not good here: it is bad in classic OPC, and false in many a PLC. */
  private static boolean isGood(JsonNode quality) {
    if (quality.isNumber()) {
      return quality.doubleValue() >= CLASSIC_GOOD && quality.doubleValue() < CLASSIC_END;
    }
    String word = quality.asText().toLowerCase(Locale.ROOT);
    Matcher code = UA_CODE_IN_TEXT.matcher(word);
    if (code.find()) {
      return (Long.parseLong(code.group(1), 16) & UA_SEVERITY) == 0;
    }
    return word.startsWith("good")
        || word.startsWith("statusgood")
        || word.equals("ok")
        || word.equals("true")
        || word.equals("192");
  }

  private static JsonNode either(JsonNode object, String first, String second) {
    return object.has(first) ? object.path(first) : object.path(second);
  }

  private static Iterable<JsonNode> each(JsonNode node) {
    return node.isArray() ? node : List.of(node);
  }
}
