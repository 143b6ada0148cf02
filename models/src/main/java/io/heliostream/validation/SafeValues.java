package io.heliostream.validation;

import io.heliostream.control.PumpState;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts a safe value in the place of each input that has failed or is missing. */
final class SafeValues {
  private SafeValues() {}

  static ValidatedInputs of(ValidationCycle cycle, ValidationState state, PumpState pump) {
    Map<Signal, Health> doubts = doubts(cycle, state);
    BalanceState balance = cycle.balance();
    Signal sun = cycle.scale().sun();
    Frame frame = cycle.frame();
    double sunWm2 = higher(frame.get(sun), lacks(doubts, sun) ? cycle.sun().clearSkyWm2() : 0);
    double safeInletC = safeInletC(cycle, state, doubts);
    Frame safe = frame;
    if (lacks(doubts, sun)) {
      safe = safe.with(sun, sunWm2);
    }
    if (lacks(doubts, Signal.INLET_C)) {
      safe = safe.with(Signal.INLET_C, safeInletC);
    }
    if (lacks(doubts, Signal.OUTLET_C)) {
      safe = safe.with(Signal.OUTLET_C, modelOutletC(cycle, balance, doubts));
    }
    if (lacks(doubts, Signal.ROWS_C)) {
      safe = safe.with(Signal.ROWS_C, Double.NaN);
    }
    if (lacks(doubts, Signal.FLOW_M3H)) {
      safe = safe.with(Signal.FLOW_M3H, cycle.samples().commandedM3h());
    }
    ValidationState.TimedValue air = state.trusted().get(Signal.AMBIENT_C);
    if (lacks(doubts, Signal.AMBIENT_C)) {
      safe = safe.with(Signal.AMBIENT_C, air == null ? Double.NaN : air.value());
    }
    double gain = balance == null ? 0 : balance.safeGain();
    boolean swapped = cycle.latch().find(Signal.OUTLET_C, SensorCheck.SWAPPED) != null;
    return new ValidatedInputs(
        safe,
        doubts,
        higher(
            higher(frame.get(Signal.OUTLET_C), frame.get(Signal.ROWS_C)),
            swapped ? frame.get(Signal.INLET_C) : Double.NaN),
        safeInletC,
        air != null && lacks(doubts, Signal.AMBIENT_C)
            ? AirSensorCheck.coldestC(air, cycle.timeMs())
            : Double.NaN,
        pump,
        lacks(doubts, Signal.FLOW_M3H) ? 0 : PumpCheck.noFlowS(cycle.latch()),
        balance == null
            ? null
            : new ValidatedInputs.Balance(
                balance.bank().best().outletC(),
                gain * cycle.sun().absorbedWm2(frame.getOr(sun, 0)),
                gain * cycle.sun().absorbedWm2(higher(sunWm2, cycle.sun().clearSkyWm2()))));
  }

  private static Map<Signal, Health> doubts(ValidationCycle cycle, ValidationState state) {
    Map<Signal, Health> doubts = new EnumMap<>(Signal.class);
    for (SensorFinding finding : state.findings()) {
      // A pump that has been seen to stand still clears its meter.
      boolean stoppedPump = finding.check() == SensorCheck.NO_FLOW && finding.confirmed();
      if (finding.isOnWholeSignal()
          && !stoppedPump
          && doubts.get(finding.signal()) != Health.FAILED) {
        doubts.put(finding.signal(), finding.health());
      }
      if (finding.check() == SensorCheck.SWAPPED && finding.confirmed()) {
        doubts.put(Signal.INLET_C, Health.FAILED);
      }
    }
    for (Signal signal :
        List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H, cycle.scale().sun())) {
      if (!cycle.frame().has(signal)) {
        doubts.put(
            signal,
            cycle.samples().screenedOut().contains(signal) ? Health.FAILED : Health.MISSING);
      }
    }
    if (!cycle.frame().has(Signal.AMBIENT_C) && state.trusted().containsKey(Signal.AMBIENT_C)) {
      doubts.put(Signal.AMBIENT_C, Health.MISSING);
    }
    return doubts;
  }

  /** A warmer inlet needs more flow, so the highest of all that is known is the safe one. */
  private static double safeInletC(
      ValidationCycle cycle, ValidationState state, Map<Signal, Health> doubts) {
    double readC = cycle.get(Signal.INLET_C);
    ValidationState.TimedValue trusted = state.trusted().get(Signal.INLET_C);
    if (!doubts.containsKey(Signal.INLET_C)) {
      return readC;
    }
    double safeC = higher(readC, trusted == null ? Double.NaN : trusted.value());
    BalanceState balance = cycle.balance();
    if (balance != null
        && cycle.balanceKnown()
        && cycle.isFlushed()
        && !doubts.containsKey(Signal.OUTLET_C)) {
      safeC = higher(safeC, readC + cycle.get(Signal.OUTLET_C) - balance.bank().best().outletC());
    }
    if (doubts.get(Signal.INLET_C) == Health.FAILED
        && cycle.meterShowsFlow()
        && cycle.sun().gainSd() < 0.4) {
      // The balance sees a change of the inlet a passage late, so the design's is a lower bound.
      safeC = higher(safeC, cycle.scale().designInletC());
    }
    return Double.isNaN(safeC)
        ? cycle.frame().getOr(Signal.OUTLET_C, cycle.get(Signal.ROWS_C))
        : safeC;
  }

  /** Only a model whose own inputs are sound can stand in for the outlet. */
  private static double modelOutletC(
      ValidationCycle cycle, @Nullable BalanceState balance, Map<Signal, Health> doubts) {
    boolean sound =
        doubts.get(Signal.OUTLET_C) == Health.FAILED
            && !lacks(doubts, Signal.INLET_C)
            && !lacks(doubts, Signal.FLOW_M3H);
    if (balance != null && sound) {
      double outletC = balance.bank().byCommand().outletC();
      double meteredC = balance.bank().best().outletC();
      return Math.max(
          Signal.OUTLET_C.min(),
          Math.min(Signal.OUTLET_C.max(), cycle.meterShowsFlow() ? meteredC : outletC));
    }
    return cycle
        .frame()
        .getOr(Signal.INLET_C, cycle.frame().getOr(Signal.OUTLET_C, cycle.get(Signal.ROWS_C)));
  }

  private static boolean lacks(Map<Signal, Health> doubts, Signal signal) {
    Health health = doubts.get(signal);
    return health == Health.FAILED || health == Health.MISSING;
  }

  /** The higher of those that are numbers. */
  private static double higher(double one, double other) {
    return Double.isNaN(one) || other > one ? other : one;
  }
}
