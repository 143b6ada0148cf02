package io.heliostream.app.faults;

import io.heliostream.control.ControlSpec;
import io.heliostream.event.LogEntry;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Step;
import io.heliostream.twin.Fault;
import io.heliostream.twin.SensorFault;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One case in closed loop: the service's own control step, on a twin whose PLC has sound sensors.
 */
final class FaultRun {
  private static final long SETTLING_MS = 4 * 3_600_000;
  private static final long SETTLING_STEP_MS = 300_000;
  private static final long POWER_CUT_MS = 40 * 60_000;

  /** An error matters from this share of its signal's working range. */
  private static final double MATTERING_SHARE = 0.15;

  /**
   * All that fixes a run.
   *
   * @param sensors how many sensors each signal has; the first one fails
   */
  record Setup(
      PlantSettings settings,
      FieldSpec field,
      ControlSpec control,
      TwinSpec twin,
      int sensors,
      FaultCase fault,
      String weather,
      LongFunction<Frame> sky,
      CampaignWeather.Hours hours) {}

  private final Setup setup;
  private final FaultCase fault;
  private final Twin twin;
  private final AlarmScore alarms;
  private final @Nullable SensorFault sensorFault;
  private double peakC = Double.NEGATIVE_INFINITY;
  private long uncontrolledMs;
  private long frostUnprotectedMs;
  private boolean restartedHot;
  private double commandedM3h;

  FaultRun(Setup setup) {
    this.setup = setup;
    fault = setup.fault();
    long startMs = setup.hours().startMs();
    twin =
        new Twin(
            setup.settings().location(),
            setup.field(),
            setup.control(),
            setup.twin(),
            startMs - SETTLING_MS);
    while (twin.timeMs() < startMs) {
      twin.advance(setup.sky().apply(twin.timeMs() + SETTLING_STEP_MS));
    }
    alarms = new AlarmScore(fault);
    Signal signal = fault.signal();
    SensorFault.Kind kind = fault.kind();
    sensorFault =
        signal == null || kind == null
            ? null
            : new SensorFault(signal, kind, fault.size(), setup.twin().seed());
  }

  CaseResult run() {
    SimulatedGateway gateway =
        new SimulatedGateway(fault.reporting(), setup.field(), setup.control());
    PlantSettings settings =
        gateway
            .allowingFor(setup.settings())
            .clock(PlantClock.WALL)
            .control(setup.control())
            .build();
    ControlStep step = ControlStep.withoutPredictions(settings);
    ControlState state = step.start();
    while (advance()) {
      Step.Result<ControlState> result =
          step.apply(state, new LogEntry(twin.timeMs(), gateway.message(sensors())));
      state = result.state();
      result.outputs().forEach(this::take);
      score();
    }
    boolean tooHot = peakC > setup.control().limitC() + CaseResult.MARGIN_K;
    return new CaseResult(
        fault.name(),
        fault.isFault(),
        fault.size(),
        setup.control().tuning().strategy(),
        setup.weather(),
        Instant.ofEpochMilli(setup.hours().onsetMs()),
        peakC,
        tooHot && fault.plantFault() != null ? new FaultRun(setup).bestPeakC() : null,
        alarms.hasMattered(),
        alarms.first(),
        alarms.delayS(),
        alarms.stands(),
        alarms.falseAlarms(),
        uncontrolledMs / 60_000.0,
        frostUnprotectedMs / 60_000.0,
        restartedHot);
  }

  /** The PLC runs the field until the fault, and then it gets the coolest command that there is. */
  private double bestPeakC() {
    while (advance()) {
      if (hasBegun()) {
        twin.command(setup.control().maxFlowM3h(), 0, Long.MAX_VALUE);
      }
    }
    return peakC;
  }

  /** Moves the twin on by an interval; false at the end. */
  private boolean advance() {
    twin.advance(setup.sky().apply(twin.timeMs() + Math.round(1000 * setup.control().intervalS())));
    Fault plantFault = fault.plantFault();
    if (plantFault != null && isActive()) {
      twin.inject(plantFault);
      twin.setWeakPumpShare(fault.size());
    } else if (plantFault != null) {
      twin.repair(plantFault);
    }
    if (twin.timeMs() >= setup.hours().onsetMs()) {
      peakC = Math.max(peakC, twin.truth().hottestRowC());
    }
    return twin.timeMs() <= setup.hours().endMs();
  }

  private boolean hasBegun() {
    return fault.isFault() && twin.timeMs() >= setup.hours().onsetMs();
  }

  private boolean isActive() {
    return hasBegun()
        && (fault.plantFault() != Fault.POWER_CUT
            || twin.timeMs() < setup.hours().onsetMs() + POWER_CUT_MS);
  }

  private List<Frame> sensors() {
    List<Frame> sensors = new ArrayList<>();
    for (int i = 0; i < setup.sensors(); i++) {
      sensors.add(twin.reading());
    }
    Frame sound = sensors.get(0);
    if (sensorFault != null && isActive()) {
      sensors.set(0, sensorFault.apply(sound));
    }
    if (isActive() && matters(sound, sensors.get(0))) {
      alarms.matters(twin.timeMs());
    }
    return sensors;
  }

  /**
   * The air matters in frost. All else matters while the sun calls for more than the least flow.
   */
  private boolean matters(Frame sound, Frame read) {
    Signal signal = fault.signal();
    boolean needed =
        signal == Signal.AMBIENT_C
            ? isFreezing()
            : twin.truth().effectiveWm2() * setup.field().collector().eta0()
                > 2 * setup.field().collector().lossWm2(setup.control().setpointC() - 40) + 100;
    if (fault.plantFault() == Fault.WEAK_PUMP) {
      return needed
          && commandedM3h - twin.truth().flowM3h()
              >= MATTERING_SHARE * setup.control().maxFlowM3h();
    }
    if (signal == null || fault.plantFault() != null) {
      return needed;
    }
    double error = Math.abs(read.get(signal) - sound.get(signal));
    return needed
        && !(error < MATTERING_SHARE * FaultCase.span(signal, setup.field(), setup.control()));
  }

  private boolean isFreezing() {
    return setup.field().type() == FieldType.FLAT_PLATE
        && twin.truth().effectiveWm2() == 0
        && setup.sky().apply(twin.timeMs()).get(Signal.AMBIENT_C)
            < setup.field().medium().freezingC();
  }

  private void take(Output output) {
    if (output instanceof FlowCommand command) {
      restartedHot |=
          setup.field().type() == FieldType.FLAT_PLATE
              && command.flowM3h() > 0
              && (commandedM3h == 0 || !twin.obeysCommand())
              && twin.truth().flowM3h() == 0
              && twin.truth().hottestRowC() > setup.control().lockoutOrDefaultC();
      commandedM3h = command.flowM3h();
      twin.command(command.flowM3h(), command.focusOrFull(), command.validUntil().toEpochMilli());
    } else if (output instanceof Alert alert) {
      alarms.onOutput(alert, hasBegun());
    }
  }

  private void score() {
    long intervalMs = Math.round(1000 * setup.control().intervalS());
    uncontrolledMs += !hasBegun() && !twin.obeysCommand() ? intervalMs : 0;
    frostUnprotectedMs += twin.obeysCommand() && commandedM3h == 0 && isFreezing() ? intervalMs : 0;
  }
}
