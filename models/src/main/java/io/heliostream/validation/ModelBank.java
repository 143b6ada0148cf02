package io.heliostream.validation;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Drive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reference models with heat capacities from a fifth to five times the datasheet's. The outlet is
 * expected between those that have followed it well, so a wrong datasheet raises no alarm.
 *
 * @param models driven by the flow meter, by rising capacity
 * @param byCommand the best of them, driven by the commanded flow instead
 */
record ModelBank(List<ReferenceModel> models, ReferenceModel byCommand) {
  private static final double[] CAPACITY_FACTORS = {0.19, 0.33, 0.58, 1, 1.73, 3, 5.2};
  private static final int DATASHEET = 3;
  private static final double PLAUSIBLE_ERROR_RATIO = 2.5;
  private static final double PLAUSIBLE_ERROR_K2 = 0.3;
  private static final double CLEARLY_BETTER_K2 = 0.05;
  private static final double ERROR_MEMORY_S = 3600;

  /** Models that differ by this much tell capacities apart. */
  private static final double TELLING_SPREAD_K = 4;

  private static final double LEAST_GAIN = 0.2;
  private static final double MOST_GAIN = 2;

  static ModelBank start(double inletC, double outletC) {
    ReferenceModel model = ReferenceModel.from(inletC, outletC, 1, 0);
    List<ReferenceModel> models =
        new ArrayList<>(Collections.nCopies(CAPACITY_FACTORS.length, model));
    // The two extremes are unlikely, and count only once the others have erred.
    ReferenceModel unlikely = model.with(1, 2 * PLAUSIBLE_ERROR_K2);
    models.set(0, unlikely);
    models.set(models.size() - 1, unlikely);
    return new ModelBank(models, model);
  }

  /** With new temperatures, and all that has been learnt. */
  ModelBank restarted(double inletC, double outletC) {
    List<ReferenceModel> next =
        models.stream()
            .map(model -> ReferenceModel.from(inletC, outletC, model.gain(), model.errorK2()))
            .toList();
    return new ModelBank(next, next.get(bestIndex()));
  }

  /** Runs all models on. With no command, {@code commandedM3h} is NaN. */
  ModelBank after(double seconds, Drive drive, double commandedM3h, FieldSpec field) {
    List<ReferenceModel> next = new ArrayList<>(models.size());
    for (int i = 0; i < models.size(); i++) {
      next.add(models.get(i).after(seconds, drive, field, capacityJm2k(field, i)));
    }
    if (Double.isNaN(commandedM3h)) {
      return new ModelBank(next, next.get(bestIndex()));
    }
    Drive commanded =
        new Drive(commandedM3h, drive.inletC(), drive.ambientC(), drive.absorbedWm2());
    return new ModelBank(
        next,
        byCommand.with(best().gain(), 0).after(seconds, commanded, field, capacityJm2k(field)));
  }

  /** Scores each model on an outlet reading that counts for this long. */
  ModelBank scored(double seconds, double outletC) {
    double spread =
        (models.get(0).outletC() - models.get(models.size() - 1).outletC()) / TELLING_SPREAD_K;
    double weight = Math.min(1, seconds / ERROR_MEMORY_S) * Math.min(1, spread * spread);
    return each(
        model -> {
          double residualK = outletC - model.outletC();
          return model.with(
              model.gain(), model.errorK2() + weight * (residualK * residualK - model.errorK2()));
        });
  }

  /** Moves each model's gain a share of the way to the one that explains a trusted outlet. */
  ModelBank withLearntGain(double outletC, double share, double leastGain, double mostGain) {
    return each(
        model -> {
          double gain =
              model.gain()
                  + share * (outletC - model.outletC()) / Math.max(1, model.outletSolarK());
          return model.with(
              Math.max(
                  Math.max(LEAST_GAIN, leastGain), Math.min(Math.min(MOST_GAIN, mostGain), gain)),
              model.errorK2());
        });
  }

  private ModelBank each(UnaryOperator<ReferenceModel> change) {
    List<ReferenceModel> next = new ArrayList<>(models);
    next.replaceAll(change);
    return new ModelBank(next, byCommand);
  }

  ReferenceModel best() {
    return models.get(bestIndex());
  }

  double capacityJm2k(FieldSpec field) {
    return capacityJm2k(field, bestIndex());
  }

  /** How far a reading lies above or below all plausible models; zero between them. */
  double beyondK(double outletC) {
    double plausibleK2 = PLAUSIBLE_ERROR_RATIO * best().errorK2() + PLAUSIBLE_ERROR_K2;
    double lowC = Double.POSITIVE_INFINITY;
    double highC = Double.NEGATIVE_INFINITY;
    for (ReferenceModel model : models) {
      if (model.errorK2() <= plausibleK2) {
        lowC = Math.min(lowC, model.outletC());
        highC = Math.max(highC, model.outletC());
      }
    }
    return outletC - Math.max(lowC, Math.min(highC, outletC));
  }

  /** How far the best model is from its neighbours, between which the true capacity lies. */
  double neighbourSpreadK() {
    int best = bestIndex();
    double outletC = models.get(best).outletC();
    return Math.max(
        Math.abs(models.get(Math.max(0, best - 1)).outletC() - outletC),
        Math.abs(models.get(Math.min(models.size() - 1, best + 1)).outletC() - outletC));
  }

  /** The outlet of a model that moves at least as fast as the field. */
  double fastestC() {
    return models.get(Math.min(1, bestIndex())).outletC();
  }

  private int bestIndex() {
    int best = DATASHEET;
    for (int i = 0; i < models.size(); i++) {
      best = models.get(i).errorK2() < models.get(best).errorK2() - CLEARLY_BETTER_K2 ? i : best;
    }
    return best;
  }

  private static double capacityJm2k(FieldSpec field, int index) {
    return field.collector().capacityJm2k() * CAPACITY_FACTORS[index];
  }
}
