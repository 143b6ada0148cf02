package io.heliostream.control;

import io.heliostream.prediction.Rollout;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The filter's view of the field, if it can be trusted in this cycle.
 *
 * @param fallbackReason why there is no roll-out
 */
record CheckedEstimate(@Nullable Rollout rollout, @Nullable String fallbackReason) {
  static final CheckedEstimate UNUSED = new CheckedEstimate(null, null);

  private static final double LARGEST_DISAGREEMENT_K = 5;
  private static final double LEAST_GAIN = 0.1;
  private static final double MOST_GAIN = 2.5;

  /** Checks the filter against the readings. A model that throws must not stop the commands. */
  static CheckedEstimate checked(Supplier<Optional<Rollout>> filter, OperatingConditions now) {
    Rollout rollout;
    try {
      rollout = filter.get().orElse(null);
    } catch (RuntimeException e) {
      return new CheckedEstimate(null, "the model failed with " + e.getClass().getSimpleName());
    }
    if (rollout == null) {
      return new CheckedEstimate(null, "the filter has no current estimate");
    }
    if (Double.isNaN(now.flowM3h())) {
      return new CheckedEstimate(null, "the flow is not measured");
    }
    if (!(Math.abs(rollout.outletC() - now.outletC()) <= LARGEST_DISAGREEMENT_K)) {
      return new CheckedEstimate(null, "the model and the outlet sensor disagree");
    }
    if (!(rollout.gain() >= LEAST_GAIN && rollout.gain() <= MOST_GAIN)) {
      return new CheckedEstimate(null, "the estimated optical gain is implausible");
    }
    return new CheckedEstimate(rollout, null);
  }
}
