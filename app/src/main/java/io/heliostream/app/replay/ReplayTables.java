package io.heliostream.app.replay;

import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.table.CsvOut;
import io.heliostream.table.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The CSV files of a replay. None replaces an earlier one until all are complete. */
final class ReplayTables implements AutoCloseable {
  static final String OPEN_LOOP =
      "Replayed commands are open loop: the readings are recorded, so they do not respond to the commands.";

  private static final int DECIMALS = 4;

  record Counts(long predictions, long flowCommands, long cleaningOrders, long alerts) {
    String text() {
      return predictions
          + " predictions, "
          + flowCommands
          + " flow commands, "
          + cleaningOrders
          + " cleaning orders, "
          + alerts
          + " alerts";
    }
  }

  private final List<CsvOut> all = new ArrayList<>();
  private final CsvOut predictions;
  private final CsvOut commands;
  private final CsvOut cleaning;
  private final CsvOut alerts;
  private final Map<Class<? extends Output>, Long> counts = new HashMap<>();

  ReplayTables(Path directory, List<Path> inputs) {
    try {
      predictions =
          create(
              directory.resolve("predictions.csv"),
              inputs,
              "time",
              "horizon_min",
              "outlet_c",
              "sd_k");
      commands =
          create(
              directory.resolve("commands.csv"),
              inputs,
              "time",
              "flow_m3h",
              "valid_until",
              "mode",
              "authority",
              "setpoint_c",
              "controller",
              "focus");
      cleaning = create(directory.resolve("cleaning.csv"), inputs, "time", "clean");
      alerts =
          create(
              directory.resolve("alerts.csv"),
              inputs,
              "time",
              "kind",
              "state",
              "priority",
              "message",
              "subject");
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private CsvOut create(Path path, List<Path> inputs, String... headings) {
    OutputFile.refuseInputs(path, inputs);
    CsvOut table = CsvOut.create(path, headings);
    all.add(table);
    return table;
  }

  void add(Output output) {
    counts.merge(output.getClass(), 1L, Long::sum);
    long timeMs = output.time().toEpochMilli();
    if (output instanceof Prediction prediction) {
      for (Prediction.Horizon horizon : prediction.horizons()) {
        predictions
            .time(timeMs)
            .number(horizon.minutes())
            .number(horizon.outletC(), DECIMALS)
            .number(horizon.sdK(), DECIMALS)
            .endRow();
      }
    } else if (output instanceof FlowCommand command) {
      commands
          .time(timeMs)
          .number(command.flowM3h(), DECIMALS)
          .time(command.validUntil().toEpochMilli())
          .text(StoredJson.word(command.mode()))
          .text(StoredJson.word(command.authority()))
          .number(command.setpointC(), DECIMALS)
          .text(StoredJson.word(command.controller()))
          .number(command.focus() == null ? Double.NaN : command.focus(), DECIMALS)
          .endRow();
    } else if (output instanceof CleaningOrder order) {
      cleaning
          .time(timeMs)
          .text(order.clean().stream().map(String::valueOf).collect(Collectors.joining(" ")))
          .endRow();
    } else if (output instanceof Alert alert) {
      alerts
          .time(timeMs)
          .text(alert.kind().key())
          .text(StoredJson.word(alert.state()))
          .text(StoredJson.word(alert.priority()))
          .text(alert.message())
          .text(alert.subject())
          .endRow();
    }
  }

  Counts counts() {
    return new Counts(
        count(Prediction.class),
        count(FlowCommand.class),
        count(CleaningOrder.class),
        count(Alert.class));
  }

  private long count(Class<? extends Output> type) {
    return counts.getOrDefault(type, 0L);
  }

  void commit() {
    all.forEach(CsvOut::commit);
  }

  @Override
  public void close() {
    all.forEach(CsvOut::close);
  }
}
