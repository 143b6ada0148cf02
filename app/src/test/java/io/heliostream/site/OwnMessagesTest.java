package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.Forecast;
import io.heliostream.event.OperatorAction;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.PlantMessages;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.payload.WaitedValues;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The messages under heliostream/, which a plant may use beside its tags. */
class OwnMessagesTest {
  @TempDir Path folder;
  private Scada scada;

  @BeforeEach
  void decodeOurOwnTopicsToo() {
    scada =
        new Scada(
            folder,
            "{format: value, tags: {ambient_c: air}}",
            "cleaning: {sections: 2, max_sections: 1, alpha_mwh: 1}");
    scada.decoders.add(new PlantMessages(scada.site.settingsById().values()));
  }

  @Test
  void aReadingHoldsAnySubsetAndIgnoresOtherKeys() {
    assertThat(
            scada.send(
                "heliostream/p/readings",
                "{'time':'2023-11-14T22:13:19Z','outlet_c':94.2,'inlet_c':null,'rows_c':[null,96],'site':'x'}"))
        .containsExactly("-1000 {outlet_c=94.2, row1=96.0}");
    assertThat(scada.send("heliostream/p/readings", "{'outlet_c':94.2}"))
        .containsExactly("0 {outlet_c=94.2}");
    assertThat(
            scada.send(
                ReadingPayload.write(
                    "p", Frame.empty(Scada.NOW_MS - 5).with(Signal.FLOW_M3H, 21.5))))
        .containsExactly("-5 {flow_m3h=21.5}");
  }

  @Test
  void aForecastIsSortedAndAnActionKeepsItsAuthor() {
    scada.send(
        "heliostream/p/forecast",
        "{'weather':[{'time':1700007200,'dni_wm2':-3},{'time':1700003600,'dni_wm2':800}]}");
    assertThat(((Forecast) scada.events.get(0)).weather())
        .extracting(frame -> frame.get(Signal.DNI_WM2))
        .containsExactly(800.0, 0.0);
    scada.send(
        "heliostream/p/operator",
        "{'time':1700000000,'by':'ann','action':'authority','authority':'closed-loop'}");
    assertThat(scada.events.get(1))
        .isEqualTo(new OperatorAction.SetAuthority(Scada.NOW_MS, "ann", true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "q/readings|{'outlet_c':1}|UNKNOWN_PLANT",
        "p/readings|{'outlet_c':94|MALFORMED The payload is not valid JSON",
        "p/readings|{'outlet_c':NaN}|MALFORMED",
        "p/readings|{'outlet_c':1,'outlet_c':2}|MALFORMED",
        "p/readings|{'outlet':94}|MALFORMED The reading has no known signal",
        "p/readings|{'time':'2023-11-14T22:13:00','outlet_c':1}|MALFORMED time is",
        "p/readings|{'time':12,'outlet_c':1}|MALFORMED time is 12",
        "p/readings|{'time':'2099-01-01T00:00:00Z','outlet_c':1}|FUTURE",
        "p/readings|{'time':1700001800,'outlet_c':1}|FUTURE",
        "p/cleanliness|{'sections':[0.9]}|MALFORMED sections must list the plant's 2",
        "p/cleanliness|{'sections':[97,95]}|OUT_OF_BOUNDS",
        "p/forecast|{'soiling':[{'date':'2023-11-15','outcomes':[{'p':0.5,'soiling':0}]}]}|MALFORMED The p of",
        "p/operator|{'action':'rollback'}|MALFORMED time is missing",
        "p/operator|{'time':1700000000,'action':'cleaned','sections':[2]}|MALFORMED A section is 2"
      })
  void aBadMessageIsRejectedWithItsReason(String topic, String payload, String reason) {
    assertThat(scada.send("heliostream/" + topic, payload))
        .singleElement()
        .asString()
        .startsWith(reason);
    assertThat(scada.events).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "readings|{\"outlet_c\":94}",
        "operator|{\"time\":1700000000,\"action\":\"authority\",\"authority\":\"closed-loop\"}"
      })
  void aRetainedMessageIsNeverFresh(String leaf, String payload) {
    assertThat(
            scada.send(
                Message.of("heliostream/p/" + leaf, payload.getBytes(StandardCharsets.UTF_8))
                    .asRetained()))
        .singleElement()
        .asString()
        .startsWith("RETAINED");
  }

  private List<String> waited(String topic, String payload) {
    byte[] bytes = payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    return scada.send(Message.of(topic, bytes).asWaited());
  }

  @Test
  void ofWhatWaitedOnTheBrokerOnlyAmountsAndValuesWithATimeAreUsed() {
    String late = "LATE " + WaitedValues.REASON;
    assertThat(waited("heliostream/p/readings", "{'time':1699999999,'outlet_c':94.2}"))
        .containsExactly("-1000 {outlet_c=94.2}");
    assertThat(waited("heliostream/p/readings", "{'outlet_c':[94.2],'inlet_c':50,'rain_mm':2}"))
        .containsExactly("0 {rain_mm=2.0}", late);
    assertThat(waited("air", "18")).containsExactly("LATE ambient_c: " + WaitedValues.REASON);
  }

  @Test
  void aChangeThatWaitedEndsTheValueHeldForATagThatIsSentOnlyOnChange() {
    scada = new Scada(folder, "{format: value, tags: {flow_m3h: {path: q, max_age_s: 600}}}");
    scada.decoders.add(new PlantMessages(scada.site.settingsById().values()));
    scada.send("q", "21");
    assertThat(waited("q", "8")).contains("1 {flow_m3h=NaN}");
    assertThat(waited("heliostream/p/readings", "{'flow_m3h':8}")).contains("0 {flow_m3h=NaN}");
  }
}
