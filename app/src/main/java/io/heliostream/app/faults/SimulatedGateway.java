package io.heliostream.app.faults;

import io.heliostream.control.ControlSpec;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.event.Tick;
import io.heliostream.field.FieldSpec;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the twin's sensors into readings, as a gateway with these habits would. */
final class SimulatedGateway {
  private static final long HEARTBEAT_MS = 600_000;
  private static final double ROUNDING_K = 0.5;
  private static final double DEADBAND_SHARE = 0.01;
  private static final List<Signal> THERMOMETERS =
      List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.AMBIENT_C, Signal.ROWS_C);

  private record Sent(long timeMs, double value) {}

  private final FaultCase.Reporting reporting;
  private final FieldSpec field;
  private final ControlSpec control;
  private final Map<Signal, Sent> sent = new EnumMap<>(Signal.class);

  SimulatedGateway(FaultCase.Reporting reporting, FieldSpec field, ControlSpec control) {
    this.reporting = reporting;
    this.field = field;
    this.control = control;
  }

  /** Tags that come only on change need longer ages in the site file. */
  PlantSettings.Builder allowingFor(PlantSettings settings) {
    Map<Signal, SignalRule> rules = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.ALL) {
      SignalRule rule = settings.rule(signal);
      double ageS = reporting == FaultCase.Reporting.ON_CHANGE ? 1.5 * HEARTBEAT_MS / 1000 : 0;
      rules.put(signal, new SignalRule(rule.min(), rule.max(), Math.max(ageS, rule.maxAgeS())));
    }
    return settings.toBuilder().signals(rules);
  }

  /** One frame for each redundant sensor. A tick stands in where there is nothing to send. */
  Event message(List<Frame> sensors) {
    long timeMs = sensors.get(0).timeMs();
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(Signal.class);
    for (Signal signal : Signal.ALL) {
      Map<Integer, Double> each = new TreeMap<>();
      for (int i = 0; i < sensors.size(); i++) {
        if (sensors.get(i).has(signal)) {
          each.put(i, rounded(signal, sensors.get(i).get(signal)));
        }
      }
      if (each.isEmpty() || !isSent(signal, timeMs, each.values().iterator().next())) {
        continue;
      }
      if (sensors.size() == 1 || signal == Signal.ROWS_C || signal == Signal.FOCUS) {
        values.put(signal, each.values().iterator().next());
      } else {
        redundant.put(signal, each);
      }
    }
    return values.isEmpty() && redundant.isEmpty()
        ? new Tick()
        : new Reading(timeMs, values, null, redundant);
  }

  private double rounded(Signal signal, double value) {
    return reporting == FaultCase.Reporting.ROUNDED && THERMOMETERS.contains(signal)
        ? Math.rint(value / ROUNDING_K) * ROUNDING_K
        : value;
  }

  private boolean isSent(Signal signal, long timeMs, double value) {
    Sent last = sent.get(signal);
    double deadband =
        signal == Signal.FOCUS
            ? DEADBAND_SHARE
            : DEADBAND_SHARE * FaultCase.span(signal, field, control);
    if (reporting == FaultCase.Reporting.ON_CHANGE
        && last != null
        && timeMs - last.timeMs() < HEARTBEAT_MS
        && Math.abs(value - last.value()) < deadband) {
      return false;
    }
    sent.put(signal, new Sent(timeMs, value));
    return true;
  }
}
