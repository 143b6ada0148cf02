package io.heliostream.scoring;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.stream.IntStream;

/** Heat delivered as a share of the sun on the aperture, by half hour of the local day. */
public final class EfficiencyByHour {
  private static final int BINS = 48;
  private static final double LEAST_SUN_WM2 = 100;

  private final ZoneId zone;
  private final double[] sun = new double[BINS];
  private final double[] measured = new double[BINS];
  private final double[] predicted = new double[BINS];

  EfficiencyByHour(ZoneId zone) {
    this.zone = zone;
  }

  void add(OutletSample outcome, double predictedC) {
    if (outcome.apertureWm2() >= LEAST_SUN_WM2) {
      LocalTime time = LocalTime.ofInstant(Instant.ofEpochMilli(outcome.timeMs()), zone);
      int bin = time.toSecondOfDay() / (86_400 / BINS);
      sun[bin] += outcome.apertureWm2();
      measured[bin] += outcome.carryingWm2k() * (outcome.outletC() - outcome.drive().inletC());
      predicted[bin] += outcome.carryingWm2k() * (predictedC - outcome.drive().inletC());
    }
  }

  /** The middle of each half hour that had sun. */
  public double[] hours() {
    return sunnyBins().mapToDouble(bin -> (bin + 0.5) * 24 / BINS).toArray();
  }

  public double[] measured() {
    return sunnyBins().mapToDouble(bin -> measured[bin] / sun[bin]).toArray();
  }

  /** With the outlet as it was predicted ten minutes before. */
  public double[] predicted() {
    return sunnyBins().mapToDouble(bin -> predicted[bin] / sun[bin]).toArray();
  }

  private IntStream sunnyBins() {
    return IntStream.range(0, BINS).filter(bin -> sun[bin] > 0);
  }
}
