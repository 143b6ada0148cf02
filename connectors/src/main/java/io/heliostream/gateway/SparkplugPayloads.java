package io.heliostream.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.WireFormat;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.PropertySet;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Template;

/**
 * Sparkplug B on the wire, through Tahu's protobuf classes. Tahu's higher decoder is not used: it
 * fails a whole message for one odd metric, and inflates without a limit.
 */
final class SparkplugPayloads {
  private static final int MAX_BYTES = Message.LARGEST_SPARKPLUG_BYTES;
  private static final int MAX_METRICS = 250_000;

  /** One metric is built at a time, and may take fifty times its size in memory. */
  private static final int MAX_METRIC_BYTES = 4 << 20;

  private static final int METRIC_TAG =
      Payload.METRICS_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;
  private static final String QUALITY = "Quality";
  private static final String COMPRESSED = "SPBV1.0_COMPRESSED";
  private static final int GOOD = 192;
  private static final int LONGEST_NAME = 1000;
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** A metric under its full name. A template's members are named {@code template/member}. */
  record Named(String name, Metric metric) {}

  private SparkplugPayloads() {}

  /**
   * Reads a payload, keeping only what a host uses of each metric.
   *
   * @param withMetrics false for a device of which only the sequence number matters
   */
  static Payload parse(byte[] bytes, boolean withMetrics) throws BadPayloadException {
    if (bytes.length == 0) {
      throw BadPayloadException.malformed("The payload is empty.");
    }
    try {
      Payload head = bounded(bytes, false);
      if (head.getUuid().equals(COMPRESSED)) {
        return bounded(inflate(bounded(bytes, true)), withMetrics);
      }
      return withMetrics ? bounded(bytes, true) : head;
    } catch (IOException e) {
      throw BadPayloadException.malformed("The payload is not Sparkplug B protobuf.");
    }
  }

  /** The metric itself or, for a template, all its members. */
  static List<Named> flatten(String name, Metric metric) {
    if (!metric.hasTemplateValue() || name.length() > LONGEST_NAME) {
      return List.of(new Named(name, metric));
    }
    List<Named> members = new ArrayList<>();
    if (!metric.getTemplateValue().getIsDefinition() && !metric.getIsHistorical()) {
      for (Metric member : metric.getTemplateValue().getMetricsList()) {
        members.addAll(flatten(name + "/" + member.getName(), member));
      }
    }
    return members;
  }

  /**
   * A metric's value, quality and times.
   *
   * @param type from the birth, since data messages need not repeat it
   */
  static RawValue raw(Metric metric, int type, Payload payload, boolean birth) {
    JsonNode sent =
        payload.hasTimestamp() ? JSON.numberNode(payload.getTimestamp()) : JSON.missingNode();
    // In a birth a metric may bear the time of its last change, but it holds as of the birth.
    boolean ownTime = metric.hasTimestamp() && !(birth && payload.hasTimestamp());
    return new RawValue(
        value(metric, type),
        isGood(metric),
        ownTime ? JSON.numberNode(metric.getTimestamp()) : sent,
        sent);
  }

  static Message command(SparkplugAddress to, long timeMs, List<Metric> metrics) {
    Payload payload = Payload.newBuilder().setTimestamp(timeMs).addAllMetrics(metrics).build();
    return new Message(to.commandTopic(), payload.toByteArray(), 0, false);
  }

  static Message rebirthRequest(SparkplugAddress node, long nowMs) {
    Metric rebirth =
        Metric.newBuilder()
            .setName("Node Control/Rebirth")
            .setTimestamp(nowMs)
            .setDatatype(DataType.Boolean_VALUE)
            .setBooleanValue(true)
            .build();
    return command(node, nowMs, List.of(rebirth));
  }

  static String typeName(int type) {
    DataType known = DataType.forNumber(type);
    return known == null ? "unknown" : known.name().toLowerCase(Locale.ROOT);
  }

  private static JsonNode value(Metric metric, int type) {
    if (metric.getIsNull()) {
      return JSON.nullNode();
    }
    return switch (metric.getValueCase()) {
      // By way of its shortest text, 94.2f stays 94.2.
      case FLOAT_VALUE ->
          JSON.numberNode(Double.parseDouble(Float.toString(metric.getFloatValue())));
      case DOUBLE_VALUE -> JSON.numberNode(metric.getDoubleValue());
      case INT_VALUE -> JSON.numberNode(integer(metric.getIntValue(), type));
      case LONG_VALUE -> JSON.numberNode(metric.getLongValue());
      case STRING_VALUE -> JSON.textNode(metric.getStringValue());
      case BOOLEAN_VALUE -> JSON.booleanNode(metric.getBooleanValue());
      default -> JSON.missingNode();
    };
  }

  /** Signed numbers travel in an unsigned field, with or without their sign extended. */
  private static long integer(int bits, int type) {
    return switch (type) {
      case DataType.Int8_VALUE -> (byte) bits;
      case DataType.Int16_VALUE -> (short) bits;
      case DataType.Int32_VALUE -> bits;
      default -> Integer.toUnsignedLong(bits);
    };
  }

  private static boolean isGood(Metric metric) {
    PropertySet properties = metric.getProperties();
    int at = properties.getKeysList().indexOf(QUALITY);
    return at < 0
        || (at < properties.getValuesCount()
            && (properties.getValues(at).getIntValue() == GOOD
                || properties.getValues(at).getLongValue() == GOOD));
  }

  private static byte[] inflate(Payload wrapper) throws IOException {
    boolean gzip =
        wrapper.getMetricsList().stream()
            .anyMatch(
                metric ->
                    metric.getName().equals("algorithm")
                        && metric.getStringValue().equalsIgnoreCase("gzip"));
    InputStream body = wrapper.getBody().newInput();
    try (InputStream in = gzip ? new GZIPInputStream(body) : new InflaterInputStream(body)) {
      return in.readNBytes(MAX_BYTES + 1);
    }
  }

  /** Counts metrics as it builds them: an empty one has two bytes here and a hundred in memory. */
  private static Payload bounded(byte[] bytes, boolean withMetrics)
      throws IOException, BadPayloadException {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge();
    }
    Payload.Builder payload = Payload.newBuilder();
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    int metrics = 0;
    boolean recognised = false;
    for (int start = 0, tag = in.readTag();
        tag != 0;
        start = in.getTotalBytesRead(), tag = in.readTag()) {
      int field = WireFormat.getTagFieldNumber(tag);
      recognised |= field <= Payload.BODY_FIELD_NUMBER;
      if (tag == METRIC_TAG && withMetrics) {
        Metric metric = withoutMetadata(metric(in.readBytes()));
        metrics += count(metric);
        payload.addMetrics(metric);
      } else if (!in.skipField(tag)) {
        throw new IOException("a group ends that never began");
      } else if (field != Payload.METRICS_FIELD_NUMBER && field <= Payload.BODY_FIELD_NUMBER) {
        payload.mergeFrom(bytes, start, in.getTotalBytesRead() - start);
        payload.setUnknownFields(UnknownFieldSet.getDefaultInstance());
      }
      if (metrics > MAX_METRICS) {
        throw tooLarge();
      }
    }
    if (!recognised) {
      throw new IOException("it has none of a payload's fields");
    }
    return payload.build();
  }

  /** Of a huge one, such as a file, only the name and the alias are read. */
  private static Metric metric(ByteString bytes) throws IOException {
    if (bytes.size() <= MAX_METRIC_BYTES) {
      return Metric.parseFrom(bytes);
    }
    Metric.Builder metric = Metric.newBuilder();
    CodedInputStream in = bytes.newCodedInput();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (WireFormat.getTagFieldNumber(tag)) {
        case Metric.NAME_FIELD_NUMBER -> metric.setNameBytes(in.readBytes());
        case Metric.ALIAS_FIELD_NUMBER -> metric.setAlias(in.readUInt64());
        default -> in.skipField(tag);
      }
    }
    return metric.build();
  }

  private static Metric withoutMetadata(Metric metric) {
    Metric.Builder withoutMetadata =
        metric.toBuilder()
            .clearMetadata()
            .clearProperties()
            .clearDatasetValue()
            .clearBytesValue()
            .clearExtensionValue()
            .setUnknownFields(UnknownFieldSet.getDefaultInstance());
    if (!isGood(metric)) {
      withoutMetadata.getPropertiesBuilder().addKeys(QUALITY);
    }
    if (metric.hasTemplateValue()) {
      Template whole = metric.getTemplateValue();
      withoutMetadata.setTemplateValue(
          Template.newBuilder()
              .setIsDefinition(whole.getIsDefinition())
              .setTemplateRef(whole.getTemplateRef())
              .setVersion(whole.getVersion())
              .addAllMetrics(
                  whole.getMetricsList().stream()
                      .map(SparkplugPayloads::withoutMetadata)
                      .toList()));
    }
    return withoutMetadata.build();
  }

  private static int count(Metric metric) {
    return 1
        + metric.getTemplateValue().getMetricsList().stream()
            .mapToInt(SparkplugPayloads::count)
            .sum();
  }

  private static BadPayloadException tooLarge() {
    return new BadPayloadException(
        Rejection.Cause.TOO_LARGE,
        "The payload is over " + (MAX_BYTES >> 20) + " MiB or " + MAX_METRICS + " metrics.");
  }
}
