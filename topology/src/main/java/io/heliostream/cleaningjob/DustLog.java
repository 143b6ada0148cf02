package io.heliostream.cleaningjob;

import io.heliostream.cleaning.DustResponse;
import io.heliostream.outlook.Outlook;

/**
 * What is known of the dust at a plant that has a dust sensor, a dust forecast or both.
 *
 * @param samples of the sensor, since the mirrors were last moved on in time
 */
public record DustLog(DustResponse response, DustCalibration calibration, Samples samples) {
  static final DustLog START =
      new DustLog(DustResponse.UNKNOWN, DustCalibration.NONE, new Samples(0, 0, 0, Double.NaN));

  /** More frequent samples would add little, and each one rewrites the stored state. */
  private static final long SAMPLE_MS = 5 * 60_000;

  /** The last sample stands for this long. */
  private static final long HOLD_MS = 3 * Outlook.HOUR_MS;

  /** A longer step is an outage, of which the samples say nothing. */
  private static final double LONGEST_STEP_DAYS = 1.1;

  /** A sum of dust values, and the last of them. */
  public record Samples(int count, double sumUgm3, long lastMs, double lastUgm3) {}

  /** With the sensor's value if a sample is due; otherwise this same object. */
  DustLog sampled(long timeMs, double dustUgm3) {
    return timeMs < samples.lastMs + SAMPLE_MS
        ? this
        : new DustLog(
            response,
            calibration,
            new Samples(samples.count + 1, samples.sumUgm3 + dustUgm3, timeMs, dustUgm3));
  }

  /** The dust in a step that ends now: the sensor's, else the forecast's, else NaN. */
  double dustUgm3(long nowMs, double days, double forecastUgm3) {
    double sensorUgm3 = sensorUgm3(nowMs, days);
    return Double.isNaN(sensorUgm3) ? calibration.onSensorScale(forecastUgm3) : sensorUgm3;
  }

  /** After that step. */
  DustLog after(long nowMs, double days, double forecastUgm3) {
    return new DustLog(
        response.after(days, dustUgm3(nowMs, days, forecastUgm3)),
        calibration.after(days, forecastUgm3, sensorUgm3(nowMs, days)),
        new Samples(0, 0, samples.lastMs, samples.lastUgm3));
  }

  DustLog with(DustResponse next) {
    return new DustLog(next, calibration, samples);
  }

  private double sensorUgm3(long nowMs, double days) {
    if (days > LONGEST_STEP_DAYS) {
      return Double.NaN;
    }
    if (samples.count > 0) {
      return samples.sumUgm3 / samples.count;
    }
    return nowMs - samples.lastMs <= HOLD_MS ? samples.lastUgm3 : Double.NaN;
  }
}
