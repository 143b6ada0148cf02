package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.ThermalModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * How well the data determine each parameter.
 *
 * <p>The curvature of the cost gives the errors that would hold if the model were true. Real days
 * disagree by more than that, so the jackknife variance over days is added to it.
 *
 * @param correlations between the estimates, in their order
 */
public record Uncertainty(List<Estimate> estimates, double[][] correlations) {
  private static final double AT_BOUND = 0.01;

  /** A parameter is not identified if the data leave this much of the prior's doubt. */
  private static final double UNIDENTIFIED_SHARE = 0.85;

  private static final double TANGLED_CORRELATION = 0.95;

  /** One parameter, with the value it had before the fit. */
  public record Estimate(
      String name, double value, double standardError, double prior, Standing standing) {}

  /** Whether an estimate can be taken at face value. */
  public enum Standing {
    IDENTIFIED,
    AT_BOUND,
    NOT_IDENTIFIABLE
  }

  static Uncertainty of(FisherScoring fit, FieldSpec field) {
    double[][] covariance =
        new LUDecomposition(new Array2DRowRealMatrix(fit.total().curvature, false))
            .getSolver()
            .getInverse()
            .getData();
    List<ThermalModel> leftOut = fit.withoutEachDay();
    List<Parameter> parameters = fit.coordinates().parameters();
    List<Estimate> estimates = new ArrayList<>();
    double[][] correlations = new double[parameters.size()][parameters.size()];
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      double value = fit.model().get(parameter);
      double logSd = Math.sqrt(covariance[i][i] + jackknifeVariance(leftOut, parameter));
      estimates.add(
          new Estimate(
              parameter.key(),
              value,
              value * logSd,
              parameter.prior(field),
              standing(parameter, value, Math.sqrt(covariance[i][i]), field)));
      for (int j = 0; j < parameters.size(); j++) {
        correlations[i][j] = covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
      }
    }
    return new Uncertainty(estimates, correlations);
  }

  /** What an engineer should know before quoting the field's parameters. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    names(Standing.AT_BOUND)
        .map(
            names ->
                names
                    + " ended at a bound. If the value is implausible, check the units, the columns and the aperture.")
        .ifPresent(warnings::add);
    names(Standing.NOT_IDENTIFIABLE)
        .map(
            names ->
                names
                    + " cannot be identified from these days, so the prior value is kept. Days with other weather and flows, or with a standstill, would help.")
        .ifPresent(warnings::add);
    for (int i = 0; i < estimates.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(correlations[i][j]) > TANGLED_CORRELATION && isPhysical(estimates.get(i))) {
          warnings.add(
              String.format(
                  Locale.ROOT,
                  "%s and %s cannot be separated (correlation %.2f), so neither value is reliable alone.",
                  estimates.get(j).name(),
                  estimates.get(i).name(),
                  correlations[i][j]));
        }
      }
    }
    return warnings;
  }

  private Optional<String> names(Standing standing) {
    return estimates.stream()
        .filter(estimate -> estimate.standing() == standing && isPhysical(estimate))
        .map(Estimate::name)
        .reduce((a, b) -> a + ", " + b);
  }

  private static boolean isPhysical(Estimate estimate) {
    return Parameter.ALL.stream().anyMatch(p -> p.key().equals(estimate.name()) && !p.isNoise());
  }

  private static Standing standing(
      Parameter parameter, double value, double logSd, FieldSpec field) {
    boolean atBound =
        value < parameter.min() * (1 + AT_BOUND) || value > parameter.max() * (1 - AT_BOUND);
    if (atBound && Math.abs(Math.log(value / parameter.prior(field))) > AT_BOUND) {
      return Standing.AT_BOUND;
    }
    return logSd > UNIDENTIFIED_SHARE * ParameterVector.priorLogSd(parameter)
        ? Standing.NOT_IDENTIFIABLE
        : Standing.IDENTIFIED;
  }

  private static double jackknifeVariance(List<ThermalModel> leftOut, Parameter parameter) {
    double[] logs = leftOut.stream().mapToDouble(model -> Math.log(model.get(parameter))).toArray();
    double mean = Arrays.stream(logs).average().orElse(0);
    return Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).sum()
        * (logs.length - 1)
        / logs.length;
  }
}
