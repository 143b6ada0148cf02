package io.heliostream.metrics;

import io.heliostream.forecastjob.ForecastState;
import io.heliostream.metrics.Gauges.Samples;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The gauges of a fetched weather forecast. A plant without one has none of them. */
final class ForecastGauges {
  private ForecastGauges() {}

  static void addTo(Gauges<PlantPlans> gauges) {
    gauges.many(
        "forecast_sun_factor_ratio",
        "What the forecast's irradiance is multiplied by.",
        ifFetched(ForecastState::sunFactor));
    gauges.many(
        "forecast_air_offset_kelvin",
        "What is added to the forecast's air temperature.",
        ifFetched(ForecastState::airOffsetK));
  }

  private static BiConsumer<PlantPlans, Samples> ifFetched(ToDoubleFunction<ForecastState> figure) {
    return (plant, samples) -> {
      if (plant.settings().forecast() != null) {
        samples.add(figure.applyAsDouble(plant.jobs().forecast()));
      }
    };
  }
}
