package io.heliostream.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** The gradient and curvature of a cost at one point. Costs of separate days add up. */
final class QuadraticApproximation {
  final double[] gradient;
  final double[][] curvature;

  QuadraticApproximation(int size) {
    gradient = new double[size];
    curvature = new double[size][size];
  }

  /**
   * Adds terms that each depend on one residual.
   *
   * @param derivatives by coordinate and residual
   * @param slopes the cost's derivative with respect to each residual
   * @param weights its second derivative, or the expectation of that
   */
  void add(double[][] derivatives, double[] slopes, double[] weights) {
    double[] weighted = new double[weights.length];
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] += dot(derivatives[i], slopes);
      for (int k = 0; k < weighted.length; k++) {
        weighted[k] = derivatives[i][k] * weights[k];
      }
      for (int j = 0; j <= i; j++) {
        curvature[i][j] += dot(weighted, derivatives[j]);
        curvature[j][i] = curvature[i][j];
      }
    }
  }

  QuadraticApproximation plus(QuadraticApproximation other, double factor) {
    QuadraticApproximation sum = new QuadraticApproximation(gradient.length);
    for (int i = 0; i < gradient.length; i++) {
      sum.gradient[i] = gradient[i] + factor * other.gradient[i];
      for (int j = 0; j < gradient.length; j++) {
        sum.curvature[i][j] = curvature[i][j] + factor * other.curvature[i][j];
      }
    }
    return sum;
  }

  /**
   * A damped Newton step within bounds. A coordinate that would cross one is pinned to it and the
   * others are solved again, since clipping alone would upset those that move with it.
   */
  double[] stepFrom(double[] point, ParameterVector coordinates, double damping) {
    double[] step = new double[point.length];
    boolean[] pinned = new boolean[point.length];
    while (true) {
      solveFree(step, pinned, damping);
      double[] next = new double[point.length];
      int first = -1;
      double firstShare = 1;
      for (int i = 0; i < step.length; i++) {
        next[i] = coordinates.bounded(i, point[i] + step[i]);
        double share = (next[i] - point[i]) / step[i];
        if (!pinned[i] && next[i] != point[i] + step[i] && share < firstShare) {
          first = i;
          firstShare = share;
        }
      }
      if (first < 0) {
        return next;
      }
      step[first] *= firstShare;
      pinned[first] = true;
    }
  }

  private void solveFree(double[] step, boolean[] pinned, double damping) {
    int[] free = IntStream.range(0, step.length).filter(i -> !pinned[i]).toArray();
    if (free.length == 0) {
      return;
    }
    Arrays.stream(free).forEach(i -> step[i] = 0);
    double[] descentDirection =
        Arrays.stream(free).mapToDouble(i -> -gradient[i] - dot(curvature[i], step)).toArray();
    var matrix = new Array2DRowRealMatrix(curvature, false).getSubMatrix(free, free);
    for (int k = 0; k < free.length; k++) {
      matrix.addToEntry(k, k, damping);
    }
    var solved =
        new LUDecomposition(matrix).getSolver().solve(new ArrayRealVector(descentDirection, false));
    for (int k = 0; k < free.length; k++) {
      step[free[k]] = solved.getEntry(k);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
