package io.heliostream.validation;

import io.heliostream.control.PumpState;
import io.heliostream.signal.Signal;

/**
 * Tells a stopped pump from a dead meter. Both read zero, but only with a running pump does the
 * outlet follow the model that is driven by the command.
 */
final class PumpCheck {
  /** Real pumps take this long to start. */
  private static final double START_S = 45;

  private static final double STOPPED_CONFIRM_S = 30;
  private static final double DEAD_METER_CONFIRM_S = 240;

  private PumpCheck() {}

  /**
   * Judges the pump.
   *
   * @param afterGap whether readings have just returned, as they do after a power cut
   */
  static PumpState run(ValidationCycle cycle, boolean afterGap, double dtS) {
    FindingLatch latch = cycle.latch();
    SensorFinding noFlow = latch.find(Signal.FLOW_M3H, SensorCheck.NO_FLOW);
    if (cycle.meterShowsFlow() || !cycle.frame().has(Signal.FLOW_M3H)) {
      latch.drop(noFlow);
      return cycle.meterShowsFlow() && latch.find(Signal.FLOW_M3H, SensorCheck.STUCK) == null
          ? PumpState.RUNNING
          : PumpState.UNKNOWN;
    }
    if (!cycle.scale().isPumping(cycle.samples().commandedM3h())) {
      latch.drop(noFlow);
      boolean explained = cycle.samples().closedLoop() || afterGap;
      return explained ? PumpState.STOPPED : PumpState.UNKNOWN;
    }
    if (noFlow == null) {
      latch.open(
          Signal.FLOW_M3H,
          SensorCheck.NO_FLOW,
          0,
          "flow_m3h shows no flow against a command. Either the pump or the meter has failed.");
      return PumpState.UNKNOWN;
    }
    return noFlow.confirmed() ? PumpState.STOPPED : weigh(cycle, noFlow, dtS);
  }

  /** For how long the meter has shown no flow against a command, once a pump would have started. */
  static double noFlowS(FindingLatch latch) {
    SensorFinding noFlow = latch.find(Signal.FLOW_M3H, SensorCheck.NO_FLOW);
    return noFlow == null ? 0 : Math.max(0, latch.ageS(noFlow) - START_S);
  }

  /** The finding's proved time counts up for a running pump, and down for a stopped one. */
  private static PumpState weigh(ValidationCycle cycle, SensorFinding noFlow, double dtS) {
    BalanceState balance = cycle.balance();
    FindingLatch latch = cycle.latch();
    if (balance == null || !cycle.balanceKnown() || latch.hasFailed(Signal.OUTLET_C)) {
      return PumpState.UNKNOWN;
    }
    ReferenceModel running = balance.bank().byCommand();
    double outletC = cycle.get(Signal.OUTLET_C);
    double toleranceK = balance.toleranceK(running, cycle.scale(), 1);
    boolean fitsRunning = Math.abs(outletC - running.outletC()) <= toleranceK;
    boolean fitsStopped = Math.abs(outletC - balance.bank().best().outletC()) <= 2 * toleranceK;
    double evidenceS =
        !fitsRunning
            ? Math.min(0, noFlow.provedS()) - dtS
            : fitsStopped ? 0 : Math.max(0, noFlow.provedS()) + dtS;
    SensorFinding deadMeter = latch.find(Signal.FLOW_M3H, SensorCheck.BALANCE);
    // Once the pump has been seen to run, one bad minute of the model must not lock it out.
    if (-evidenceS >= (deadMeter == null ? STOPPED_CONFIRM_S : 2 * DEAD_METER_CONFIRM_S)) {
      latch.drop(deadMeter);
      latch.confirm(noFlow);
      return PumpState.STOPPED;
    }
    latch.replace(noFlow, noFlow.withProvedS(evidenceS));
    if (evidenceS >= DEAD_METER_CONFIRM_S && deadMeter == null) {
      latch.confirm(
          latch.open(
              Signal.FLOW_M3H,
              SensorCheck.BALANCE,
              0,
              "flow_m3h shows no flow, but the outlet shows that the pump follows its command."));
    }
    return PumpState.UNKNOWN;
  }
}
