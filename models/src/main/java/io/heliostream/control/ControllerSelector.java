package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.Rollout;
import org.jspecify.annotations.Nullable;

/** Runs the chosen controller, and the PI in place of an MPC that cannot be trusted. */
final class ControllerSelector {
  /** Long enough that a fault which comes and goes does not toss the pump between controllers. */
  private static final double FALLBACK_S = 300;

  private final FieldSpec field;
  private final ControlSpec spec;
  private final SafetyLimits safety;

  ControllerSelector(FieldSpec field, ControlSpec spec, SafetyLimits safety) {
    this.field = field;
    this.spec = spec;
    this.safety = safety;
  }

  Proposal propose(OperatingConditions now, CheckedEstimate estimate, HandoverState handover) {
    if (spec.tuning().strategy() == Strategy.PLANT_LAW) {
      return plantLaw(now, handover);
    }
    // The feedforward's lag also runs under the MPC, so that the PI is ready to stand in.
    double lagS = FeedforwardPi.SUN_LAG_S * spec.tuning().smoothing();
    Memory memory = handover.memory().seeing(now.effectiveWm2(), handover.dtS(), lagS);
    if (spec.tuning().strategy() == Strategy.PI) {
      return pi(memory, now, handover, 0, null);
    }
    Rollout rollout = estimate.rollout();
    if (rollout == null) {
      return pi(memory, now, handover, FALLBACK_S, estimate.fallbackReason());
    }
    if (memory.fallbackS() > handover.dtS()) {
      return pi(memory, now, handover, memory.fallbackS() - handover.dtS(), null);
    }
    String fallbackReason = "the solver found no finite plan";
    try {
      Proposal planned = new Mpc(field, spec, safety).propose(memory, now, rollout, handover);
      if (planned.isFinite()) {
        return planned;
      }
    } catch (RuntimeException e) {
      fallbackReason = "the solver failed with " + e.getClass().getSimpleName();
    }
    return pi(memory, now, handover, FALLBACK_S, fallbackReason);
  }

  private Proposal plantLaw(OperatingConditions now, HandoverState handover) {
    double sunWm2 =
        Memory.lagged(
            handover.memory().sunWm2(), now.apertureWm2(), handover.dtS(), PlantLaw.SUN_LAG_S);
    double powerWm2 = PlantLaw.powerWm2(field.collector(), sunWm2, now.meanC(), now.ambientC());
    double flowM3h = PlantLaw.flowM3h(field, powerWm2, now.inletC(), spec.setpointC());
    Memory next = handover.memory().restarted(sunWm2);
    return new Proposal(Strategy.PLANT_LAW, flowM3h, safety.carriedFocus(flowM3h), next, null);
  }

  private Proposal pi(
      Memory memory,
      OperatingConditions now,
      HandoverState handover,
      double fallbackS,
      @Nullable String fallbackReason) {
    FeedforwardPi pi = new FeedforwardPi(field, spec);
    double flowM3h = pi.flowM3h(now, memory.sunWm2(), memory.integral());
    double integral =
        handover.inControl()
            ? pi.integrate(now, memory.integral(), flowM3h, handover.dtS())
            : memory.integral();
    double focus = safety.carriedFocus(pi.neededM3h(now, memory.sunWm2(), memory.integral()));
    Memory next = new Memory(memory.sunWm2(), integral, null, fallbackS);
    return new Proposal(Strategy.PI, flowM3h, focus, next, fallbackReason);
  }
}
