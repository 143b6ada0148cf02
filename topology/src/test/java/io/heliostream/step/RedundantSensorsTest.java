package io.heliostream.step;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Plants;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several sensors for one signal. Each run also proves that the state survives being stored. */
class RedundantSensorsTest {
  private static LogEntry[] minutes(int count, Signal signal, double... sensors) {
    return IntStream.range(0, 6 * count)
        .mapToObj(
            i -> {
              Frame frame = Plants.frame(10 * i).with(signal, Double.NaN);
              Map<Integer, Double> each = new TreeMap<>();
              IntStream.range(0, sensors.length).forEach(n -> each.put(n, sensors[n]));
              return new LogEntry(
                  frame.timeMs(),
                  new Reading(
                      frame.timeMs(), Reading.of(frame).values(), null, Map.of(signal, each)));
            })
        .toArray(LogEntry[]::new);
  }

  private static List<Output> same(Signal signal, double value, int count) {
    return Run.results(Run.onDataClock(minutes(count, signal, value)));
  }

  private static List<String> subjects(List<Output> outputs) {
    return Plants.only(Alert.class, outputs).stream()
        .filter(alert -> alert.kind() == AlarmKind.SENSOR_FAULT)
        .map(Alert::subject)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"60, outvoted", "140, outvoted", "900, range", "NaN, silent"})
  void twoOutvoteAThirdSoThatItChangesNoResult(double wrongC, String check) {
    List<Output> outputs = Run.onDataClock(minutes(3, Signal.OUTLET_C, 94, wrongC, 94));
    assertThat(Run.results(outputs)).isEqualTo(same(Signal.OUTLET_C, 94, 3));
    assertThat(subjects(outputs)).containsExactly("outlet_c[1] " + check);
  }

  @ParameterizedTest
  @CsvSource({"OUTLET_C, 94, 70", "INLET_C, 50, 30", "FLOW_M3H, 26, 36", "AMBIENT_C, 18, 30"})
  void ofTwoThatDisagreeTheSaferIsUsedAndBothAreNamed(Signal signal, double safer, double other) {
    List<Output> outputs = Run.onDataClock(minutes(3, signal, other, safer));
    assertThat(Run.results(outputs)).isEqualTo(same(signal, safer, 3));
    assertThat(Plants.only(Alert.class, outputs))
        .anySatisfy(
            alert ->
                assertThat(alert.message()).contains(signal.key() + "[0]", signal.key() + "[1]"));
  }

  @Test
  void irradianceIsTheMeanOfTheSensorsThatAreNotShaded() {
    List<Output> outputs = Run.onDataClock(minutes(9, Signal.IRRADIANCE_WM2, 840, 860, 200, 850));
    assertThat(Run.results(outputs)).isEqualTo(same(Signal.IRRADIANCE_WM2, 850, 9));
    assertThat(subjects(outputs)).containsExactly("irradiance_wm2[2] outvoted");
  }
}
