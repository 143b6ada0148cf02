package io.heliostream.app.fit;

import io.heliostream.accuracy.Accuracy;
import io.heliostream.fit.Fit;
import io.heliostream.fit.History;
import io.heliostream.fit.IsoRegression;
import io.heliostream.fit.Trial;
import io.heliostream.fit.Uncertainty;
import io.heliostream.prediction.Forecast;
import io.heliostream.prediction.Outlook;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.report.Numbers;
import io.heliostream.report.Table;
import io.heliostream.scoring.Score;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A fit, with the accuracy of the real predictor on each day under the other days' model. */
record FitResult(Fit fit, Accuracy pastOnly, Accuracy givenInputs) {

  /** What {@code --json} prints. */
  record Summary(
      String model,
      String report,
      String structure,
      List<LocalDate> days,
      List<Uncertainty.Estimate> parameters,
      double[][] correlations,
      List<Trial> selection,
      IsoRegression iso,
      List<Score> leftOutPastOnly,
      List<Score> leftOutGivenInputs,
      List<String> warnings) {}

  static FitResult of(Fit fit, History history) {
    return new FitResult(fit, replay(fit, history, false), replay(fit, history, true));
  }

  String structure() {
    return fit.model().thermal().structure().describe();
  }

  List<LocalDate> days() {
    return fit.leftOut().stream().map(Fit.LeftOutDay::date).distinct().toList();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(fit.warnings());
    if (givenInputs.scores().stream().anyMatch(score -> score.maeK() > score.persistenceMaeK())) {
      warnings.add(
          "on left-out days the model is worse than persistence at some horizons. Check the columns, the units and the time zone, or give more days.");
    }
    return warnings;
  }

  Summary summary(Path model, Path report) {
    return new Summary(
        model.toString(),
        report.toString(),
        structure(),
        days(),
        fit.uncertainty().estimates(),
        fit.uncertainty().correlations(),
        fit.trials(),
        fit.iso(),
        pastOnly.scores(),
        givenInputs.scores(),
        warnings());
  }

  String text(Path model, Path report) {
    return String.join(
        "\n",
        "Model: " + structure() + ".\n",
        parameters().text(),
        "Each day below is predicted by a model fitted to the other days.\n",
        pastOnly.text(),
        givenInputs.text(),
        "Wrote "
            + model
            + " and "
            + report
            + ". Set the model's path under `model` in the site file.");
  }

  Table parameters() {
    Table table = new Table("Parameter", "Value", "Standard error", "Prior", "Note");
    for (Uncertainty.Estimate estimate : fit.uncertainty().estimates()) {
      table.row(
          estimate.name(),
          Numbers.significant(estimate.value(), 3),
          Numbers.significant(estimate.standardError(), 2),
          Numbers.significant(estimate.prior(), 3),
          switch (estimate.standing()) {
            case IDENTIFIED -> "";
            case AT_BOUND -> "at a bound";
            case NOT_IDENTIFIABLE -> "not identifiable";
          });
    }
    return table;
  }

  private static Accuracy replay(Fit fit, History history, boolean inputsKnown) {
    Accuracy accuracy = new Accuracy(history.field(), history.location(), fit.model(), inputsKnown);
    for (Fit.LeftOutDay day : fit.leftOut()) {
      Predictor predictor = new Predictor(day.model(), history.field(), history.location());
      PredictorState state = PredictorState.EMPTY;
      List<Frame> frames = day.frames();
      for (int i = 0; i < frames.size(); i++) {
        Frame frame = frames.get(i);
        state = predictor.observe(state, frame, frame.getOr(Signal.CLEANLINESS, 1));
        List<Frame> future = inputsKnown ? frames.subList(i + 1, frames.size()) : List.of();
        Forecast forecast = predictor.forecast(state, new Outlook(List.of(), future, null));
        state = state.issued(forecast);
        accuracy.read(frame);
        accuracy.predicted(forecast);
      }
    }
    return accuracy;
  }
}
