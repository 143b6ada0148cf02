package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.event.Reading;
import io.heliostream.mqtt.Message;
import io.heliostream.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonGatewayTest {
  @TempDir Path folder;

  private Scada outlet(String format, String path) {
    return new Scada(
        folder, "{format: " + format + ", topic: g, tags: {outlet_c: \"" + path + "\"}}");
  }

  @Test
  void aBareValueIsScaledConvertedAndTimedByItsArrival() {
    Scada scada =
        new Scada(
            folder,
            """
        format: value
        topic: field
        tags:
          outlet_c: {path: out, scale: 0.1, unit: F}
          flow_m3h: {topic: meters/+, path: q, scale: 0.625, offset: -2.5, unit: l/s}
        """);
    assertThat(scada.decoders.get(0).filters()).containsExactly("field/out", "meters/+/q");
    assertThat(scada.send("field/out", "2120")).containsExactly("0 {outlet_c=100.0}");
    assertThat(scada.send("meters/7/q", " '12.0'\n")).containsExactly("0 {flow_m3h=18.0}");
    assertThat(scada.send("field/other", "1")).isEmpty();
  }

  @Test
  void theLastOfABurstOfBareValuesWins() {
    Scada scada = outlet("value", "out");
    scada.send("g/out", "90");
    assertThat(scada.send("g/out", "91")).containsExactly("1 {outlet_c=91.0}");
  }

  @Test
  void bareValuesFollowAClockThatIsPutBack() {
    Scada scada = outlet("value", "out");
    scada.nowMs += 3_600_000;
    scada.send("g/out", "90");
    scada.nowMs = Scada.NOW_MS;
    assertThat(scada.send("g/out", "91")).containsExactly("0 {outlet_c=91.0}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "NaN",
        "Infinity",
        "1e999",
        "94,2",
        "94.2 C",
        "true",
        "null",
        "0x10",
        "{'v':1}"
      })
  void aBareValueThatIsNoNumberIsNeverZero(String payload) {
    assertThat(outlet("value", "out").send("g/out", payload))
        .singleElement()
        .asString()
        .startsWith("MALFORMED");
  }

  @Test
  void aRetainedValueCountsOnlyWithItsOwnTime() {
    assertThat(outlet("value", "out").send(retained("g/out", "94.2")))
        .singleElement()
        .asString()
        .startsWith("RETAINED");
    assertThat(outlet("json", "v").send(retained("g", "{\"v\":94.2,\"time\":1699990000}")))
        .containsExactly("-10000000 {outlet_c=94.2}");
  }

  @Test
  void kepwareValuesAreGroupedByTimeOldestFirst() {
    Scada scada =
        new Scada(
            folder,
            "{format: kepware, topic: g, tags: {outlet_c: F.Out, inlet_c: F.In, rows_c: [R.A, R.B]}}");
    assertThat(
            scada.send(
                "g",
                """
        {'timestamp':1700000000000,'values':[
          {'id':'F.Out','v':94.2,'q':true,'t':1699999999500}, {'id':'F.Out','v':94,'q':true,'t':1699999999000},
          {'id':'F.In','v':'55','q':true,'t':1699999999000}, {'id':'R.B','v':97,'q':true}, {'id':'Other','v':'text'}]}"""))
        .containsExactly(
            "-1000 {inlet_c=55.0, outlet_c=94.0}", "-500 {outlet_c=94.2}", "0 {row1=97.0}");
  }

  @Test
  void aRepeatIsNoNewsButBadQualityAtTheSameTimeEndsTheValue() {
    Scada scada = outlet("kepware", "Out");
    String message =
        "{'timestamp':1700000000000,'values':[{'id':'Out','v':94.2,'q':true,'t':1699999990000}]}";
    assertThat(scada.send("g", message)).containsExactly("-10000 {outlet_c=94.2}");
    assertThat(scada.send("g", message)).isEmpty();
    assertThat(scada.send("g", message.replace("true", "false")))
        .containsExactly("-9999 {outlet_c=NaN}");
  }

  @Test
  void theTimeCanComeFromTheMessageOrTheArrival() {
    String message =
        "{'timestamp':1699999999000,'values':[{'id':'A','v':1,'t':1600000000000},{'id':'B','v':2,'t':4000000000000}]}";
    Scada scada =
        new Scada(
            folder,
            "{format: kepware, topic: g, time: message, tags: {inlet_c: A, outlet_c: {path: B, time: arrival}}}");
    assertThat(scada.send("g", message)).containsExactly("-1000 {inlet_c=1.0}", "0 {outlet_c=2.0}");
  }

  @Test
  void oneBadTagDoesNotCostTheOthers() {
    Scada scada = new Scada(folder, "{format: kepware, topic: g, tags: {inlet_c: A, outlet_c: B}}");
    List<String> said =
        scada.send(
            "g",
            "{'values':[{'id':'A','v':1,'t':4000000000000},{'id':'B','v':2,'t':1700000000000}]}");
    assertThat(said.get(0)).startsWith("FUTURE inlet_c");
    assertThat(said.get(1)).isEqualTo("0 {outlet_c=2.0}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1700000000",
        "1700000000000",
        "1700000000000000",
        "1700000000000000000",
        "'1700000000'",
        "'2023-11-14T23:13:20+01:00'"
      })
  void telegrafTimesMayHaveAnyPrecision(String time) {
    assertThat(
            outlet("telegraf", "outlet")
                .send(
                    "g",
                    "{'name':'field','fields':{'outlet':94.2},'tags':{},'timestamp':" + time + "}"))
        .containsExactly("0 {outlet_c=94.2}");
  }

  @ParameterizedTest
  @CsvSource({
    "The value has been overridden. StatusGoodLocalOverride (0x960000), 94.2",
    "GoodLocalOverride, 94.2",
    "StatusGoodClamped, 94.2",
    "The value is an initial value. StatusUncertainInitialValue (0x40920000), NaN",
    "Good data was not found. StatusBadNoData (0x809B0000), NaN"
  })
  void telegrafsQualityIsJudgedByTheSeverityOfItsStatusCode(String quality, String value) {
    assertThat(
            outlet("telegraf", "T").send("g", "{'fields':{'T':94.2,'Quality':'" + quality + "'}}"))
        .containsExactly("0 {outlet_c=" + value + "}");
  }

  @Test
  void telegrafBatchesAreToldApartByMeasurementAndCarryQuality() {
    String batch =
        """
        {'metrics':[{'name':'field','fields':{'temp':94.2,'Quality':'OK (0x0)'},'timestamp':1699999999},
          {'name':'tank','fields':{'temp':60},'timestamp':1699999999},
          {'name':'field','fields':{'temp':0,'Quality':'StatusBadNotConnected (0x808A0000)'},'timestamp':1700000000}]}""";
    assertThat(outlet("telegraf", "field.temp").send("g", batch))
        .containsExactly("-1000 {outlet_c=94.2}", "0 {outlet_c=NaN}");
    assertThat(outlet("telegraf", "temp").send("g", batch).get(0))
        .contains("two values for one tag");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'MessageType':'ua-data','Messages':[{'Payload':{'T':{'Value':94.2,'SourceTimestamp':'2023-11-14T22:13:19.0000000Z'}}}]}",
        "{'Messages':{'Timestamp':'2023-11-14T22:13:19Z','Status':0,'Payload':{'T':94.2}}}",
        "[{'Timestamp':'2023-11-14T22:13:19Z','Payload':{'T':{'Type':11,'Body':94.2}}}]",
        "{'T':{'Value':{'Type':11,'Body':94.2},'StatusCode':{'Code':3145728,'Symbol':'GoodClamped'},'SourceTimestamp':'2023-11-14T22:13:19Z'}}",
        "{'T':{'Type':23,'Body':{'Value':{'Type':11,'Body':94.2},'SourceTimestamp':'2023-11-14T22:13:19Z'}}}",
        "{'T':{'Value':94.2,'SourceTimestamp':'0001-01-01T00:00:00Z','ServerTimestamp':'2023-11-14T22:13:19Z'}}",
        "{'Timestamp':'2023-11-14T22:13:19Z','Payload':{'T':{'Value':94.2,'SourceTimestamp':'0001-01-01T00:00:00Z'}}}",
        "{'Timestamp':'0001-01-01T00:00:00Z','Payload':{'T':{'Value':94.2,'SourceTimestamp':'2023-11-14T22:13:19+0000'}}}",
        "{'Payload':{'T':{'UaType':11,'Value':94.2,'ServerTimestamp':'2023-11-14T22:13:19Z'}}}"
      })
  void opcUaIsReadWithOrWithoutItsHeaders(String message) {
    assertThat(outlet("opcua", "T").send("g", message)).containsExactly("-1000 {outlet_c=94.2}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'Payload':{'T':{'Value':94.2,'StatusCode':2147483648}}}",
        "{'Payload':{'T':{'Value':94.2,'Status':{'Code':1083179008}}}}",
        "{'Payload':{'T':{'StatusCode':{'Symbol':'BadNotConnected'},'SourceTimestamp':'0001-01-01T00:00:00Z'}}}",
        "{'Payload':{'T':{'Code':2156527616}}}",
        "{'Payload':{'T':{'Type':19,'Body':2156658688}}}",
        "{'Payload':{'T':{'UaType':19,'Value':{'Code':2156658688}}}}",
        "{'Payload':{'T':{'Value':{'Type':19,'Body':2156658688}}}}",
        "{'Payload':{'T':{'Type':23,'Body':{'Value':{'Type':11,'Body':94.2},'Status':1083179008}}}}",
        "{'Payload':{'T':{'UaType':23,'Value':{'UaType':11,'Value':94.2,'Status':{'Code':1083179008}}}}}",
        "{'Status':32768,'Payload':{'T':94.2}}",
        "{'Payload':{'T':null}}"
      })
  void anOpcUaValueThatIsBadOrUncertainEndsTheOneHeld(String dataSet) {
    assertThat(outlet("opcua", "T").send("g", "{'Messages':[" + dataSet + "]}"))
        .containsExactly("0 {outlet_c=NaN}");
  }

  @Test
  void opcUaMetadataAndKeepAlivesArePassedOver() {
    Scada scada = outlet("opcua", "MetaData");
    assertThat(scada.send("g", "{'MessageType':'ua-metadata','MetaData':{'Fields':[]}}")).isEmpty();
    assertThat(scada.send("g", "{'Messages':[{'MessageType':'ua-keepalive'}]}")).isEmpty();
  }

  @Test
  void otherJsonIsReadThroughPathsWithTheNearestTimeAndQuality() {
    Scada scada =
        new Scada(
            folder,
            """
        format: json
        topic: g
        time: at
        tags:
          outlet_c: {path: "points[meta.id=TT.1].v", quality: state, good: [0, 1]}
          inlet_c: "$.raw['a.b'][1]"
        """);
    assertThat(
            scada.send(
                "g",
                """
        {'at':1700000000,'raw':{'a.b':[1,55]},'points':[{'meta':{'id':'TT.2'},'v':1,'state':0},
          {'meta':{'id':'TT.1'},'v':94,'state':0,'at':1699999998},{'meta':{'id':'TT.1'},'v':95,'state':7,'at':1699999999}]}"""))
        .containsExactly("-2000 {outlet_c=94.0}", "-1000 {outlet_c=NaN}", "0 {inlet_c=55.0}");
    assertThat(scada.send("g", "{'raw':{'a.b':[1,55]}}"))
        .singleElement()
        .asString()
        .contains("There is no at");
  }

  @Test
  void aMassFlowWaitsForTheInletTemperature() {
    Scada scada =
        new Scada(folder, "{format: value, tags: {inlet_c: in, flow_m3h: {path: m, unit: kg/s}}}");
    assertThat(scada.send("m", "5")).isEmpty();
    scada.send("in", "80");
    // Water at 80 C has 971.8 kg/m3.
    assertThat(((Reading) scada.events.get(0)).values().get(Signal.FLOW_M3H))
        .isCloseTo(18_000 / 971.8, within(0.05));
  }

  @Test
  void aListOfCleanlinessTagsFillsTheSections() {
    Scada scada =
        new Scada(
            folder,
            "{format: json, topic: g, tags: {cleanliness: [{path: a, unit: percent}, b]}}",
            "cleaning: {sections: 2, max_sections: 1, alpha_mwh: 1}");
    assertThat(scada.send("g", "{'a':97}")).containsExactly("0 [0.97, NaN]");
    assertThat(scada.send("g", "{'b':97}")).singleElement().asString().startsWith("OUT_OF_BOUNDS");
  }

  @Test
  void aWideFilterLeavesOurOwnTopicsAlone() {
    Scada scada = new Scada(folder, "{format: kepware, topic: '#', tags: {outlet_c: A}}");
    assertThat(scada.send("heliostream/p/rejected", "{}")).isEmpty();
    assertThat(scada.send("other", "{}")).hasSize(1);
  }

  @Test
  void aGreatestAgeIsSetForTheGatewayOrATag() {
    var plant =
        new Scada(
                folder,
                "{format: value, max_age_s: 600, tags: {inlet_c: a, flow_m3h: {path: b, max_age_s: 20}}}")
            .site
            .plant(null)
            .settings();
    assertThat(List.of(Signal.INLET_C, Signal.FLOW_M3H))
        .extracting(signal -> plant.rule(signal).maxAgeS())
        .containsExactly(600.0, 20.0);
  }

  private static Message retained(String topic, String payload) {
    return Message.of(topic, payload.getBytes(StandardCharsets.UTF_8)).asRetained();
  }
}
