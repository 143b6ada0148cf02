package io.heliostream.bridge;

import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.settings.PlantSettings;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells the readings that may start a control cycle from those that only update values. The second
 * kind can wait for a larger batch, which takes a third of the space in the log.
 */
final class ReadingUrgency {
  private final Map<String, PlantSettings> plants;

  /** By plant, the latest interval in which one reading brought all that a cycle needs. */
  private final Map<String, Long> served = new HashMap<>();

  ReadingUrgency(Map<String, PlantSettings> plants) {
    this.plants = plants;
  }

  /** Give it each plant's events in their order. */
  boolean canWait(String id, Event event) {
    PlantSettings plant = plants.get(id);
    if (plant == null || !(event instanceof Reading reading)) {
      return false;
    }
    long interval = plant.intervalAt(reading.timeMs());
    if (served.getOrDefault(id, Long.MIN_VALUE) == interval) {
      return true;
    }
    if (plant.requiredSignals().stream().allMatch(reading::brings)) {
      served.put(id, interval);
    }
    return false;
  }
}
