package io.heliostream.app.sky;

import static io.heliostream.signal.Signal.DHI_WM2;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.GHI_WM2;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sky.Finding;
import io.heliostream.sky.Screened;
import io.heliostream.sky.SunCheck;
import io.heliostream.sky.Verdict;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.table.FileSettings;
import io.heliostream.table.Row;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults planted in months that had no part in choosing the thresholds. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FilterOnRealDataTest {
  private static final int SPACING = 173;

  private Location lyngby;
  private List<Frame> frames;

  @BeforeAll
  void read() {
    lyngby = RealSky.plant("lyngby").settings().location();
    frames = RealSky.lyngby("2016_02", "2016_06", "2017_09");
  }

  private double elevationDeg(Frame frame) {
    return Sun.position(lyngby, frame.timeMs()).elevationDeg();
  }

  /** Plants a fault wherever it applies, and gives the verdict on the last of its minutes. */
  private List<Verdict> plant(
      String name,
      Signal signal,
      Predicate<Frame> applies,
      int minutes,
      BinaryOperator<Frame> fault) {
    List<Frame> faulty = new ArrayList<>(frames);
    List<Integer> ends = new ArrayList<>();
    for (int i = SPACING; i + minutes < frames.size(); i += SPACING) {
      if (frames.subList(i - 1, i + minutes).stream()
          .allMatch(f -> f.has(signal) && applies.test(f))) {
        for (int k = i; k < i + minutes; k++) {
          faulty.set(k, fault.apply(frames.get(k), frames.get(i)));
        }
        ends.add(i + minutes - 1);
      }
    }
    List<Screened> screened = RealSky.screened(lyngby, faulty);
    List<Verdict> verdicts = ends.stream().map(i -> screened.get(i).verdict(signal)).toList();
    System.out.println(
        name
            + ": "
            + new TreeMap<>(
                verdicts.stream().collect(Collectors.groupingBy(v -> v, Collectors.counting()))));
    assertThat(verdicts).hasSizeGreaterThan(20);
    return verdicts;
  }

  private static double share(List<Verdict> verdicts, Verdict verdict) {
    return Collections.frequency(verdicts, verdict) / (double) verdicts.size();
  }

  @Test
  void fewRealMinutesAreBad() {
    assertThat(
            share(
                RealSky.screened(lyngby, frames).stream().map(s -> s.verdict(DNI_WM2)).toList(),
                Verdict.BAD))
        .isLessThan(0.002);
  }

  @Test
  void findsTheFailedDiffuseSensorAndKeepsTheBeam() {
    List<Screened> failed =
        RealSky.screened(lyngby, frames).stream()
            .filter(
                s ->
                    Instant.ofEpochMilli(s.frame().timeMs())
                        .toString()
                        .matches("2017-09-15T(08|09|10|11).*"))
            .toList();
    assertThat(failed)
        .hasSize(240)
        .allMatch(s -> s.verdict(DHI_WM2) == Verdict.BAD && s.verdict(DNI_WM2) == Verdict.SUSPECT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-7999, -99.9, 1250, 9999})
  void everySentinelAndHighSpikeIsBad(double wm2) {
    assertThat(plant("value " + wm2, DNI_WM2, f -> true, 1, (f, first) -> f.with(DNI_WM2, wm2)))
        .containsOnly(Verdict.BAD);
  }

  @Test
  void aSpikeWithinTheEnvelopeIsCaughtByTheOtherSensors() {
    List<Verdict> verdicts =
        plant(
            "+500 by day",
            DNI_WM2,
            f -> elevationDeg(f) > 5,
            1,
            (f, first) -> f.with(DNI_WM2, f.get(DNI_WM2) + 500));
    // When a cloud moves the global in the same minute, no one sensor can be blamed.
    assertThat(share(verdicts, Verdict.GOOD)).isLessThan(0.01);
    assertThat(share(verdicts, Verdict.BAD)).isGreaterThan(0.85);
  }

  @Test
  void everyReadingAtNightIsBad() {
    assertThat(
            plant(
                "night", DNI_WM2, f -> elevationDeg(f) < -2, 1, (f, first) -> f.with(DNI_WM2, 15)))
        .containsOnly(Verdict.BAD);
  }

  @Test
  void everyStuckSensorIsBadWithinTwentyMinutes() {
    for (Signal signal : List.of(DNI_WM2, GHI_WM2, DHI_WM2)) {
      assertThat(
              plant(
                  "stuck " + signal.key(),
                  signal,
                  f -> elevationDeg(f) > 0 && f.get(signal) != 0,
                  20,
                  (f, first) -> f.with(signal, first.get(signal))))
          .containsOnly(Verdict.BAD);
    }
  }

  @Test
  void aTrackerLostUnderASunnySkyIsCaught() {
    List<Verdict> verdicts =
        plant(
            "tracker",
            DNI_WM2,
            f -> elevationDeg(f) > 10 && f.get(DNI_WM2) > 500,
            15,
            (f, first) -> f.with(DNI_WM2, 0).with(DHI_WM2, f.get(GHI_WM2)));
    assertThat(share(verdicts, Verdict.BAD)).isGreaterThan(0.9);
  }

  @Test
  void everyAquasolReadingIsGood() throws IOException {
    Plant aquasol = RealSky.plant("aquasol");
    List<Path> files;
    try (Stream<Path> all = Files.list(Needs.data("aquasol"))) {
      files = all.filter(path -> path.toString().endsWith("_30s.csv")).toList();
    }
    assertThat(
            RealSky.screened(aquasol.settings().location(), RealSky.frames(files, aquasol.files())))
        .hasSizeGreaterThan(8000)
        .allMatch(screened -> screened.findings().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nsrdb-california/135867_38.93_-122.3_2005.csv",
        "typical-years/723815TYA.CSV",
        "typical-years/tucson_az_32.116521_-110.933042_psmv3_60_tmy.csv",
        "typical-years/tmy_37.562_-5.330_2005_2020-sarah2.epw",
        "station-formats/dra24048.dat"
      })
  void otherSitesAndStepsLoseNextToNoBeam(String name) {
    try (Table table = Table.read(List.of(Needs.data(name)), FileSettings.DEFAULT)) {
      Location site = Objects.requireNonNull(table.summary().site());
      List<Frame> rows = table.stream().map(Row::frame).toList();
      List<Finding> findings =
          RealSky.screened(site, rows).stream().flatMap(s -> s.findings().stream()).toList();
      SunCheck sun = new SunCheck(site);
      rows.forEach(sun::add);
      System.out.println(
          name
              + ": "
              + rows.size()
              + " rows, "
              + findings.stream()
                  .collect(
                      Collectors.groupingBy(
                          f -> f.label(DNI_WM2) + " " + f.verdict().key(),
                          TreeMap::new,
                          Collectors.counting()))
              + sun.warning());
      assertThat(findings.stream().filter(f -> f.drops() && f.signal() == DNI_WM2).count())
          .isLessThanOrEqualTo(rows.size() / 500);
      // The PVGIS file claims UTC+1, but holds the values of ten past each UTC hour.
      assertThat(sun.warning().isPresent()).isEqualTo(name.endsWith(".epw"));
    }
  }
}
