package io.heliostream.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.output.Alert;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.step.OfflinePlant;
import io.heliostream.table.Purpose;
import io.heliostream.table.Table;
import io.heliostream.testing.Needs;
import io.heliostream.twin.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often the alarms ring when little is wrong, and how soon when something is. */
class AlarmLoadTest {
  private static final int BEARABLE_AN_HOUR = 6;

  /** Long enough for any alarm that follows from the first to show itself. */
  private static final int AFTERMATH_MINUTES = 45;

  @Test
  void realDaysStayWithinWhatAnOperatorCanBear() throws IOException {
    Plant site = SiteFile.read(Needs.exampleSite("aquasol")).plants().get(0);
    PlantSettings settings = site.settings();
    List<Path> days;
    try (Stream<Path> files = Files.list(Needs.data("aquasol"))) {
      days = files.filter(file -> file.toString().endsWith("_30s.csv")).sorted().toList();
    }
    List<Alert> rung = new ArrayList<>();
    OfflinePlant plant =
        new OfflinePlant(
            settings,
            Foresight.NONE,
            output -> {
              if (output instanceof Alert alert && alert.state() == Alert.State.ACTIVE) {
                rung.add(alert);
              }
            });
    Purpose purpose = new Purpose(List.of(), settings.location(), settings.field());
    Table table = Table.read(days, site.files(), purpose, file -> {});
    table.frames().forEach(plant::read);
    assertThat(days).hasSize(7);
    assertThat(rung).extracting(Alert::kind).doesNotContain(AlarmKind.SENSOR_FAULT);
    assertBearable("AQUASOL", table.summary().rows() / 120.0, rung);
  }

  @ParameterizedTest
  @CsvSource({"solrod, CLOSED_LOOP", "solrod, ADVISORY", "andasol, CLOSED_LOOP"})
  void aHealthyTwinUnderBrokenCloudIsBearable(String id, Authority authority) {
    Loop loop = new Loop(id, authority, "2021-06-01T00:00:00Z", 0.6).run(Duration.ofDays(2));
    assertBearable(id + " " + authority.key(), 48, loop.rung());
    assertThat(loop.rung())
        .extracting(Alert::kind)
        .isSubsetOf(AlarmKind.OVERHEAT, AlarmKind.PREDICTED_OVERHEAT);
  }

  /** The limits are those that docs/alarms.md states. */
  @ParameterizedTest
  @CsvSource({
    "solrod,  CLOSED_LOOP, FAILED_PUMP,       FLOW_NOT_FOLLOWING, 2",
    "andasol, CLOSED_LOOP, FAILED_PUMP,       FLOW_NOT_FOLLOWING, 2",
    "solrod,  ADVISORY,    FAILED_PUMP,       LOW_FLOW,           2",
    "solrod,  CLOSED_LOOP, STUCK_SENSOR,      SENSOR_FAULT,       5",
    "andasol, CLOSED_LOOP, STUCK_SENSOR,      SENSOR_FAULT,       5",
    "solrod,  CLOSED_LOOP, DIRTY_PYRANOMETER, SENSOR_FAULT,       10",
    "andasol, CLOSED_LOOP, DIRTY_PYRANOMETER, SENSOR_FAULT,       30",
    "solrod,  CLOSED_LOOP, LOST_FEED,         STALE_INPUT,        2"
  })
  void eachFaultIsNamedInTime(
      String id, Authority authority, Fault fault, AlarmKind kind, int withinMinutes) {
    Loop loop = new Loop(id, authority, "2021-06-01T04:00:00Z", 0.95).run(Duration.ofHours(5));
    Instant injected = Instant.ofEpochMilli(loop.twin.timeMs());
    loop.said.clear();
    loop.twin.inject(fault);
    loop.run(Duration.ofMinutes(Math.max(withinMinutes, AFTERMATH_MINUTES)));
    loop.twin.repair(Fault.LOST_FEED);
    loop.run(Duration.ofMinutes(1));

    System.out.println(
        id
            + " "
            + authority.key()
            + " "
            + fault
            + ": "
            + loop.rung().stream()
                .map(
                    alert ->
                        alert.kind().key()
                            + " after "
                            + Duration.between(injected, alert.time()).toSeconds()
                            + " s")
                .toList());
    assertThat(loop.rung())
        .filteredOn(
            alert -> alert.kind() != AlarmKind.OVERHEAT && alert.kind() != AlarmKind.LOCKOUT)
        .singleElement()
        .satisfies(
            alert -> assertThat(alert.kind()).isEqualTo(kind),
            alert ->
                assertThat(alert.time())
                    .isBeforeOrEqualTo(injected.plusSeconds(60L * withinMinutes)));
  }

  private static void assertBearable(String what, double hours, List<Alert> rung) {
    long worstHour =
        rung.stream()
            .mapToLong(
                first ->
                    rung.stream()
                        .filter(
                            alert ->
                                !alert.time().isBefore(first.time())
                                    && alert.time().isBefore(first.time().plusSeconds(3600)))
                        .count())
            .max()
            .orElse(0);
    Map<AlarmKind, Long> kinds =
        rung.stream()
            .collect(Collectors.groupingBy(Alert::kind, TreeMap::new, Collectors.counting()));
    System.out.printf(
        Locale.ROOT,
        "%s: %d alarms in %.1f h, at most %d in an hour: %s%n",
        what,
        rung.size(),
        hours,
        worstHour,
        kinds);
    assertThat(worstHour).isLessThanOrEqualTo(BEARABLE_AN_HOUR);
  }
}
