package io.heliostream.fit;

import java.util.Arrays;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * One candidate model structure, with the result of its fit.
 *
 * @param change what it adds to the best structure before it, or the name of a reference model
 * @param leftOutErrorK by horizon, on days left out of the fit and given the true inputs
 * @param logLikelihood at its own maximum, up to a constant
 * @param pValue of the likelihood-ratio test against the structure before; NaN unless nested
 */
public record Trial(
    String change,
    int parameters,
    double[] leftOutErrorK,
    double logLikelihood,
    double pValue,
    Verdict verdict) {

  /** What became of it. */
  public enum Verdict {
    REFERENCE,
    KEPT,
    REJECTED
  }

  /** One figure for all horizons, in which each counts the same: their geometric mean. */
  static double overallK(double[] errorK) {
    return Math.exp(
        Arrays.stream(errorK).filter(Double::isFinite).map(Math::log).average().orElse(0));
  }

  /** Wilks's theorem: twice the gain in log-likelihood is chi-squared if the addition is idle. */
  static double pValue(double logLikelihoodGain, int addedParameters) {
    return 1
        - new ChiSquaredDistribution(null, addedParameters)
            .cumulativeProbability(Math.max(0, 2 * logLikelihoodGain));
  }
}
