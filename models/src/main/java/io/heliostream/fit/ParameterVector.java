package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.Structure;
import io.heliostream.thermal.ThermalModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A structure's parameters as the vector that the optimiser moves: the logarithm of each named
 * parameter, then the shading weights. It also holds their bounds and their Gaussian prior.
 */
final class ParameterVector {
  private static final double SHADING_SD = 0.4;
  private static final double SHADING_STEP_SD = 0.2;
  private static final double SEASON_SD = 0.15;
  private static final double LEAST_SHADING = -1;

  private final ThermalModel centre;
  private final int weights;
  private final List<Parameter> parameters;
  private final double[] priorMean;
  private final double[][] priorPrecision;

  private ParameterVector(
      ThermalModel centre, boolean movesShading, ToDoubleFunction<Parameter> logSd) {
    this.centre = centre;
    Structure structure = centre.structure();
    parameters = Parameter.ALL.stream().filter(p -> p.isIn(structure)).toList();
    weights = movesShading ? structure.shadingWeights() : 0;
    priorMean = of(centre);
    priorPrecision = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      double sd = i < parameters.size() ? logSd.applyAsDouble(parameters.get(i)) : SHADING_SD;
      priorPrecision[i][i] = 1 / (sd * sd);
    }
    int splines = structure.shadingSplines();
    for (int k = 0; k < weights; k++) {
      int i = parameters.size() + k;
      if (k % splines > 0) {
        tie(i, i - 1, SHADING_STEP_SD);
      }
      if (k >= splines) {
        tie(i, i - splines, SEASON_SD);
      }
    }
  }

  /** For a fit from nothing: the prior is the datasheet's. */
  static ParameterVector fromDatasheet(Structure structure, FieldSpec field) {
    return new ParameterVector(
        ThermalModel.prior(structure, field), true, ParameterVector::priorLogSd);
  }

  /** For a refit to a few days, which must not undo the shading learnt in other seasons. */
  static ParameterVector around(ThermalModel model) {
    return new ParameterVector(model, false, ParameterVector::priorLogSd);
  }

  /**
   * For a fit to a few hours. They show how fast a field answers, but they hold too little of the
   * sun's path and the weather to move the optics, the losses and the noise far.
   */
  static ParameterVector forFewHours(ThermalModel prior) {
    return new ParameterVector(
        prior, false, parameter -> priorLogSd(parameter) * (parameter.isTransport() ? 1 : 0.55));
  }

  int size() {
    return parameters.size() + weights;
  }

  List<Parameter> parameters() {
    return parameters;
  }

  double[] of(ThermalModel model) {
    return DoubleStream.concat(
            parameters.stream().mapToDouble(p -> Math.log(model.get(p))),
            model.shading().stream().limit(weights).mapToDouble(weight -> weight))
        .toArray();
  }

  ThermalModel model(double[] point) {
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      values.put(
          parameter.key(),
          Math.max(parameter.min(), Math.min(parameter.max(), Math.exp(point[i]))));
    }
    return new ThermalModel(
        centre.structure(),
        values,
        weights == 0
            ? centre.shading()
            : Arrays.stream(point, parameters.size(), size()).boxed().toList());
  }

  double bounded(int i, double value) {
    return Math.max(lower(i), Math.min(upper(i), value));
  }

  private double lower(int i) {
    return i < parameters.size() ? Math.log(parameters.get(i).min()) : LEAST_SHADING;
  }

  double upper(int i) {
    return i < parameters.size()
        ? Math.log(parameters.get(i).max())
        : ThermalModel.MOST_SHADING_WEIGHT;
  }

  /** The prior's share of the cost: its negative logarithm, and the derivatives of that. */
  QuadraticApproximation prior(double[] point) {
    QuadraticApproximation prior = new QuadraticApproximation(size());
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        prior.gradient[i] += priorPrecision[i][j] * (point[j] - priorMean[j]);
        prior.curvature[i][j] = priorPrecision[i][j];
      }
    }
    return prior;
  }

  double priorCost(double[] point) {
    double[] gradient = prior(point).gradient;
    return IntStream.range(0, size())
        .mapToDouble(i -> gradient[i] * (point[i] - priorMean[i]) / 2)
        .sum();
  }

  /**
   * Datasheet figures are trusted to some tens of percent, the rest to a factor of a few. The
   * capacity is among the rest, since a field is more than its collectors.
   */
  static double priorLogSd(Parameter parameter) {
    return switch (parameter) {
      case ETA0, KD -> 0.25;
      case A1_WM2K, A2_WM2K2, A8_WM2K4, B0, ROW_PITCH -> 0.5;
      default -> parameter.isNoise() ? 1.5 : 1;
    };
  }

  private void tie(int i, int j, double sd) {
    double precision = 1 / (sd * sd);
    priorPrecision[i][i] += precision;
    priorPrecision[j][j] += precision;
    priorPrecision[i][j] -= precision;
    priorPrecision[j][i] -= precision;
  }
}
