package io.heliostream.nowcast;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * A ridge regression, with forgetting, of the sun that followed on what the nowcasts said. The
 * ridge pulls toward {@link #PRIOR}, so that the first clouds are already scored fairly.
 *
 * @param products the weighted sums of term times term, row by row
 * @param moments the weighted sums of term times outcome
 * @param weights one for each term of a {@link LeadSample}
 */
public record Calibration(double[] products, double[] moments, double[] weights) {
  private static final double[] PRIOR = {0.5, 0.4, 0.4, 0.2};
  private static final int TERMS = PRIOR.length;
  private static final double MEMORY_S = 3 * 3600;

  /** The prior counts as much as this long under a sky whose terms have the typical size. */
  private static final double PRIOR_S = 300;

  static final Calibration START =
      new Calibration(new double[TERMS * TERMS], new double[TERMS], PRIOR);

  /** Takes in an outcome that stands for so many seconds. */
  Calibration after(double[] terms, double outcomeWm2, double seconds, double typicalWm2) {
    double kept = Math.exp(-seconds / MEMORY_S);
    double ridge = PRIOR_S * typicalWm2 * typicalWm2;
    double[] nextProducts = new double[products.length];
    double[] nextMoments = new double[TERMS];
    double[][] left = new double[TERMS][TERMS];
    double[] right = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j < TERMS; j++) {
        nextProducts[i * TERMS + j] =
            kept * products[i * TERMS + j] + seconds * terms[i] * terms[j];
        left[i][j] = nextProducts[i * TERMS + j] + (i == j ? ridge : 0);
      }
      nextMoments[i] = kept * moments[i] + seconds * terms[i] * outcomeWm2;
      right[i] = nextMoments[i] + ridge * PRIOR[i];
    }
    double[] solved =
        new LUDecomposition(new Array2DRowRealMatrix(left, false))
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
    return new Calibration(nextProducts, nextMoments, solved);
  }

  double correctionWm2(double[] terms) {
    double sumWm2 = 0;
    for (int i = 0; i < TERMS; i++) {
      sumWm2 += weights[i] * terms[i];
    }
    return sumWm2;
  }
}
