package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.OperatorAction;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantClock;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MetricsTest {
  /** From before the night's order until the middle of the morning. */
  private static final Loop ANDASOL =
      new Loop("andasol", Authority.CLOSED_LOOP, "2021-05-31T21:30:00Z", 0.95)
          .run(Duration.ofHours(12));

  private final Instance instance = new Instance(List.of(ANDASOL.settings));

  @Test
  void countersExistFromZeroBeforeAnyPlantIsHeld() {
    assertThat(instance.samples())
        .containsEntry("readings_total{plant='andasol'}", 0.0)
        .containsEntry("flow_commands_total{plant='andasol'}", 0.0)
        .containsEntry("refits_total{outcome='rolled-back',plant='andasol'}", 0.0)
        .containsEntry("rejections_total{cause='unknown-plant'}", 0.0)
        .containsEntry("latency_seconds_count{output='flow-command'}", 0.0);
  }

  @Test
  void trafficIsCountedAndStrangersMakeNoSeries() {
    Set<String> before = instance.samples().keySet();
    ANDASOL.said.forEach(output -> instance.metrics.published("andasol", output, 40));
    Rejection stranger =
        new Rejection(Instant.EPOCH, Rejection.Cause.UNKNOWN_PLANT, "", null, null);
    instance.metrics.published(null, stranger, 0);
    instance.metrics.expired("nobody");

    double readings = 12 * 3600 / 20.0;
    assertThat(instance.samples())
        .containsOnlyKeys(before)
        .containsEntry("predictions_total{plant='andasol'}", readings)
        .containsEntry("cleaning_orders_total{plant='andasol'}", 1.0)
        .containsEntry("rejections_total{cause='unknown-plant'}", 1.0)
        .containsEntry("latency_seconds_bucket{output='flow-command',le='0.025'}", 0.0)
        .containsEntry("latency_seconds_bucket{output='flow-command',le='0.05'}", readings);
  }

  @Test
  void gaugesAgreeWithTheTwinAndWithWhatWasPublished() {
    Map<String, Double> samples = instance.hold(ANDASOL.settings, ANDASOL.plant).samples();
    List<Prediction> predictions = ANDASOL.said(Prediction.class);
    Prediction tenMinutesAgo = predictions.get(predictions.size() - 1 - 30);

    assertThat(samples.get("outlet_celsius{plant='andasol'}"))
        .isCloseTo(ANDASOL.twin.truth().outletC(), within(1.0));
    assertThat(samples.get("prediction_due_outlet_celsius{horizon_min='10',plant='andasol'}"))
        .isCloseTo(tenMinutesAgo.horizons().get(2).outletC(), within(0.5));
    assertThat(samples.get("clear_sky_watts_per_square_meter{plant='andasol'}"))
        .isBetween(750.0, 1000.0);
    assertThat(samples)
        .containsEntry(
            "prediction_outlet_celsius{horizon_min='60',plant='andasol'}",
            predictions.get(predictions.size() - 1).horizons().get(4).outletC())
        .containsEntry("setpoint_celsius{plant='andasol'}", 393.0)
        .containsEntry("control_mode{plant='andasol'}", 2.0)
        .containsEntry("plant_stale{plant='andasol'}", 0.0)
        .containsKey("section_cleanliness_ratio{plant='andasol',section='9'}")
        .allSatisfy((series, value) -> assertThat(value).as(series).isFinite());
  }

  @ParameterizedTest
  @EnumSource(PlantClock.class)
  void liveValuesEndWhenThePlantsStateStopsMoving(PlantClock clock) {
    instance.wallMs.set(clock == PlantClock.WALL ? ANDASOL.twin.timeMs() : 0);
    instance.hold(ANDASOL.settings.toBuilder().clock(clock).build(), ANDASOL.plant);
    assertThat(instance.samples()).containsKey("outlet_celsius{plant='andasol'}");

    instance.wallMs.addAndGet(100_000);
    assertThat(instance.samples())
        .containsEntry("plant_stale{plant='andasol'}", 1.0)
        .containsEntry("reading_age_seconds{plant='andasol'}", 100.0)
        .containsEntry("control_mode{plant='andasol'}", -1.0)
        .doesNotContainKeys(
            "outlet_celsius{plant='andasol'}",
            "flow_command_cubic_meters_per_hour{plant='andasol'}",
            "prediction_outlet_celsius{horizon_min='1',plant='andasol'}");
  }

  @Test
  void aPlantThatMovesAwayLeavesOnlyItsCounters() {
    Set<String> before = instance.samples().keySet();
    assertThat(instance.hold(ANDASOL.settings, ANDASOL.plant).samples().size())
        .isGreaterThan(before.size() + 50);
    instance.control().clear();
    instance.planning().clear();
    assertThat(instance.samples()).containsOnlyKeys(before);
  }

  @Test
  void aPlantThatHasHeardNothingIsStaleAndHasNoMadeUpValues() {
    Loop discarded = new Loop("solrod", Authority.ADVISORY, "2021-06-01T00:00:00Z", 1);
    assertThat(
            new Instance(List.of(discarded.settings))
                .hold(discarded.settings, discarded.plant)
                .samples())
        .containsEntry("plant_stale{plant='solrod'}", 1.0)
        .doesNotContainKeys(
            "reading_age_seconds{plant='solrod'}",
            "plant_time_seconds{plant='solrod'}",
            "heat_watts{plant='solrod'}");
  }

  @Test
  void aShelvedAlarmIsListedButNotCounted() {
    Loop loop =
        new Loop("solrod", Authority.ADVISORY, "2021-06-01T00:00:00Z", 1)
            .run(Duration.ofMinutes(1));
    Instance own = new Instance(List.of(loop.settings));
    loop.send(new ConditionReport(AlarmKind.LOW_YIELD, "", true, "Low."));
    assertThat(own.hold(loop.settings, loop.plant).samples())
        .containsEntry("alarms_standing{plant='solrod',priority='low'}", 1.0);

    loop.send(new OperatorAction.Shelve(loop.twin.timeMs(), "", AlarmKind.LOW_YIELD, "", 5));
    assertThat(own.hold(loop.settings, loop.plant).samples())
        .containsEntry("alarms_standing{plant='solrod',priority='low'}", 0.0)
        .anySatisfy(
            (series, value) ->
                assertThat(series + value).matches("alarm_state.*kind='low-yield'.*}1.0"));
  }

  @Test
  void promtoolFindsNothingToCorrect(@TempDir Path directory)
      throws IOException, InterruptedException {
    String scrape = instance.hold(ANDASOL.settings, ANDASOL.plant).metrics.scrape();
    Path file = Files.writeString(directory.resolve("scrape"), scrape);
    Process lint =
        new ProcessBuilder(Needs.program("promtool").toString(), "check", "metrics")
            .redirectInput(file.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(lint.getInputStream()).isEmpty();
    assertThat(lint.waitFor()).isZero();
    assertThat(scrape.lines()).allMatch(line -> line.matches("(# \\w+ )?heliostream_.*"));
  }

  @Test
  void theManualNamesEveryMetric() throws IOException {
    String manual = Files.readString(Needs.projectRoot().resolve("docs/monitoring.md"));
    assertThat(instance.hold(ANDASOL.settings, ANDASOL.plant).samples().keySet())
        .map(series -> series.replaceFirst("(_bucket|_count|_sum|_max)?(\\{.*)?$", ""))
        .allSatisfy(name -> assertThat(manual.contains("`" + name + "`")).as(name).isTrue());
  }

  @Test
  void aThousandPlantsMakeABoundedScrape() {
    Loop solrod =
        new Loop("solrod", Authority.CLOSED_LOOP, "2021-06-01T08:00:00Z", 0.95)
            .run(Duration.ofHours(2));
    Instance large = Instance.ofCopies(solrod, 1000);
    int series = large.samples().size();
    long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    int bytes = large.metrics.scrape().length();
    long cpuMs =
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs) / 1_000_000;
    System.out.println(
        "1000 plants: " + series + " series, " + bytes + " bytes, " + cpuMs + " ms of CPU");
    assertThat(series).isBetween(50_000, 75_000);
  }

  @Test
  void onlyASensorThatIsNotGoodHasAHealthSeries() {
    Loop morning =
        new Loop("solrod", Authority.ADVISORY, "2021-06-01T09:00:00Z", 1)
            .run(Duration.ofMinutes(1));
    Instance one = new Instance(List.of(morning.settings)).hold(morning.settings, morning.plant);
    assertThat(one.samples().keySet()).noneMatch(name -> name.startsWith("sensor_health"));
    one.wallMs.addAndGet(300_000);
    assertThat(one.samples()).containsEntry("sensor_health{plant='solrod',signal='outlet_c'}", 2.0);
  }
}
