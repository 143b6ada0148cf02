package io.heliostream.shadow;

import io.heliostream.field.FieldSpec;
import io.heliostream.fit.Fit;
import io.heliostream.fit.Uncertainty;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.ThermalModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a fit knows of its own limits.
 *
 * @param logSds by parameter, the standard deviation of its logarithm
 * @param correlations between the parameters, in the order of {@code parameters}
 */
public record ModelEvidence(
    FittedRange range, List<String> parameters, double[] logSds, double[][] correlations) {
  /** How far a datasheet and typical pipes may be from a real field. */
  private static final double UNFITTED_LOG_SD = 0.3;

  private static final double UNFITTED_OPTICS_LOG_SD = 0.1;

  /** The data bound a parameter that they barely see better than its curvature says. */
  private static final double LARGEST_LOG_SD = 1;

  public ModelEvidence {
    int size = parameters.size();
    if (logSds.length != size
        || correlations.length != size
        || Arrays.stream(correlations).anyMatch(row -> row.length != size)) {
      throw new IllegalArgumentException(
          "each parameter needs one deviation and one row of correlations");
    }
  }

  public static Optional<ModelEvidence> of(Fit fit, FieldSpec field) {
    List<Uncertainty.Estimate> estimates = fit.uncertainty().estimates();
    return FittedRange.of(
            fit.leftOut().stream().flatMap(day -> day.frames().stream()).toList(), field)
        .map(
            range ->
                new ModelEvidence(
                    range,
                    estimates.stream().map(Uncertainty.Estimate::name).toList(),
                    estimates.stream()
                        .mapToDouble(estimate -> estimate.standardError() / estimate.value())
                        .toArray(),
                    fit.uncertainty().correlations()));
  }

  /** For a model that came with none: wide, independent errors. */
  public static ModelEvidence assumed(ThermalModel model, FittedRange range) {
    List<String> names = List.copyOf(model.parameters().keySet());
    double[][] identity = new double[names.size()][names.size()];
    IntStream.range(0, names.size()).forEach(i -> identity[i][i] = 1);
    return new ModelEvidence(
        range,
        names,
        names.stream()
            .mapToDouble(
                name ->
                    name.equals(Parameter.ETA0.key()) ? UNFITTED_OPTICS_LOG_SD : UNFITTED_LOG_SD)
            .toArray(),
        identity);
  }

  /**
   * Models that the data allow as well, in mirrored pairs about the fitted one. Always the same.
   */
  public List<ThermalModel> draw(ThermalModel fitted, int pairs) {
    double[][] root = choleskyRoot();
    Random random = new Random(1);
    List<ThermalModel> models = new ArrayList<>();
    for (int pair = 0; pair < pairs; pair++) {
      double[] normal = DoubleStream.generate(random::nextGaussian).limit(logSds.length).toArray();
      models.add(moved(fitted, root, normal, 1));
      models.add(moved(fitted, root, normal, -1));
    }
    return models;
  }

  private ThermalModel moved(ThermalModel fitted, double[][] root, double[] normal, int sign) {
    ThermalModel model = fitted;
    for (Parameter parameter : Parameter.ALL) {
      int i = parameters.indexOf(parameter.key());
      if (i >= 0 && parameter.isIn(fitted.structure()) && !parameter.isNoise()) {
        double sds = IntStream.rangeClosed(0, i).mapToDouble(j -> root[i][j] * normal[j]).sum();
        double value =
            fitted.get(parameter) * Math.exp(sign * sds * Math.min(LARGEST_LOG_SD, logSds[i]));
        model =
            Double.isNaN(value)
                ? model
                : model.with(
                    parameter, Math.max(parameter.min(), Math.min(parameter.max(), value)));
      }
    }
    return model;
  }

  /**
   * Parameters that cannot be told apart make the matrix singular, which a library's would refuse.
   */
  private double[][] choleskyRoot() {
    double[][] root = new double[logSds.length][logSds.length];
    for (int i = 0; i < root.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = correlations[i][j];
        for (int k = 0; k < j; k++) {
          rest -= root[i][k] * root[j][k];
        }
        root[i][j] =
            i == j ? Math.sqrt(Math.max(0, rest)) : root[j][j] > 1e-6 ? rest / root[j][j] : 0;
      }
    }
    return root;
  }
}
