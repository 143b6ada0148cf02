package io.heliostream.control;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;

/** The law that runs the Solrod field: a steady heat balance (Frolke 2018, eq. 3.7 and 3.8). */
public final class PlantLaw {
  /** The plant averages irradiance over 30 s; a first-order lag of half that delays it equally. */
  public static final double SUN_LAG_S = 15;

  /** Eq. 3.8 is singular where the inlet reaches the setpoint. */
  private static final double LEAST_RISE_K = 2;

  private static final double SHORTEST_PASSAGE_S = 120;
  private static final double LONGEST_PASSAGE_S = 1800;

  private PlantLaw() {}

  /** Eq. 3.7: what the field gains, per square metre, at this mean fluid temperature. */
  public static double powerWm2(Collector collector, double sunWm2, double meanC, double ambientC) {
    return collector.eta0() * sunWm2 - collector.lossWm2(meanC - ambientC);
  }

  /** Eq. 3.8: the flow that this power lifts from the inlet to the setpoint. It is unbounded. */
  public static double flowM3h(FieldSpec field, double powerWm2, double inletC, double setpointC) {
    double wattsPerM3h = field.medium().heatW(1, inletC, inletC + riseK(inletC, setpointC));
    return powerWm2 * field.apertureM2() / wattsPerM3h;
  }

  /** How long heat takes to cross the field: longer than the fluid, as it must warm the metal. */
  static double passageS(FieldSpec field, double flowM3h, double meanC) {
    double capacityJk = field.collector().capacityJm2k() * field.apertureM2();
    return capacityJk / (flowM3h / 3600 * field.medium().heatCapacityJm3k(meanC));
  }

  /** At the middle flow, held to the span over which a field can be predicted. */
  static double typicalPassageS(FieldSpec field, ControlSpec spec) {
    double passageS =
        passageS(field, (spec.minFlowM3h() + spec.maxFlowM3h()) / 2, spec.setpointC());
    return Math.max(SHORTEST_PASSAGE_S, Math.min(LONGEST_PASSAGE_S, passageS));
  }

  static double riseK(double inletC, double setpointC) {
    return Math.max(LEAST_RISE_K, setpointC - inletC);
  }
}
