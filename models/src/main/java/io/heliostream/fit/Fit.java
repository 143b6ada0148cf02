package io.heliostream.fit;

import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Habits;
import io.heliostream.signal.Frame;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.ThermalModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A fitted model, and the evidence for it.
 *
 * @param trials the structures tried, in order; empty when the structure was given
 * @param leftOut each day with the model that the other days gave
 */
public record Fit(
    FieldModel model,
    Uncertainty uncertainty,
    List<Trial> trials,
    IsoRegression iso,
    List<LeftOutDay> leftOut,
    List<String> warnings) {
  private static final int ITERATIONS = 25;
  private static final double TOLERANCE = 0.5;
  private static final int HABIT_TRIALS = 120;

  /** One day's readings, and a model whose thermal part never saw them. */
  public record LeftOutDay(LocalDate date, List<Frame> frames, FieldModel model) {}

  /** How many stages {@link #select} tells its progress of. */
  public static int stages(History history) {
    return ForwardSelection.stages(history.field()) + 1;
  }

  /** Chooses a structure and fits it. Progress hears the name of each stage. */
  public static Fit select(History history, Consumer<String> progress) {
    List<FitDay> days = DataSufficiency.checked(history);
    ForwardSelection selection =
        new ForwardSelection(history.field(), FitObjective.multiStep(days), progress);
    FisherScoring best = selection.select();
    progress.accept("final fit");
    return complete(history, days, best.run(ITERATIONS, TOLERANCE), selection.trials());
  }

  /**
   * Fits one structure.
   *
   * @param oneStep to maximise the likelihood alone, as the paper does
   */
  public static Fit of(History history, Structure structure, boolean oneStep) {
    List<FitDay> days = DataSufficiency.checked(history);
    FisherScoring fit =
        FisherScoring.fit(
            ThermalModel.prior(structure, history.field()),
            history.field(),
            oneStep ? FitObjective.likelihood(days) : FitObjective.multiStep(days));
    return complete(history, days, fit.run(ITERATIONS, TOLERANCE), List.of());
  }

  private static Fit complete(
      History history, List<FitDay> days, FisherScoring fit, List<Trial> trials) {
    IsoRegression iso = IsoRegression.of(days, history.field());
    FieldModel model =
        withForecasts(FieldModel.fromDatasheet(history.field()), history, days, fit, HABIT_TRIALS)
            .withBaseline(iso.model());
    List<ThermalModel> others = fit.withoutEachDay();
    List<LeftOutDay> leftOut =
        IntStream.range(0, days.size())
            .mapToObj(
                d ->
                    new LeftOutDay(
                        days.get(d).date(), days.get(d).frames(), model.withThermal(others.get(d))))
            .toList();
    Uncertainty uncertainty = Uncertainty.of(fit, history.field());
    List<String> warnings = new ArrayList<>(DataSufficiency.warnings(history, days));
    warnings.addAll(uncertainty.warnings());
    return new Fit(model, uncertainty, trials, iso, leftOut, warnings);
  }

  /** Fits the habits, and then the bands to the errors of models that had not seen the day. */
  static FieldModel withForecasts(
      FieldModel start, History history, List<FitDay> days, FisherScoring fit, int habitTrials) {
    FieldModel model = start.withThermal(fit.model());
    List<ThermalModel> others = fit.withoutEachDay();
    List<PredictorReplay.Case> cases = new ArrayList<>();
    for (int d = 0; d < days.size(); d++) {
      cases.addAll(PredictorReplay.cases(model.withThermal(others.get(d)), history, days.get(d)));
    }
    Habits habits = HabitFit.fit(model.habits(), history, cases, habitTrials);
    return new FieldModel(
        model.thermal(),
        habits,
        SpreadFit.fit(cases, habits, history, false),
        SpreadFit.fit(cases, habits, history, true),
        model.baseline());
  }
}
