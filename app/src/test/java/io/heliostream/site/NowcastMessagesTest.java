package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heliostream.event.Nowcast;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.payload.PlantMessages;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NowcastMessagesTest {
  private static final String TOPIC = "heliostream/p/nowcast";
  private static final Nowcast EXPECTED =
      new Nowcast(
          Scada.NOW_MS,
          new SunCurve(
              List.of(
                  new SunCurve.Point(Scada.NOW_MS + 60_000, 800),
                  new SunCurve.Point(Scada.NOW_MS + 120_000, 300))));

  @TempDir Path folder;

  private Scada scada(String keys) {
    Scada scada = new Scada(folder, "nowcast: {topic: camera, " + keys + "}");
    scada.decoders.add(new PlantMessages(scada.site.settingsById().values()));
    return scada;
  }

  @Test
  void theOwnMessageMayHaveItsPointsInAnyOrder() {
    Scada scada = scada("path: v, step_s: 60");
    scada.send(
        TOPIC,
        "{'time':1700000000,'points':[{'time':1700000120,'irradiance_wm2':300},{'time':1700000060,'irradiance_wm2':800}]}");
    assertThat(scada.events).containsExactly(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          path: f.poa, point_time: f.at | {'f':[{'at':1700000060,'poa':800},{'at':'2023-11-14T22:15:20Z','poa':300}]}
          path: g, lead_min: m, time: t, unit: kW/m2 | {'t':1700000000,'m':[1,2,3],'g':[0.8,'0.3',null]}
          path: [a, b], step_s: 60, scale: 10 | {'a':80,'b':30}
          """)
  void aTagMapReadsListsOfObjectsParallelListsAndSingleTags(String keys, String payload) {
    Scada scada = scada(keys);
    assertThat(scada.send("camera", payload)).isEmpty();
    assertThat(scada.events).containsExactly(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          own | {'time':1700000000,'points':[]} | points must be a list
          own | {'time':1700000000,'points':[{'time':1700000060,'dni_wm2':1}]} | points[0].irradiance_wm2 is missing
          own | {'time':1700000000,'points':[{'time':1700000060,'irradiance_wm2':9999}]} | OUT_OF_BOUNDS
          own | {'time':1700000000,'points':[{'time':1699999000,'irradiance_wm2':1}]} | no point after
          own | {'time':1700009000,'points':[{'time':1700009060,'irradiance_wm2':1}]} | FUTURE
          camera | {'g':[1,2],'m':[1]} | 2 values and 1 times
          camera | {'g':[1,2],'m':[1,1]} | two points
          camera | {'g':['x'],'m':[1]} | finite number
          camera | {'g':[1],'m':[1e300]} | over a day
          camera | {'m':[1]} | nothing at g
          """)
  void aBadNowcastIsRejectedWithItsReason(String topic, String payload, String reason) {
    Scada scada = scada("path: g, lead_min: m");
    assertThat(scada.send(topic.equals("own") ? TOPIC : topic, payload))
        .singleElement()
        .asString()
        .contains(reason);
    assertThat(scada.events).isEmpty();
  }

  @Test
  void aTagMapMustSayWhenEachValueHolds() {
    assertThatThrownBy(() -> scada("path: g")).hasMessageContaining("exactly one of point_time");
  }
}
