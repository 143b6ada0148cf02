package io.heliostream.intake;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Reading;
import io.heliostream.field.FieldSpec;
import io.heliostream.intake.HeldSignals.Held;
import io.heliostream.job.Context;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.Pump;
import io.heliostream.validation.SensorSamples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Merges readings that come at their own pace into one frame. */
final class FrameMerge {
  /** A faulty sensor that has been silent for this long has been taken out. */
  private static final long FAULT_KEPT_MS = 3_600_000;

  /** The same for one of several sensors. Its alarm stands for this long. */
  private static final long SENSOR_KEPT_MS = 7 * 86_400_000;

  private final SignalRule[] rules;

  /** Down to this, a flow below zero is the meter's offset at rest. It grows with the field. */
  private final double leastFlowM3h;

  FrameMerge(PlantSettings settings) {
    rules = Signal.ALL.stream().map(settings::rule).toArray(SignalRule[]::new);
    FieldSpec field = settings.field();
    leastFlowM3h = field == null ? 0 : -2 * Pump.zeroBandM3h(field);
  }

  /** The signals after a reading; empty when none of it was news. */
  Optional<HeldSignals> merge(HeldSignals held, Reading reading, long serial, Context context) {
    long timeMs = reading.timeMs();
    Map<Signal, Held> signals = new EnumMap<>(Signal.class);
    signals.putAll(held.signals());
    boolean anyNew = false;
    for (Map.Entry<Signal, Double> sample : reading.values().entrySet()) {
      Signal signal = sample.getKey();
      Held next = take(signals.get(signal), signal, sample.getValue(), timeMs, serial);
      if (next != null) {
        signals.put(signal, next);
        anyNew = true;
        if (next.impossible()) {
          refuse(signal, signal.key(), sample.getValue(), "", timeMs, context);
        }
      }
    }
    Map<Signal, Map<Integer, Held>> redundant = held.redundant();
    if (!redundant.isEmpty() || !reading.redundant().isEmpty()) {
      redundant = new EnumMap<>(Signal.class);
      redundant.putAll(held.redundant());
      // A gateway that goes back to one value has given up its other sensors.
      redundant.keySet().removeAll(reading.values().keySet());
      for (Signal signal : reading.redundant().keySet()) {
        anyNew |= takeSensors(signal, redundant, signals, reading, serial, context);
      }
    }
    Map<Integer, Held> rows = held.rows();
    if (!reading.rowsC().isEmpty()) {
      rows = new TreeMap<>(rows);
      anyNew |= takeRows(rows, reading, serial, context);
    }
    return anyNew ? Optional.of(new HeldSignals(signals, rows, redundant)) : Optional.empty();
  }

  /** The signal holds its sensors' median until validation votes. False when none was news. */
  private boolean takeSensors(
      Signal signal,
      Map<Signal, Map<Integer, Held>> redundant,
      Map<Signal, Held> signals,
      Reading reading,
      long serial,
      Context context) {
    long timeMs = reading.timeMs();
    Map<Integer, Held> sensors = new TreeMap<>(redundant.getOrDefault(signal, Map.of()));
    Map<Integer, Double> samples = reading.redundant().getOrDefault(signal, Map.of());
    boolean anyNew = false;
    for (Map.Entry<Integer, Double> sample : samples.entrySet()) {
      Held next = take(sensors.get(sample.getKey()), signal, sample.getValue(), timeMs, serial);
      if (next != null) {
        sensors.put(sample.getKey(), next);
        anyNew = true;
      }
    }
    if (!anyNew) {
      return false;
    }
    sensors.values().removeIf(sensor -> timeMs - sensor.heardMs() > SENSOR_KEPT_MS);
    redundant.put(signal, sensors);
    long lastReceivedMs = sensors.values().stream().mapToLong(Held::heardMs).max().orElse(timeMs);
    double median =
        signal.median(
            sensors.values().stream()
                .map(sensor -> valueAt(sensor, signal, lastReceivedMs))
                .toList());
    boolean impossible =
        Double.isNaN(median) && sensors.values().stream().anyMatch(Held::impossible);
    signals.put(signal, new Held(median, lastReceivedMs, serial, lastReceivedMs, impossible));
    if (impossible) {
      refuse(
          signal,
          signal.key(),
          samples.values().iterator().next(),
          " No other sensor has a good value.",
          timeMs,
          context);
    }
    return true;
  }

  /** The sensors of each signal that has several. */
  Map<Signal, List<SensorSamples.Sensor>> sensors(HeldSignals held, long atMs) {
    Map<Signal, List<SensorSamples.Sensor>> all = new EnumMap<>(Signal.class);
    held.redundant()
        .forEach(
            (signal, sensors) ->
                all.put(
                    signal,
                    sensors.entrySet().stream()
                        .map(
                            one ->
                                new SensorSamples.Sensor(
                                    one.getKey(),
                                    valueAt(one.getValue(), signal, atMs),
                                    one.getValue().impossible()))
                        .toList()));
    return all;
  }

  private double valueAt(Held sensor, Signal signal, long atMs) {
    return !sensor.impossible() && sensor.goodAt(atMs, rules[signal.index()])
        ? sensor.value()
        : Double.NaN;
  }

  /** One input card serves many rows, so they share one alarm. False when none was news. */
  private boolean takeRows(Map<Integer, Held> rows, Reading reading, long serial, Context context) {
    boolean anyNew = false;
    List<Map.Entry<Integer, Double>> faulty = new ArrayList<>(0);
    for (Map.Entry<Integer, Double> sample : reading.rowsC().entrySet()) {
      Held next =
          take(
              rows.get(sample.getKey()),
              Signal.ROWS_C,
              sample.getValue(),
              reading.timeMs(),
              serial);
      if (next != null) {
        rows.put(sample.getKey(), next);
        anyNew = true;
        if (next.impossible()) {
          faulty.add(sample);
        }
      }
    }
    if (!faulty.isEmpty()) {
      String name = "rows_c[" + faulty.get(0).getKey() + "]";
      String others = faulty.size() == 1 ? "" : " In all, " + faulty.size() + " rows did so.";
      refuse(Signal.ROWS_C, name, faulty.get(0).getValue(), others, reading.timeMs(), context);
    }
    return anyNew;
  }

  /** Returns null for a sample that is no newer than the one held. */
  private @Nullable Held take(
      @Nullable Held held, Signal signal, double value, long timeMs, long serial) {
    if (held != null && timeMs <= held.heardMs()) {
      return null;
    }
    boolean atRest = signal == Signal.FLOW_M3H && value < 0 && value >= leastFlowM3h;
    double screened = rules[signal.index()].screened(signal, atRest ? 0 : value);
    boolean impossible = Double.isNaN(screened) && !Double.isNaN(value);
    // One spike should not end control, so the last good value stays until it is too old.
    return impossible && held != null
        ? new Held(held.value(), held.timeMs(), held.serial(), timeMs, true)
        : new Held(screened, timeMs, serial, timeMs, impossible);
  }

  private void refuse(
      Signal signal, String name, double value, String more, long timeMs, Context context) {
    SignalRule rule = rules[signal.index()];
    String reason =
        String.format(
            Locale.ROOT,
            "%s read %.6g, outside its bounds of %.6g to %.6g.%s",
            name,
            value,
            rule.min(),
            rule.max(),
            more);
    context.raise(AlarmKind.SENSOR_FAULT, signal.key(), reason);
    context.emit(
        new Rejection(
            Instant.ofEpochMilli(timeMs), Rejection.Cause.OUT_OF_BOUNDS, reason, null, null));
  }

  /** Clears the fault of each signal that no longer sends impossible values. */
  void clearFaults(HeldSignals held, long atMs, Context context) {
    for (Signal signal : Signal.ALL) {
      if (context.isRaised(AlarmKind.SENSOR_FAULT, signal.key())
          && !isFaulty(held.signals().get(signal), signal, atMs)
          && !(signal == Signal.ROWS_C
              && held.rows().values().stream().anyMatch(row -> isFaulty(row, signal, atMs)))) {
        context.clear(AlarmKind.SENSOR_FAULT, signal.key());
      }
    }
  }

  private boolean isFaulty(@Nullable Held one, Signal signal, long atMs) {
    return one != null
        && one.impossible()
        && atMs - one.heardMs() <= Math.max(FAULT_KEPT_MS, rules[signal.index()].maxAgeMs());
  }

  /** The signals that are good at a time, of those that came after so many readings. */
  Frame frame(HeldSignals held, long atMs, long afterSerial) {
    double[] values = Frame.blankValues();
    held.signals()
        .forEach(
            (signal, one) -> {
              if (one.goodAt(atMs, rules[signal.index()]) && one.serial() > afterSerial) {
                values[signal.index()] = one.value();
              }
            });
    int hottest = Signal.ROWS_C.index();
    for (Held row : held.rows().values()) {
      if (row.goodAt(atMs, rules[hottest])
          && row.serial() > afterSerial
          && (Double.isNaN(values[hottest]) || row.value() > values[hottest])) {
        values[hottest] = row.value();
      }
    }
    return new Frame(atMs, values);
  }

  boolean isGood(HeldSignals held, Signal signal, long atMs) {
    Held one = held.signals().get(signal);
    return one != null && one.goodAt(atMs, rules[signal.index()]);
  }
}
