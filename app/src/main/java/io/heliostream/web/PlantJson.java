package io.heliostream.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.alarm.AlarmState;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Decision;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.metrics.PlantNow;
import io.heliostream.nowcast.NowcastState;
import io.heliostream.output.Output;
import io.heliostream.prediction.Forecast;
import io.heliostream.signal.Signal;
import io.heliostream.web.RecentHistory.Point;
import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One plant as the status page gets it. An unknown value is null. */
final class PlantJson {
  private PlantJson() {}

  /** Its line in the list of plants. */
  static ObjectNode row(PlantNow plant) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("id", plant.id())
        .put("stale", plant.isStale())
        .put("reading_age_s", rounded(plant.readingAgeS()))
        .put("mode", plant.command().map(command -> command.mode().key()).orElse(null))
        .put("authority", plant.authority().map(Authority::key).orElse(null))
        .put("outlet_c", rounded(plant.signal(Signal.OUTLET_C)))
        .put("setpoint_c", rounded(plant.setpointC()));
  }

  /** What its card shows of the control step. */
  static ObjectNode card(PlantNow plant, List<Point> history) {
    FieldSpec field = plant.settings().field();
    AlarmState alarms = plant.state().alarms();
    Instant time =
        plant.state().intake().hasTime() ? Instant.ofEpochMilli(RecentHistory.timeOf(plant)) : null;
    ObjectNode json =
        row(plant)
            .put("type", field == null ? "weather station" : StoredJson.word(field.type()))
            .put("clock", StoredJson.word(plant.settings().clock()))
            .putPOJO("time", time)
            .put("zone", plant.settings().location().zone().getId())
            .put(
                "utc_offset_s",
                time == null
                    ? 0
                    : time.atZone(plant.settings().location().zone()).getOffset().getTotalSeconds())
            .put("limit_c", rounded(plant.limitC()))
            .put("inlet_c", rounded(plant.signal(Signal.INLET_C)))
            .put("heat_kw", rounded(plant.heatW() / 1000))
            .put("focus", rounded(plant.command().map(Decision::focus).orElse(Double.NaN)))
            .putPOJO("missing", plant.missing())
            .putPOJO("alarms", alarms.standing())
            .putPOJO("returned", alarms.returned())
            .putPOJO("shelves", alarms.shelves());
    json.set("history", history(history));
    json.set("ahead", ahead(plant.ahead()));

    json.set("nowcast", nowcast(plant.state().jobs().prediction().nowcast()));
    ControlSpec site = plant.settings().control();
    json.set("sensors", sensors(plant));
    return site == null
        ? json
        : json.put("reason", FlowExplanation.of(plant, site)).set("control", control(plant, site));
  }

  private static ArrayNode sensors(PlantNow plant) {
    ArrayNode json = JsonNodeFactory.instance.arrayNode();
    for (Signal signal : plant.sensors()) {
      json.addObject()
          .put("signal", signal.key())
          .put("health", plant.health(signal).key())
          .putPOJO("reasons", plant.healthReasons(signal));
    }
    return json;
  }

  private static ObjectNode control(PlantNow plant, ControlSpec site) {
    long sequenceEndMs = plant.state().jobs().flow().orders().prbsUntilMs();
    return JsonNodeFactory.instance
        .objectNode()
        .put("min_setpoint_c", site.operator().minSetpointC())
        .put("max_setpoint_c", site.operator().maxSetpointC())
        .put("closed_loop_allowed", site.operator().closedLoopAllowed())
        .put("following", plant.command().map(Decision::following).orElse(false))
        .put("sequence_allowed", site.prbs() != null)
        .putPOJO(
            "sequence_until",
            sequenceEndMs > plant.nowMs() ? Instant.ofEpochMilli(sequenceEndMs) : null);
  }

  private static ArrayNode nowcast(@Nullable NowcastState nowcast) {
    ArrayNode leads = JsonNodeFactory.instance.arrayNode();
    if (nowcast != null) {
      nowcast
          .reported()
          .forEach(
              lead ->
                  leads
                      .addObject()
                      .put("minutes", lead.leadS() / 60.0)
                      .put("skill", rounded(lead.skill()))
                      .put("trust", rounded(lead.trust())));
    }
    return leads;
  }

  /** Each line is the message that MQTT carried. */
  static ArrayNode logbook(List<Output> lines) {
    ArrayNode json = JsonNodeFactory.instance.arrayNode();
    lines.forEach(json::addPOJO);
    return json;
  }

  private static ObjectNode history(List<Point> points) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode times = json.putArray("time_ms");
    points.forEach(point -> times.add(point.timeMs()));
    json.set("outlet_c", column(points, Point::outletC));
    json.set("low_c", column(points, point -> point.predictedC() - Forecast.BAND_SD * point.sdK()));
    json.set(
        "high_c", column(points, point -> point.predictedC() + Forecast.BAND_SD * point.sdK()));
    json.set("setpoint_c", column(points, Point::setpointC));
    json.set("flow_m3h", column(points, Point::flowM3h));
    json.set("command_m3h", column(points, Point::commandM3h));
    json.set("sun_wm2", column(points, Point::sunWm2));
    return json.set("clear_sky_wm2", column(points, Point::clearWm2));
  }

  private static ObjectNode ahead(List<Forecast.Horizon> horizons) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.set("minutes", column(horizons, Forecast.Horizon::minutes));
    json.set("outlet_c", column(horizons, Forecast.Horizon::outletC));
    json.set("low_c", column(horizons, one -> one.outletC() - Forecast.BAND_SD * one.sdK()));
    return json.set(
        "high_c", column(horizons, one -> one.outletC() + Forecast.BAND_SD * one.sdK()));
  }

  static <T> ArrayNode column(List<T> rows, ToDoubleFunction<T> value) {
    ArrayNode column = JsonNodeFactory.instance.arrayNode(rows.size());
    rows.forEach(row -> column.add(rounded(value.applyAsDouble(row))));
    return column;
  }

  private static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? Math.rint(value * 1000) / 1000 : null;
  }
}
