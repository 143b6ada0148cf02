package io.heliostream.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The errors of forecasts that follow one another without overlap. Those of a perfect model are
 * white noise, unrelated to any input. Only the first weeks are kept.
 */
public final class Residuals {
  private static final int MOST = 16_384;

  private final int minutes;
  private final List<double[]> rows = new ArrayList<>();
  private long lastOutcomeMs = Long.MIN_VALUE;

  /** An input, as its change over each forecast. */
  public enum Input {
    SUN,
    FLOW,
    INLET
  }

  Residuals(int minutes) {
    this.minutes = minutes;
  }

  void add(OutletSample from, OutletSample outcome, double predictedC) {
    if (rows.size() < MOST && from.timeMs() >= lastOutcomeMs) {
      lastOutcomeMs = outcome.timeMs();
      rows.add(
          new double[] {
            outcome.outletC() - predictedC,
            outcome.apertureWm2() - from.apertureWm2(),
            outcome.drive().flowM3h() - from.drive().flowM3h(),
            outcome.drive().inletC() - from.drive().inletC()
          });
    }
  }

  /** The horizon, which is also the length of one lag. */
  public int minutes() {
    return minutes;
  }

  int size() {
    return rows.size();
  }

  /** White noise keeps 95% of its correlations within this of zero. */
  public double correlationLimit() {
    return 1.96 / Math.sqrt(size());
  }

  /** Kolmogorov and Smirnov's 95% distance of a cumulated periodogram from the diagonal. */
  public double periodogramLimit() {
    return 1.358 / Math.sqrt(size() / 2.0);
  }

  /** At lags from zero. */
  public double[] autocorrelation(int lags) {
    return correlation(centred(0), centred(0), lags);
  }

  /** With the input that many lags earlier, from zero. */
  public double[] crossCorrelation(Input input, int lags) {
    int column =
        switch (input) {
          case SUN -> 1;
          case FLOW -> 2;
          case INLET -> 3;
        };
    return correlation(centred(0), centred(column), lags);
  }

  /**
   * The share of the variance below each of evenly spaced frequencies, from 0 to half a cycle a
   * lag.
   */
  public double[] cumulatedPeriodogram(int points) {
    int length = Math.max(2 * points, 2 * Integer.highestOneBit(size()));
    double[] padded = Arrays.copyOf(centred(0), 2 * Integer.highestOneBit(length - 1));
    Complex[] spectrum =
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(padded, TransformType.FORWARD);
    int half = padded.length / 2;
    double[] sums = new double[half + 1];
    for (int k = 1; k <= half; k++) {
      sums[k] = sums[k - 1] + Math.pow(spectrum[k].abs(), 2);
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> sums[i * half / (points - 1)] / sums[half])
        .toArray();
  }

  private double[] centred(int column) {
    double mean = rows.stream().mapToDouble(row -> row[column]).average().orElse(0);
    return rows.stream().mapToDouble(row -> row[column] - mean).toArray();
  }

  private static double[] correlation(double[] later, double[] earlier, int lags) {
    double norm = Math.sqrt(product(later, later, 0) * product(earlier, earlier, 0));
    return IntStream.range(0, lags)
        .mapToDouble(lag -> norm > 0 ? product(later, earlier, lag) / norm : 0)
        .toArray();
  }

  private static double product(double[] later, double[] earlier, int lag) {
    return IntStream.range(lag, later.length).mapToDouble(i -> later[i] * earlier[i - lag]).sum();
  }
}
