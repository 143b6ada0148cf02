package io.heliostream.app.init;

import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * How well three columns obey a field's heat balance while the pump runs: flow times rise is the
 * sun's gain, less a loss that grows with temperature, less the heat that is stored. It holds in
 * any units.
 *
 * @param explained the share of the heat's variation that the balance explains; NaN with too little
 *     sun to tell, and negative if the outlet is not the warmer
 * @param error the balance's RMS error as a share of the mean heat
 * @param coverage 1 if the columns have values in every spell, and the pump runs in half of them
 * @param running whether the pump runs, in each spell
 */
record HeatBalanceFit(double explained, double error, double coverage, boolean[] running) {
  private static final int FEWEST_SPELLS = 10;

  /** Below this share of its usual largest value, a flow is the meter's noise. */
  static final double STOPPED_SHARE = 0.08;

  /**
   * @param air in the scale of the other temperatures
   */
  static HeatBalanceFit of(
      SunnySpells spells,
      CandidateColumn inlet,
      CandidateColumn outlet,
      CandidateColumn flow,
      double[] air) {
    double[] in = spells.means(inlet);
    double[] out = spells.means(outlet);
    double[] flows = spells.means(flow);
    double[] inSlopes = spells.slopes(inlet);
    double[] outSlopes = spells.slopes(outlet);
    double[] sun = spells.apertureWm2();
    double stopped = STOPPED_SHARE * flow.quantile(0.99);
    boolean[] running = new boolean[in.length];
    double[][] sums = new double[4][4];
    double heatSum = 0;
    int count = 0;
    int present = 0;
    for (int i = 0; i < in.length; i++) {
      double heat = flows[i] * (out[i] - in[i]);
      present += Double.isNaN(heat) ? 0 : 1;
      running[i] = flows[i] > stopped && !Double.isNaN(heat);
      if (running[i]) {
        double[] row = {
          sun[i], air[i] - (in[i] + out[i]) / 2, -(inSlopes[i] + outSlopes[i]) / 2, heat
        };
        for (int a = 0; a < 4; a++) {
          for (int b = 0; b < 4; b++) {
            sums[a][b] += row[a] * row[b];
          }
        }
        heatSum += heat;
        count++;
      }
    }
    // Columns that cover fewer days are easier to fit.
    double share =
        Math.min(1, 2.0 * count / Math.max(1, present)) * present / Math.max(1, in.length);
    if (count > 0 && heatSum <= 0) {
      return new HeatBalanceFit(-1, 1, share, running);
    } else if (count < FEWEST_SPELLS) {
      return new HeatBalanceFit(Double.NaN, 1, share, running);
    }
    double left = leastSquares(sums);
    double variation = sums[3][3] - heatSum * heatSum / count;
    return new HeatBalanceFit(
        Math.max(0, 1 - left / variation),
        Math.sqrt(left / (count - 3)) / (heatSum / count),
        share,
        running);
  }

  /** The least sum of squares with no negative coefficient, found by trying each set of terms. */
  private static double leastSquares(double[][] sums) {
    double least = sums[3][3];
    for (int[] terms : new int[][] {{0}, {0, 1}, {0, 2}, {0, 1, 2}}) {
      RealMatrix all = MatrixUtils.createRealMatrix(sums);
      DecompositionSolver solver =
          new LUDecomposition(all.getSubMatrix(terms, terms), 1e-30).getSolver();
      if (solver.isNonSingular()) {
        RealVector right = all.getSubMatrix(terms, new int[] {3}).getColumnVector(0);
        RealVector coefficients = solver.solve(right);
        least =
            coefficients.getMinValue() < 0
                ? least
                : Math.min(least, sums[3][3] - coefficients.dotProduct(right));
      }
    }
    return Math.max(0, least);
  }

  /** Higher for a better fit; 0 where the data cannot tell. Below 3% the errors are all alike. */
  double score() {
    if (Double.isNaN(explained)) {
      return coverage > 0 ? 0 : -1;
    }
    return explained < 0
        ? -10
        : -0.5 * Math.log(Math.max(0.003, 1 - explained))
            - 0.5 * Math.log(Math.min(1, Math.max(0.03, error)))
            + 0.5 * Math.log(coverage);
  }
}
