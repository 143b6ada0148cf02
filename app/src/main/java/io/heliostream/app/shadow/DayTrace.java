package io.heliostream.app.shadow;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.ControlSpec;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.field.FieldSpec;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.shadow.ShadowPlant;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Step;
import io.heliostream.twin.DeliveryTemperatures;
import io.heliostream.twin.PumpPower;
import io.heliostream.twin.Score;
import io.heliostream.twin.Scorer;
import io.heliostream.twin.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The flow, the outlet and the setpoint at each frame of a day, under one controller.
 *
 * @param doubts the alarms that Heliostream raised about the sensors, which make it cautious
 */
record DayTrace(double[] flowM3h, double[] outletC, double[] setpointC, List<Alert> doubts) {
  /** A flow meter's noise is not travel, so a move counts beyond this share of full flow. */
  private static final double METER_NOISE_SHARE = 0.005;

  /** What the plant's own controller did, against the setpoints of the trace given. */
  static DayTrace recorded(RecordedDay day, DayTrace other) {
    return new DayTrace(
        day.values(Signal.FLOW_M3H), day.values(Signal.OUTLET_C), other.setpointC, List.of());
  }

  /** The service's own step in closed loop. It has the pump whenever the plant's pump ran. */
  static DayTrace closedLoop(
      RecordedDay day, ShadowPlant plant, PlantSettings settings, ControlSpec control) {
    ControlStep step =
        ControlStep.withoutPredictions(
            settings.toBuilder().clock(PlantClock.DATA).control(control).build());
    ControlState state = step.start();
    int size = day.frames().size();
    DayTrace trace =
        new DayTrace(new double[size], new double[size], new double[size], new ArrayList<>());
    FlowCommand command = null;
    for (int i = 0; i < size; i++) {
      Frame frame = day.frames().get(i);
      if (command != null && day.isPumping(i, control)) {
        frame = frame.with(Signal.FLOW_M3H, command.flowM3h());
        frame = command.focus() == null ? frame : frame.with(Signal.FOCUS, command.focusOrFull());
      }
      if (i > 0) {
        plant.advance(frame.get(Signal.FLOW_M3H), frame.getOr(Signal.FOCUS, 1));
      }
      trace.flowM3h[i] = frame.get(Signal.FLOW_M3H);
      trace.outletC[i] = plant.outletC();
      command = null;
      if (day.isPumping(i, control)) {
        Step.Result<ControlState> result =
            step.apply(
                state,
                new LogEntry(
                    frame.timeMs(), Reading.of(frame.with(Signal.OUTLET_C, plant.outletC()))));
        state = result.state();
        for (Output output : result.outputs()) {
          if (output instanceof Alert alert
              && alert.state() == Alert.State.ACTIVE
              && (alert.kind() == AlarmKind.SENSOR_FAULT
                  || alert.kind() == AlarmKind.HEAT_BALANCE)) {
            trace.doubts.add(alert);
          }
        }
        command =
            result.outputs().stream()
                .filter(FlowCommand.class::isInstance)
                .map(FlowCommand.class::cast)
                .reduce((first, last) -> last)
                .orElse(null);
      }
      trace.setpointC[i] = state.jobs().flow().orders().heldSetpointC();
    }
    return trace;
  }

  /** Scores as the study does, while the plant's pump ran, and adds the heat to a delivery. */
  Score score(
      RecordedDay day,
      double[] effectiveWm2,
      FieldSpec field,
      ControlSpec control,
      DeliveryTemperatures delivery) {
    long[] timesMs = day.timesMs();
    double[] inletC = day.values(Signal.INLET_C);
    double playM3h = METER_NOISE_SHARE * control.maxFlowM3h();
    double sampleS = Scorer.SAMPLE_MS / 1000.0;
    Scorer scorer = new Scorer(control);
    Truth before = new Truth(inletC[0], outletC[0], outletC[0], flowM3h[0], 1, 0, 0, 0);
    int next = 1;
    for (long atMs = timesMs[0]; atMs <= timesMs[timesMs.length - 1]; atMs += Scorer.SAMPLE_MS) {
      while (timesMs[next] < atMs) {
        next++;
      }
      int to = next;
      double share = (atMs - timesMs[to - 1]) / (double) (timesMs[to] - timesMs[to - 1]);
      ToDoubleFunction<double[]> at =
          values -> values[to - 1] + share * (values[to] - values[to - 1]);
      double flow = at.applyAsDouble(flowM3h);
      double inlet = at.applyAsDouble(inletC);
      double outlet = at.applyAsDouble(outletC);
      Truth now =
          new Truth(
              inlet,
              outlet,
              outlet,
              Math.max(flow - playM3h, Math.min(flow + playM3h, before.flowM3h())),
              1,
              at.applyAsDouble(effectiveWm2),
              before.heatJ() + sampleS * field.medium().heatW(flow, inlet, outlet),
              before.pumpJ() + sampleS * PumpPower.watts(field, control, flow));
      boolean counts = day.isPumping(to - 1, control) && day.isPumping(to, control);
      scorer.add(now, counts, setpointC[to]);
      if (counts) {
        delivery.add(before, now);
      }
      before = now;
    }
    return scorer.score();
  }
}
