package io.heliostream.soiling;

import io.heliostream.cleaning.Rain;
import java.util.Arrays;

/**
 * What dust and rain have done to a mirror since some start. A dose is dust times cos(tilt) times
 * days, less what rain has since removed. All sums are linear in the dirt at the start and in the
 * site's coefficient, so one pass over the weather serves every value of those.
 *
 * @param kept the share of the dirt at the start that is still there
 * @param squaredDose the same sum over the square of the dust, which scales the process noise
 * @param guessedDose the part of the dose that fell in gaps of the dust record
 * @param washedShare with the next, the change in {@code kept} and in {@code dose} if rain washed
 *     twice as well, to first order
 */
record Deposit(
    double kept,
    double dose,
    double squaredDose,
    double guessedDose,
    double washedShare,
    double washedDose) {

  static final Deposit NONE = new Deposit(1, 0, 0, 0, 0, 0);

  /** How far the effect of one rain may be from the usual, relative to itself. An assumption. */
  private static final double RAIN_RELATIVE_SD = 0.6;

  /** A rain has ended after this long without any. */
  private static final long DRY_MS = 6 * 3_600_000L;

  /** For each row, the share of the dirt that its rain leaves. A rain's total decides its wash. */
  static double[] keptByRow(DustSeries series, double rainScaleMm) {
    double[] kept = new double[series.size()];
    Arrays.fill(kept, 1);
    double totalMm = 0;
    long wetMs = 0;
    for (int row = 0; row < kept.length; row++) {
      if (series.rainMm(row) > 0) {
        double beforeMm = series.timeMs(row) - wetMs > DRY_MS ? 0 : totalMm;
        totalMm = beforeMm + series.rainMm(row);
        wetMs = series.timeMs(row);
        kept[row] = (1 - Rain.wash(totalMm, rainScaleMm)) / (1 - Rain.wash(beforeMm, rainScaleMm));
      }
    }
    return kept;
  }

  /** After the step that ends at a row. Where its dust is not known, the usual dust falls. */
  Deposit after(DustSeries series, int row, double rainKept, double tiltDeg, double usualUgm3) {
    boolean guessed = Double.isNaN(series.dustUgm3(row));
    double flux = (guessed ? usualUgm3 : series.dustUgm3(row)) * Math.cos(Math.toRadians(tiltDeg));
    double added = flux * series.stepDays(row);
    double exponent = rainKept < 1 ? -Math.log(rainKept) : 0;
    return new Deposit(
        kept * rainKept,
        dose * rainKept + added,
        squaredDose * rainKept * rainKept + flux * added,
        guessedDose * rainKept + (guessed ? added : 0),
        (washedShare + exponent * kept) * rainKept,
        (washedDose + exponent * dose) * rainKept);
  }

  /** The variance that the weather adds to the dirt. A guessed dose may be off by all of itself. */
  double variance(double startDirt, double coefficient, double processNoise) {
    double rainSd =
        RAIN_RELATIVE_SD * (washedShare * Math.max(0, startDirt) + washedDose * coefficient);
    double gapSd = coefficient * guessedDose;
    return processNoise * processNoise * squaredDose + rainSd * rainSd + gapSd * gapSd;
  }
}
