package io.heliostream.gateway;

import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Reading;
import io.heliostream.output.Rejection;
import io.heliostream.payload.Decoder.Sink;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gathers one plant's values from a message, and hands them on as one reading for each instant. */
final class PlantFeed {

  private static final long FURTHEST_AHEAD_MS = 2 * PayloadTimes.TOLERANCE_MS;

  /** A value in our units; NaN ends the one held. */
  private record Sample(Tag tag, long timeMs, double value) {}

  private final PlantSettings plant;
  private final List<Sample> pending = new ArrayList<>();
  private final Map<String, Sample> latest = new HashMap<>();
  private final Map<Integer, Double> inletsC = new HashMap<>();
  private final Map<Integer, Sample> awaitingInlet = new TreeMap<>();
  private double inletC = Double.NaN;

  PlantFeed(PlantSettings plant) {
    this.plant = plant;
  }

  PlantSettings plant() {
    return plant;
  }

  /** After the host's clock is put back, new values must not be dated after one from before. */
  void forgetIfAhead(Tag tag, long receivedMs) {
    Sample last = latest.get(tag.label());
    if (last != null && last.timeMs - receivedMs > FURTHEST_AHEAD_MS) {
      latest.remove(tag.label());
    }
  }

  /** A value with the gateway's stamp. One that merely repeats the last is no news. */
  void stamped(Tag tag, long timeMs, double raw) {
    Sample sample = new Sample(tag, timeMs, tag.scaling().read(raw));
    if (!sample.equals(latest.get(tag.label()))) {
      add(sample);
    }
  }

  /** A value that is known to be the newest, even if it shares its millisecond with the last. */
  void newest(Tag tag, long timeMs, double raw) {
    Sample last = latest.get(tag.label());
    add(
        new Sample(
            tag,
            last == null ? timeMs : Math.max(timeMs, last.timeMs + 1),
            tag.scaling().read(raw)));
  }

  /** A bad value may bear the time of the last good one, and must still replace it. */
  void bad(Tag tag, long timeMs) {
    Sample last = latest.get(tag.label());
    if (last == null || !Double.isNaN(last.value)) {
      newest(tag, timeMs, Double.NaN);
    }
  }

  /** The source has died. Dated just after its last value, this never outranks its next one. */
  void end(Tag tag, long receivedMs) {
    forgetIfAhead(tag, receivedMs);
    Sample last = latest.get(tag.label());
    if (last != null || plant.clock() == PlantClock.WALL) {
      bad(tag, last == null ? receivedMs : last.timeMs);
    }
  }

  void flush(Sink sink) {
    Map<Long, List<Sample>> byTime = byTime(pending);
    pending.clear();
    byTime.forEach(
        (timeMs, samples) -> {
          if (samples.stream().distinct().count()
              > samples.stream().map(sample -> sample.tag.label()).distinct().count()) {
            sink.reject(
                plant.id(),
                Rejection.Cause.MALFORMED,
                "The message has two values for one tag at one time. Make its path more specific, or send finer times.");
          } else {
            reading(samples, sink);
            cleanliness(timeMs, samples, sink);
          }
        });
  }

  private void add(Sample sample) {
    pending.add(sample);
    latest.merge(sample.tag.label(), sample, (old, next) -> next.timeMs >= old.timeMs ? next : old);
  }

  private void reading(List<Sample> samples, Sink sink) {
    List<Sample> ready = new ArrayList<>();
    for (Sample sample : samples) {
      if (sample.tag.scaling().unit().basis() == Unit.Basis.MASS) {
        awaitingInlet.put(sample.tag.index(), sample);
      } else {
        ready.add(sample);
      }
      if (sample.tag.signal() == Signal.INLET_C) {
        inletsC.put(
            sample.tag.index(), plant.rule(Signal.INLET_C).screened(Signal.INLET_C, sample.value));
        double medianC = Signal.INLET_C.median(inletsC.values());
        inletC = Double.isNaN(medianC) ? inletC : medianC;
      }
    }
    ready.addAll(volumeFlows());
    byTime(ready).forEach((atMs, together) -> emit(atMs, together, sink));
  }

  /** A mass flow waits for the first inlet temperature, which gives its density. */
  private List<Sample> volumeFlows() {
    List<Sample> flows = new ArrayList<>(0);
    for (Sample mass : awaitingInlet.values()) {
      if (!Double.isNaN(inletC) || Double.isNaN(mass.value)) {
        double densityKgm3 = Objects.requireNonNull(plant.field()).medium().densityKgm3(inletC);
        flows.add(new Sample(mass.tag, mass.timeMs, mass.value / densityKgm3));
      }
    }
    flows.forEach(flow -> awaitingInlet.remove(flow.tag.index()));
    return flows;
  }

  private void emit(long timeMs, List<Sample> samples, Sink sink) {
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    Map<Integer, Double> rowsC = new TreeMap<>();
    Map<Signal, Map<Integer, Double>> redundant = new EnumMap<>(Signal.class);
    for (Sample sample : samples) {
      Tag tag = sample.tag;
      if (tag.index() == Tag.WHOLE) {
        values.put(tag.signal(), sample.value);
      } else if (tag.signal() == Signal.ROWS_C) {
        rowsC.put(tag.index(), sample.value);
      } else if (tag.signal() != Signal.CLEANLINESS) {
        redundant
            .computeIfAbsent(tag.signal(), key -> new TreeMap<>())
            .put(tag.index(), sample.value);
      }
    }
    if (!values.isEmpty() || !rowsC.isEmpty() || !redundant.isEmpty()) {
      sink.event(plant.id(), new Reading(timeMs, values, rowsC, redundant));
    }
  }

  private static Map<Long, List<Sample>> byTime(List<Sample> samples) {
    return samples.stream()
        .collect(Collectors.groupingBy(Sample::timeMs, TreeMap::new, Collectors.toList()));
  }

  private void cleanliness(long timeMs, List<Sample> samples, Sink sink) {
    if (plant.cleaning() == null) {
      return;
    }
    List<Double> sections =
        new ArrayList<>(Collections.nCopies(plant.cleaning().sections(), Double.NaN));
    for (Sample sample : samples) {
      if (sample.tag.signal() != Signal.CLEANLINESS || sample.tag.index() == Tag.WHOLE) {
        continue;
      }
      if (sample.value < 0 || sample.value > ReadingPayload.HIGHEST_CLEANLINESS) {
        sink.reject(
            plant.id(),
            Rejection.Cause.OUT_OF_BOUNDS,
            sample.tag.label()
                + " is "
                + sample.value
                + "; it must be from 0 to 1. If it is in percent, give the tag that unit.");
      } else {
        sections.set(sample.tag.index(), Math.min(1, sample.value));
      }
    }
    if (sections.stream().anyMatch(value -> !value.isNaN())) {
      sink.event(plant.id(), new CleanlinessReading(timeMs, sections));
    }
  }
}
