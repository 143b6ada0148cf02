package io.heliostream.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.event.Nowcast;
import io.heliostream.field.FieldSpec;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The {@code nowcast} message. */
public final class NowcastPayload {
  private NowcastPayload() {}

  /** The signal that a plant's nowcasts carry. */
  public static Signal signal(PlantSettings plant) throws BadPayloadException {
    FieldSpec field = plant.field();
    if (field == null) {
      throw new BadPayloadException(
          Rejection.Cause.REFUSED,
          "This plant cannot use a nowcast. Add a field section to the site file.");
    }
    return field.type().sunSignal();
  }

  /** Reads a whole message that bears its time, as a line of a file does. */
  public static Nowcast read(JsonNode json, PlantSettings plant) throws BadPayloadException {
    return read(
        json,
        PayloadTimes.parseMs(JsonPayload.object(json, "A nowcast").path("time"), "time"),
        plant);
  }

  static Nowcast read(JsonNode json, long timeMs, PlantSettings plant) throws BadPayloadException {
    if (JsonPayload.isAbsent(json.path("time"))) {
      throw BadPayloadException.malformed("A nowcast needs the time at which it was issued.");
    }
    Signal signal = signal(plant);
    List<SunCurve.Point> points = new ArrayList<>();
    for (JsonNode point : JsonPayload.array(json.path("points"), "points", Nowcast.MAX_POINTS)) {
      String name = "points[" + points.size() + "].";
      points.add(
          new SunCurve.Point(
              PayloadTimes.parseMs(point.path("time"), name + "time"),
              JsonPayload.number(point.path(signal.key()), name + signal.key())));
    }
    return checked(timeMs, points, signal);
  }

  /** A nowcast as its message. */
  public static String write(Nowcast nowcast, Signal signal) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("time", Instant.ofEpochMilli(nowcast.timeMs()).toString());
    ArrayNode points = json.putArray("points");
    nowcast
        .sun()
        .points()
        .forEach(
            point ->
                points
                    .addObject()
                    .put("time", Instant.ofEpochMilli(point.timeMs()).toString())
                    .put(signal.key(), point.wm2()));
    return json.toString();
  }

  /** A nowcast from points in any order, or the reason why they are none. */
  public static Nowcast checked(long timeMs, List<SunCurve.Point> points, Signal signal)
      throws BadPayloadException {
    if (points.isEmpty() || points.size() > Nowcast.MAX_POINTS) {
      throw BadPayloadException.malformed(
          "The nowcast has "
              + points.size()
              + " points; it must have 1 to "
              + Nowcast.MAX_POINTS
              + ".");
    }
    NavigableMap<Long, SunCurve.Point> byTime = new TreeMap<>();
    for (SunCurve.Point point : points) {
      double wm2 = signal.screened(point.wm2());
      if (Double.isNaN(wm2)) {
        throw new BadPayloadException(
            Rejection.Cause.OUT_OF_BOUNDS,
            "The nowcast's "
                + signal.key()
                + " at "
                + Instant.ofEpochMilli(point.timeMs())
                + " is "
                + point.wm2()
                + "; it must be from "
                + signal.min()
                + " to "
                + signal.max()
                + ".");
      }
      if (byTime.put(point.timeMs(), new SunCurve.Point(point.timeMs(), wm2)) != null) {
        throw BadPayloadException.malformed(
            "The nowcast has two points at " + Instant.ofEpochMilli(point.timeMs()) + ".");
      }
    }
    if (byTime.lastKey() <= timeMs) {
      throw BadPayloadException.malformed(
          "The nowcast of "
              + Instant.ofEpochMilli(timeMs)
              + " has no point after that time. Check the points' times and their zone.");
    }
    return new Nowcast(timeMs, new SunCurve(List.copyOf(byTime.values())));
  }
}
