package io.heliostream.metrics;

import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;

/** What has crossed this instance's bridges for one plant. Every counter exists from zero. */
final class PlantCounters {
  /** The logbook's kinds that tell of the model, and the outcome that each counts as. */
  private static final Map<String, String> REFIT_OUTCOMES =
      Map.of(
          "model-promoted", "promoted", "model-kept", "kept", "model-rolled-back", "rolled-back");

  private final Counter readings;
  private final Counter expired;
  private final Counter alarms;
  private final Map<Class<? extends Output>, Counter> outputs;
  private final Map<String, Counter> refits = new HashMap<>();

  PlantCounters(MeterRegistry registry, String plant) {
    MeterFactory maker = new MeterFactory(registry, plant);
    readings = maker.counter("readings", "Readings written to the log.");
    expired = maker.counter("expired.commands", "Flow commands that were too old to publish.");
    alarms = maker.counter("alarms", "Alarms announced as active.");
    outputs =
        Map.of(
            Prediction.class, maker.counter("predictions", "Predictions published."),
            FlowCommand.class, maker.counter("flow.commands", "Flow commands published."),
            CleaningOrder.class, maker.counter("cleaning.orders", "Cleaning orders published."),
            Rejection.class, maker.counter("plant.rejections", "Inputs of a plant not used."));
    REFIT_OUTCOMES.forEach(
        (kind, outcome) ->
            refits.put(
                kind,
                maker.counter("refits", "Decisions on the field model.", "outcome", outcome)));
  }

  private record MeterFactory(MeterRegistry registry, String plant) {
    Counter counter(String name, String help, String... tags) {
      return Counter.builder("heliostream." + name)
          .description(help)
          .tag("plant", plant)
          .tags(tags)
          .register(registry);
    }
  }

  void read() {
    readings.increment();
  }

  void expired() {
    expired.increment();
  }

  void published(Output output) {
    Counter counter = outputs.get(output.getClass());
    if (output instanceof Alert alert && alert.state() == Alert.State.ACTIVE) {
      counter = alarms;
    } else if (output instanceof Notice notice) {
      counter = refits.get(notice.kind());
    }
    if (counter != null) {
      counter.increment();
    }
  }
}
