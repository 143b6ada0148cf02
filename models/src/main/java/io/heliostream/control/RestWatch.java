package io.heliostream.control;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import org.jspecify.annotations.Nullable;

/**
 * Watches a flat-plate field that rests in daylight. Snow or shade on the irradiance sensor looks
 * like a dark day, and a standing outlet sensor does not see the rows. So the pump runs briefly
 * whenever a clear sky could have heated them.
 *
 * @param restedS for how long the field has been idle
 * @param clearSkyC how hot a clear sky would have made it in that time
 */
record RestWatch(double restedS, double clearSkyC) {
  private static final double SHORTEST_REST_S = 900;
  private static final double SHORTEST_RUN_S = 120;

  /** The share of the field's fluid that brings the rows' temperature to the outlet sensor. */
  private static final double SAMPLED_VOLUME_SHARE = 0.3;

  static RestWatch after(
      @Nullable RestWatch before,
      FieldSpec field,
      OperatingConditions now,
      double clearSkyWm2,
      double dtS) {
    if (before == null) {
      return new RestWatch(0, now.meanC());
    }
    Collector collector = field.collector();
    double netWm2 = clearSkyWm2 - collector.lossWm2(before.clearSkyC - now.ambientC());
    return new RestWatch(
        before.restedS + dtS, before.clearSkyC + netWm2 * dtS / collector.capacityJm2k());
  }

  /** Even full flow adds its rise to what the rows hold, so the run must come that much sooner. */
  boolean isTestDue(
      FieldSpec field, ControlSpec spec, OperatingConditions now, double clearSkyWm2) {
    double netWm2 = clearSkyWm2 - field.collector().lossWm2(clearSkyC - now.ambientC());
    double riseK =
        netWm2
            * field.apertureM2()
            / field.medium().heatW(spec.maxFlowM3h(), clearSkyC, clearSkyC + 1);
    return restedS >= SHORTEST_REST_S && netWm2 > 0 && clearSkyC + riseK >= spec.setpointC();
  }

  static double runS(FieldSpec field, ControlSpec spec) {
    return Math.max(
        SHORTEST_RUN_S, SAMPLED_VOLUME_SHARE * field.volumeM3() / spec.minFlowM3h() * 3600);
  }
}
