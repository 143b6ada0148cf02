package io.heliostream.app.faults;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongFunction;

/** The weather under which each fault is tried. */
enum CampaignWeather {
  CLEAR,
  BROKEN,
  /** A clear spring day in air that is colder than the fluid can bear. */
  FREEZING;

  private static final long HOUR_MS = 3_600_000;
  private static final double EDGE_S = 45;
  private static final double MILD_C = 20;

  /** Where a run starts, and the span in which its fault begins. */
  record Hours(long startMs, long onsetMs, long endMs) {}

  /** A fault in frost begins before sunrise, so that the field also has to start with it. */
  Hours hours(Location location, Random random) {
    int month = this == FREEZING ? 3 : 6;
    LocalDate date = LocalDate.of(2021, location.latitudeDeg() < 0 ? month + 6 : month, 15);
    long midnightMs =
        date.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli()
            - Math.round(location.longitudeDeg() / 15 * 60) * 60_000;
    double onsetH = this == FREEZING ? 4.5 + random.nextDouble() : 9.5 + 3 * random.nextDouble();
    long onsetMs = midnightMs + Math.round(onsetH * 60) * 60_000;
    return new Hours(
        onsetMs - (this == FREEZING ? 1 : 2) * HOUR_MS,
        onsetMs,
        this == FREEZING ? midnightMs + 12 * HOUR_MS : onsetMs + 2 * HOUR_MS);
  }

  LongFunction<Frame> sky(Location location, FieldSpec field, Hours hours, Random random) {
    NavigableMap<Long, Double> beams = new TreeMap<>(Map.of(Long.MIN_VALUE / 2, 1.0));
    boolean cloud = true;
    for (long atMs = hours.startMs(); this == BROKEN && atMs < hours.endMs(); cloud = !cloud) {
      beams.put(atMs, cloud ? 0.5 * random.nextDouble() : 1);
      atMs += Math.round(60_000 * (1 + random.nextDouble() * (cloud ? 8 : 16)));
    }
    double airC = this == FREEZING ? Math.min(0, field.medium().freezingC()) - 4 : MILD_C;
    return timeMs -> {
      Map.Entry<Long, Double> latest = Objects.requireNonNull(beams.floorEntry(timeMs));
      Map.Entry<Long, Double> before =
          Objects.requireNonNullElse(beams.lowerEntry(latest.getKey()), latest);
      double passed = Math.min(1, (timeMs - latest.getKey()) / 1000.0 / EDGE_S);
      double beam = before.getValue() + passed * (latest.getValue() - before.getValue());
      Irradiance clear = ClearSky.MRM.at(location, timeMs);
      return Frame.empty(timeMs)
          .with(Signal.DNI_WM2, beam * clear.dniWm2())
          .with(Signal.DHI_WM2, (2 - beam) * clear.dhiWm2())
          .with(Signal.AMBIENT_C, airC);
    };
  }
}
