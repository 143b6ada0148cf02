package io.heliostream.control;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.prediction.Rollout;
import java.util.List;

/**
 * Model-predictive control on the filter's state. The filter's estimates of optical gain and
 * unexplained heat remove most of a steady offset. They fade in a roll-out, as a forecast's should,
 * so a slow trim of the target removes the rest.
 */
final class Mpc {
  private static final double SOFT_CEILING_K = 2.3;

  /** Under broken cloud the target gains about 1% of the rise, to go into the next cloud warm. */
  private static final double RESERVE_SHARE = 0.07;

  /** A nowcast that is trusted this far ahead warms the field in time, and needs no reserve. */
  private static final double WARNING_S = 120;

  /** The worst case allows for a row that runs this share of the rise over the outlet. */
  private static final double ROW_SPREAD_SHARE = 0.05;

  private static final double LEAST_RISE_K = 10;
  private static final double LARGEST_TRIM_K = 2;
  private static final double TRIM_PASSAGES = 2;

  /** The trim learns only under a sky that is steadier than this. */
  private static final double SETTLED = 0.05;

  private final FieldSpec field;
  private final ControlSpec spec;
  private final SafetyLimits safety;

  Mpc(FieldSpec field, ControlSpec spec, SafetyLimits safety) {
    this.field = field;
    this.spec = spec;
    this.safety = safety;
  }

  Proposal propose(
      Memory memory, OperatingConditions now, Rollout rollout, HandoverState handover) {
    Plan last =
        memory.plan() == null ? new Plan(List.of(), SkyMemory.first(rollout), 0) : memory.plan();
    SkyMemory sky = last.sky().next(rollout, handover.dtS());
    PredictionModel predictionModel = predictionModel(now, rollout, handover);
    ClearingSky worstCase = new ClearingSky(spec, predictionModel);
    double ceilingC = safety.protectC() - now.rowOverOutletK() - worstCase.uncertaintyK();
    double softCeilingC = Math.min(spec.setpointC() + SOFT_CEILING_K, ceilingC);
    double riseK = Math.max(LEAST_RISE_K, spec.setpointC() - now.inletC());
    double reserveK =
        RESERVE_SHARE
            * riseK
            * (1 - rollout.preview().trust(WARNING_S))
            * Math.max(0, sky.unsettled() - SETTLED);
    OutletCost outletCost =
        new OutletCost(
            Math.min(spec.setpointC() + reserveK + last.trimK(), softCeilingC),
            softCeilingC,
            riseK);
    double leastM3h = worstCase.leastFlowM3h(ceilingC - unseenRowK(now, outletCost));
    Horizon horizon = new Horizon(spec, predictionModel, sky);
    List<Double> flowsM3h =
        new PlanSearch(spec, horizon, outletCost, predictionModel.flowM3h(), leastM3h)
            .improve(last.flowsM3h());
    Plan plan =
        new Plan(flowsM3h, sky, trimK(last, now, predictionModel, handover), horizon.blockEndsS());
    Memory next = new Memory(memory.sunWm2(), memory.integral(), plan, 0);
    return new Proposal(Strategy.MPC, flowsM3h.get(0), predictionModel.focus(), next, null);
  }

  /** A trough needs no such allowance, as it can also leave focus. */
  private double unseenRowK(OperatingConditions now, OutletCost outletCost) {
    double spreadK = field.type() == FieldType.TROUGH ? 0 : ROW_SPREAD_SHARE * outletCost.riseK();
    return Math.max(0, spreadK - now.rowOverOutletK());
  }

  private PredictionModel predictionModel(
      OperatingConditions now, Rollout rollout, HandoverState handover) {
    rollout.reset();
    double neededM3h =
        rollout.steadyFlowM3h(spec.setpointC(), rollout.expectedSunWm2(0), now.inletC(), 1);
    return new PredictionModel(
        rollout,
        now.inletC(),
        safety.carriedFocus(neededM3h),
        spec.bounded(handover.proposedM3h()),
        PlantLaw.typicalPassageS(field, spec),
        handover.dtS());
  }

  /** It integrates a small error while the flow is free to answer, and fades under clouds. */
  private double trimK(
      Plan last, OperatingConditions now, PredictionModel predictionModel, HandoverState handover) {
    double lagS = TRIM_PASSAGES * predictionModel.passageS();
    if (last.sky().unsettled() > SETTLED) {
      return Memory.lagged(last.trimK(), 0, handover.dtS(), lagS);
    }
    double errorK = spec.setpointC() - now.outletC();
    boolean free =
        errorK > 0
            ? predictionModel.flowM3h() > spec.minFlowM3h()
            : predictionModel.flowM3h() < spec.maxFlowM3h();
    boolean learns = free && handover.inControl() && Math.abs(errorK) < LARGEST_TRIM_K;
    double trimK = last.trimK() + (learns ? errorK * handover.dtS() / lagS : 0);
    return Math.max(-LARGEST_TRIM_K, Math.min(LARGEST_TRIM_K, trimK));
  }
}
