package io.heliostream.refitjob;

import io.heliostream.prediction.FieldModel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the refit job remembers.
 *
 * @param basis the starting point that the models and the drift belong to
 * @param models those promoted and not rolled back, oldest first; only the last few
 * @param reviewedMs when a day was last reviewed, or zero
 * @param learning the model of the first days, which comes before any that is promoted
 */
public record RefitState(
    String basis,
    List<FieldModel> models,
    Drift drift,
    long reviewedMs,
    double cleanliness,
    Archive archive,
    LearningProgress learning) {
  static final RefitState START = new RefitState("", List.of(), Drift.START, 0, 1, Archive.EMPTY);

  public RefitState {
    learning = Objects.requireNonNullElse(learning, LearningProgress.START);
  }

  /** A state from before any learning. */
  public RefitState(
      String basis,
      List<FieldModel> models,
      Drift drift,
      long reviewedMs,
      double cleanliness,
      Archive archive) {
    this(basis, models, drift, reviewedMs, cleanliness, archive, LearningProgress.START);
  }

  /** The model in use, or null while that is the site file's. */
  public @Nullable FieldModel latestModel() {
    return models.isEmpty() ? learning.model() : models.get(models.size() - 1);
  }

  RefitState with(LearningProgress next) {
    return new RefitState(basis, models, drift, reviewedMs, cleanliness, archive, next);
  }

  RefitState with(List<FieldModel> nextModels, Drift nextDrift) {
    return new RefitState(
        basis, List.copyOf(nextModels), nextDrift, reviewedMs, cleanliness, archive, learning);
  }

  RefitState with(Archive next) {
    return new RefitState(basis, models, drift, reviewedMs, cleanliness, next, learning);
  }

  RefitState reviewedAt(long timeMs) {
    return new RefitState(basis, models, drift, timeMs, cleanliness, archive, learning);
  }

  RefitState withCleanliness(double mean) {
    return new RefitState(basis, models, drift, reviewedMs, mean, archive, learning);
  }

  /** The readings outlive a change of the site file's field or model; nothing else does. */
  RefitState on(String otherBasis) {
    return basis.equals(otherBasis)
        ? this
        : new RefitState(
            otherBasis,
            List.of(),
            Drift.START,
            reviewedMs,
            cleanliness,
            archive,
            LearningProgress.START);
  }
}
