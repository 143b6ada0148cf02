package io.heliostream.app.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.control.Mode;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.site.SiteFile;
import io.heliostream.step.OfflinePlant;
import io.heliostream.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Short records of faults, through the plant's logic. */
class RecordedFaultsTest {
  private final List<FlowCommand> commands = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();
  private final List<Frame> rows = new ArrayList<>();

  private void replay(String name) throws IOException {
    Plant site = SiteFile.read(Needs.shared("sites/solrod.yaml")).plants().get(0);
    OfflinePlant plant =
        new OfflinePlant(
            site.settings(),
            Foresight.NONE,
            output -> {
              if (output instanceof FlowCommand command) {
                commands.add(command);
              } else if (output instanceof Alert alert) {
                alerts.add(alert);
              }
            });
    List<String> lines = Files.readAllLines(Needs.shared("cases/protection/" + name + ".csv"));
    String[] header = lines.get(0).split(",", -1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Frame frame = Frame.empty(Instant.parse(cells[0]).toEpochMilli());
      for (int i = 1; i < cells.length; i++) {
        frame =
            cells[i].isEmpty()
                ? frame
                : frame.with(Signal.ofKey(header[i]).orElseThrow(), Double.parseDouble(cells[i]));
      }
      rows.add(frame);
      plant.read(frame);
    }
  }

  @Test
  void anOutletThatSlipsIsNamedAndTheFlowIsKept() throws IOException {
    replay("outlet-slips");
    assertThat(alerts)
        .filteredOn(alert -> alert.kind() == AlarmKind.SENSOR_FAULT)
        .singleElement()
        .satisfies(
            alert -> assertThat(alert.subject()).startsWith("outlet_c"),
            alert ->
                assertThat(alert.time()).isBetween("2022-06-15T11:00:00Z", "2022-06-15T11:05:00Z"));
    assertThat(commands)
        .hasSameSizeAs(rows)
        .filteredOn(command -> command.flowM3h() < 24)
        .hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void aStoppedPumpWithANegativeMeterIsCriticalByTheLimit() throws IOException {
    replay("stopped-pump-negative-meter");
    long limitMs =
        rows.stream()
            .filter(row -> row.get(Signal.OUTLET_C) >= 105)
            .findFirst()
            .orElseThrow()
            .timeMs();
    assertThat(alerts)
        .anyMatch(
            alert ->
                alert.priority() == Priority.CRITICAL && alert.time().toEpochMilli() <= limitMs);
    assertThat(alerts).extracting(Alert::kind).doesNotContain(AlarmKind.SENSOR_FAULT);
  }

  @Test
  void aStagnantFieldIsLockedOut() throws IOException {
    replay("stagnant-field");
    assertThat(commands)
        .hasSameSizeAs(rows)
        .allMatch(command -> command.mode() == Mode.LOCKOUT && command.flowM3h() == 0);
    assertThat(alerts).extracting(Alert::priority).contains(Priority.CRITICAL);
  }

  @Test
  void circulationGoesOnWithADeadAirSensor() throws IOException {
    replay("frost-dead-air-sensor");
    assertThat(commands).hasSameSizeAs(rows).allMatch(command -> command.flowM3h() >= 7);
    assertThat(alerts).extracting(Alert::subject).contains("ambient_c silent");
  }
}
