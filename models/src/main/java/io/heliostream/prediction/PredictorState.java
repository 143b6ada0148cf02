package io.heliostream.prediction;

import io.heliostream.thermal.FieldEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the predictor carries from one reading to the next.
 *
 * @param modelId tells when the model has changed, so that the filter restarts
 * @param estimate null until an outlet temperature has been read
 * @param records by horizon
 */
public record PredictorState(
    long timeMs,
    int modelId,
    @Nullable FieldEstimate estimate,
    Now now,
    Trends trends,
    List<TrackRecord> records) {
  public static final PredictorState EMPTY =
      new PredictorState(
          0,
          0,
          null,
          new Now(0, 0, 0, 1, 1, 0, 1, 1, false, 0),
          Trends.NONE,
          Forecast.MINUTES.stream().map(TrackRecord::empty).toList());

  /**
   * The field at the last reading.
   *
   * @param gain the optical gain as a share of the model's, after cleanliness
   * @param lastingGain the part of that which changes over days
   * @param outletReadMs when the outlet was last read
   */
  public record Now(
      double outletC,
      double outletSdK,
      double innovationK,
      double gain,
      double lastingGain,
      double sunWm2,
      double focus,
      double cleanliness,
      boolean pumping,
      long outletReadMs) {}

  /** Whether there is an estimate to forecast from. */
  public boolean started() {
    return estimate != null;
  }

  public double outletC() {
    return now.outletC();
  }

  public double outletSdK() {
    return now.outletSdK();
  }

  /** Notes a forecast made from this state, so that later readings score it and tune the bands. */
  public PredictorState issued(Forecast forecast) {
    List<TrackRecord> next = new ArrayList<>(records.size());
    for (int h = 0; h < records.size(); h++) {
      Forecast.Horizon horizon = forecast.horizons().get(h);
      next.add(
          records
              .get(h)
              .issued(
                  new TrackRecord.Issued(
                      timeMs + horizon.minutes() * 60_000L,
                      rounded(horizon.outletC()),
                      rounded(horizon.sdK()),
                      rounded(now.outletC()),
                      now.pumping())));
    }
    return new PredictorState(timeMs, modelId, estimate, now, trends, next);
  }

  /** With no estimate, so that the next outlet starts the filter again from this lasting gain. */
  public PredictorState restarting(double lastingGain) {
    Now reset =
        new Now(
            now.outletC(),
            now.outletSdK(),
            0,
            lastingGain,
            lastingGain,
            now.sunWm2(),
            now.focus(),
            now.cleanliness(),
            now.pumping(),
            now.outletReadMs());
    return new PredictorState(timeMs, modelId, null, reset, trends, records);
  }

  FieldEstimate startedEstimate() {
    return Objects.requireNonNull(estimate, "no outlet temperature has been read yet");
  }

  /** To a millikelvin, which halves the size of the stored state. */
  private static double rounded(double kelvin) {
    return Math.rint(kelvin * 1000) / 1000;
  }
}
