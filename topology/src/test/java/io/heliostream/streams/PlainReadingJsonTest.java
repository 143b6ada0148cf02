package io.heliostream.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.Tick;
import io.heliostream.format.StoredJson;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Plants;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The general mapper is the reference. */
class PlainReadingJsonTest {
  private static final double[] AWKWARD = {0, -0.0, 26, 1e-7, 1e21, Double.MIN_VALUE, Double.NaN};

  @Test
  void anyReadingHasTheBytesOfTheGeneralMapperAndComesBackEqual() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      Map<Signal, Double> values = new EnumMap<>(Signal.class);
      for (Signal signal : Signal.ALL) {
        if (random.nextInt(4) == 0) {
          values.put(
              signal,
              random.nextInt(8) == 0
                  ? AWKWARD[random.nextInt(AWKWARD.length)]
                  : 100 * random.nextGaussian());
        }
      }
      LogEntry entry =
          new LogEntry(random.nextLong(), new Reading(random.nextLong(), values, null));

      byte[] stored = StoredJson.writeLatest(entry);
      assertThat(PlainReadingJson.write(entry)).isEqualTo(stored);
      assertThat(KafkaValues.entry(stored)).contains(entry);
      if (!values.containsValue(Double.NaN)) {
        assertThat(PlainReadingJson.read(stored)).isEqualTo(entry);
      }
    }
  }

  @Test
  void rowsRedundantSensorsAndOtherEventsAreLeftToTheGeneralMapper() {
    Map<Signal, Double> inlet = Map.of(Signal.INLET_C, 50.0);
    for (LogEntry entry :
        List.of(
            Plants.at(1, new Reading(1, inlet, Map.of(0, 90.0))),
            Plants.at(1, new Reading(1, inlet, null, Map.of(Signal.OUTLET_C, Map.of(1, 90.0)))),
            Plants.at(1, new Tick()))) {
      byte[] stored = KafkaValues.of(entry);

      assertThat(stored).isEqualTo(StoredJson.writeLatest(entry));
      assertThat(PlainReadingJson.read(stored)).isNull();
      assertThat(KafkaValues.entry(stored)).contains(entry);
    }
  }

  @Test
  void aRecordThatIsCutShortOrHasAnUnknownSignalIsNotRead() {
    byte[] stored = KafkaValues.of(Plants.reading(0));
    for (int length = 0; length < stored.length; length++) {
      assertThat(PlainReadingJson.read(Arrays.copyOf(stored, length))).isNull();
    }
    assertThat(
            PlainReadingJson.read(
                new String(stored, UTF_8).replace("inlet_c", "inlet_k").getBytes(UTF_8)))
        .isNull();
  }
}
