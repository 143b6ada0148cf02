package io.heliostream.cleaning;

/**
 * Fading sums over measured losses of cleanliness. They compare two models of one parameter each:
 * loss in proportion to days, and loss in proportion to the dose of dust.
 */
public record LossSums(
    double count, double loss, double lossSquared, Regressor days, Regressor dose) {
  static final LossSums NONE =
      new LossSums(0, 0, 0, new Regressor(0, 0, 0), new Regressor(0, 0, 0));

  /** Four losses, less their fading. */
  private static final double LEAST_COUNT = 3.5;

  /** Dust must make the readings this many times as likely as a constant rate does. */
  private static final double LIKELIHOOD_RATIO = 20;

  /** No reading is better than this, so smaller differences between the models prove nothing. */
  private static final double LEAST_ERROR = 3e-4;

  /** The sums of one explanatory variable. */
  public record Regressor(double sum, double squared, double timesLoss) {
    private Regressor with(double memory, double weight, double value, double loss) {
      return new Regressor(
          memory * sum + weight * value,
          memory * squared + weight * value * value,
          memory * timesLoss + weight * value * loss);
    }
  }

  LossSums with(double memory, double weight, double newLoss, double newDays, double newDose) {
    return new LossSums(
        memory * count + weight,
        memory * loss + weight * newLoss,
        memory * lossSquared + weight * newLoss * newLoss,
        days.with(memory, weight, newDays, newLoss),
        dose.with(memory, weight, newDose, newLoss));
  }

  /** A ratio of sums, in which the errors of consecutive readings cancel. */
  double coefficient() {
    return dose.sum > 0 ? Math.max(0, loss / dose.sum) : 0;
  }

  boolean favourDust() {
    return count >= LEAST_COUNT
        && coefficient() > 0
        && Math.pow(squaredError(days) / squaredError(dose), (count - 1) / 2) > LIKELIHOOD_RATIO;
  }

  private double squaredError(Regressor by) {
    double slope = loss / by.sum;
    return lossSquared
        - 2 * slope * by.timesLoss
        + slope * slope * by.squared
        + count * LEAST_ERROR * LEAST_ERROR;
  }
}
