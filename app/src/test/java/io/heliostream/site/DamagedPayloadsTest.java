package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.payload.PlantMessages;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.eclipse.tahu.message.model.MetricDataType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded properties of every decoder: none throws, and what gets through is fit for the log. */
class DamagedPayloadsTest {
  private static final int TRIALS = 400;
  private static final Pattern JSON_TOKEN =
      Pattern.compile("\"[^\"]*\"|[-\\d.]+|true|\\[[^\\[\\]]*]|\\{[^{}]*}");
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "true",
          "[]",
          "{}",
          "[[1]]",
          "\"\"",
          "\"NaN\"",
          "1e999",
          "-1e999",
          "-1",
          "0",
          "1e308",
          "9223372036854775807",
          "99999999999999999999999",
          "\"+999999999-12-31T23:59:59Z\"",
          "\"2023-02-30T00:00:00Z\"",
          "{\"Value\":{}}");

  @TempDir Path folder;
  private final Random random = new Random(20_231_114);
  private final List<Message> valid = new ArrayList<>();
  private Scada scada;

  @BeforeEach
  void mapEveryFormat() {
    scada =
        new Scada(
            folder,
            """
        tags:
          inlet_c: {format: value, topic: v}
          outlet_c: {format: kepware, topic: k, path: A}
          flow_m3h: {format: telegraf, topic: t, path: a, unit: kg/s}
          ambient_c: {format: opcua, topic: o, path: A}
          wind_ms: {format: json, topic: j, path: "a[id=1].v", time: t, scale: 1000}
          dni_wm2: {format: sparkplug, topic: G/N, path: A}
        """,
            "cleaning: {sections: 2, max_sections: 1, alpha_mwh: 1}");
    scada.decoders.add(new PlantMessages(scada.site.settingsById().values()));
    String time = "'2023-11-14T22:13:20Z'";
    json("v", "94.2");
    json(
        "k",
        "{'timestamp':1700000000000,'values':[{'id':'A','v':94.2,'q':true,'t':1700000000000}]}");
    json(
        "t",
        "{'metrics':[{'name':'f','fields':{'a':9,'Quality':'OK (0x0)'},'timestamp':1700000000}]}");
    json(
        "o",
        "{'Messages':[{'Status':0,'Payload':{'A':{'Value':9,'StatusCode':{'Code':0},'SourceTimestamp':"
            + time
            + "}}}]}");
    json("j", "{'t':1700000000,'a':[{'id':1,'v':2,'quality':192}]}");
    json("heliostream/p/readings", "{'time':" + time + ",'outlet_c':94.2,'rows_c':[90,91]}");
    json("heliostream/p/cleanliness", "{'time':" + time + ",'sections':[0.97,0.9]}");
    json(
        "heliostream/p/forecast",
        "{'time':"
            + time
            + ",'weather':[{'time':1700003600,'dni_wm2':800}],'soiling':[{'date':'2023-11-15','outcomes':[{'p':1,'soiling':0.01}]}]}");
    for (String action :
        List.of(
            "'shelve','kind':'stale-input','minutes':5",
            "'setpoint','setpoint_c':90",
            "'cleaned','sections':[1]",
            "'trucks','date':'2023-11-15','max_sections':1")) {
      json("heliostream/p/operator", "{'time':" + time + ",'by':'ann','action':" + action + "}");
    }
    valid.add(
        Edge.message(
            "NBIRTH",
            Edge.payload(
                0,
                Scada.NOW_MS,
                Edge.session(1),
                Edge.metric("A", 1L, MetricDataType.Int16, (short) 800))));
    valid.add(
        Edge.message(
            "NDATA",
            Edge.payload(1, Scada.NOW_MS + 1, Edge.metric(null, 1L, MetricDataType.Float, 801f))));
  }

  private void json(String topic, String text) {
    valid.add(Message.of(topic, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void damagedMessagesGiveSoundEventsOrReasons() {
    valid.forEach(scada::send);
    assertThat(scada.events).as("each undamaged message is understood").hasSameSizeAs(valid);
    for (int trial = 0; trial < TRIALS; trial++) {
      for (Message message : valid) {
        byte[] damaged =
            trial % 2 == 0 ? withOddValue(message) : withChangedBytes(message.payload());
        scada.send(new Message(message.topic(), damaged, 1, trial % 10 == 9));
      }
    }
    assertThat(scada.events).hasSizeGreaterThan(TRIALS / 2);
    for (Event event : scada.events) {
      assertThat(StoredJson.read(StoredJson.write(event), Event.class)).isEqualTo(event);
      if (event instanceof Reading reading) {
        assertThat(reading.timeMs()).isBetween(0L, Scada.NOW_MS + 60_000);
        assertThat(reading.values().values()).noneMatch(value -> value.isInfinite());
      }
    }
  }

  @Test
  void emptyDeepAndHugePayloadsAreRejectedOnEveryTopic() {
    byte[] huge = new byte[9 << 20];
    Arrays.fill(huge, (byte) '1');
    for (byte[] payload :
        List.of(
            new byte[0],
            "[".repeat(100_000).getBytes(StandardCharsets.UTF_8),
            "{\"a\":".repeat(100_000).getBytes(StandardCharsets.UTF_8),
            huge)) {
      for (Message message : valid) {
        assertThat(scada.send(Message.of(message.topic(), payload)))
            .as(message.topic())
            .singleElement()
            .asString()
            .matches("(?s)(MALFORMED|TOO_LARGE) .{1,300}");
      }
    }
  }

  @Test
  void aTimeMeansTheSameInEverySpelling() throws BadPayloadException {
    for (int trial = 0; trial < TRIALS; trial++) {
      Instant time = Instant.ofEpochSecond(random.nextLong(400_000_000, 4_000_000_000L));
      String text =
          time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57))).toString();
      for (var spelling :
          List.of(
              TextNode.valueOf(text),
              TextNode.valueOf(text.replace('T', ' ')),
              TextNode.valueOf(text.replaceFirst("([+-]\\d\\d):(\\d\\d)$", "$1$2")),
              TextNode.valueOf(time.toString().replace("Z", "+0000")),
              TextNode.valueOf(time.toString().replace('T', ' ').replace("Z", " +0000 UTC")),
              LongNode.valueOf(time.getEpochSecond()),
              LongNode.valueOf(time.toEpochMilli()))) {
        assertThat(PayloadTimes.parseMs(spelling, "time"))
            .as(spelling.toString())
            .isEqualTo(time.toEpochMilli());
      }
    }
  }

  private byte[] withOddValue(Message message) {
    String text = message.text();
    var tokens = JSON_TOKEN.matcher(text);
    return tokens.find(random.nextInt(text.length())) && !message.topic().startsWith("spB")
        ? (text.substring(0, tokens.start())
                + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
                + text.substring(tokens.end()))
            .getBytes(StandardCharsets.UTF_8)
        : withChangedBytes(message.payload());
  }

  private byte[] withChangedBytes(byte[] payload) {
    byte[] damaged =
        Arrays.copyOf(
            payload, random.nextInt(4) == 0 ? 1 + random.nextInt(payload.length) : payload.length);
    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
    return damaged;
  }
}
