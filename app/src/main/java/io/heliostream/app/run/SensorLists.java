package io.heliostream.app.run;

import io.heliostream.event.Reading;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A list in a message cannot skip a sensor, and a long table brings one sensor at a time. So, as a
 * gateway does, this repeats the others' latest values while they are fresh.
 */
final class SensorLists {
  private record Sample(long timeMs, double value) {}

  private final PlantSettings plant;
  private final Map<Signal, Map<Integer, Sample>> latest = new EnumMap<>(Signal.class);

  SensorLists(PlantSettings plant) {
    this.plant = plant;
  }

  Reading completed(Reading reading) {
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(Signal.class);
    reading
        .redundant()
        .forEach(
            (signal, sensors) -> redundant.put(signal, fresh(signal, sensors, reading.timeMs())));
    return new Reading(reading.timeMs(), reading.values(), reading.rowsC(), redundant);
  }

  private Map<Integer, Double> fresh(Signal signal, Map<Integer, Double> brought, long nowMs) {
    Map<Integer, Sample> samples = latest.computeIfAbsent(signal, key -> new TreeMap<>());
    brought.forEach((sensor, value) -> samples.put(sensor, new Sample(nowMs, value)));
    samples.values().removeIf(sample -> nowMs - sample.timeMs > plant.rule(signal).maxAgeMs());
    Map<Integer, Double> values = new TreeMap<>();
    samples.forEach((sensor, sample) -> values.put(sensor, sample.value));
    return values;
  }
}
