package io.heliostream.cleaningjob;

/**
 * Turns forecast dust into what the site's own sensor would read, by a regression over the days
 * that had both. A forecast that does not follow the sensor ends up giving the sensor's mean.
 *
 * @param today the sums of the day in progress, weighted by time
 * @param past the fading sums of daily means
 */
public record DustCalibration(Sums today, Sums past) {
  static final DustCalibration NONE = new DustCalibration(Sums.ZERO, Sums.ZERO);

  private static final double DAILY_MEMORY = 1 - 1.0 / 180;

  /** Sums of the forecast f and the sensor s. */
  public record Sums(double days, double f, double s, double ff, double fs) {
    static final Sums ZERO = new Sums(0, 0, 0, 0, 0);

    private Sums with(double memory, double weight, double forecast, double sensor) {
      return new Sums(
          memory * days + weight,
          memory * f + weight * forecast,
          memory * s + weight * sensor,
          memory * ff + weight * forecast * forecast,
          memory * fs + weight * forecast * sensor);
    }
  }

  /** After a time for which either value may be NaN. */
  DustCalibration after(double days, double forecastUgm3, double sensorUgm3) {
    if (Double.isNaN(forecastUgm3 + sensorUgm3)) {
      return this;
    }
    Sums day = today.with(1, days, forecastUgm3, sensorUgm3);
    return day.days < 1
        ? new DustCalibration(day, past)
        : new DustCalibration(
            Sums.ZERO, past.with(DAILY_MEMORY, 1, day.f / day.days, day.s / day.days));
  }

  double onSensorScale(double forecastUgm3) {
    if (!(past.f > 0)) {
      return forecastUgm3;
    }
    double meanF = past.f / past.days;
    double meanS = past.s / past.days;
    // The prior is proportion, with the weight of one day on which the dust doubled.
    double slope =
        (past.fs - past.f * meanS + meanF * meanS) / (past.ff - past.f * meanF + meanF * meanF);
    return Math.max(0, meanS + Math.max(0, slope) * (forecastUgm3 - meanF));
  }
}
