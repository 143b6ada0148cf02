package io.heliostream.flowjob;

import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Weather;
import io.heliostream.condition.AlarmKind;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.event.Event;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.step.ControlState;
import io.heliostream.step.ControlStep;
import io.heliostream.step.Stepper;
import io.heliostream.sun.Location;
import io.heliostream.testing.Fields;
import io.heliostream.testing.Plants;
import io.heliostream.twin.Truth;
import io.heliostream.twin.Twin;
import io.heliostream.twin.TwinSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The control step on the twin, from a cloudless June morning on. */
final class ClosedLoop {
  static final ControlSpec SOLROD = ControlSpec.of(Authority.CLOSED_LOOP, 95, 105, 7, 40, 10);
  static final ControlSpec ANDASOL =
      ControlSpec.of(Authority.CLOSED_LOOP, 393, 405, 1200, 7500, 10);
  private static final long START_MS = Instant.parse("2023-06-01T08:30:00Z").toEpochMilli();

  final Twin twin;
  private final Stepper<ControlState> stepper =
      new Stepper<>(ControlStep::withoutPredictions, null);
  private final PlantSettings settings;
  private final LongFunction<Frame> clearSky;
  private final List<Output> outputs = new ArrayList<>();
  private final List<Truth> truths = new ArrayList<>();

  /** The share of the beam that gets through. */
  double beam = 1;

  long spacingMs = 10_000;

  /** What becomes of a reading on its way to the service. */
  UnaryOperator<Frame> sensors = UnaryOperator.identity();

  ClosedLoop(Location location, FieldSpec field, ControlSpec control, TwinSpec spec) {
    settings = PlantSettings.builder("plant", location).field(field).build();
    twin = new Twin(location, field, control, spec, START_MS);
    clearSky = Weather.of(location, CloudModel.withSunshine(1), 1)::at;
    restart(control);
  }

  static ClosedLoop solrod(ControlSpec control) {
    return solrod(control, TwinSpec.of(1));
  }

  static ClosedLoop solrod(ControlSpec control, TwinSpec spec) {
    return new ClosedLoop(Fields.SOLROD_LOCATION, Fields.SOLROD, control, spec);
  }

  static ClosedLoop andasol(ControlSpec control, TwinSpec spec) {
    return new ClosedLoop(Fields.ANDASOL_LOCATION, Fields.ANDASOL, control, spec);
  }

  void restart(ControlSpec control) {
    PlantSettings next = settings.toBuilder().control(control).build();
    send(new SettingsInForce(StoredJson.digest(next), next));
  }

  List<Output> send(Event event) {
    List<Output> said = stepper.accept(new LogEntry(twin.timeMs(), event));
    outputs.addAll(said);
    for (FlowCommand command : Plants.only(FlowCommand.class, said)) {
      boolean granted = command.authority() == Authority.CLOSED_LOOP;
      twin.command(
          command.flowM3h(),
          command.focusOrFull(),
          granted ? command.validUntil().toEpochMilli() : 0);
    }
    return said;
  }

  ClosedLoop run(double minutes) {
    for (long end = twin.timeMs() + Math.round(minutes * 60_000); twin.timeMs() < end; ) {
      Frame sky = clearSky.apply(twin.timeMs() + spacingMs);
      twin.advance(sky.with(Signal.DNI_WM2, beam * sky.get(Signal.DNI_WM2)));
      truths.add(twin.truth());
      Frame reading = twin.reading();
      if (reading.has(Signal.OUTLET_C)) {
        send(Reading.of(sensors.apply(reading)));
      }
    }
    return this;
  }

  /** Clouds of one to nine minutes, with as much sun between them. */
  ClosedLoop runUnderBrokenCloud() {
    for (int minutes : new int[] {2, 7, 1, 4, 9, 3, 1, 6}) {
      beam = 0.15;
      run(minutes);
      beam = 1;
      run(10 - minutes);
    }
    return this;
  }

  /** Forgets what has happened so far. */
  ClosedLoop fromHere() {
    outputs.clear();
    truths.clear();
    return this;
  }

  DoubleSummaryStatistics truth(ToDoubleFunction<Truth> quantity) {
    return truths.stream().mapToDouble(quantity).summaryStatistics();
  }

  /** The true flow's change from each sample to the next. */
  DoubleSummaryStatistics movesM3h() {
    return IntStream.range(1, truths.size())
        .mapToDouble(i -> Math.abs(truths.get(i).flowM3h() - truths.get(i - 1).flowM3h()))
        .summaryStatistics();
  }

  List<FlowCommand> commands() {
    return Plants.only(FlowCommand.class, outputs);
  }

  FlowCommand command() {
    return commands().get(commands().size() - 1);
  }

  List<AlarmKind> alarms() {
    return Plants.only(Alert.class, outputs).stream()
        .filter(alert -> alert.state() == Alert.State.ACTIVE)
        .map(Alert::kind)
        .toList();
  }

  ControlState state() {
    return stepper.snapshot().orElseThrow().state();
  }

  /** The kind and subject of each alarm that stands. */
  List<String> standing() {
    return state().alarms().standing().stream()
        .map(alert -> (alert.kind().key() + " " + alert.subject()).strip())
        .toList();
  }
}
