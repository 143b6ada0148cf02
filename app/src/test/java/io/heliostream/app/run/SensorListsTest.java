package io.heliostream.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.Reading;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SensorListsTest {
  private final SensorLists lists =
      new SensorLists(PlantSettings.builder("a", new Location(55, 12, 0, ZoneOffset.UTC)).build());

  private String published(long timeS, int sensor, double outletC) {
    Reading reading =
        new Reading(
            1000 * timeS,
            Map.of(Signal.FLOW_M3H, -2.2),
            null,
            Map.of(Signal.OUTLET_C, Map.of(sensor, outletC)));
    return new String(
        ReadingPayload.write("a", lists.completed(reading)).payload(), StandardCharsets.UTF_8);
  }

  @Test
  void aSensorIsRepeatedOnlyWhileItIsFresh() {
    assertThat(published(0, 0, 90)).contains("\"outlet_c\":[90.0]", "\"flow_m3h\":-2.2");
    assertThat(published(5, 1, 91)).contains("\"outlet_c\":[90.0,91.0]");
    assertThat(published(3600, 1, 92)).contains("\"outlet_c\":[null,92.0]");
  }
}
