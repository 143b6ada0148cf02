package io.heliostream.app.replay;

import io.heliostream.accuracy.Accuracy;
import io.heliostream.archive.Audience;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.report.Chart;
import io.heliostream.report.Numbers;
import io.heliostream.report.Report;
import io.heliostream.report.Table;
import io.heliostream.report.Trace;
import io.heliostream.scoring.Score;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Sets a replay's predictions and commands beside earlier ones, on the same readings. */
final class OldAgainstNew implements Audience {
  /** The mean absolute error of both at one horizon. */
  record Horizon(int minutes, double oldMaeK, double newMaeK, double persistenceMaeK) {}

  private final Side old;
  private final Side fresh;
  private final ReplayTables tables;
  private final Trace measuredFlow = new Trace();

  private static final class Side {
    final Optional<Accuracy> accuracy;
    final Trace flow = new Trace();

    Side(PlantSettings settings) {
      accuracy =
          Optional.ofNullable(settings.field())
              .map(
                  field ->
                      new Accuracy(
                          field,
                          settings.location(),
                          settings.predictor().startingModel(field),
                          false));
    }

    void onOutput(Output output) {
      if (output instanceof Prediction prediction) {
        accuracy.ifPresent(scored -> scored.predicted(prediction));
      } else if (output instanceof FlowCommand command) {
        flow.add(command.time().toEpochMilli(), command.flowM3h());
      }
    }

    List<Score> scores() {
      return accuracy.map(Accuracy::scores).orElse(List.of());
    }
  }

  private long readMs = Long.MIN_VALUE;

  OldAgainstNew(PlantSettings settings, ReplayTables tables) {
    this.old = new Side(settings);
    this.fresh = new Side(settings);
    this.tables = tables;
  }

  @Override
  public void read(Frame frame) {
    // A clock may have been put back, and the scores need time order.
    if (frame.timeMs() >= readMs) {
      readMs = frame.timeMs();
      old.accuracy.ifPresent(scored -> scored.read(frame));
      fresh.accuracy.ifPresent(scored -> scored.read(frame));
      if (frame.has(Signal.FLOW_M3H)) {
        measuredFlow.add(frame.timeMs(), frame.get(Signal.FLOW_M3H));
      }
    }
  }

  @Override
  public void recorded(Output output) {
    old.onOutput(output);
  }

  @Override
  public void replayed(Output output) {
    fresh.onOutput(output);
    tables.add(output);
  }

  List<Horizon> horizons() {
    List<Score> were = old.scores();
    List<Score> are = fresh.scores();
    return IntStream.range(0, are.size())
        .mapToObj(
            i ->
                new Horizon(
                    are.get(i).minutes(),
                    were.get(i).maeK(),
                    are.get(i).maeK(),
                    are.get(i).persistenceMaeK()))
        .toList();
  }

  /** The most that the error has grown at any horizon; empty when nothing could be scored. */
  OptionalDouble worseByK() {
    return horizons().stream()
        .mapToDouble(horizon -> horizon.newMaeK - horizon.oldMaeK)
        .filter(Double::isFinite)
        .max();
  }

  Table table() {
    Table table = new Table("Minutes", "Old MAE, K", "New MAE, K", "Change, K", "Persistence, K");
    horizons()
        .forEach(
            h ->
                table.row(
                    String.valueOf(h.minutes),
                    Numbers.fixed(h.oldMaeK, 3),
                    Numbers.fixed(h.newMaeK, 3),
                    Numbers.fixed(h.newMaeK - h.oldMaeK, 3),
                    Numbers.fixed(h.persistenceMaeK, 3)));
    return table;
  }

  void addTo(Report report) {
    if (!horizons().isEmpty()) {
      report.heading("Old against new").table(table());
    }
    if (!fresh.flow.isEmpty()) {
      report
          .heading("Flow commands")
          .paragraph(ReplayTables.OPEN_LOOP)
          .chart(
              Chart.overTime("Flow", "m³/h")
                  .line("Measured", measuredFlow)
                  .line("Old command", old.flow)
                  .line("New command", fresh.flow)
                  .dashed());
    }
    fresh.accuracy.ifPresent(scored -> scored.addTo(report));
  }
}
