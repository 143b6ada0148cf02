package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.event.Reading;
import io.heliostream.payload.PlantMessages;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.signal.Signal;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several sensors for one signal, in our own message and behind each kind of gateway. */
class RedundantTagsTest {
  private static final String READINGS = "heliostream/p/readings";

  @TempDir Path folder;

  private Scada own() {
    Scada scada = new Scada(folder, "{format: value, tags: {ambient_c: air}}");
    scada.decoders.add(new PlantMessages(scada.site.settingsById().values()));
    return scada;
  }

  @Test
  void aListHoldsRedundantSensorsAndNullMarksABadOne() {
    assertThat(own().send(READINGS, "{'outlet_c':[94.2,null,94.1],'inlet_c':55,'wind_ms':[null]}"))
        .containsExactly(
            "0 {inlet_c=55.0, outlet_c0=94.2, outlet_c1=NaN, outlet_c2=94.1, wind_ms0=NaN}");
  }

  @Test
  void aListThatIsEmptyTooLongOrNotOfNumbersIsRefused() {
    Scada scada = own();
    assertThat(scada.send(READINGS, "{'outlet_c':[]}").get(0)).contains("1 to 32 items");
    assertThat(scada.send(READINGS, "{'outlet_c':[" + "1,".repeat(32) + "1]}").get(0))
        .contains("1 to 32 items");
    assertThat(scada.send(READINGS, "{'outlet_c':[94,[1]]}").get(0)).contains("outlet_c[1] is");
    assertThat(scada.events).isEmpty();
  }

  @Test
  void aReadingThatIsWrittenIsReadBackTheSame() {
    Reading reading =
        new Reading(
            Scada.NOW_MS,
            Map.of(Signal.INLET_C, 55.0),
            Map.of(1, 96.0),
            Map.of(Signal.OUTLET_C, Map.of(0, Double.NaN, 1, 94.1)));
    Scada scada = own();
    scada.send(ReadingPayload.write("p", reading));
    assertThat(scada.events).containsExactly(reading);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "json|{'A':94.2,'B':null}",
        "kepware|{'values':[{'id':'A','v':94.2},{'id':'B','v':0,'q':false}]}",
        "telegraf|{'fields':{'A':94.2,'B':null}}",
        "opcua|{'A':94.2,'B':{'Value':0,'StatusCode':2156658688}}"
      })
  void everyJsonFormatTakesAListOfTags(String format, String message) {
    Scada scada = new Scada(folder, "{format: " + format + ", topic: g, tags: {outlet_c: [A, B]}}");
    assertThat(scada.send("g", message)).containsExactly("0 {outlet_c0=94.2, outlet_c1=NaN}");
  }

  @Test
  void sensorsMayComeApartFromDifferentGatewaysInTheirOwnUnits() {
    Scada scada =
        new Scada(
            folder,
            "tags: {outlet_c: [{format: sparkplug, topic: G/N, path: T}, {format: value, topic: f, unit: F}]}");
    assertThat(scada.send("f", "212")).containsExactly("0 {outlet_c1=100.0}");
    Metric outlet = Edge.metric("T", null, MetricDataType.Double, 99.0);
    assertThat(scada.send(Edge.message("NBIRTH", Edge.payload(0, scada.nowMs, outlet))))
        .containsExactly("0 {outlet_c0=99.0}");
    assertThat(scada.send(Edge.message("NDEATH", Edge.payload(0, scada.nowMs))))
        .containsExactly("1 {outlet_c0=NaN}");
  }

  @Test
  void massFlowsTakeTheirDensityFromTheMedianInlet() {
    Scada scada =
        new Scada(
            folder,
            """
            format: json
            topic: g
            tags:
              inlet_c: [a, b, c]
              flow_m3h: [{path: m, unit: kg/s}, {path: n, unit: kg/s}]
            """);
    assertThat(scada.send("g", "{'m':5,'n':10}")).isEmpty();
    scada.send("g", "{'a':200,'b':60,'c':59}");
    Map<Integer, Double> flows = ((Reading) scada.events.get(0)).redundant().get(Signal.FLOW_M3H);
    // Water at 60 C has 983.2 kg/m3. The mean of the inlets would give 37.8 m3/h.
    assertThat(flows).hasSize(2);
    assertThat(flows).hasEntrySatisfying(1, m3h -> assertThat(m3h).isCloseTo(36.62, within(0.2)));
  }
}
