package io.heliostream.twin;

import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;

/**
 * The electricity that a pump uses: the affinity law, from an assumed pressure drop at full flow.
 */
public final class PumpPower {
  private static final double EFFICIENCY = 0.65;

  private PumpPower() {}

  public static double watts(FieldSpec field, ControlSpec control, double flowM3h) {
    double fullFlowPa = field.type() == FieldType.TROUGH ? 15e5 : 2.5e5;
    double share = flowM3h / control.maxFlowM3h();
    return flowM3h / 3600 * fullFlowPa * share * share / EFFICIENCY;
  }
}
