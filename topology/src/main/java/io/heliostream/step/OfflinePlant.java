package io.heliostream.step;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.output.Feedback;
import io.heliostream.output.Output;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A whole plant without Kafka: both steps on one log, with what they feed back taken in at once.
 */
public final class OfflinePlant {
  private final Stepper<ControlState> control;
  private final Stepper<PlanningState> planning = new Stepper<>(PlanningStep::new, null);
  private final Consumer<Output> outputs;

  /** Starts a plant on the data clock. Everything that it says goes to {@code outputs}. */
  public OfflinePlant(PlantSettings settings, Foresight foresight, Consumer<Output> outputs) {
    this.control = new Stepper<>(inForce -> new ControlStep(inForce, foresight), null);
    this.outputs = outputs;
    PlantSettings onDataClock = settings.toBuilder().clock(PlantClock.DATA).build();
    accept(new LogEntry(0, SettingsInForce.of(onDataClock)));
  }

  public void read(Frame frame) {
    read(Reading.of(frame));
  }

  public void read(Reading reading) {
    if (reading.hasSamples()) {
      accept(new LogEntry(reading.timeMs(), reading));
    }
  }

  public void accept(LogEntry entry) {
    List<Output> emitted = new ArrayList<>(control.accept(entry));
    emitted.addAll(planning.accept(entry));
    emitted.forEach(outputs);
    for (Output output : emitted) {
      if (output instanceof Feedback feedback) {
        accept(new LogEntry(entry.receivedMs(), feedback.event()));
      }
    }
  }

  public ControlState control() {
    return control.snapshot().orElseThrow().state();
  }

  public PlanningState planning() {
    return planning.snapshot().orElseThrow().state();
  }
}
