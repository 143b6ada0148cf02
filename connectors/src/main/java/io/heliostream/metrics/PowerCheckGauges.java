package io.heliostream.metrics;

import io.heliostream.output.PowerCheckStatus;

/** The gauges of the rolling power check. */
final class PowerCheckGauges {
  private PowerCheckGauges() {}

  static void addTo(Gauges<PlantPlans> gauges) {
    gauges.many(
        "power_check_ratio",
        "Measured over estimated power with the safety factor. The check is met from 1.",
        (plant, samples) ->
            plant.powerCheck().map(PowerCheckStatus::ratio).ifPresent(samples::add));
    gauges.many(
        "power_check_intervals",
        "The valid hours behind that ratio. A verdict needs 20.",
        (plant, samples) ->
            plant.powerCheck().ifPresent(status -> samples.add(status.intervals())));
  }
}
