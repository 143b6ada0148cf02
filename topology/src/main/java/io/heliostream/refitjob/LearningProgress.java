package io.heliostream.refitjob;

import io.heliostream.prediction.FieldModel;
import org.jspecify.annotations.Nullable;

/**
 * How far a plant with no fitted model has come in learning one.
 *
 * @param model null while the datasheet model is in use
 * @param pumpedS how long the pump has run in the readings kept
 * @param dueS the value of that at which the next fit is made
 * @param readings dropped once the learning has ended
 */
public record LearningProgress(
    @Nullable FieldModel model, double pumpedS, double dueS, Archive readings) {
  private static final double FIRST_FIT_S = 600;

  /** Fits grow apart, so that all of them together cost three times the last. */
  private static final double GROWTH = 1.5;

  /** After about two days of operation the nightly refit takes over. */
  private static final double LAST_FIT_S = 16 * 3600;

  /** A plant may run steadily for hours before it first shows how fast it answers. */
  private static final double QUIET_START_S = 6 * 3600;

  private static final double QUIET_START_WAIT_S = 1800;

  static final LearningProgress START = new LearningProgress(null, 0, FIRST_FIT_S, Archive.EMPTY);

  /** Ended with the datasheet model, as after a rollback. */
  static final LearningProgress ABANDONED =
      new LearningProgress(null, 0, 2 * LAST_FIT_S, Archive.EMPTY);

  boolean hasEnded() {
    return dueS > LAST_FIT_S;
  }

  boolean isDue() {
    return !hasEnded() && pumpedS >= dueS;
  }

  LearningProgress after(double morePumpedS, Archive next) {
    return new LearningProgress(model, pumpedS + morePumpedS, dueS, next);
  }

  LearningProgress fitted(@Nullable FieldModel next) {
    double nextS = GROWTH * pumpedS;
    if (next == null && pumpedS < QUIET_START_S) {
      nextS = Math.min(nextS, pumpedS + QUIET_START_WAIT_S);
    }
    return new LearningProgress(
        next, pumpedS, nextS, nextS > LAST_FIT_S ? Archive.EMPTY : readings);
  }

  LearningProgress ended() {
    return new LearningProgress(model, pumpedS, ABANDONED.dueS, Archive.EMPTY);
  }
}
