package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.prediction.Rollout;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.thermal.Pump;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One control cycle, as a pure function: a controller proposes, and protection decides. */
public final class FlowController {
  /** A command outlives this many gaps between readings, so one lost reading does no harm. */
  private static final double VALID_GAPS = 3;

  private static final double SHORTEST_VALIDITY_S = 30;
  private static final double HANDOVER_LAG_S = 60;

  private final Location location;
  private final FieldSpec field;
  private final ControlSpec spec;
  private final SafetyLimits safety;

  /** The spec holds the setpoint and authority in force, and a PRBS only while it is to run. */
  public FlowController(Location location, FieldSpec field, ControlSpec spec) {
    this.location = location;
    this.field = field;
    this.spec = spec;
    this.safety = new SafetyLimits(field, spec);
  }

  /**
   * Decides a command. It is empty if the frame lacks the inlet, the outlet or the sun, or is not
   * newer than the last decision.
   *
   * @param filter the filter's estimate at the frame's time; not asked for while the field rests
   */
  public Optional<Decision> decide(Decision last, Frame frame, Supplier<Optional<Rollout>> filter) {
    return decide(last, ValidatedInputs.trusting(field, spec, frame), filter);
  }

  /** The same for inputs that may be in doubt. The decision may be to send no command. */
  public Optional<Decision> decide(
      Decision last, ValidatedInputs inputs, Supplier<Optional<Rollout>> filter) {
    Frame frame = inputs.frame();
    if (frame.timeMs() <= last.timeMs()) {
      return Optional.empty();
    }
    return OperatingConditions.of(field, Sun.position(location, frame.timeMs()), frame)
        .map(now -> decide(last, inputs, now, filter));
  }

  private Decision decide(
      Decision before,
      ValidatedInputs inputs,
      OperatingConditions now,
      Supplier<Optional<Rollout>> filter) {
    HandoverState handover = HandoverState.of(field, spec, before, now);
    Protection protection = new Protection(field, spec, safety, inputs, now);
    ModeMachine modes = new ModeMachine(field, spec, now, protection);

    // Propose.
    boolean rests = modes.rests(handover.phase());
    CheckedEstimate estimate = rests ? CheckedEstimate.UNUSED : estimate(protection, filter, now);
    Proposal proposal =
        rests
            ? new Proposal(
                spec.tuning().strategy(),
                0,
                1,
                handover.memory().restarted(now.effectiveWm2()),
                null)
            : controllers(inputs).propose(now, estimate, handover);
    double proposedM3h = spec.bounded(proposal.flowM3h());
    double handoverM3h = handoverM3h(before, handover, proposal);
    double wantedM3h = proposedM3h + handoverM3h + commissioningM3h(handover.phase(), now, inputs);

    // Protect.
    double leastM3h = rests ? 0 : Math.min(spec.maxFlowM3h(), protection.leastM3h());
    boolean overridden = leastM3h > wantedM3h;
    double rampedM3h =
        Math.max(leastM3h, spec.ramped(handover.flowM3h(), wantedM3h, handover.spacingS()));
    Rollout rollout = protection.trustsFilter() ? estimate.rollout() : null;
    double hottestC =
        protection.hottestC(safety.hottestC(now, rollout, rampedM3h, proposal.focus()));
    Phase phase =
        modes.next(handover.phase(), hottestC, Math.max(leastM3h, wantedM3h), handover.dtS());
    RestWatch rest = restWatch(before, phase, inputs, now, handover);
    boolean testRun = before.reason() == FlowReason.TEST_RUN && phase.leavingS() > 0;
    if (rest != null && rest.isTestDue(field, spec, now, clearSkyWm2(inputs))) {
      phase = ModeMachine.testRun(RestWatch.runS(field, spec));
      rest = null;
      testRun = true;
    }
    Mode mode = phase.mode();
    double boundedM3h = safety.flowM3h(mode, wantedM3h, handover);
    return new Decision(
        now.timeMs(),
        now.timeMs()
            + Math.round(1000 * Math.max(SHORTEST_VALIDITY_S, VALID_GAPS * handover.spacingS())),
        spec.authority(),
        proposal.strategy(),
        phase,
        mode == Mode.OPERATE ? Math.max(leastM3h, boundedM3h) : boundedM3h,
        protection.focus(mode, hottestC, proposal.focus(), handover),
        hottestC,
        handover.following(),
        proposal.fallbackReason(),
        boundedM3h - safety.flowM3h(mode, proposedM3h, handover),
        mode == Mode.OPERATE ? handoverM3h : 0,
        // A controller that protection overrides must not wind up against it.
        overridden
            ? proposal.memory().withIntegral(handover.memory().integral())
            : proposal.memory(),
        protection.reason(mode, handover, modes.frostIsAssumed(), testRun),
        rest);
  }

  private static CheckedEstimate estimate(
      Protection protection, Supplier<Optional<Rollout>> filter, OperatingConditions now) {
    return protection
        .lackedInput()
        .map(signal -> new CheckedEstimate(null, signal.key() + " cannot be trusted"))
        .orElseGet(() -> CheckedEstimate.checked(filter, now));
  }

  /** Feedback on a false outlet would drive the flow to a limit; the plant's law has none. */
  private ControllerSelector controllers(ValidatedInputs inputs) {
    ControlSpec inUse =
        inputs.lacks(Signal.OUTLET_C) ? spec.with(spec.tuning().with(Strategy.PLANT_LAW)) : spec;
    return new ControllerSelector(field, inUse, safety);
  }

  private @Nullable RestWatch restWatch(
      Decision before,
      Phase phase,
      ValidatedInputs inputs,
      OperatingConditions now,
      HandoverState handover) {
    boolean watched =
        phase.mode() == Mode.IDLE
            && field.type() == FieldType.FLAT_PLATE
            && spec.authority() == Authority.CLOSED_LOOP;
    return watched
        ? RestWatch.after(before.rest(), field, now, clearSkyWm2(inputs), handover.dtS())
        : null;
  }

  private static double clearSkyWm2(ValidatedInputs inputs) {
    ValidatedInputs.Balance balance = inputs.balance();
    return balance == null ? 0 : balance.clearSkyWm2();
  }

  /** Whoever takes the pump starts at the flow that it has, and the difference then fades. */
  private double handoverM3h(Decision before, HandoverState handover, Proposal proposal) {
    if (!handover.takingOver() && proposal.strategy() == before.strategy()) {
      return Memory.lagged(before.handoverM3h(), 0, handover.dtS(), HANDOVER_LAG_S);
    }
    return Pump.isRunning(field, spec.minFlowM3h(), handover.flowM3h())
            && spec.authority() == Authority.CLOSED_LOOP
        ? spec.bounded(handover.flowM3h()) - spec.bounded(proposal.flowM3h())
        : 0;
  }

  /**
   * The sequence pauses once the field is half way from the setpoint to protect mode, and while an
   * input is in doubt.
   */
  private double commissioningM3h(Phase phase, OperatingConditions now, ValidatedInputs inputs) {
    Prbs prbs = spec.prbs();
    boolean cool = now.hottestC() < (spec.setpointC() + safety.protectC()) / 2;
    return prbs != null && cool && inputs.doubts().isEmpty() && phase.mode() == Mode.OPERATE
        ? prbs.offsetM3h(now.timeMs())
        : 0;
  }
}
