package io.heliostream.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.heliostream.event.Nowcast;
import io.heliostream.mqtt.Message;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.output.Rejection;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.Decoder;
import io.heliostream.payload.Decoder.Sink;
import io.heliostream.payload.JsonPayload;
import io.heliostream.payload.NowcastPayload;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.payload.WaitedValues;
import io.heliostream.settings.PlantSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttTopic;

/** Decodes one plant's nowcasts from the topic and the paths that its tag map names. */
record NowcastDecoder(PlantSettings plant, NowcastTag tag) implements Decoder {
  private static final double LONGEST_LEAD_S = 86_400;

  @Override
  public List<String> filters() {
    return List.of(tag.topic());
  }

  @Override
  public void decode(Message message, long receivedMs, Sink sink) {
    String topic = message.topic();
    if (topic.isEmpty()
        || topic.startsWith(Gateways.OWN_TOPICS)
        || !MqttTopic.isMatched(tag.topic(), topic)) {
      return;
    }
    try {
      sink.event(plant.id(), read(message, receivedMs));
    } catch (BadPayloadException e) {
      sink.reject(plant.id(), e.kind(), e.reason());
    }
  }

  private Nowcast read(Message message, long receivedMs) throws BadPayloadException {
    JsonNode root = JsonPayload.parse(message.payload());
    JsonPath issued = tag.issued();
    JsonNode stamp = issued == null ? MissingNode.getInstance() : all(issued, root).get(0);
    if (message.waited() && JsonPayload.isAbsent(stamp)) {
      throw new BadPayloadException(Rejection.Cause.LATE, WaitedValues.REASON);
    }
    long issuedMs = PayloadTimes.measuredMs(stamp, message, receivedMs, plant.clock());
    List<JsonNode> values = new ArrayList<>();
    for (JsonPath path : tag.values()) {
      values.addAll(all(path, root));
    }
    List<JsonNode> times = tag.times() == null ? List.of() : all(tag.times(), root);
    if (tag.times() != null && times.size() != values.size()) {
      throw BadPayloadException.malformed(
          "The nowcast has "
              + values.size()
              + " values and "
              + times.size()
              + " times; each value needs one.");
    }
    List<SunCurve.Point> points = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      long atMs =
          times.isEmpty()
              ? issuedMs + Math.round(1000 * (tag.firstS() + i * tag.unitS()))
              : timeMs(times.get(i), issuedMs);
      if (!values.get(i).isNull()) {
        points.add(new SunCurve.Point(atMs, tag.scaling().read(number(values.get(i), "value"))));
      }
    }
    return NowcastPayload.checked(issuedMs, points, NowcastPayload.signal(plant));
  }

  private long timeMs(JsonNode time, long issuedMs) throws BadPayloadException {
    if (tag.unitS() == 0) {
      return PayloadTimes.parseMs(time, "A time of the nowcast");
    }
    double leadS = number(time, "lead") * tag.unitS();
    if (Math.abs(leadS) > LONGEST_LEAD_S) {
      throw BadPayloadException.malformed(
          "A lead of the nowcast is "
              + JsonPayload.quoted(time)
              + ", which is over a day. Check its unit.");
    }
    return issuedMs + Math.round(1000 * leadS);
  }

  private static double number(JsonNode node, String what) throws BadPayloadException {
    double number = TagValues.number(node);
    if (!Double.isFinite(number)) {
      throw BadPayloadException.malformed(
          "A "
              + what
              + " of the nowcast is "
              + JsonPayload.quoted(node)
              + "; it must be a finite number.");
    }
    return number;
  }

  /** Everything at a path, with a list at its end opened. */
  private static List<JsonNode> all(JsonPath path, JsonNode root) throws BadPayloadException {
    List<JsonNode> found =
        path.find(root).stream()
            .map(JsonPath.Found::node)
            .flatMap(node -> node.isArray() ? node.valueStream() : Stream.of(node))
            .toList();
    if (found.isEmpty()) {
      throw BadPayloadException.malformed(
          "The nowcast has nothing at "
              + path.text()
              + ". Check gateway.nowcast in the site file.");
    }
    return found;
  }
}
