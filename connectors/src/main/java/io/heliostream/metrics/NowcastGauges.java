package io.heliostream.metrics;

import io.heliostream.nowcast.LeadScore;
import io.heliostream.nowcast.NowcastState;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The gauges of a plant's nowcasts. A plant that has had none has no series. */
final class NowcastGauges {
  private NowcastGauges() {}

  static void addTo(Gauges<PlantNow> gauges) {
    gauges.many(
        "nowcast_age_seconds",
        "Age of the newest nowcast, by the plant's clock.",
        (plant, samples) ->
            of(plant)
                .ifPresent(
                    nowcast ->
                        samples.add(Math.max(0, plant.nowMs() - nowcast.issuedMs()) / 1000.0)));
    byLead(
        gauges,
        "nowcast_skill_ratio",
        "Share of the squared error of a sun forecast from the past alone that the nowcast removes.",
        LeadScore::skill);
    byLead(
        gauges,
        "nowcast_trust_ratio",
        "Weight that control and prediction give to the nowcast, from 0 to 1.",
        LeadScore::trust);
  }

  private static void byLead(
      Gauges<PlantNow> gauges, String name, String help, ToDoubleFunction<LeadScore> value) {
    gauges.many(
        name,
        help,
        (plant, samples) ->
            of(plant)
                .map(NowcastState::reported)
                .orElse(List.of())
                .forEach(
                    lead ->
                        samples.add(
                            value.applyAsDouble(lead),
                            "lead_min",
                            Integer.toString(lead.leadS() / 60))));
  }

  private static Optional<NowcastState> of(PlantNow plant) {
    return Optional.ofNullable(plant.state().jobs().prediction().nowcast());
  }
}
