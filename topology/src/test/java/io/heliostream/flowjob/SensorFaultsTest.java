package io.heliostream.flowjob;

import static io.heliostream.flowjob.ClosedLoop.ANDASOL;
import static io.heliostream.flowjob.ClosedLoop.SOLROD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Mode;
import io.heliostream.control.Strategy;
import io.heliostream.event.Reading;
import io.heliostream.prediction.PredictorState;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.twin.Fault;
import io.heliostream.twin.SensorFault;
import io.heliostream.twin.Truth;
import io.heliostream.twin.TwinSpec;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sensors that lie, in closed loop on a twin whose capacity and gain are not the datasheet's. */
class SensorFaultsTest {
  private static final TwinSpec MISMATCHED = TwinSpec.of(7).withMismatch(1.2, 0.95, 1);

  private static ClosedLoop settled(boolean trough, TwinSpec twin) {
    return (trough ? ClosedLoop.andasol(ANDASOL, twin) : ClosedLoop.solrod(SOLROD, twin))
        .run(50)
        .fromHere();
  }

  @ParameterizedTest
  @CsvSource({
    "false, OUTLET_C,       SLIP,   0.25, outlet_c balance",
    "true,  OUTLET_C,       SLIP,   0.1,  outlet_c balance",
    "false, OUTLET_C,       ZERO,   0,    outlet_c jumps",
    "false, OUTLET_C,       FROZEN, 0,    outlet_c stuck",
    "false, OUTLET_C,       NOISE,  2,    outlet_c",
    "false, OUTLET_C,       SWAP,   0,    outlet_c swapped",
    "false, INLET_C,        OFFSET, 20,   inlet_c jumps",
    "false, INLET_C,        ZERO,   0,    inlet_c jumps",
    "false, INLET_C,        FROZEN, 0,    inlet_c stuck",
    "false, IRRADIANCE_WM2, SCALE,  0.2,  irradiance_wm2 balance",
    "true,  DNI_WM2,        ZERO,   0,    dni_wm2 balance",
    "false, FLOW_M3H,       FROZEN, 0,    flow_m3h stuck",
    "false, FLOW_M3H,       ZERO,   0,    flow_m3h balance"
  })
  void isNamedWithinTenMinutesAndLatchedWhileTheFieldStaysSafe(
      boolean trough, Signal signal, SensorFault.Kind kind, double size, String subject) {
    ClosedLoop loop = settled(trough, MISMATCHED);
    loop.sensors = new SensorFault(signal, kind, size, 1)::apply;
    assertThat(loop.run(10).standing())
        .anyMatch(name -> name.startsWith("sensor-fault " + subject));
    loop.runUnderBrokenCloud();
    assertThat(loop.standing()).anyMatch(name -> name.startsWith("sensor-fault " + subject));
    assertThat(loop.truth(Truth::hottestRowC).getMax())
        .isLessThan((trough ? ANDASOL : SOLROD).limitC() + 2);
  }

  @Test
  void aRepairedOutletProvesItselfAndTheFilterHasLearntNothingFromIt() {
    ClosedLoop loop = settled(false, MISMATCHED).run(30);
    double gain = loop.state().jobs().prediction().predictor().now().gain();
    loop.twin.inject(Fault.SLIPPED_SENSOR);
    loop.run(40);
    PredictorState filter = loop.state().jobs().prediction().predictor();
    assertThat(filter.now().gain()).isCloseTo(gain, within(0.05));
    assertThat(filter.outletC()).isCloseTo(loop.twin.truth().outletC(), within(3.0));
    loop.twin.repair(Fault.SLIPPED_SENSOR);
    assertThat(loop.run(5).standing()).contains("sensor-fault outlet_c balance");
    assertThat(loop.run(40).standing()).isEmpty();
    assertThat(loop.command().controller()).isEqualTo(Strategy.MPC);
    assertThat(loop.twin.truth().outletC()).isCloseTo(95, within(1.0));
  }

  @Test
  void rowSensorsRevealADriftThatTheBalanceTakesForGain() {
    ClosedLoop loop = settled(false, MISMATCHED.withRowSensors());
    loop.sensors = new SensorFault(Signal.OUTLET_C, SensorFault.Kind.DRIFT, -6, 1)::apply;
    assertThat(loop.run(90).standing()).contains("sensor-fault outlet_c rows");
    assertThat(loop.truth(Truth::hottestRowC).getMax()).isLessThan(105);
  }

  @Test
  void repeatedSpikesAreAFaultAndOneIsNot() {
    ClosedLoop loop = settled(false, MISMATCHED);
    for (int spike = 0; spike < 5; spike++) {
      loop.sensors = frame -> frame.with(Signal.OUTLET_C, 60);
      loop.run(1 / 6.0).sensors = UnaryOperator.identity();
      loop.run(spike == 0 ? 20 : 1);
      if (spike == 0) {
        assertThat(loop.alarms()).doesNotContain(AlarmKind.SENSOR_FAULT);
      }
    }
    assertThat(loop.standing()).contains("sensor-fault outlet_c jumps");
  }

  @Test
  void aSwapWithdrawsTheCommandAndSaysSo() {
    ClosedLoop loop = settled(false, MISMATCHED);
    loop.sensors = new SensorFault(Signal.OUTLET_C, SensorFault.Kind.SWAP, 0, 1)::apply;
    assertThat(loop.run(2).standing()).contains("control-withdrawn");
    assertThat(loop.twin.obeysCommand()).isFalse();
  }

  @Test
  void aDeadMeterIsNoOverheat() {
    ClosedLoop loop = settled(false, MISMATCHED);
    loop.sensors = frame -> frame.with(Signal.FLOW_M3H, 0);
    assertThat(loop.run(60).alarms()).doesNotContain(AlarmKind.OVERHEAT, AlarmKind.LOCKOUT);
    assertThat(loop.twin.truth().outletC()).isBetween(90.0, 97.0);
  }

  @Test
  void aTroughLeavesFocusWhenItsPumpStopsBehindAFrozenMeter() {
    ClosedLoop loop = settled(true, MISMATCHED);
    loop.sensors = new SensorFault(Signal.FLOW_M3H, SensorFault.Kind.FROZEN, 0, 1)::apply;
    loop.run(1 / 6.0).twin.inject(Fault.FAILED_PUMP);
    assertThat(loop.run(0.5).command().focus()).isZero();
    assertThat(loop.run(30).truth(Truth::hottestRowC).getMax()).isLessThan(405);
  }

  @Test
  void aWeakPumpLeavesATroughTheFocusThatItsFlowCanCarry() {
    ClosedLoop loop = settled(true, MISMATCHED);
    loop.twin.inject(Fault.WEAK_PUMP);
    assertThat(loop.run(40).truth(Truth::hottestRowC).getMax()).isLessThan(405);
    assertThat(loop.command().focus()).isBetween(0.4, 0.9);
    assertThat(loop.standing()).contains("flow-not-following");
  }

  @Test
  void powerReturnsToAStagnantFieldWhoseOutletSensorLags() {
    ClosedLoop loop = settled(false, MISMATCHED);
    loop.twin.inject(Fault.POWER_CUT);
    loop.run(25).twin.repair(Fault.POWER_CUT);
    Frame first = loop.twin.reading();
    assertThat(first.get(Signal.OUTLET_C)).isLessThan(130);
    assertThat(loop.twin.truth().hottestRowC()).isGreaterThan(130);
    loop.send(Reading.of(first));
    assertThat(loop.run(30).commands())
        .allMatch(command -> command.mode() == Mode.LOCKOUT && command.flowM3h() == 0);
    assertThat(loop.standing()).contains("lockout", "overheat");

    loop.beam = 0;
    for (int minute = 0; minute < 240 && loop.command().mode() == Mode.LOCKOUT; minute++) {
      loop.run(1);
    }
    assertThat(loop.command().mode()).isNotEqualTo(Mode.LOCKOUT);
    assertThat(loop.twin.truth().hottestRowC()).isLessThan(105);
  }

  @Test
  void aTestRunFindsTheSunBehindSnowOnThePyranometer() {
    ClosedLoop loop = ClosedLoop.solrod(SOLROD, MISMATCHED);
    loop.sensors = new SensorFault(Signal.IRRADIANCE_WM2, SensorFault.Kind.SCALE, 0.02, 1)::apply;
    assertThat(loop.run(120).standing()).contains("sensor-fault irradiance_wm2 balance");
    assertThat(loop.truth(Truth::hottestRowC).getMax()).isLessThan(107);
  }
}
