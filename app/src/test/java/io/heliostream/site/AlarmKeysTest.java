package io.heliostream.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.app.Cli;
import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Stepper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the site file to the alerts of a plant on the wall clock. */
class AlarmKeysTest {
  private static final String GATEWAY = "{format: value, tags: {ambient_c: air}}";

  @TempDir Path folder;
  private final Stepper<ControlState> plant = new Stepper<>(ControlStep::new, null);
  private final List<Output> said = new ArrayList<>();
  private long nowMs = Scada.NOW_MS;
  private long firstCommandMs;

  private void start(String top, String... plantKeys) {
    Site site = SiteFile.read(Scada.siteFile(folder, top, GATEWAY, plantKeys));
    accept(SettingsInForce.of(site.plant(null).settings()));
  }

  private void accept(Event event) {
    said.addAll(plant.accept(new LogEntry(nowMs, event)));
    if (firstCommandMs == 0 && said.stream().anyMatch(FlowCommand.class::isInstance)) {
      firstCommandMs = nowMs;
    }
  }

  /** A quiet night, reported once a second by a gateway whose clock is behind. */
  private void run(int seconds, int behindS) {
    for (int i = 0; i < seconds; i++) {
      nowMs += 1000;
      Map<Signal, Double> values =
          Map.of(
              Signal.INLET_C, 20.0,
              Signal.OUTLET_C, 20.0,
              Signal.FLOW_M3H, 0.0,
              Signal.IRRADIANCE_WM2, 0.0,
              Signal.AMBIENT_C, 15.0);
      accept(new Reading(nowMs - behindS * 1000L, values, null));
    }
  }

  /** With times in seconds from the first command, which lasts 90 s and so is in time. */
  private List<String> alerts() {
    return said.stream()
        .filter(Alert.class::isInstance)
        .map(Alert.class::cast)
        .map(
            alert ->
                String.join(
                    " ",
                    String.valueOf((alert.time().toEpochMilli() - firstCommandMs) / 1000),
                    alert.kind().key(),
                    StoredJson.word(alert.state()),
                    StoredJson.word(alert.priority())))
        .toList();
  }

  @Test
  void aSlowGatewayClockRaisesAnAlarmUntilItIsSet() {
    start("");
    run(30, 60);
    run(70, 0);
    assertThat(alerts())
        .containsExactly("21 commands-expiring active high", "90 commands-expiring cleared high");
    assertThat(said.toString()).contains("Readings arrive 60 s after their time");
  }

  @Test
  void aShortBacklogRaisesNone() {
    start("");
    run(10, 60);
    run(30, 0);
    assertThat(alerts()).isEmpty();
  }

  @Test
  void aPlantsKeysWinOverTheSitesOneByOne() {
    start(
        "alarms: {commands-expiring: {priority: low, on_delay_s: 5}}",
        "alarms: {commands-expiring: {priority: critical, off_delay_s: 2}}");
    run(10, 60);
    accept(new OperatorAction.Shelve(nowMs, "", AlarmKind.COMMANDS_EXPIRING, "", 10));
    run(10, 0);
    assertThat(alerts())
        .containsExactly(
            "6 commands-expiring active critical", "12 commands-expiring cleared critical");
    assertThat(said.toString()).contains("A critical alarm cannot be shelved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "alarms: {overheet: {priority: high}}|Did you mean overheat",
        "alarms: {frost: {priority: urgent}}|low, medium, high, critical",
        "alarms: {frost: {on_delay_s: -1}}|from 0 to 86400",
        "alarms: {frost: high}|must hold keys"
      })
  void aWrongKeyIsRefusedWithItsCure(String top, String advice) {
    assertThat(Cli.run("check", Scada.siteFile(folder, top, GATEWAY)).refusal()).contains(advice);
  }
}
