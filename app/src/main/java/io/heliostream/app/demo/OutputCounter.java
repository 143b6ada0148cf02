package io.heliostream.app.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.JsonPayload;
import io.heliostream.payload.PlantTopics;
import io.heliostream.report.Numbers;
import io.heliostream.report.Table;
import io.heliostream.signal.Signal;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Counts the outputs on MQTT, as any other subscriber would receive them. */
final class OutputCounter {
  private static final int SHOWN_HORIZON_MIN = 10;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

  record Counts(
      long readings, long predictions, long flowCommands, long cleaningOrders, long alerts) {
    String text() {
      return readings
          + " readings, "
          + predictions
          + " predictions, "
          + flowCommands
          + " flow commands, "
          + cleaningOrders
          + " cleaning orders, "
          + alerts
          + " alerts";
    }
  }

  private final Consumer<String> announcer;
  private final Map<String, Long> countsByLeaf = new HashMap<>();
  private final Map<String, JsonNode> readings = new TreeMap<>();
  private final Map<String, Prediction> predictions = new HashMap<>();
  private final Map<String, FlowCommand> commands = new HashMap<>();

  OutputCounter(Consumer<String> announcer) {
    this.announcer = announcer;
  }

  synchronized void onOutput(Message message) {
    String[] levels = message.topic().split("/", 3);
    if (levels.length < 3) {
      return;
    }
    try {
      switch (levels[2]) {
        case PlantTopics.READINGS -> readings.put(levels[1], JsonPayload.parse(message.payload()));
        case PlantTopics.PREDICTION,
            PlantTopics.FLOW_COMMAND,
            PlantTopics.CLEANING_COMMAND,
            PlantTopics.ALERT ->
            onOutput(levels[1], StoredJson.read(message.payload(), Output.class));
        default -> {
          return;
        }
      }
      countsByLeaf.merge(levels[2], 1L, Long::sum);
    } catch (BadPayloadException | UncheckedIOException e) {
      // Someone is trying their own messages on the demo's broker; the service answers them.
    }
  }

  private void onOutput(String plant, Output output) {
    String prefix = prefix(output.time(), plant);
    if (output instanceof Prediction prediction) {
      if (predictions.put(plant, prediction) == null) {
        announcer.accept(prefix + "first prediction");
      }
    } else if (output instanceof FlowCommand command) {
      commands.put(plant, command);
    } else if (output instanceof CleaningOrder order) {
      announcer.accept(
          prefix
              + (order.clean().isEmpty()
                  ? "no section is worth cleaning tonight"
                  : "clean sections " + order.clean()));
    } else if (output instanceof Alert alert) {
      announcer.accept(
          prefix
              + alert.kind().key()
              + " "
              + StoredJson.word(alert.state())
              + (alert.state() == Alert.State.ACTIVE ? ". " + alert.message() : ""));
    }
  }

  static String prefix(Instant time, String plant) {
    return CLOCK.format(time) + " " + plant + ": ";
  }

  synchronized Counts counts() {
    return new Counts(
        count(PlantTopics.READINGS),
        count(PlantTopics.PREDICTION),
        count(PlantTopics.FLOW_COMMAND),
        count(PlantTopics.CLEANING_COMMAND),
        count(PlantTopics.ALERT));
  }

  private long count(String leaf) {
    return countsByLeaf.getOrDefault(leaf, 0L);
  }

  /** A line for each plant, and the counts. */
  synchronized String status() {
    Table table =
        new Table(
            "plant", "UTC", "W/m2", "outlet C", "in " + SHOWN_HORIZON_MIN + " min", "m3/h", "mode");
    commands.forEach(
        (plant, command) -> {
          JsonNode reading =
              readings.getOrDefault(
                  plant, com.fasterxml.jackson.databind.node.MissingNode.getInstance());
          double sunWm2 =
              reading
                  .path(Signal.IRRADIANCE_WM2.key())
                  .asDouble(reading.path(Signal.DNI_WM2.key()).asDouble(Double.NaN));
          table.row(
              plant,
              CLOCK.format(command.time()),
              Numbers.fixed(sunWm2, 0),
              Numbers.fixed(reading.path(Signal.OUTLET_C.key()).asDouble(Double.NaN), 1),
              predicted(plant),
              Numbers.fixed(command.flowM3h(), 1),
              StoredJson.word(command.mode()));
        });
    return table.text().stripTrailing() + "\n" + counts().text();
  }

  private String predicted(String plant) {
    return Stream.ofNullable(predictions.get(plant))
        .flatMap(prediction -> prediction.horizons().stream())
        .filter(horizon -> horizon.minutes() == SHOWN_HORIZON_MIN)
        .map(
            horizon ->
                Numbers.fixed(horizon.outletC(), 1) + " +-" + Numbers.fixed(horizon.sdK(), 1))
        .findFirst()
        .orElse("-");
  }
}
