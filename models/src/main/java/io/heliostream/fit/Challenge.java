package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.FieldModel;
import io.heliostream.thermal.ThermalModel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A hold-out comparison of a refitted model with the one in use, on the newest day, which neither
 * was fitted to.
 *
 * @param errorK the new model's error: the geometric mean over the horizons, given the true inputs
 * @param incumbentErrorK the same for the model in use
 */
public record Challenge(FieldModel model, double errorK, double incumbentErrorK) {
  private static final int FEWEST_DAYS = 3;
  private static final int FEWEST_STARTS = 24;
  private static final int ITERATIONS = 6;
  private static final double TOLERANCE = 2;
  private static final int HABIT_TRIALS = 40;

  /** A smaller gain on one day could be luck. */
  private static final double WINNING_RATIO = 0.9;

  /** A model's error on the newest day; empty if the pump ran for under about two hours. */
  public static OptionalDouble errorK(FieldModel model, History history) {
    List<FitDay> days = history.days();
    return days.isEmpty()
        ? OptionalDouble.empty()
        : errorK(model.thermal(), history.field(), days.get(days.size() - 1));
  }

  /** Empty when there is too little history. It takes about a second, on the calling thread. */
  public static Optional<Challenge> to(FieldModel incumbent, History history) {
    List<FitDay> days = history.days();
    if (days.size() < FEWEST_DAYS) {
      return Optional.empty();
    }
    FieldSpec field = history.field();
    List<FitDay> older = days.subList(0, days.size() - 1);
    FitDay newest = days.get(days.size() - 1);
    OptionalDouble incumbentK = errorK(incumbent.thermal(), field, newest);
    if (incumbentK.isEmpty() || DataSufficiency.lack(history, older).isPresent()) {
      return Optional.empty();
    }
    ThermalModel start = incumbent.thermal();
    boolean neverFitted = start.equals(FieldModel.fromDatasheet(field).thermal());
    start = neverFitted ? start.as(start.structure().withPipes(), field) : start;
    FisherScoring fit =
        FisherScoring.refit(start, field, FitObjective.multiStep(older))
            .run(neverFitted ? 2 * ITERATIONS : ITERATIONS, TOLERANCE);
    double errorK = errorK(fit.model(), field, newest).orElseThrow();
    Challenge thermal =
        new Challenge(incumbent.withThermal(fit.model()), errorK, incumbentK.getAsDouble());
    return Optional.of(
        thermal.wins()
            ? new Challenge(
                Fit.withForecasts(incumbent, history, older, fit, HABIT_TRIALS),
                errorK,
                incumbentK.getAsDouble())
            : thermal);
  }

  public boolean wins() {
    return errorK < WINNING_RATIO * incumbentErrorK;
  }

  private static OptionalDouble errorK(ThermalModel model, FieldSpec field, FitDay day) {
    if (day.starts().length < FEWEST_STARTS) {
      return OptionalDouble.empty();
    }
    List<DayErrors> errors = List.of(DayErrors.of(model, field, day, true));
    return OptionalDouble.of(
        Trial.overallK(FitObjective.multiStep(List.of(day)).meanAbsoluteK(errors)));
  }
}
