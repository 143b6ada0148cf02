package io.heliostream.app.init;

import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;

/**
 * A plant that writes a historian's export. Its models are not the ones that init fits: an
 * isotropic ASHRAE sky, four mixed nodes, and a feedforward flow law.
 */
final class LoggedPlant {
  /** What there is to log at one minute, in our units. */
  record Minute(
      double inletC,
      double outletC,
      double flowM3h,
      double sunWm2,
      double ghiWm2,
      double airC,
      double tankC,
      double powerKw,
      double windMs) {}

  Location location = new Location(55.54, 12.11, 0, ZoneId.of("Europe/Copenhagen"));
  boolean trough;
  double apertureM2 = 2500;
  double tiltDeg = 38;
  double azimuthDeg = 180;
  double setpointC = 88;
  double inletC = 42;
  double meanAirC = 15;
  LocalDate start = LocalDate.of(2023, 6, 5);
  int days = 3;
  int stepMin = 1;
  boolean stampsEnd;
  ZoneId clock = location.zone();
  long seed = 1;

  /** Every other day has clouds. */
  LongFunction<Irradiance> sky =
      timeMs -> {
        Irradiance clear = ClearSky.ASHRAE.at(location, timeMs);
        boolean shaded =
            timeMs / 86_400_000 % 2 == 1
                && new SplittableRandom(timeMs / 420_000).nextDouble() < 0.4;
        double dniWm2 = clear.dniWm2() * (shaded ? 0.1 : 1);
        double dhiWm2 = clear.dhiWm2() * (shaded ? 2 : 1);
        return new Irradiance(
            dniWm2, dniWm2 * Math.max(0, Sun.position(location, timeMs).up()) + dhiWm2, dhiWm2);
      };

  private final Map<String, ToDoubleFunction<Minute>> columns = new LinkedHashMap<>();

  LoggedPlant logs(String heading, ToDoubleFunction<Minute> value) {
    columns.put(heading, value);
    return this;
  }

  /** The five usual signals under these headings: inlet, outlet, flow, sun and air. */
  LoggedPlant logs(String... headings) {
    return logs(headings[3], Minute::sunWm2)
        .logs(headings[1], Minute::outletC)
        .logs(headings[4], Minute::airC)
        .logs(headings[2], Minute::flowM3h)
        .logs(headings[0], Minute::inletC);
  }

  double heatCapacityJm3k() {
    return trough ? 2.0e6 : 4.0e6;
  }

  double maxFlowM3h() {
    return 3600 * apertureM2 * 750 / heatCapacityJm3k() / (setpointC - inletC);
  }

  Path write(Path file) throws IOException {
    StringBuilder text = new StringBuilder("Time;" + String.join(";", columns.keySet()) + "\n");
    List<Minute> minutes = run();
    Instant first = start.atStartOfDay(location.zone()).toInstant();
    for (int i = 0; i + stepMin <= minutes.size(); i += stepMin) {
      text.append(
          LocalDateTime.ofInstant(first.plusSeconds(60L * (stampsEnd ? i + stepMin : i)), clock));
      for (ToDoubleFunction<Minute> column : columns.values()) {
        double mean =
            minutes.subList(i, i + stepMin).stream().mapToDouble(column).average().orElseThrow();
        text.append(';').append(Math.round(mean * 100) / 100.0);
      }
      text.append('\n');
    }
    return Files.writeString(file, text);
  }

  private List<Minute> run() {
    Random noise = new Random(seed);
    long startMs = start.atStartOfDay(location.zone()).toInstant().toEpochMilli();
    double[] nodesC = new double[4];
    Arrays.fill(nodesC, trough ? 150 : meanAirC);
    double lossWm2k = trough ? 0.25 : 3.2;
    double tankC = inletC + 20;
    double windMs = 3;
    List<Minute> minutes = new ArrayList<>();
    for (int minute = 0; minute < days * 1440; minute++) {
      long timeMs = startMs + 60_000L * minute;
      SunPosition sun = Sun.position(location, timeMs);
      Irradiance light = sky.apply(timeMs);
      double cos = cosIncidence(sun);
      double up = Math.cos(Math.toRadians(tiltDeg));
      double planeWm2 =
          light.dniWm2() * cos
              + (trough ? 0 : light.dhiWm2() * (1 + up) / 2 + 0.1 * light.ghiWm2() * (1 - up));
      double gainWm2 = 0.76 * planeWm2 * Math.max(0.3, 1.1 - 0.1 / Math.max(0.1, cos));
      double airC =
          meanAirC
              + 5 * Math.sin(2 * Math.PI * (minute / 1440.0 - 0.38))
              + 2 * Math.sin(minute / 900.0);
      double supplyC = inletC + 2 * Math.sin(minute / 130.0);
      double netWm2 = gainWm2 - lossWm2k * ((setpointC + supplyC) / 2 - airC);
      double wanted =
          3600
              * apertureM2
              * (netWm2 + 4 * (nodesC[3] - setpointC))
              / heatCapacityJm3k()
              / (setpointC - supplyC);
      double flowM3h =
          netWm2 > 0 || nodesC[3] > setpointC - 10
              ? Math.max(0.2 * maxFlowM3h(), Math.min(maxFlowM3h(), wanted))
              : 0;
      double flowWm2k = flowM3h / 3600 * heatCapacityJm3k() / apertureM2;
      for (int step = 0; step < 12; step++) {
        for (int node = 3; node >= 0; node--) {
          double upstreamC = node == 0 ? supplyC : nodesC[node - 1];
          nodesC[node] +=
              5
                  * (gainWm2
                      - lossWm2k * (nodesC[node] - airC)
                      - 4 * flowWm2k * (nodesC[node] - upstreamC))
                  / (trough ? 3000 : 8000);
        }
      }
      tankC += flowM3h > 0 ? 0.01 * (nodesC[3] - 4 - tankC) : 0.0005 * (supplyC - tankC);
      windMs = Math.abs(windMs + 0.05 * (3 - windMs) + 0.4 * noise.nextGaussian());
      minutes.add(
          new Minute(
              supplyC + 0.1 * noise.nextGaussian(),
              nodesC[3] + 0.1 * noise.nextGaussian(),
              flowM3h * (1 + 0.01 * noise.nextGaussian()),
              (trough ? light.dniWm2() : planeWm2) + noise.nextGaussian(),
              light.ghiWm2(),
              airC + 0.1 * noise.nextGaussian(),
              tankC,
              flowWm2k * apertureM2 * (nodesC[3] - supplyC) / 1000,
              windMs));
    }
    return minutes;
  }

  private double cosIncidence(SunPosition sun) {
    SunPosition axis = SunPosition.of(trough ? 90 : tiltDeg, azimuthDeg);
    double along = sun.east() * axis.east() + sun.north() * axis.north() + sun.up() * axis.up();
    return !sun.isUp() ? 0 : trough ? Math.sqrt(1 - along * along) : Math.max(0, along);
  }
}
