package io.heliostream.clouds;

import io.heliostream.sun.Location;

/** A plausible air temperature from latitude, height, season and hour. It is not calibrated. */
final class AmbientModel {
  private static final double DAY_MS = 86_400_000;
  private static final double YEAR_DAYS = 365.2425;
  private static final double WARMEST_DAY_IN_THE_NORTH = 203;
  private static final double WARMEST_HOUR = 15;
  private static final double DAILY_AMPLITUDE_K = 4.5;
  private static final double DAY_TO_DAY_SD_K = 2;
  private static final double LAPSE_K_PER_M = 0.004;

  private AmbientModel() {}

  static double celsius(Location location, long seed, long timeMs) {
    double latitude = location.latitudeDeg();
    double days = timeMs / DAY_MS + location.longitudeDeg() / 360;
    double annualMean = 27 - 0.0058 * latitude * latitude - LAPSE_K_PER_M * location.elevationM();
    double seasonal =
        Math.max(-9, Math.min(9, 0.22 * latitude))
            * Math.cos(2 * Math.PI * (days - WARMEST_DAY_IN_THE_NORTH) / YEAR_DAYS);
    double daily = DAILY_AMPLITUDE_K * Math.cos(2 * Math.PI * (days - WARMEST_HOUR / 24));
    long day = (long) Math.floor(days);
    double share = days - day;
    double anomaly = (1 - share) * anomaly(seed, day) + share * anomaly(seed, day + 1);
    return annualMean + seasonal + daily + anomaly;
  }

  private static double anomaly(long seed, long day) {
    return DAY_TO_DAY_SD_K * SeededRandom.of(seed, SeededRandom.Use.AMBIENT, day).nextGaussian();
  }
}
