package io.heliostream.fit;

import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Forecast;
import io.heliostream.prediction.Habits;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the width of the bands to the errors that forecasts made. */
final class SpreadFit {
  private static final int ITERATIONS = 200;
  private static final int FEWEST_CASES = 20;
  private static final double COVERAGE = 0.9;
  private static final double LEAST_BASE_K = 0.005;

  private SpreadFit() {}

  /** By horizon. A horizon that the readings are too far apart to score keeps its spread. */
  static List<Spread> fit(
      List<PredictorReplay.Case> cases, Habits habits, History history, boolean inputsKnown) {
    FieldModel before = FieldModel.fromDatasheet(history.field());
    List<Spread> spreads =
        new ArrayList<>(inputsKnown ? before.spreadsGivenInputs() : before.spreads());
    List<List<Predictor.Expectation>> expected =
        cases.stream().map(one -> one.expect(habits, history, inputsKnown)).toList();
    for (int h = 0; h < spreads.size(); h++) {
      List<double[]> causes = new ArrayList<>();
      List<Double> errorsK = new ArrayList<>();
      for (int k = 0; k < cases.size(); k++) {
        Predictor.Expectation one = expected.get(k).get(h);
        double errorK = Math.abs(cases.get(k).outcomesC()[h] - one.outletC());
        if (!Double.isNaN(errorK)) {
          Spread.Causes cause = one.causes();
          causes.add(new double[] {1, cause.cloudK(), cause.changeK(), cause.surprise()});
          errorsK.add(errorK);
        }
      }
      if (errorsK.size() >= FEWEST_CASES) {
        spreads.set(h, fit(spreads.get(h), causes, errorsK));
      }
    }
    return spreads;
  }

  /**
   * The likeliest Laplace scale, by multiplicative updates that keep each weight positive; then
   * stretched until the band holds nine errors in ten.
   */
  private static Spread fit(Spread first, List<double[]> causes, List<Double> errorsK) {
    double[] weights = {first.baseK(), first.perCloud(), first.perChange(), first.perSurprise()};
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] up = new double[weights.length];
      double[] down = new double[weights.length];
      for (int k = 0; k < causes.size(); k++) {
        double scale = scale(weights, causes.get(k));
        for (int i = 0; i < weights.length; i++) {
          up[i] += causes.get(k)[i] * errorsK.get(k) / (scale * scale);
          down[i] += causes.get(k)[i] / scale;
        }
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] *= down[i] > 0 ? Math.sqrt(up[i] / down[i]) : 1;
      }
      weights[0] = Math.max(LEAST_BASE_K, weights[0]);
    }
    double[] ratios =
        IntStream.range(0, causes.size())
            .mapToDouble(k -> errorsK.get(k) / scale(weights, causes.get(k)))
            .sorted()
            .toArray();
    double stretch = ratios[(int) (COVERAGE * ratios.length)] / Forecast.BAND_SD;
    return new Spread(
        Math.max(LEAST_BASE_K, stretch * weights[0]),
        stretch * weights[1],
        stretch * weights[2],
        stretch * weights[3]);
  }

  private static double scale(double[] weights, double[] causes) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * causes[i];
    }
    return sum;
  }
}
