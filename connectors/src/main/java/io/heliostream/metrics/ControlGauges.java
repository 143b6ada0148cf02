package io.heliostream.metrics;

import static io.heliostream.metrics.Gauges.flag;

import io.heliostream.condition.Priority;
import io.heliostream.control.Authority;
import io.heliostream.control.Mode;
import io.heliostream.format.StoredJson;
import io.heliostream.metrics.Gauges.Samples;
import io.heliostream.output.Alert;
import io.heliostream.prediction.Forecast.Horizon;
import io.heliostream.prediction.TrackRecord;
import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The gauges of the field, the controller, the model and the alarms. */
final class ControlGauges {
  private static final String HORIZON = "horizon_min";

  private ControlGauges() {}

  static Gauges<PlantNow> table() {
    Gauges<PlantNow> gauges = new Gauges<>(plant -> Labels.of("plant", plant.id()));
    feed(gauges);
    field(gauges);
    controller(gauges);
    predictions(gauges);
    model(gauges);
    NowcastGauges.addTo(gauges);
    alarms(gauges);
    return gauges;
  }

  private static void feed(Gauges<PlantNow> gauges) {
    gauges.one(
        "plant_stale",
        "1 while a needed signal has no good value.",
        plant -> flag(plant.isStale()));
    gauges.many(
        "sensor_health",
        "1 suspect, 2 missing, 3 failed. A good sensor has no series.",
        (plant, samples) ->
            plant.sensors().stream()
                .filter(signal -> plant.health(signal) != Health.GOOD)
                .forEach(
                    signal -> samples.add(code(plant.health(signal)), "signal", signal.key())));
    gauges.one("reading_age_seconds", "Age of the newest reading.", PlantNow::readingAgeS);
    gauges.one(
        "plant_time_seconds",
        "The plant's clock, as Unix time.",
        plant -> plant.state().intake().hasTime() ? plant.nowMs() / 1000.0 : Double.NaN);
  }

  private static int code(Health health) {
    return switch (health) {
      case GOOD -> 0;
      case SUSPECT -> 1;
      case MISSING -> 2;
      case FAILED -> 3;
    };
  }

  private static void field(Gauges<PlantNow> gauges) {
    gauges.one("outlet_celsius", "Measured outlet temperature.", of(Signal.OUTLET_C));
    gauges.one("inlet_celsius", "Measured inlet temperature.", of(Signal.INLET_C));
    gauges.one("hottest_row_celsius", "Outlet of the hottest measured row.", of(Signal.ROWS_C));
    gauges.one("ambient_celsius", "Measured air temperature.", of(Signal.AMBIENT_C));
    gauges.one("flow_cubic_meters_per_hour", "Measured flow.", of(Signal.FLOW_M3H));
    gauges.one("tank_charge_ratio", "Share of the tank that is hot.", of(Signal.TANK_CHARGE));
    gauges.one("heat_watts", "Heat that the field delivers.", PlantNow::heatW);
    gauges.one(
        "irradiance_watts_per_square_meter",
        "Measured irradiance: in the plane of a flat plate, otherwise DNI.",
        PlantNow::sunWm2);
    gauges.one(
        "clear_sky_watts_per_square_meter",
        "The same irradiance under a cloudless sky.",
        PlantNow::clearSkyWm2);
  }

  private static void controller(Gauges<PlantNow> gauges) {
    gauges.one("setpoint_celsius", "Outlet setpoint in force.", PlantNow::setpointC);
    gauges.one("limit_celsius", "Temperature that no row may reach.", PlantNow::limitC);
    gauges.many(
        "closed_loop",
        "1 in closed loop, 0 when advisory.",
        (plant, samples) ->
            plant
                .authority()
                .ifPresent(given -> samples.add(flag(given == Authority.CLOSED_LOOP))));
    gauges.many(
        "control_mode",
        "0 idle, 1 preheat, 2 operate, 3 frost, 4 protect, 5 lockout, -1 no valid command.",
        (plant, samples) -> {
          if (plant.settings().control() != null) {
            samples.add(plant.command().map(command -> code(command.mode())).orElse(-1));
          }
        });
    gauges.many(
        "flow_command_cubic_meters_per_hour",
        "Commanded flow, until the command lapses.",
        (plant, samples) -> plant.command().ifPresent(command -> samples.add(command.flowM3h())));
    gauges.many(
        "focus_command_ratio",
        "Share of the field commanded into focus; the rest is dumped.",
        (plant, samples) -> plant.command().ifPresent(command -> samples.add(command.focus())));
    gauges.many(
        "controller_fallback",
        "1 while PI stands in for the MPC.",
        (plant, samples) ->
            plant.command().ifPresent(command -> samples.add(flag(command.trouble() != null))));
  }

  private static void predictions(Gauges<PlantNow> gauges) {
    gauges.many(
        "prediction_outlet_celsius",
        "Latest prediction of the outlet, this far ahead.",
        horizons(PlantNow::ahead, Horizon::outletC));
    gauges.many(
        "prediction_sd_kelvin",
        "Standard deviation of the latest prediction.",
        horizons(PlantNow::ahead, Horizon::sdK));
    gauges.many(
        "prediction_due_outlet_celsius",
        "Outlet that was predicted for now, this long ago.",
        horizons(PlantNow::due, Horizon::outletC));
    gauges.many(
        "prediction_due_sd_kelvin",
        "Standard deviation of that earlier prediction.",
        horizons(PlantNow::due, Horizon::sdK));
  }

  private static void model(Gauges<PlantNow> gauges) {
    gauges.many(
        "prediction_error_kelvin",
        "Mean absolute error over about six hours of pumping.",
        scores(TrackRecord::errorK));
    gauges.many(
        "persistence_error_kelvin",
        "The same for a prediction of no change.",
        scores(TrackRecord::persistenceErrorK));
    gauges.many(
        "prediction_coverage_ratio",
        "Share of outcomes inside the 90% band.",
        scores(TrackRecord::coverage));
    gauges.many(
        "model_gain_ratio",
        "The filter's optical gain over the model's.",
        (plant, samples) -> plant.filter().ifPresent(filter -> samples.add(filter.now().gain())));
    gauges.many(
        "field_gain_ratio",
        "Heat taken up in bright sun over that of a field in good order.",
        (plant, samples) ->
            plant
                .filter()
                .ifPresent(
                    filter -> samples.add(plant.state().jobs().prediction().gain().level())));
    gauges.many(
        "innovation_kelvin",
        "Latest outlet reading less the filter's expectation.",
        (plant, samples) ->
            plant.filter().ifPresent(filter -> samples.add(filter.now().innovationK())));
  }

  private static void alarms(Gauges<PlantNow> gauges) {
    gauges.many(
        "alarms_standing",
        "Alarms that are active or acknowledged.",
        ControlGauges::countByPriority);
    gauges.many(
        "alarm_state",
        "One series a standing alarm: 1 shelved, 2 acknowledged, 3 active.",
        (plant, samples) ->
            plant
                .state()
                .alarms()
                .standing()
                .forEach(
                    alarm ->
                        samples.add(
                            code(alarm.state()),
                            "kind",
                            alarm.kind().key(),
                            "subject",
                            alarm.subject(),
                            "priority",
                            StoredJson.word(alarm.priority()),
                            "action",
                            alarm.action())));
  }

  private static void countByPriority(PlantNow plant, Samples samples) {
    List<Alert> standing = plant.state().alarms().standing();
    for (Priority priority : Priority.values()) {
      double count =
          (double)
              standing.stream()
                  .filter(
                      alarm -> alarm.priority() == priority && alarm.state() != Alert.State.SHELVED)
                  .count();
      samples.add(count, "priority", StoredJson.word(priority));
    }
  }

  private static ToDoubleFunction<PlantNow> of(Signal signal) {
    return plant -> plant.signal(signal);
  }

  private static BiConsumer<PlantNow, Samples> horizons(
      Function<PlantNow, List<Horizon>> prediction, ToDoubleFunction<Horizon> part) {
    return (plant, samples) ->
        prediction
            .apply(plant)
            .forEach(
                one ->
                    samples.add(part.applyAsDouble(one), HORIZON, Integer.toString(one.minutes())));
  }

  private static BiConsumer<PlantNow, Samples> scores(ToDoubleFunction<TrackRecord> score) {
    return (plant, samples) ->
        plant.filter().stream()
            .flatMap(filter -> filter.records().stream())
            .filter(TrackRecord::scored)
            .forEach(
                one ->
                    samples.add(
                        score.applyAsDouble(one), HORIZON, Integer.toString(one.minutes())));
  }

  private static int code(Mode mode) {
    return switch (mode) {
      case IDLE -> 0;
      case PREHEAT -> 1;
      case OPERATE -> 2;
      case FROST -> 3;
      case PROTECT -> 4;
      case LOCKOUT -> 5;
    };
  }

  private static int code(Alert.State state) {
    return switch (state) {
      case CLEARED -> 0;
      case SHELVED -> 1;
      case ACKNOWLEDGED -> 2;
      case ACTIVE -> 3;
    };
  }
}
