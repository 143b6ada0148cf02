package io.heliostream.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a fit minimises: the negative log-likelihood of the innovations with Huber's loss, and
 * optionally the logarithm of the mean absolute error at each horizon.
 *
 * <p>The likelihood alone rewards whatever helps the next half minute, and on a real plant that
 * drives slow parameters far from their physical values.
 */
final class FitObjective {
  /** In standard deviations. */
  private static final double HUBER_LIMIT = 2;

  /** Real innovations are not independent, so beside the multi-step errors each counts for less. */
  private static final double LIKELIHOOD_SHARE = 0.05;

  /** Forecasts from neighbouring starts overlap, so each counts for less than one observation. */
  private static final double START_WEIGHT = 0.3;

  /** The absolute error is rounded off within this share of the error of persistence. */
  private static final double ROUNDING = 0.08;

  private static final double LEAST_ROUNDING_K = 0.01;

  private final List<FitDay> days;
  private final boolean multiStep;
  private final int[] counts = new int[DayErrors.HORIZONS];
  private final double[] roundingK = new double[DayErrors.HORIZONS];

  private FitObjective(List<FitDay> days, boolean multiStep) {
    this.days = days;
    this.multiStep = multiStep;
    for (int h = 0; h < DayErrors.HORIZONS; h++) {
      double sum = 0;
      for (FitDay day : days) {
        for (FitDay.Start start : day.starts()) {
          if (start.targets()[h] >= 0) {
            counts[h]++;
            sum +=
                Math.abs(
                    day.samples()[start.targets()[h]].outletC()
                        - day.samples()[start.sample()].outletC());
          }
        }
      }
      roundingK[h] = Math.max(LEAST_ROUNDING_K, ROUNDING * sum / Math.max(1, counts[h]));
    }
  }

  static FitObjective likelihood(List<FitDay> days) {
    return new FitObjective(days, false);
  }

  static FitObjective multiStep(List<FitDay> days) {
    return new FitObjective(days, true);
  }

  List<FitDay> days() {
    return days;
  }

  boolean isMultiStep() {
    return multiStep;
  }

  /** The cost of the errors on all days, in the order of {@link #days()}. */
  double of(List<DayErrors> errors) {
    double cost = (multiStep ? LIKELIHOOD_SHARE : 1) * negativeLogLikelihood(errors);
    for (int h = 0; multiStep && h < DayErrors.HORIZONS; h++) {
      cost += counts[h] == 0 ? 0 : START_WEIGHT * counts[h] * Math.log(meanRounded(errors, h));
    }
    return cost;
  }

  /** Up to a constant. */
  static double negativeLogLikelihood(List<DayErrors> errors) {
    double sum = 0;
    for (DayErrors day : errors) {
      for (int i = 0; i < day.innovationsK().length; i++) {
        double z = Math.abs(day.innovationsK()[i]) * Math.exp(-day.logSds()[i]);
        sum +=
            day.logSds()[i] + (z <= HUBER_LIMIT ? z * z / 2 : HUBER_LIMIT * (z - HUBER_LIMIT / 2));
      }
    }
    return sum;
  }

  /** The mean absolute error at each horizon; NaN where the readings are too far apart for it. */
  double[] meanAbsoluteK(List<DayErrors> errors) {
    return IntStream.range(0, DayErrors.HORIZONS)
        .mapToDouble(
            h ->
                errors.stream()
                        .flatMapToDouble(e -> Arrays.stream(e.aheadK()[h]))
                        .map(Math::abs)
                        .sum()
                    / counts[h])
        .toArray();
  }

  /**
   * Each day's gradient and curvature.
   *
   * @param derivatives by day and coordinate
   */
  List<QuadraticApproximation> expand(List<DayErrors> errors, List<DayErrors[]> derivatives) {
    List<QuadraticApproximation> parts = new ArrayList<>();
    for (int d = 0; d < errors.size(); d++) {
      parts.add(expandLikelihood(errors.get(d), derivatives.get(d)));
    }
    for (int h = 0; multiStep && h < DayErrors.HORIZONS; h++) {
      if (counts[h] > 0) {
        expandHorizon(h, errors, derivatives, parts);
      }
    }
    return parts;
  }

  /** Fisher scoring: the curvature is its expectation, which is never negative. */
  private QuadraticApproximation expandLikelihood(DayErrors errors, DayErrors[] derivatives) {
    int n = errors.innovationsK().length;
    double share = multiStep ? LIKELIHOOD_SHARE : 1;
    double[] errorSlopes = new double[n];
    double[] errorWeights = new double[n];
    double[] spreadSlopes = new double[n];
    double[] spreadWeights = new double[n];
    for (int i = 0; i < n; i++) {
      double precision = Math.exp(-errors.logSds()[i]);
      double z = errors.innovationsK()[i] * precision;
      double weight = Math.min(1, HUBER_LIMIT / Math.abs(z));
      errorSlopes[i] = share * weight * z * precision;
      errorWeights[i] = share * weight * precision * precision;
      spreadSlopes[i] = share * (1 - weight * z * z);
      spreadWeights[i] = share * 2;
    }
    QuadraticApproximation part = new QuadraticApproximation(derivatives.length);
    part.add(rows(derivatives, DayErrors::innovationsK), errorSlopes, errorWeights);
    part.add(rows(derivatives, DayErrors::logSds), spreadSlopes, spreadWeights);
    return part;
  }

  private void expandHorizon(
      int h,
      List<DayErrors> errors,
      List<DayErrors[]> derivatives,
      List<QuadraticApproximation> parts) {
    double scale = START_WEIGHT / meanRounded(errors, h);
    for (int d = 0; d < errors.size(); d++) {
      double[] errorsK = errors.get(d).aheadK()[h];
      double[] slopes = new double[errorsK.length];
      double[] weights = new double[errorsK.length];
      for (int k = 0; k < errorsK.length; k++) {
        double rounded = rounded(errorsK[k], h);
        slopes[k] = scale * errorsK[k] / rounded;
        // Between the true curvature, which vanishes in the tails, and that of reweighting.
        weights[k] = scale / rounded * Math.max(0.5, Math.pow(roundingK[h] / rounded, 2));
      }
      parts.get(d).add(rows(derivatives.get(d), e -> e.aheadK()[h]), slopes, weights);
    }
  }

  private double meanRounded(List<DayErrors> errors, int h) {
    double sum = 0;
    for (DayErrors day : errors) {
      for (double errorK : day.aheadK()[h]) {
        sum += rounded(errorK, h) - roundingK[h];
      }
    }
    return sum / counts[h] + roundingK[h];
  }

  private double rounded(double errorK, int h) {
    return Math.sqrt(errorK * errorK + roundingK[h] * roundingK[h]);
  }

  private static double[][] rows(DayErrors[] derivatives, Function<DayErrors, double[]> part) {
    return Arrays.stream(derivatives).map(part).toArray(double[][]::new);
  }
}
