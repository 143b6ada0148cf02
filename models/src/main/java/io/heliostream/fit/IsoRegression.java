package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.QuasiDynamic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * The ISO 9806 quasi-dynamic test (Frolke, chapter 11): least squares on five-minute means,
 * dropping the worst term until all are positive and significant.
 *
 * @param terms every term, in the order of the equation
 * @param means how many five-minute means there were
 */
public record IsoRegression(QuasiDynamic model, List<Coefficient> terms, int means) {
  private static final double MEAN_OVER_S = 300;
  private static final double SIGNIFICANT_T = 1.96;
  private static final double LOWEST_COS = 0.2;
  private static final double SINGULAR = 1e-9;
  private static final List<String> NAMES =
      List.of("eta0", "eta0_b0", "eta0_kd", "a1_wm2k", "a2_wm2k2", "capacity_jm2k");
  private static final int CAPACITY = 5;
  private static final int HEAT = 6;

  /** One term. A term that was eliminated is not kept, and has the value at which it went. */
  public record Coefficient(String name, double value, double standardError, boolean kept) {}

  static IsoRegression of(List<FitDay> days, FieldSpec field) {
    List<double[]> rows = days.stream().flatMap(day -> means(day, field).stream()).toList();
    Coefficient[] terms = new Coefficient[NAMES.size()];
    Arrays.setAll(terms, i -> new Coefficient(NAMES.get(i), 0, Double.NaN, false));
    List<Integer> kept =
        IntStream.range(0, terms.length)
            .filter(i -> rows.stream().anyMatch(row -> row[i] != 0))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    while (!kept.isEmpty() && rows.size() > 2 * kept.size()) {
      Optional<Integer> worst = regress(rows, kept, terms);
      if (worst.isEmpty()) {
        break;
      }
      Coefficient gone = terms[worst.get()];
      terms[worst.get()] = new Coefficient(gone.name(), gone.value(), gone.standardError(), false);
      kept.remove(worst.get());
    }
    return new IsoRegression(model(terms, field), List.of(terms), rows.size());
  }

  /** Fills in the kept terms, and returns the one to drop, if any. */
  private static Optional<Integer> regress(
      List<double[]> rows, List<Integer> kept, Coefficient[] terms) {
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(SINGULAR);
    regression.setNoIntercept(true);
    regression.newSampleData(
        rows.stream().mapToDouble(row -> row[HEAT]).toArray(),
        rows.stream()
            .map(row -> kept.stream().mapToDouble(i -> row[i]).toArray())
            .toArray(double[][]::new));
    try {
      double[] values = regression.estimateRegressionParameters();
      double[] errors = regression.estimateRegressionParametersStandardErrors();
      for (int k = 0; k < values.length; k++) {
        terms[kept.get(k)] = new Coefficient(NAMES.get(kept.get(k)), values[k], errors[k], true);
      }
    } catch (SingularMatrixException collinear) {
      return Optional.of(kept.get(kept.size() - 1));
    }
    ToDoubleFunction<Integer> t = i -> terms[i].value() / terms[i].standardError();
    return kept.stream()
        .filter(i -> !(t.applyAsDouble(i) > SIGNIFICANT_T))
        .min(Comparator.comparingDouble(t));
  }

  private static QuasiDynamic model(Coefficient[] terms, FieldSpec field) {
    if (!terms[0].kept()) {
      return QuasiDynamic.fromDatasheet(field);
    }
    double[] v = Arrays.stream(terms).mapToDouble(term -> term.kept() ? term.value() : 0).toArray();
    // The standard does not let the capacity go: it is then taken from the collector's parts.
    double capacityJm2k = terms[CAPACITY].kept() ? v[CAPACITY] : field.collector().capacityJm2k();
    return new QuasiDynamic(v[0], v[1] / v[0], v[2] / v[0], v[3], v[4], capacityJm2k);
  }

  /** Each row has the regressors, signed so that their coefficients are positive, then the heat. */
  private static List<double[]> means(FitDay day, FieldSpec field) {
    List<double[]> rows = new ArrayList<>();
    double[] sum = new double[HEAT + 1];
    double spanS = 0;
    FitDay.Sample[] samples = day.samples();
    for (int i = 1; i < samples.length; i++) {
      FitDay.Sample sample = samples[i];
      boolean usable =
          sample.pumping()
              && sample.seconds() <= History.LONGEST_GAP_S
              && sample.view().cosIncidence() > LOWEST_COS;
      if (usable) {
        double[] row = regressors(sample, samples[i - 1], field);
        for (int k = 0; k < row.length; k++) {
          sum[k] += row[k] * sample.seconds();
        }
        spanS += sample.seconds();
      }
      if (spanS >= MEAN_OVER_S) {
        double totalS = spanS;
        rows.add(Arrays.stream(sum).map(value -> value / totalS).toArray());
      }
      if (!usable || spanS >= MEAN_OVER_S) {
        Arrays.fill(sum, 0);
        spanS = 0;
      }
    }
    return rows;
  }

  private static double[] regressors(FitDay.Sample now, FitDay.Sample before, FieldSpec field) {
    double cos = now.view().cosIncidence();
    double beamWm2 = now.usableWm2() * (now.view().tracking() ? cos : now.beamShare());
    double meanC = (now.inletC() + now.outletC()) / 2;
    double aboveK = meanC - now.ambientC();
    return new double[] {
      beamWm2,
      -beamWm2 * (1 / cos - 1),
      now.usableWm2() * (1 - now.beamShare()),
      -aboveK,
      -aboveK * Math.abs(aboveK),
      -(meanC - (before.inletC() + before.outletC()) / 2) / now.seconds(),
      field.medium().heatW(now.flowM3h(), now.inletC(), now.outletC()) / field.apertureM2()
    };
  }
}
