package io.heliostream.app.shadow;

import io.heliostream.twin.DeliveryTemperatures;
import io.heliostream.twin.Score;
import java.util.Locale;

/** What a shadow replay compares. */
enum ShadowMetric {
  RMSE_K("RMSE, K", 2),
  OVERSHOOT_K("Overshoot, K", 1),
  PEAK_OUTLET_C("Highest outlet, C", 1),
  TRAVEL_M3H_PER_DAY("Pump travel, m3/h a day", 0),
  MEAN_OUTLET_C("Flow-weighted outlet, C", 1),
  EXCEEDED_OUTLET_C("Outlet exceeded by 95% of the heat, C", 1),
  HEAT_MWH("Heat, MWh", 2),
  PUMP_KWH("Pump, kWh", 1);

  final String label;
  final int decimals;

  ShadowMetric(String label, int decimals) {
    this.label = label;
    this.decimals = decimals;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A gap can split a day, so travel is shared among the dates and not among the parts. */
  double of(Score score, DeliveryTemperatures delivery, long dates) {
    return switch (this) {
      case RMSE_K -> score.rmseK();
      case OVERSHOOT_K -> score.overshootK();
      case PEAK_OUTLET_C -> score.peakRowC();
      case TRAVEL_M3H_PER_DAY -> score.travelM3hPerDay() * score.days() / dates;
      case MEAN_OUTLET_C -> delivery.meanC();
      case EXCEEDED_OUTLET_C -> delivery.exceededC();
      case HEAT_MWH -> score.heatMwh();
      case PUMP_KWH -> score.pumpKwh();
    };
  }
}
