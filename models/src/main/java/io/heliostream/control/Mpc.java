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
  private final Safety safety;

  Mpc(FieldSpec field, ControlSpec spec, Safety safety) {
    this.field = field;
    this.spec = spec;
    this.safety = safety;
  }

  Proposal propose(Memory memory, Situation now, Rollout rollout, Footing footing) {
    Plan last =
        memory.plan() == null ? new Plan(List.of(), SkyMemory.first(rollout), 0) : memory.plan();
    SkyMemory sky = last.sky().next(rollout, footing.dtS());
    Prospect prospect = prospect(now, rollout, footing);
    ClearingSky worstCase = new ClearingSky(spec, prospect);
    double ceilingC = safety.protectC() - now.rowOverOutletK() - worstCase.uncertaintyK();
    double softCeilingC = Math.min(spec.setpointC() + SOFT_CEILING_K, ceilingC);
    double riseK = Math.max(LEAST_RISE_K, spec.setpointC() - now.inletC());
    double reserveK =
        RESERVE_SHARE
            * riseK
            * (1 - rollout.preview().trust(WARNING_S))
            * Math.max(0, sky.unsettled() - SETTLED);
    Aim aim =
        new Aim(
            Math.min(spec.setpointC() + reserveK + last.trimK(), softCeilingC),
            softCeilingC,
            riseK);
    double leastM3h = worstCase.leastFlowM3h(ceilingC - unseenRowK(now, aim));
    Horizon horizon = new Horizon(spec, prospect, sky);
    List<Double> flowsM3h =
        new PlanSearch(spec, horizon, aim, prospect.flowM3h(), leastM3h).improve(last.flowsM3h());
    Plan plan = new Plan(flowsM3h, sky, trimK(last, now, prospect, footing), horizon.blockEndsS());
    Memory next = new Memory(memory.sunWm2(), memory.integral(), plan, 0);
    return new Proposal(Strategy.MPC, flowsM3h.get(0), prospect.focus(), next, null);
  }

  /** A trough needs no such allowance, as it can also leave focus. */
  private double unseenRowK(Situation now, Aim aim) {
    double spreadK = field.type() == FieldType.TROUGH ? 0 : ROW_SPREAD_SHARE * aim.riseK();
    return Math.max(0, spreadK - now.rowOverOutletK());
  }

  private Prospect prospect(Situation now, Rollout rollout, Footing footing) {
    rollout.reset();
    double neededM3h =
        rollout.steadyFlowM3h(spec.setpointC(), rollout.expectedSunWm2(0), now.inletC(), 1);
    return new Prospect(
        rollout,
        now.inletC(),
        safety.carriedFocus(neededM3h),
        spec.bounded(footing.proposedM3h()),
        PlantLaw.typicalPassageS(field, spec),
        footing.dtS());
  }

  /** It integrates a small error while the flow is free to answer, and fades under clouds. */
  private double trimK(Plan last, Situation now, Prospect prospect, Footing footing) {
    double lagS = TRIM_PASSAGES * prospect.passageS();
    if (last.sky().unsettled() > SETTLED) {
      return Memory.lagged(last.trimK(), 0, footing.dtS(), lagS);
    }
    double errorK = spec.setpointC() - now.outletC();
    boolean free =
        errorK > 0
            ? prospect.flowM3h() > spec.minFlowM3h()
            : prospect.flowM3h() < spec.maxFlowM3h();
    boolean learns = free && footing.steers() && Math.abs(errorK) < LARGEST_TRIM_K;
    double trimK = last.trimK() + (learns ? errorK * footing.dtS() / lagS : 0);
    return Math.max(-LARGEST_TRIM_K, Math.min(LARGEST_TRIM_K, trimK));
  }
}
