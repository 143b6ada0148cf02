package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.app.Cli;
import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.control.Authority;
import io.heliostream.control.Mode;
import io.heliostream.control.Strategy;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Prediction;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteBackTest {
  private static final Instant NOW = Instant.ofEpochMilli(Scada.NOW_MS);

  @TempDir Path folder;

  static FlowCommand command(double flowM3h, Authority authority) {
    return new FlowCommand(
        NOW, flowM3h, NOW.plusSeconds(30), Mode.OPERATE, authority, 95, Strategy.PI, null);
  }

  private List<String> written(String write) {
    return new Scada(folder, "write: " + write).written(command(21.6, Authority.CLOSED_LOOP));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "kepware|w [{'id':'SP','v':6},{'id':'Until','v':1700000030}]",
        "json|w {'SP':6,'Until':1700000030}",
        "value|w/SP 6; w/Until 1700000030",
        "telegraf|w {'name':'heliostream','fields':{'SP':6,'Until':1700000030},'tags':{'plant':'p'},'timestamp':1700000000}"
      })
  void eachFormatGetsItsOwnShapeInItsOwnUnits(String format, String expected) {
    assertThat(
            String.join(
                "; ",
                written(
                    "{output: flow, format: "
                        + format
                        + ", topic: w, tags: {flow_m3h: {path: SP, unit: l/s}, valid_until_s: Until}}")))
        .isEqualTo(expected);
  }

  @Test
  void anOpcUaWriteIsAMessageThatTheOpcUaPresetReads() {
    String message =
        written("{output: flow, format: opcua, topic: w, tags: {flow_m3h: SP, watchdog: W}}")
            .get(0)
            .substring(2);
    assertThat(
            new Scada(folder, "{format: opcua, topic: w, tags: {flow_m3h: SP}}").send("w", message))
        .containsExactly("0 {flow_m3h=21.6}");
  }

  @Test
  void aTemplateIsFilledAndTextStaysText() throws Exception {
    assertThat(
            written(
                """
        {output: flow, topic: w, payload: '{"a":{"sp":{{flow_m3h}}},"m":"{{ mode }}","t":"{{valid_until}}"}', tags: {flow_m3h: {scale: 0.01, type: int16}}}"""))
        .containsExactly("w {'a':{'sp':2160},'m':'operate','t':'2023-11-14T22:13:50Z'}");
    Alert alert =
        new Alert(
            NOW,
            AlarmKind.STALE_INPUT,
            "",
            Alert.State.ACTIVE,
            Priority.HIGH,
            "a \"$1\" {{kind}}\\",
            "");
    Message message =
        new Scada(folder, "write: {output: alert, topic: w, payload: '{\"text\":\"{{message}}\"}'}")
            .site
            .gateways()
            .writes("p", alert)
            .get(0);
    assertThat(StoredJson.mapper().readTree(message.payload()).path("text").asText())
        .isEqualTo(alert.message());
  }

  @Test
  void adviceNeverReachesATagThatDrivesThePump() {
    Scada scada =
        new Scada(
            folder,
            """
        format: value
        write:
        - {output: flow, tags: {flow_m3h: pump, watchdog: dog}}
        - {output: advice, tags: {flow_m3h: screen}}
        - {output: prediction, tags: {outlet_c_5: {path: ahead, unit: F}}}
        """);
    assertThat(scada.written(command(20, Authority.ADVISORY))).containsExactly("screen 20");
    assertThat(scada.written(command(20, Authority.CLOSED_LOOP)))
        .containsExactly("pump 20", "dog " + 1_700_000_000 % 32_768, "screen 20");
    assertThat(scada.written(command(Double.NaN, Authority.CLOSED_LOOP))).isEmpty();
    assertThat(scada.written(new Prediction(NOW, List.of(new Prediction.Horizon(5, 100, 1)))))
        .containsExactly("ahead 212");
  }

  @Test
  void aSparkplugCommandHasTheDeclaredTypes() throws Exception {
    Scada scada =
        new Scada(
            folder,
            """
        format: sparkplug
        topic: G/N/D
        write: {output: flow, tags: {flow_m3h: {path: SP, type: float}, mode: M, valid_until_s: {path: U, type: uint32}, setpoint_c: {path: T, scale: -0.1, type: int16}}}
        """);
    Message message =
        scada.site.gateways().writes("p", command(21.6, Authority.CLOSED_LOOP)).get(0);
    assertThat(List.<Object>of(message.topic(), message.qos(), message.retained()))
        .containsExactly("spBv1.0/G/DCMD/N/D", 0, false);
    assertThat(Edge.commanded(message))
        .containsExactly(
            "SP:Float=21.6", "M:String=operate", "U:UInt32=1700000030", "T:Int16=-950");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{format: kepware, topic: g}|needs `tags`",
        "{topic: g, tags: {outlet_c: A}}|needs a `format`",
        "{format: kepware, tags: {outlet_c: A}}|needs a `topic`",
        "{format: kepware, topic: g, tags: {outlet: A}}|Did you mean outlet_c",
        "{format: kepware, topic: 'a/#/b', tags: {outlet_c: A}}|whole levels",
        "{format: kepware, topic: heliostream/p/readings, tags: {outlet_c: A}}|Heliostream's own",
        "{format: kepware, topic: g, tags: {outlet_c: [A, B, A]}}|same tag as outlet_c[0]",
        "{format: kepware, topic: g, tags: {outlet_c: []}}|List from 1 to 32",
        "{format: kepware, topic: g, tags: {outlet_c: {path: A, unit: l/s}}}|C, K, F",
        "{format: kepware, topic: g, tags: {outlet_c: {path: A, scale: 0}}}|scale of zero",
        "{format: kepware, topic: g, tags: {outlet_c: {path: A, quality: q}}}|format: json",
        "{format: kepware, topic: g, time: mesage, tags: {outlet_c: A}}|source, message, arrival",
        "{format: kepware, topic: g, tags: {flow_m3h: {path: A, unit: kg/s}}}|tag for inlet_c",
        "{format: json, topic: g, tags: {outlet_c: 'a[b'}}|Write a path",
        "{format: sparkplug, topic: G, tags: {outlet_c: A}}|group/node/device",
        "{format: value, write: {output: flow, tags: {flow_m3h: sp}}}|expire",
        "{format: value, tags: {flow_m3h: q}, write: {output: advice, tags: {flow_m3h: q}}}|topic of their own",
        "{format: kepware, topic: g, write: {output: advice, tags: {flow_m3h: A}}}|needs a value for topic",
        "{format: value, write: {output: advice, tags: {flow_m3h: 'a/+'}}}|without + or #",
        "{format: value, write: {output: advice, tags: {flow_m3h: {path: a, scale: 0.001, type: int16}}}}|cannot hold it",
        "{write: {output: advice, topic: w, payload: '{{flow}}'}}|fields of advice are flow_m3h"
      })
  void aWrongTagMapIsRefusedWithItsLineAndCure(String gateway, String advice) {
    assertThat(Cli.run("check", Scada.siteFile(folder, "", gateway)).refusal())
        .contains("site.yaml:8", "gateway", advice);
  }
}
