package io.heliostream.predictionjob;

import io.heliostream.event.ModelChange;
import io.heliostream.nowcast.NowcastState;
import io.heliostream.nowcast.SunPreview;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.PredictorState;
import org.jspecify.annotations.Nullable;

/**
 * What the prediction job remembers.
 *
 * @param promoted the last change of model, if there has been one
 * @param cleanliness the planner's estimate, 1 when there is none
 * @param basis the starting point that the gain was watched against
 * @param latest the last prediction published
 * @param nowcast null until one has arrived
 * @param hold null until the first validated cycle
 */
public record PredictionState(
    PredictorState predictor,
    @Nullable ModelChange promoted,
    double cleanliness,
    String basis,
    OutletWatch outlet,
    GainWatch gain,
    @Nullable Prediction latest,
    @Nullable NowcastState nowcast,
    @Nullable GainHold hold) {
  /** With no nowcast. */
  public PredictionState(
      PredictorState predictor,
      @Nullable ModelChange promoted,
      double cleanliness,
      String basis,
      OutletWatch outlet,
      GainWatch gain,
      @Nullable Prediction latest) {
    this(predictor, promoted, cleanliness, basis, outlet, gain, latest, null, null);
  }

  PredictionState withNowcast(NowcastState next) {
    return new PredictionState(
        predictor, promoted, cleanliness, basis, outlet, gain, latest, next, hold);
  }

  SunPreview preview() {
    return nowcast == null ? SunPreview.NONE : nowcast.preview(predictor.timeMs());
  }

  PredictionState with(PredictorState next) {
    return new PredictionState(
        next, promoted, cleanliness, basis, outlet, gain, latest, nowcast, hold);
  }

  PredictionState published(PredictorState next, Prediction prediction) {
    return new PredictionState(
        next, promoted, cleanliness, basis, outlet, gain, prediction, nowcast, hold);
  }

  PredictionState withPromoted(ModelChange change) {
    return new PredictionState(
        predictor, change, cleanliness, basis, outlet, gain, latest, nowcast, hold);
  }

  PredictionState withCleanliness(double mean) {
    return new PredictionState(
        predictor, promoted, mean, basis, outlet, gain, latest, nowcast, hold);
  }

  PredictionState withHold(GainHold next) {
    return new PredictionState(
        predictor, promoted, cleanliness, basis, outlet, gain, latest, nowcast, next);
  }
}
