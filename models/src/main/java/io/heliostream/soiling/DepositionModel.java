package io.heliostream.soiling;

import io.heliostream.signal.Signal;
import java.util.stream.DoubleStream;

/**
 * The constant-mean deposition model of Picotti and others (2023, Solar Energy 263, 111945), with
 * washing by rain. A mirror loses coefficient x dust x cos(tilt) of its cleanliness in a day.
 *
 * @param coefficient the cleanliness that a level mirror loses in a day, for each ug/m3
 * @param processNoise the standard deviation of the coefficient's mean over one day
 * @param readingSd the error of one reading of cleanliness
 * @param rainScaleMm see {@link Rain#wash(double, double)}
 * @param meanDustUgm3 of the fitted record; it fills gaps in the dust
 */
public record DepositionModel(
    double coefficient,
    double coefficientSd,
    double processNoise,
    double readingSd,
    double rainScaleMm,
    double meanDustUgm3) {

  /**
   * The size of the particles changes with the season, and the coefficient with it, by about this
   * share. One campaign cannot show that, so it is an assumption.
   */
  private static final double SEASONAL_RELATIVE_SD = 0.2;

  /**
   * Cleanliness at each row of a series from {@code firstRow} on.
   *
   * @param sd of a new reading about the prediction
   */
  public record Trajectory(int firstRow, double[] cleanliness, double[] sd) {}

  public DepositionModel {
    if (!DoubleStream.of(coefficient, coefficientSd, processNoise, readingSd, meanDustUgm3)
            .allMatch(value -> value >= 0 && value <= Signal.DUST_UGM3.max())
        || !(rainScaleMm > 0 && Double.isFinite(rainScaleMm))) {
      throw new IllegalArgumentException("a parameter is out of range");
    }
  }

  /**
   * Predicts from the reading in one row until {@code endRow}, exclusive, and uses no later
   * reading.
   */
  public Trajectory predict(DustSeries series, int firstRow, int endRow, double tiltDeg) {
    double[] kept = Deposit.keptByRow(series, rainScaleMm);
    double startDirt = 1 - series.cleanliness(firstRow);
    double doseSd = Math.hypot(coefficientSd, SEASONAL_RELATIVE_SD * coefficient);
    double[] cleanliness = new double[endRow - firstRow];
    double[] sd = new double[cleanliness.length];
    Deposit deposit = Deposit.NONE;
    for (int row = firstRow; row < endRow; row++) {
      if (row > firstRow) {
        deposit = deposit.after(series, row, kept[row], tiltDeg, meanDustUgm3);
      }
      double dirt = deposit.kept() * startDirt + coefficient * deposit.dose();
      double variance =
          deposit.variance(startDirt, coefficient, processNoise)
              + Math.pow(doseSd * deposit.dose(), 2)
              + readingSd * readingSd * (1 + deposit.kept() * deposit.kept());
      cleanliness[row - firstRow] = Math.max(0, Math.min(1, 1 - dirt));
      sd[row - firstRow] = Math.min(1, Math.sqrt(variance));
    }
    return new Trajectory(firstRow, cleanliness, sd);
  }
}
