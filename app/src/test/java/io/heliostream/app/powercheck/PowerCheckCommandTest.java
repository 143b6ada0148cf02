package io.heliostream.app.powercheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.app.Cli;
import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Reading;
import io.heliostream.field.FieldSpec;
import io.heliostream.outlook.PlanningBench;
import io.heliostream.output.PowerCheckStatus;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.sun.Location;
import io.heliostream.testing.Needs;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCheckCommandTest {
  private static final Instant START = Instant.parse("2023-06-01T00:00:00Z");
  private static final String FLAT_PLATE =
      """
      plants:
        - id: field
          location: {latitude: 47.05, longitude: 15.44, zone: Europe/Vienna}
          field:
            type: flat-plate
            gross_m2: 515.66
            tilt_deg: 30
            azimuth_deg: 180
            rows: {count: 4, pitch_m: 3.1, width_m: 2.272}
            collector: {area: gross, eta0: 0.745, kd: 0.93, a1_wm2k: 2.067, a2_wm2k2: 0.009, b0: 0.15, capacity_jm2k: 7313}
          control: {setpoint_c: 85, limit_c: 105, min_flow_m3h: 1.5, max_flow_m3h: 12}
      """;
  private static final String TROUGH =
      """
      plants:
        - id: field
          location: {latitude: 37.23, longitude: -3.07, zone: Europe/Madrid}
          field:
            type: trough
            aperture_m2: 510120
            rows: {count: 156, pitch_m: 17.3, width_m: 5.77}
            collector: {eta0: 0.78}
          control: {setpoint_c: 393, limit_c: 405, min_flow_m3h: 1200, max_flow_m3h: 7500}
      """;

  @TempDir Path directory;

  /** The twin is a dynamic model of several rows, with noisy sensors, under its own PLC. */
  @ParameterizedTest
  @CsvSource({"false, 1, 1", "false, 0.8, 1", "true, 1, 3", "true, 0.8, 3"})
  void aKnownOpticalLossIsFound(boolean trough, double gain, int formula) throws IOException {
    String site = trough ? TROUGH : FLAT_PLATE;
    List<Frame> rows = twin(site, gain, trough ? 3 : 6);
    JsonNode result = check(site, rows).json();

    // The heat losses stay as they are, so the power falls by the lost share of the optical gain.
    double lostKw = 0;
    FieldSpec field = plant(site).field();
    for (JsonNode interval : result.get("valid_intervals")) {
      long endMs = Instant.parse(interval.get("end").asText()).toEpochMilli();
      double aboveAirK =
          rows.stream()
              .filter(row -> row.timeMs() > endMs - 3_600_000 && row.timeMs() <= endMs)
              .mapToDouble(
                  row ->
                      (row.get(Signal.INLET_C) + row.get(Signal.OUTLET_C)) / 2
                          - row.get(Signal.AMBIENT_C))
              .average()
              .orElseThrow();
      lostKw +=
          field.collector().lossWm2(aboveAirK)
              * field.apertureM2()
              / 1000
              / result.get("intervals").asInt();
    }
    double expected = gain - (1 - gain) * lostKw / (result.get("estimated_kw").asDouble() / 0.9);
    double found = result.get("ratio_without_safety").asDouble();
    System.out.printf(
        Locale.ROOT,
        "gain %.1f: %.3f, expected %.3f, %s%n",
        gain,
        found,
        expected,
        result.get("removed"));
    assertThat(found).isCloseTo(expected, within(0.01));
    assertThat(result.get("formula").asInt()).isEqualTo(formula);
    assertThat(result.get("met").isBoolean()).isTrue();
    assertThat(result.get("met").asBoolean()).isEqualTo(gain == 1);
  }

  @Test
  void hoursWithAFaultAreLeftOutAndListed() throws IOException {
    List<Frame> sound = twin(FLAT_PLATE, 1, 7);
    List<Frame> rows = new ArrayList<>(sound);
    spoil(rows, 1, row -> row.with(Signal.FLOW_M3H, 0));
    spoil(rows, 3, row -> row.with(Signal.INLET_C, Double.NaN));
    double stuckC = rows.get(5 * 1440 + 610).get(Signal.OUTLET_C);
    spoil(rows, 5, row -> row.with(Signal.OUTLET_C, stuckC));
    JsonNode result = check(FLAT_PLATE, rows, "--report", directory.resolve("check.html")).json();

    assertThat(result.get("left_out").toString())
        .contains(
            "{\"end\":\"2023-06-06T11:00:00Z\",\"reason\":\"sensor-failed\",\"signals\":[\"outlet_c\"]}")
        .contains("{\"end\":\"2023-06-02T11:00:00Z\",\"reason\":\"pump-at-rest\"")
        .contains(
            "{\"end\":\"2023-06-04T11:00:00Z\",\"reason\":\"missing-inputs\",\"signals\":[\"inlet_c\"]}");
    assertThat(result.get("ratio").asDouble())
        .isCloseTo(check(FLAT_PLATE, sound).json().get("ratio").asDouble(), within(0.003));
    assertThat(directory.resolve("check.html"))
        .content()
        .contains("2023-06-02 11:00", "Pump stopped", "no conformity", "pipes 0.99");
  }

  @Test
  void theLiveRatioEqualsTheCommandsAndAShortfallRaisesALowAlarm() throws IOException {
    String site =
        FLAT_PLATE.replaceAll(
            " *control:.*", "    power_check: {window_days: 6}\n    predictor: {refit: false}");
    List<Frame> rows = twin(FLAT_PLATE, 0.88, 8);
    spoil(rows, 5, row -> row.with(Signal.FLOW_M3H, 0));
    spoil(rows, 6, row -> row.with(Signal.OUTLET_C, 84));
    PlanningBench bench = new PlanningBench(plant(site).settings().toBuilder(), START.toString());
    for (Frame row : rows) {
      bench.skip(Duration.ofMillis(row.timeMs() - bench.nowMs()));
      bench.send(Reading.of(row));
      if (row.timeMs() == START.plus(Duration.ofMinutes(4 * 1440 + 630)).toEpochMilli()) {
        bench.restart();
      }
    }
    PowerCheckStatus live = bench.last(PowerCheckStatus.class);
    JsonNode command = check(site, rows, "--from", live.from(), "--to", live.to()).json();

    assertThat(live.ratio()).isEqualTo(command.get("ratio").asDouble());
    assertThat(live.intervals()).isEqualTo(command.get("intervals").asInt());
    assertThat(live.from()).isAfter(START.plus(Duration.ofDays(1)));
    assertThat(bench.alarms(AlarmKind.POWER_CHECK_UNMET))
        .singleElement()
        .matches(alarm -> alarm.message().contains("not met"));

    bench.change(plant(site.replace("0.745", "0.6")).settings().toBuilder());
    assertThat(bench.alarms(AlarmKind.POWER_CHECK_UNMET)).hasSize(2);
    assertThat(bench.state().jobs().powerCheck().pairs()).isEmpty();
  }

  @Test
  void twoDaysGiveNoVerdictAndSayWhatWasAssumed() throws IOException {
    List<Frame> rows = twin(FLAT_PLATE, 1, 2);
    JsonNode hours = check(FLAT_PLATE, rows, "--formula", 2).json();
    JsonNode windows =
        check(FLAT_PLATE, rows, "--formula", 2, "--extended", "--window", "20m").json();

    assertThat(hours.get("met").isNull()).isTrue();
    assertThat(hours.get("message").asText())
        .contains("It lacks " + (20 - hours.get("intervals").asInt()), "low irradiance");
    assertThat(hours.get("notes").toString()).contains("split global irradiance", "no wind_ms");
    assertThat(windows.get("intervals").asInt()).isGreaterThan(hours.get("intervals").asInt());
    assertThat(windows.get("ratio").asDouble())
        .isCloseTo(hours.get("ratio").asDouble(), within(0.015));
  }

  @Test
  void aquasolHasTooFewSteadyHours() throws IOException {
    List<Object> args =
        new ArrayList<>(List.of("power-check", Needs.exampleSite("aquasol"), "--json"));
    try (Stream<Path> files = Files.list(Needs.data("aquasol"))) {
      files.filter(file -> file.toString().endsWith("_30s.csv")).forEach(args::add);
    }
    JsonNode result = Cli.run(args.toArray()).json();

    assertThat(result.get("met").isNull()).isTrue();
    assertThat(result.get("intervals").asInt()).isBetween(1, 19);
    assertThat(result.get("notes").toString()).contains("typical values");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                     | --formula=3       | 1 or 2 for a flat plate
          {}                     | --window=1h       | needs --extended
          {}                     | --from=2024-01-01 | no rows
          {formula: 3}           | --no-wind         | power_check.formula
          {safety: {pipes: 99}}  | --no-wind         | safety.pipes
          {min_records: 4}       | --no-wind         | min_records
          """)
  void whatCannotBeCheckedIsRefused(String keys, String option, String named) throws IOException {
    String site = FLAT_PLATE + "    power_check: " + keys;

    assertThat(check(site, twin(FLAT_PLATE, 1, 1).subList(600, 660), option).refusal())
        .contains(named);
  }

  /** From 10:10 to 10:50 on a day. */
  private static void spoil(List<Frame> rows, int day, UnaryOperator<Frame> fault) {
    rows.subList(day * 1440 + 610, day * 1440 + 650).replaceAll(fault);
  }

  private List<Frame> twin(String site, double gain, int days) throws IOException {
    Plant plant = plant(site);
    Location location = plant.settings().location();
    Twin twin =
        new Twin(
            location,
            plant.field(),
            plant.needs(plant.settings().control(), "control"),
            TwinSpec.of(1).withMismatch(1, gain, 1),
            START.toEpochMilli());
    List<Frame> rows = new ArrayList<>();
    Weather.of(location, CloudModel.withSunshine(1), 1)
        .frames(START.toEpochMilli() + 60_000, 60_000)
        .limit(1440L * days)
        .forEachOrdered(
            weather -> {
              twin.advance(weather);
              rows.add(twin.reading());
            });
    return rows;
  }

  private Plant plant(String site) throws IOException {
    return SiteFile.read(Files.writeString(directory.resolve("site.yaml"), site)).plant(null);
  }

  /** Writes every digit, so that the file holds the same data as the frames. */
  private Cli check(String site, List<Frame> rows, Object... options) throws IOException {
    List<Signal> signals = Signal.ALL.stream().filter(rows.get(0)::has).toList();
    StringBuilder csv = new StringBuilder("time");
    signals.forEach(signal -> csv.append(',').append(signal.key()));
    for (Frame row : rows) {
      csv.append('\n').append(Instant.ofEpochMilli(row.timeMs()));
      signals.forEach(signal -> csv.append(',').append(row.get(signal)));
    }
    Object[] inputs = {
      "power-check",
      Files.writeString(directory.resolve("site.yaml"), site),
      Files.writeString(directory.resolve("data.csv"), csv + "\n"),
      "--json"
    };
    return Cli.run(Stream.of(inputs, options).flatMap(Arrays::stream).toArray());
  }
}
