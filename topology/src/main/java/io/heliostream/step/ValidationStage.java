package io.heliostream.step;

import io.heliostream.control.Authority;
import io.heliostream.control.Decision;
import io.heliostream.control.PumpState;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.field.FieldSpec;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.screen.IrradianceScreen;
import io.heliostream.screen.ScreenState;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import io.heliostream.validation.SensorSamples;
import io.heliostream.validation.SensorValidator;
import io.heliostream.validation.ValidationState;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The validation stage of both steps: the sky's quality filter, then the sensor checks. Sensor
 * alarms are set from the findings here, and nothing reads them back.
 */
final class ValidationStage {
  private final Intake intake;
  private final IrradianceScreen screen;
  private final @Nullable SensorValidator validator;

  /**
   * The stage's next state, and the cycle as each later stage may use it.
   *
   * @param trusted without the signals that have failed
   * @param forFilter the same, but with safe values for a failed inlet or flow meter
   * @param inputs null for a plant with no field
   */
  record Result(
      ScreenState screen,
      ValidationState state,
      Cycle trusted,
      Cycle forFilter,
      @Nullable ValidatedInputs inputs) {}

  ValidationStage(PlantSettings settings, Intake intake) {
    this.intake = intake;
    screen = new IrradianceScreen(settings);
    FieldSpec field = settings.field();
    validator =
        field == null ? null : new SensorValidator(settings.location(), field, settings.control());
  }

  ScreenState startScreen() {
    return screen.start();
  }

  /**
   * Runs the stage.
   *
   * @param state null if an earlier release stored the plant's state
   * @param last the latest flow decision
   */
  Result run(
      ScreenState screenState,
      @Nullable ValidationState state,
      Cycle merged,
      IntakeState inputs,
      Decision last,
      Outbox out) {
    IrradianceScreen.Screened screened =
        out.guard(
            "screen",
            new IrradianceScreen.Screened(screenState, Set.of()),
            s -> screen.screen(s.state(), merged, out));
    ValidationState before = state != null ? state : SensorAlarms.latched(out);
    Frame measured = screened.cleaned(merged.measured());
    SensorValidator checks = validator;
    if (checks == null) {
      Cycle cycle = cycle(screened.cleaned(merged.frame()), measured);
      return new Result(screened.state(), ValidationState.START, cycle, cycle, null);
    }
    // Bright light at night stays in for control. It may be the real sun of a plant whose location
    // or clock is wrong, and an idle pump would let the field boil.
    Frame held = screened.cautious(merged.frame());
    boolean obeyed =
        last.authority() == Authority.CLOSED_LOOP && merged.timeMs() <= last.validUntilMs();
    SensorSamples samples =
        new SensorSamples(
            held,
            measured,
            intake.redundantSensors(inputs, merged.timeMs()),
            screened.dropped(),
            obeyed ? last.flowM3h() : Double.NaN,
            obeyed ? last.focus() : 1);
    // If the checks throw, control goes on unchecked under a logic-fault alarm.
    SensorValidator.Validated valid =
        out.guard(
                "validation",
                Optional.<SensorValidator.Validated>empty(),
                none -> Optional.of(checks.validate(before, samples)))
            .orElseGet(() -> checks.unchecked(before, samples));
    SensorAlarms.update(before, valid.state(), out);
    return result(screened, valid, measured, samples.commandedM3h());
  }

  private Result result(
      IrradianceScreen.Screened screened,
      SensorValidator.Validated valid,
      Frame measured,
      double commandedM3h) {
    ValidatedInputs inputs = valid.inputs();
    Frame trusted = screened.cleaned(valid.frame());
    Set<Signal> failed = EnumSet.noneOf(Signal.class);
    for (Map.Entry<Signal, Health> doubt : inputs.doubts().entrySet()) {
      if (doubt.getValue() == Health.FAILED) {
        trusted = trusted.with(doubt.getKey(), Double.NaN);
        failed.add(doubt.getKey());
      }
    }
    Frame forFilter = trusted;
    if (inputs.health(Signal.INLET_C) == Health.FAILED) {
      forFilter = forFilter.with(Signal.INLET_C, inputs.safeInletC());
    }
    Health meter = inputs.health(Signal.FLOW_M3H);
    boolean meterInDoubt =
        meter == Health.FAILED || (meter == Health.SUSPECT && inputs.pump() == PumpState.UNKNOWN);
    if (meterInDoubt && !Double.isNaN(commandedM3h)) {
      forFilter = forFilter.with(Signal.FLOW_M3H, commandedM3h);
    }
    Cycle cycle = new Cycle(trusted, only(measured, trusted), intake.isComplete(trusted), failed);
    return new Result(
        screened.state(),
        valid.state(),
        cycle,
        new Cycle(forFilter, cycle.measured(), cycle.complete()),
        inputs);
  }

  /** The trusted values of the signals that were just measured. */
  private static Frame only(Frame measured, Frame trusted) {
    double[] values = Frame.blankValues();
    for (Signal signal : Signal.ALL) {
      if (measured.has(signal)) {
        // The planning step puts the sum of the rain since its last cycle here.
        values[signal.index()] =
            signal == Signal.RAIN_MM ? measured.get(signal) : trusted.get(signal);
      }
    }
    return new Frame(measured.timeMs(), values);
  }

  private Cycle cycle(Frame frame, Frame measured) {
    return new Cycle(frame, measured, intake.isComplete(frame));
  }
}
