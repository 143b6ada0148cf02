package io.heliostream.metrics;

import io.heliostream.cleaningjob.WaterLedger;
import io.heliostream.format.StoredJson;
import io.heliostream.metrics.Gauges.Samples;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.yieldjob.Basis;
import io.heliostream.yieldjob.Totals;
import io.heliostream.yieldjob.YieldState;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The gauges of cleaning, the day-ahead plan and yield. */
final class PlanningGauges {
  private static final double JOULES_PER_MWH = 3.6e9;
  private static final double JOULES_PER_KWH = 3.6e6;

  private PlanningGauges() {}

  static Gauges<PlantPlans> table() {
    Gauges<PlantPlans> gauges = new Gauges<>(plant -> Labels.of("plant", plant.settings().id()));
    cleaning(gauges);
    dayAhead(gauges);
    yields(gauges);
    PowerCheckGauges.addTo(gauges);
    ForecastGauges.addTo(gauges);
    return gauges;
  }

  private static void cleaning(Gauges<PlantPlans> gauges) {
    gauges.many(
        "section_cleanliness_ratio",
        "Estimated cleanliness of a section, 1 when clean.",
        (plant, samples) -> {
          double[] sections = plant.cleanliness();
          for (int section = 0; section < sections.length; section++) {
            samples.add(sections[section], "section", Integer.toString(section));
          }
        });
    gauges.many(
        "section_order_state",
        "In the latest order: 0 left, 1 to be cleaned, 2 cleaned.",
        PlanningGauges::orderStates);
    gauges.many(
        "soiling_per_day_ratio", "Cleanliness lost in a day.", order(CleaningOrder::soilingPerDay));
    gauges.many(
        "cleaning_gain_joules",
        "What the latest order gains, net of its cost.",
        order(order -> order.expectedGainMwh() * JOULES_PER_MWH));
    gauges.many(
        "expected_output_joules",
        "Output expected on the day after the latest order.",
        order(order -> order.expectedEnergyMwh() * JOULES_PER_MWH));
    gauges.many(
        "expected_dumping_joules",
        "Dumping expected on that day.",
        order(order -> order.expectedDumpedMwh() * JOULES_PER_MWH));
    gauges.many(
        "water_used_cubic_meters", "Water of all confirmed washes.", water(WaterLedger::usedM3));
    gauges.many(
        "water_saved_cubic_meters",
        "Water saved against washing every night.",
        water(WaterLedger::savedM3));
  }

  private static void dayAhead(Gauges<PlantPlans> gauges) {
    gauges.many(
        "day_ahead_heat_joules",
        "Heat in the first 24 hours of the latest day-ahead plan.",
        (plant, samples) -> {
          DayAheadPlan plan = plant.jobs().dayAhead().plan();
          if (plan != null && !plan.days().isEmpty()) {
            DayAheadPlan.Period day = plan.days().get(0);
            samples.add(day.lowMwh() * JOULES_PER_MWH, "estimate", "low");
            samples.add(day.heatMwh() * JOULES_PER_MWH, "estimate", "median");
            samples.add(day.highMwh() * JOULES_PER_MWH, "estimate", "high");
          }
        });
    gauges.many(
        "storage_full_risk_ratio",
        "Chance that the tank runs out of cold water with no night cooling.",
        (plant, samples) ->
            Optional.ofNullable(plant.jobs().dayAhead().plan())
                .map(DayAheadPlan::tank)
                .ifPresent(tank -> samples.add(tank.risk())));
  }

  private static void yields(Gauges<PlantPlans> gauges) {
    gauges.many(
        "yield_actual_joules",
        "Yield to date; per square metre where the basis is dni.",
        totals(Totals::actual));
    gauges.many(
        "yield_expected_joules",
        "What the yield model expects over the same hours.",
        totals(Totals::expected));
  }

  private static void orderStates(PlantPlans plant, Samples samples) {
    List<Integer> ordered = plant.order().map(CleaningOrder::clean).orElse(List.of());
    int sections = plant.cleanliness().length;
    for (int section = 0; section < sections; section++) {
      int state = plant.pending().contains(section) ? 1 : ordered.contains(section) ? 2 : 0;
      samples.add(state, "section", Integer.toString(section));
    }
  }

  private static BiConsumer<PlantPlans, Samples> order(ToDoubleFunction<CleaningOrder> figure) {
    return (plant, samples) ->
        plant.order().ifPresent(order -> samples.add(figure.applyAsDouble(order)));
  }

  private static BiConsumer<PlantPlans, Samples> water(ToDoubleFunction<WaterLedger> figure) {
    return (plant, samples) ->
        plant.books().ifPresent(books -> samples.add(figure.applyAsDouble(books.water())));
  }

  private static BiConsumer<PlantPlans, Samples> totals(ToDoubleFunction<Totals> part) {
    return (plant, samples) -> {
      if (plant.settings().yieldModel() == null) {
        return;
      }
      YieldState state = plant.jobs().yieldToDate();
      String basis = StoredJson.word(state.basis());
      double joules = state.basis() == Basis.DNI ? JOULES_PER_KWH : JOULES_PER_MWH;
      double today = part.applyAsDouble(state.today());
      samples.add(joules * today, "period", "day", "basis", basis);
      samples.add(
          joules * (today + part.applyAsDouble(state.month())), "period", "month", "basis", basis);
      samples.add(
          joules * (today + part.applyAsDouble(state.year())), "period", "year", "basis", basis);
    };
  }
}
