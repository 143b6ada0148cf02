package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the protection table, {@link FlowReason}, to one cycle: from the health of the inputs and
 * the temperatures to bounds on the flow and the focus. It runs on whatever inputs are left.
 */
final class Protection {
  /** With less than this under a clear sky, a wrong irradiance sensor does no harm. */
  private static final double HARMLESS_WM2 = 100;

  /** The heat balance is a few per cent off, and nothing corrects it once the outlet has failed. */
  private static final double OPEN_LOOP_MARGIN = 1.03;

  private final FieldSpec field;
  private final ControlSpec spec;
  private final SafetyLimits safety;
  private final ValidatedInputs inputs;
  private final OperatingConditions now;
  private final ValidatedInputs.Balance balance;

  Protection(
      FieldSpec field,
      ControlSpec spec,
      SafetyLimits safety,
      ValidatedInputs inputs,
      OperatingConditions now) {
    this.field = field;
    this.spec = spec;
    this.safety = safety;
    this.inputs = inputs;
    this.now = now;
    double datasheetWm2 = field.collector().eta0() * now.effectiveWm2();
    ValidatedInputs.Balance known = inputs.balance();
    balance =
        known != null ? known : new ValidatedInputs.Balance(Double.NaN, datasheetWm2, datasheetWm2);
  }

  double protectC() {
    return safety.protectC();
  }

  double releaseC() {
    return safety.releaseC();
  }

  /** The first input of the controllers that has failed or is missing. */
  Optional<Signal> lackedInput() {
    return controlInputs().filter(inputs::lacks).findFirst();
  }

  /**
   * With one failed input the others still bound the flow. With two, or one missing, they do not.
   */
  private boolean knowsTooLittle() {
    return !inputs.doubts().isEmpty()
        && (controlInputs().anyMatch(signal -> inputs.health(signal) == Health.MISSING)
            || controlInputs().filter(inputs::lacks).count() > 1);
  }

  private Stream<Signal> controlInputs() {
    return Stream.of(Signal.OUTLET_C, Signal.INLET_C, Signal.FLOW_M3H, field.type().sunSignal());
  }

  /** Whether the filter's view of the rows rests on a true outlet and a true flow. */
  boolean trustsFilter() {
    return lackedInput().isEmpty() && inputs.pump() != PumpState.UNKNOWN;
  }

  /** The hottest that a row is, by any sensor or by a model that can be relied on. */
  double hottestC(double predictedC) {
    if (knowsTooLittle()) {
      return higher(inputs.readHottestC(), Signal.OUTLET_C.min());
    }
    double standingC = isStopCertain() ? balance.hottestC() : Double.NaN;
    return higher(higher(predictedC, inputs.readHottestC()), standingC);
  }

  /** A standing outlet sensor lags the rows, so the model counts once the stop is certain. */
  boolean hasStagnated() {
    if (field.type() != FieldType.FLAT_PLATE || Double.isNaN(now.flowM3h()) || isPumping()) {
      return false;
    }
    double lockoutC = spec.lockoutOrDefaultC();
    return trustedHottestC() >= lockoutC || (isStopCertain() && balance.hottestC() >= lockoutC);
  }

  private boolean isStopCertain() {
    return inputs.pump() == PumpState.STOPPED
        || (now.flowM3h() >= 0 && !isPumping() && trustedHottestC() >= spec.limitC());
  }

  boolean hasCooled() {
    return higher(trustedHottestC(), balance.hottestC()) < releaseC();
  }

  private double trustedHottestC() {
    boolean outletGood = inputs.health(Signal.OUTLET_C) == Health.GOOD;
    return higher(
        outletGood ? now.outletC() : Double.NaN,
        Signal.ROWS_C.screened(inputs.frame().get(Signal.ROWS_C)));
  }

  boolean isAirUnknown() {
    return !Double.isNaN(inputs.coldestAirC());
  }

  double coldestAirC() {
    return isAirUnknown() ? inputs.coldestAirC() : now.ambientC();
  }

  boolean mayHaveUnseenSun() {
    return doubts(field.type().sunSignal()) && balance.clearSkyWm2() > HARMLESS_WM2;
  }

  /** The least flow that is safe while an input is in doubt; zero when none is. */
  double leastM3h() {
    FlowReason doubt = doubt();
    if (doubt == null) {
      return 0;
    }
    if (doubt == FlowReason.NO_FLOW) {
      return spec.maxFlowM3h();
    }
    double margin = inputs.lacks(Signal.OUTLET_C) ? OPEN_LOOP_MARGIN : 1;
    double leastM3h = margin * neededM3h(balance.absorbedWm2(), spec.setpointC());
    // The outlet still corrects the flow, so a clear sky may take the field above its setpoint.
    return doubts(field.type().sunSignal())
        ? Math.max(leastM3h, neededM3h(balance.clearSkyWm2(), protectC()))
        : leastM3h;
  }

  private @Nullable FlowReason doubt() {
    if (inputs.noFlowS() > 0 && balance.absorbedWm2() > lossWm2(spec.setpointC())) {
      return FlowReason.NO_FLOW;
    }
    if (doubts(Signal.FLOW_M3H) && (inputs.lacks(Signal.FLOW_M3H) || isPumping())) {
      return FlowReason.FLOW_UNKNOWN;
    }
    if (doubts(field.type().sunSignal())) {
      return FlowReason.SUN_IN_DOUBT;
    }
    if (doubts(Signal.OUTLET_C)) {
      return FlowReason.OUTLET_IN_DOUBT;
    }
    return doubts(Signal.INLET_C) ? FlowReason.INLET_IN_DOUBT : null;
  }

  /**
   * The focus to command. A trough is never focused on fluid that may be standing, and protect mode
   * takes focus away, down to nothing at the limit.
   */
  double focus(Mode mode, double hottestC, double proposed, HandoverState handover) {
    if (field.type() != FieldType.TROUGH) {
      return 1;
    }
    if (mode == Mode.IDLE || inputs.pump() != PumpState.RUNNING) {
      return 0;
    }
    double focus = proposed;
    if (isWeak(handover) || doubt() != null) {
      double sunWm2 =
          doubts(field.type().sunSignal()) ? balance.clearSkyWm2() : balance.absorbedWm2();
      double flowM3h = isWeak(handover) ? now.flowM3h() : spec.maxFlowM3h();
      double carriedWm2 =
          flowM3h / PlantLaw.flowM3h(field, 1, inletC(), spec.setpointC())
              + lossWm2(spec.setpointC());
      focus = Math.min(focus, carriedWm2 / Math.max(1, sunWm2));
    }
    double headroom =
        mode == Mode.PROTECT ? (spec.limitC() - hottestC) / (spec.limitC() - releaseC()) : 1;
    return focus * Math.max(0, Math.min(1, headroom));
  }

  private boolean isWeak(HandoverState handover) {
    return !handover.following() && now.flowM3h() < handover.flowM3h();
  }

  /** The row of the table that explains the command. */
  FlowReason reason(Mode mode, HandoverState handover, boolean frostIsAssumed, boolean testRun) {
    // Full flow may flash to steam, and no flow may stop a pump that runs.
    boolean mayBeSteam =
        field.type() == FieldType.FLAT_PLATE
            && Double.isNaN(now.flowM3h())
            && inputs.readHottestC() >= spec.lockoutOrDefaultC();
    FlowReason doubt = doubt();
    return switch (mode) {
      case LOCKOUT -> FlowReason.STAGNATION;
      case PROTECT -> mayBeSteam ? FlowReason.WITHDRAWN : FlowReason.OVERHEAT;
      case FROST -> frostIsAssumed ? FlowReason.AIR_UNKNOWN : FlowReason.FROST;
      case IDLE -> knowsTooLittle() ? FlowReason.WITHDRAWN : FlowReason.NO_SUN;
      case PREHEAT, OPERATE -> {
        if (knowsTooLittle()) {
          yield FlowReason.WITHDRAWN;
        }
        if (doubt != null) {
          yield doubt;
        }
        if (mode == Mode.PREHEAT) {
          yield testRun ? FlowReason.TEST_RUN : FlowReason.WARMING;
        }
        yield field.type() == FieldType.TROUGH && isWeak(handover)
            ? FlowReason.WEAK_PUMP
            : FlowReason.CONTROLLER;
      }
    };
  }

  private boolean doubts(Signal signal) {
    return inputs.health(signal) != Health.GOOD;
  }

  private boolean isPumping() {
    return Pump.isRunning(field, spec.minFlowM3h(), now.flowM3h());
  }

  private double inletC() {
    return higher(inputs.safeInletC(), now.inletC());
  }

  private double lossWm2(double outletC) {
    return field.collector().lossWm2((inletC() + outletC) / 2 - now.ambientC());
  }

  private double neededM3h(double absorbedWm2, double outletC) {
    return PlantLaw.flowM3h(field, absorbedWm2 - lossWm2(outletC), inletC(), outletC);
  }

  /** The higher of those that are numbers. */
  private static double higher(double one, double other) {
    return Double.isNaN(one) || other > one ? other : one;
  }
}
