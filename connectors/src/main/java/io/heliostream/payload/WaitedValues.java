package io.heliostream.payload;

import io.heliostream.event.Reading;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What becomes of a value with no time that the broker kept while we were away. */
public final class WaitedValues {
  public static final String REASON =
      "A value with no time waited on the broker, and may be of any age. Send a time with it.";

  private WaitedValues() {}

  /** Amounts and cleanliness are still true when they are late, and move no pump. */
  public static boolean expires(Signal signal) {
    return signal != Signal.RAIN_MM && signal != Signal.ENERGY_MWH && signal != Signal.CLEANLINESS;
  }

  /**
   * Whether the value held must end. A signal that is sent only on change has a long greatest age,
   * and the message shows that the value held is no longer true.
   */
  public static boolean endsHeld(Signal signal, PlantSettings plant) {
    PlantSettings typical = plant.toBuilder().signals(Map.of()).build();
    return plant.rule(signal).maxAgeS() > typical.rule(signal).maxAgeS();
  }

  /** What may be used of such a reading: the amounts, and the ends of values held. */
  static Optional<Reading> remainder(Reading reading, PlantSettings plant) {
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(Signal.class);
    reading
        .values()
        .forEach(
            (signal, value) -> {
              if (!expires(signal) || endsHeld(signal, plant)) {
                values.put(signal, expires(signal) ? Double.NaN : value);
              }
            });
    reading
        .redundant()
        .forEach(
            (signal, sensors) -> {
              if (!expires(signal) || endsHeld(signal, plant)) {
                redundant.put(signal, expires(signal) ? ended(sensors) : sensors);
              }
            });
    Map<Integer, Double> rowsC = endsHeld(Signal.ROWS_C, plant) ? ended(reading.rowsC()) : Map.of();
    return values.isEmpty() && redundant.isEmpty() && rowsC.isEmpty()
        ? Optional.empty()
        : Optional.of(new Reading(reading.timeMs(), values, rowsC, redundant));
  }

  private static Map<Integer, Double> ended(Map<Integer, Double> sensors) {
    return sensors.keySet().stream().collect(Collectors.toMap(at -> at, at -> Double.NaN));
  }
}
