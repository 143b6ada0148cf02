package io.heliostream.web;

import io.heliostream.control.Decision;
import io.heliostream.metrics.PlantNow;
import io.heliostream.prediction.Forecast;
import io.heliostream.settings.PlantClock;
import io.heliostream.signal.Signal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The last hours of the plants that a page is showing: restored from Kafka, then sampled live. */
final class RecentHistory {
  /** The horizon of the earlier prediction that is drawn against the measurement. */
  static final int BAND_MINUTES = 10;

  static final long SPACING_MS = 30_000;
  static final long SPAN_MS = 12 * 3_600_000;
  private final Map<String, Deque<Point>> plants = new HashMap<>();

  /** One instant; NaN where a value was unknown. */
  record Point(
      long timeMs,
      float outletC,
      float predictedC,
      float sdK,
      float setpointC,
      float flowM3h,
      float commandM3h,
      float sunWm2,
      float clearWm2) {

    static Point of(PlantNow plant) {
      Forecast.Horizon due =
          plant.due().stream()
              .filter(horizon -> horizon.minutes() == BAND_MINUTES)
              .findAny()
              .orElse(new Forecast.Horizon(BAND_MINUTES, Double.NaN, Double.NaN));
      return new Point(
          timeOf(plant),
          (float) plant.signal(Signal.OUTLET_C),
          (float) due.outletC(),
          (float) due.sdK(),
          (float) plant.setpointC(),
          (float) plant.signal(Signal.FLOW_M3H),
          plant.command().map(Decision::flowM3h).orElse(Double.NaN).floatValue(),
          (float) plant.sunWm2(),
          (float) plant.clearSkyWm2());
    }
  }

  /** The data clock stands still between readings, and will go on from where it stood. */
  static long timeOf(PlantNow plant) {
    return plant.settings().clock() == PlantClock.DATA
        ? plant.state().intake().nowMs()
        : plant.nowMs();
  }

  /** Adds a point for each plant that is due one, and forgets the plants that have left. */
  synchronized void sample(List<PlantNow> held) {
    for (PlantNow plant : held) {
      Deque<Point> points = plants.computeIfAbsent(plant.id(), id -> new ArrayDeque<>());
      long timeMs = timeOf(plant);
      // The plant's clock may have been put back.
      while (!points.isEmpty() && points.getLast().timeMs > timeMs) {
        points.removeLast();
      }
      if (plant.state().intake().hasTime()
          && (points.isEmpty() || timeMs - points.getLast().timeMs >= SPACING_MS)) {
        points.add(Point.of(plant));
        while (timeMs - points.getFirst().timeMs > SPAN_MS) {
          points.removeFirst();
        }
      }
    }
    plants.keySet().retainAll(held.stream().map(PlantNow::id).collect(Collectors.toSet()));
  }

  /** Replaces the points up to the last of those that Kafka holds. */
  synchronized void restore(String id, List<Point> logged) {
    Deque<Point> points = new ArrayDeque<>(logged);
    long endMs = logged.isEmpty() ? Long.MIN_VALUE : points.getLast().timeMs;
    Stream.ofNullable(plants.get(id))
        .flatMap(Deque::stream)
        .filter(point -> point.timeMs > endMs)
        .forEach(points::add);
    plants.put(id, points);
  }

  /** Oldest first, and ending at the present. */
  synchronized List<Point> of(PlantNow plant) {
    if (!plant.state().intake().hasTime()) {
      return List.of();
    }
    Point present = Point.of(plant);
    Stream<Point> past = Stream.ofNullable(plants.get(plant.id())).flatMap(Deque::stream);
    return Stream.concat(past.filter(point -> point.timeMs < present.timeMs), Stream.of(present))
        .toList();
  }
}
