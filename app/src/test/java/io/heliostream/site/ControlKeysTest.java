package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.OperatorBounds;
import io.heliostream.control.Prbs;
import io.heliostream.control.Strategy;
import io.heliostream.control.Tuning;
import io.heliostream.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlKeysTest {
  private static final String LEAST =
      "setpoint_c: 95, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40";

  private static ControlSpec read(Path directory, String keys) throws IOException {
    String site =
        """
        plants:
          - id: a
            location: {latitude: 55.5, longitude: 12.1, elevation_m: 15, zone: Europe/Copenhagen}
            field: {type: flat-plate, aperture_m2: 2569, tilt_deg: 45, azimuth_deg: 186, fluid: water}
            control: {KEYS}
        """;
    Path file = Files.writeString(directory.resolve("site.yaml"), site.replace("KEYS", keys));
    return Objects.requireNonNull(SiteFile.read(file).plant(null).settings().control());
  }

  @Test
  void fourKeysGiveAnAdvisoryMpc(@TempDir Path directory) throws IOException {
    ControlSpec spec = read(directory, LEAST);
    assertThat(spec).isEqualTo(ControlSpec.of(Authority.ADVISORY, 95, 105, 7, 40, 10));
    assertThat(spec.tuning().strategy()).isEqualTo(Strategy.MPC);
    assertThat(spec.operator()).isEqualTo(new OperatorBounds(65, 95, false));
  }

  @Test
  void everyKeyIsRead(@TempDir Path directory) throws IOException {
    String keys =
        """
        , authority: closed-loop, interval_s: 5, max_rate_m3h_per_min: 12, frost_margin_k: 6, \
        controller: plant-law, smoothing: 2, pi: {gain: 3, integral_passages: 4}, \
        operator: {min_setpoint_c: 80, max_setpoint_c: 98}, prbs: {amplitude_m3h: 3, bit_s: 60}""";
    assertThat(read(directory, LEAST + keys))
        .isEqualTo(
            new ControlSpec(
                Authority.CLOSED_LOOP,
                95,
                105,
                7,
                40,
                5,
                12,
                6,
                new Tuning(Strategy.PLANT_LAW, 2, 3, 4),
                new OperatorBounds(80, 98, true),
                new Prbs(3, 60)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit_c: 105     | limit_c: 90                                   | at least 2 K above setpoint_c
          limit_c: 105,    | ''                                            | needs a value for limit_c
          max_flow_m3h: 40 | max_flow_m3h: 7                               | more than min_flow_m3h
          min_flow_m3h: 7  | min_flow_m3h: 0                               | minimum flow of the running pump
          setpoint_c       | setpoint                                      | Did you mean setpoint_c
          40               | 40, controller: pid                           | mpc, pi, plant-law
          40               | 40, operator: {max_setpoint_c: 104}           | from 95 to 103
          40               | 40, prbs: {amplitude_m3h: 20}                 | to 16.5
          40               | 40, authority: closed-loop, operator: {closed_loop: no} | forbids the authority
          """)
  void aWrongKeyIsNamedWithItsCure(
      String right, String wrong, String advice, @TempDir Path directory) {
    assertThatThrownBy(() -> read(directory, LEAST.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("site.yaml:5")
        .hasMessageContaining(advice);
  }
}
