package io.heliostream.operations;

import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.OperatorAction;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.SiteFile;
import io.heliostream.step.OfflinePlant;
import io.heliostream.testing.Needs;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A plant like the demo's and its twin, in a loop without brokers, under generated clouds. */
final class Loop {

  final PlantSettings settings;
  final Twin twin;
  final OfflinePlant plant;
  final List<Output> said = new ArrayList<>();
  private final Weather weather;
  private List<Integer> ordered = List.of();

  Loop(String id, Authority authority, String start, double sunshine) {
    PlantSettings site = demoPlant(id);
    ControlSpec control = Objects.requireNonNull(site.control());
    settings = site.toBuilder().control(control.with(authority, control.setpointC())).build();
    twin =
        new Twin(
            site.location(),
            Objects.requireNonNull(site.field()),
            control,
            TwinSpec.of(1),
            Instant.parse(start).toEpochMilli());
    weather = Weather.of(site.location(), CloudModel.withSunshine(sunshine), 1);
    plant = new OfflinePlant(settings, Foresight.NONE, this::hear);
  }

  private static PlantSettings demoPlant(String id) {
    Path site = Needs.projectRoot().resolve("app/src/test/resources/two-plants.yaml");
    return Objects.requireNonNull(SiteFile.read(site).settingsById().get(id));
  }

  private void hear(Output output) {
    said.add(output);
    if (output instanceof FlowCommand command && command.authority() == Authority.CLOSED_LOOP) {
      twin.command(command.flowM3h(), command.focusOrFull(), command.validUntil().toEpochMilli());
    } else if (output instanceof CleaningOrder order && !order.clean().isEmpty()) {
      ordered = order.clean();
    }
  }

  /** Runs on, with a reading each control interval. The crew confirms each order. */
  Loop run(Duration span) {
    for (long endMs = twin.timeMs() + span.toMillis(); twin.timeMs() < endMs; ) {
      twin.advance(weather.at(twin.timeMs() + settings.intervalMs()));
      plant.read(twin.reading());
      if (!ordered.isEmpty()) {
        send(new OperatorAction.Cleaned(twin.timeMs(), "crew", ordered));
        ordered = List.of();
      }
    }
    return this;
  }

  void send(Event event) {
    plant.accept(new LogEntry(twin.timeMs(), event));
  }

  <T extends Output> List<T> said(Class<T> type) {
    return said.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The alerts that would have rung a horn. */
  List<Alert> rung() {
    return said(Alert.class).stream().filter(alert -> alert.state() == Alert.State.ACTIVE).toList();
  }
}
