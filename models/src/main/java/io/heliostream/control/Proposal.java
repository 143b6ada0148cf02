package io.heliostream.control;

import org.jspecify.annotations.Nullable;

/**
 * What a controller asks for, before the safety layer.
 *
 * @param fallbackReason why the MPC could not be used in this cycle
 */
record Proposal(
    Strategy strategy,
    double flowM3h,
    double focus,
    Memory memory,
    @Nullable String fallbackReason) {

  boolean isFinite() {
    Plan plan = memory.plan();
    return Double.isFinite(flowM3h + focus) && (plan == null || plan.isFinite());
  }
}
