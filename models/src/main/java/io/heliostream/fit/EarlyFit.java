package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Forecast;
import io.heliostream.prediction.Habits;
import io.heliostream.prediction.Spread;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.ThermalModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fit to the first minutes or hours of a plant that has no fitted model. So little data leaves
 * nothing to hold back for a test. The prior therefore decides whatever the readings do not, and
 * the datasheet model stays in use until the evidence against it is clear.
 */
public final class EarlyFit {
  private static final int ITERATIONS = 6;
  private static final double TOLERANCE = 1;

  /** How much cost, in units of log-likelihood, a fit must save to replace the datasheet model. */
  private static final double EVIDENCE_TO_REPLACE = 10;

  /** The same to add the pipes to a model, or to take them out. */
  private static final double EVIDENCE_TO_RESTRUCTURE = 2;

  /** Bands and habits wait for this many forecasts, which are five minutes apart. */
  private static final int FEWEST_STARTS_FOR_BANDS = 24;

  private static final int FEWEST_STARTS_FOR_HABITS = 60;

  private static final int MINUTES_BETWEEN_STARTS = 5;
  private static final int HABIT_TRIALS = 24;

  private final History history;
  private final FieldSpec field;
  private final FieldModel datasheet;
  private final List<FitDay> days;
  private final int starts;

  private EarlyFit(History history) {
    this.history = history;
    field = history.field();
    datasheet = FieldModel.fromDatasheet(field);
    days = history.daysOfAnyLength();
    starts = days.stream().mapToInt(day -> day.starts().length).sum();
  }

  /**
   * A better model than the one in use, if the history shows one. A day of readings takes about
   * half a second, on the calling thread.
   */
  public static Optional<FieldModel> improve(FieldModel inUse, History history) {
    EarlyFit fit = new EarlyFit(history);
    // A field that has not moved shows nothing but its sensor's noise.
    return fit.starts == 0 || DataSufficiency.outletIsStill(fit.days)
        ? Optional.empty()
        : fit.thermal(inUse.thermal()).map(fit::completed);
  }

  private Optional<ThermalModel> thermal(ThermalModel inUse) {
    FitObjective cost = FitObjective.multiStep(days);
    FisherScoring continued = descend(inUse, cost);
    // Starting afresh is also the way out of a false minimum that fewer readings led into.
    Structure plain = datasheet.thermal().structure();
    FisherScoring fresh =
        descend(prior(inUse.structure().equals(plain) ? plain.withPipes() : plain), cost);
    FisherScoring best =
        fresh.value() + EVIDENCE_TO_RESTRUCTURE < continued.value() ? fresh : continued;
    double datasheetCost =
        cost.of(
            days.stream().map(day -> DayErrors.of(datasheet.thermal(), field, day, true)).toList());
    double evidence = inUse.equals(datasheet.thermal()) ? EVIDENCE_TO_REPLACE : 0;
    if (best.value() + evidence < datasheetCost) {
      return Optional.of(withGainTakenIn(best.model()));
    }
    return evidence > 0 ? Optional.empty() : Optional.of(datasheet.thermal());
  }

  /**
   * A fit can leave part of eta0 to the filter's gain. The running filter takes the model over with
   * a lasting gain of 1, so that part is moved into eta0.
   */
  private ThermalModel withGainTakenIn(ThermalModel model) {
    double eta0 = model.get(Parameter.ETA0) * DayErrors.meanGain(model, field, days);
    return model.with(
        Parameter.ETA0, Math.max(Parameter.ETA0.min(), Math.min(Parameter.ETA0.max(), eta0)));
  }

  private FisherScoring descend(ThermalModel start, FitObjective cost) {
    return FisherScoring.early(start, prior(start.structure()), field, cost)
        .scanTransport()
        .run(ITERATIONS, TOLERANCE);
  }

  /**
   * The datasheet's values, with the disturbances of a real field. These are larger and last longer
   * than a collector test's, and a fit that expects too little of them bends the physics instead.
   */
  private ThermalModel prior(Structure structure) {
    ThermalModel sheet = ThermalModel.prior(structure, field);
    return sheet
        .with(Parameter.HEAT_SD_WM2, 2.5 * sheet.get(Parameter.HEAT_SD_WM2))
        .with(Parameter.HEAT_MEMORY_S, 3600)
        .with(Parameter.GAIN_MEMORY_S, 7200)
        .with(Parameter.CLOUD_NOISE, 0.5)
        .with(Parameter.HEADER_NOISE_K, 0.03);
  }

  private FieldModel completed(ThermalModel thermal) {
    // Most plants bypass their load while the field has nothing to give.
    FieldModel model =
        datasheet.withThermal(thermal).withHabits(datasheet.habits().withRecirculation(1));
    if (starts < FEWEST_STARTS_FOR_BANDS) {
      return model;
    }
    List<PredictorReplay.Case> cases =
        days.stream().flatMap(day -> PredictorReplay.cases(model, history, day).stream()).toList();
    Habits habits =
        starts < FEWEST_STARTS_FOR_HABITS
            ? model.habits()
            : HabitFit.fitToFewHours(model.habits(), history, cases, HABIT_TRIALS);
    return new FieldModel(
        thermal,
        habits,
        widened(SpreadFit.fit(cases, habits, history, false), datasheet.spreads()),
        widened(SpreadFit.fit(cases, habits, history, true), datasheet.spreadsGivenInputs()),
        datasheet.baseline());
  }

  /**
   * Errors on the readings that a model was fitted to are too small. The bands of an unfitted model
   * are added, with a weight that falls as forecasts that do not overlap accumulate.
   */
  private List<Spread> widened(List<Spread> fitted, List<Spread> unfitted) {
    return IntStream.range(0, fitted.size())
        .mapToObj(
            h -> {
              int minutes = Math.max(MINUTES_BETWEEN_STARTS, Forecast.MINUTES.get(h));
              double weight = 1 / (1 + (double) starts * MINUTES_BETWEEN_STARTS / minutes);
              Spread own = fitted.get(h);
              Spread added = unfitted.get(h);
              return new Spread(
                  own.baseK() + weight * added.baseK(),
                  own.perCloud() + weight * added.perCloud(),
                  own.perChange() + weight * added.perChange(),
                  own.perSurprise() + weight * added.perSurprise());
            })
        .toList();
  }
}
