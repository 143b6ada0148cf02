package io.heliostream.step;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Mode;
import io.heliostream.event.LogEntry;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Plants;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Protection runs on the inputs that are left. */
class MissingInputsTest {
  private static List<Output> run(
      PlantSettings settings, int count, int everyS, BiFunction<Integer, Frame, Frame> change) {
    return Run.run(
        settings,
        IntStream.range(0, count)
            .mapToObj(i -> Plants.reading(change.apply(i * everyS, Plants.frame(i * everyS))))
            .toArray(LogEntry[]::new));
  }

  @ParameterizedTest
  @EnumSource(names = {"INLET_C", "FLOW_M3H", "IRRADIANCE_WM2"})
  void anOutletAtTheLimitRaisesOverheatWhateverElseIsMissing(Signal missing) {
    List<Output> outputs =
        run(
            Plants.solrod(PlantClock.DATA),
            30,
            10,
            (seconds, frame) ->
                frame.with(missing, Double.NaN).with(Signal.OUTLET_C, 90 + seconds / 15.0));
    assertThat(Run.alerts(outputs)).contains("overheat active");
    assertThat(Plants.only(FlowCommand.class, outputs))
        .isNotEmpty()
        .allMatch(command -> command.mode() == Mode.PROTECT && command.flowM3h() == 40);
  }

  @Test
  void aRowAtTheLimitRaisesOverheatWithNoOtherSignal() {
    assertThat(
            Run.alerts(
                run(
                    Plants.solrod(PlantClock.DATA),
                    1,
                    10,
                    (seconds, frame) -> Frame.empty(frame.timeMs()).with(Signal.ROWS_C, 106))))
        .contains("overheat active");
  }

  @ParameterizedTest
  @CsvSource({"-3, 12", "-100, 12", "-2000, 0"})
  void theZeroBandOfAFlowMeterGrowsWithItsPlant(double flowM3h, int commands) {
    PlantSettings trough =
        PlantSettings.builder("trough", Fields.ANDASOL_LOCATION)
            .field(Fields.ANDASOL)
            .control(ControlSpec.of(Authority.ADVISORY, 393, 405, 1200, 7500, 10))
            .build();
    List<Output> outputs =
        run(
            trough,
            12,
            10,
            (seconds, frame) -> frame.with(Signal.FLOW_M3H, flowM3h).with(Signal.DNI_WM2, 0));
    assertThat(Plants.only(FlowCommand.class, outputs)).hasSize(commands);
  }

  @ParameterizedTest
  @CsvSource({"NaN", "0", "-200"})
  void frostProtectionStaysOnWhenTheAirSensorDies(double deadC) {
    List<Output> outputs =
        run(
            Plants.solrod(PlantClock.DATA),
            120,
            30,
            (seconds, frame) ->
                frame
                    .at(frame.timeMs() + 12 * 3_600_000)
                    .with(Signal.IRRADIANCE_WM2, 0)
                    .with(Signal.INLET_C, 6)
                    .with(Signal.OUTLET_C, 3)
                    .with(Signal.FLOW_M3H, 7)
                    .with(Signal.AMBIENT_C, seconds < 600 ? -16 : deadC));
    assertThat(Plants.only(FlowCommand.class, outputs))
        .hasSize(120)
        .allMatch(command -> command.mode() == Mode.FROST);
    assertThat(Plants.only(Alert.class, outputs))
        .anyMatch(
            alert ->
                alert.kind() == AlarmKind.SENSOR_FAULT && alert.subject().startsWith("ambient_c"));
  }
}
