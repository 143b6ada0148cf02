package io.heliostream.twin;

import java.util.Random;

/** Thermometers in their pockets, which lag, and the noise on every measurement. */
final class Sensors {
  private static final double POCKET_LAG_S = 10;
  private static final double TEMPERATURE_NOISE_K = 0.05;
  private static final double RELATIVE_NOISE = 0.003;

  private final Random random;
  private double inletC;
  private double outletC;
  private double rowC;

  Sensors(Random random, double startC) {
    this.random = random;
    inletC = startC;
    outletC = startC;
    rowC = startC;
  }

  void follow(double dtS, double trueInletC, RowNetwork rows) {
    double share = -Math.expm1(-dtS / POCKET_LAG_S);
    inletC += share * (trueInletC - inletC);
    rowC += share * (rows.hottestC() - rowC);
    outletC += share * (rows.outletC() - outletC);
  }

  double inletC() {
    return inletC;
  }

  double outletC() {
    return outletC;
  }

  double rowC() {
    return rowC;
  }

  double noisyC(double temperatureC) {
    return rounded(temperatureC + TEMPERATURE_NOISE_K * random.nextGaussian());
  }

  /** For flow and irradiance, whose noise grows with the value. */
  double noisy(double value) {
    return rounded(value * (1 + RELATIVE_NOISE * random.nextGaussian()));
  }

  static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
