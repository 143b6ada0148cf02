package io.heliostream.bench;

import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.mqtt.Message;
import io.heliostream.payload.PlantTopics;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.sun.Location;
import io.heliostream.testing.Fields;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Like flat-plate fields under model-predictive control, at a place where it is morning at the
 * start.
 */
final class Fleet {
  private static final int VARIANTS = 10;
  private static final long SETTLING_MS = 5 * 3_600_000;
  private static final double MS_PER_DEGREE = 240_000;
  private static final double START_SOLAR_HOUR = 11;

  private final int plants;
  private final long startMs;
  private final double longitudeDeg;

  /** Each reading as a payload, from after its time on. */
  private final List<List<String>> traces = new ArrayList<>();

  /**
   * Ten twins are run beforehand, a reading a second, so that the load costs the test no physics.
   */
  Fleet(int plants, long startMs, int seconds) {
    this.plants = plants;
    this.startMs = startMs;
    longitudeDeg = Math.IEEEremainder(15 * START_SOLAR_HOUR - startMs / MS_PER_DEGREE, 360);
    Location location = new Location(20, longitudeDeg, 0, ZoneOffset.UTC);
    FieldSpec solrod = Fields.SOLROD;
    FieldSpec field =
        new FieldSpec(
            FieldType.FLAT_PLATE,
            solrod.apertureM2(),
            20,
            180,
            solrod.medium(),
            solrod.volumeM3(),
            solrod.collector());
    for (int seed = 0; seed < VARIANTS; seed++) {
      Twin twin =
          new Twin(
              location,
              field,
              ControlSpec.of(Authority.ADVISORY, 95, 105, 7, 40, 10),
              TwinSpec.of(seed),
              startMs - SETTLING_MS);
      Weather weather = Weather.of(location, CloudModel.withSunshine(0.9), seed);
      weather
          .frames(startMs - SETTLING_MS + 10_000, 10_000)
          .takeWhile(frame -> frame.timeMs() < startMs)
          .forEach(twin::advance);
      traces.add(
          weather
              .frames(startMs, 1000)
              .limit(seconds)
              .map(
                  frame -> {
                    twin.advance(frame);
                    String payload = ReadingPayload.write("", twin.reading()).text();
                    return payload.substring(payload.indexOf(','));
                  })
              .toList());
    }
  }

  int plants() {
    return plants;
  }

  long startMs() {
    return startMs;
  }

  String yaml() {
    return IntStream.range(0, plants)
        .mapToObj(plant -> plantYaml("p" + plant, 20, longitudeDeg, 20))
        .collect(Collectors.joining());
  }

  static String plantYaml(String id, double latitudeDeg, double longitudeDeg, double tiltDeg) {
    return """
        - id: %s
          location: {latitude: %s, longitude: %s, zone: UTC}
          field: {type: flat-plate, aperture_m2: 2569, tilt_deg: %s, azimuth_deg: 180, fluid: propylene-glycol-30, volume_m3: 2.36,
                  collector: {eta0: 0.8355, a1_wm2k: 2.5925, a2_wm2k2: 0.0145, b0: 0.18, capacity_jm2k: 7000}}
          control: {setpoint_c: 95, limit_c: 105, min_flow_m3h: 7, max_flow_m3h: 40, interval_s: 10}
        """
        .formatted(id, latitudeDeg, longitudeDeg, tiltDeg);
  }

  /** A plant's reading, stamped with a time that its trace covers. */
  Message reading(int plant, long timeMs) {
    String values = traces.get(plant % VARIANTS).get((int) ((timeMs - startMs) / 1000));
    return Message.of(
        PlantTopics.of("p" + plant, PlantTopics.READINGS),
        ("{\"time\":\"" + Instant.ofEpochMilli(timeMs) + '"' + values)
            .getBytes(StandardCharsets.UTF_8));
  }
}
