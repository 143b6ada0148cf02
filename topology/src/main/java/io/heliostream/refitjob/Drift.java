package io.heliostream.refitjob;

/**
 * Model drift detection from each day's error, with the earliest time of the next refit.
 *
 * @param days how many days have been scored since the model came into use
 * @param usualK the mean daily error, leaving out the bad days
 * @param badDays how many days in a row were well above that
 * @param restDays the wait after the last attempt
 */
public record Drift(int days, double usualK, int badDays, long attemptMs, int restDays) {
  static final Drift START = new Drift(0, 0, 0, Long.MIN_VALUE / 2, 0);

  private static final long DAY_MS = 86_400_000;
  private static final int LEARNING_DAYS = 3;
  private static final int MEMORY_DAYS = 30;
  private static final double BAD_RATIO = 1.5;

  /** Below this a model is as good as the sensors, however it compares with its past. */
  private static final double LEAST_BAD_K = 0.15;

  private static final int BAD_DAYS_TO_REFIT = 3;
  private static final int BAD_DAYS_TO_ALERT = 6;
  private static final int FIRST_REST_DAYS = 2;
  private static final int LONGEST_REST_DAYS = 32;

  Drift after(double errorK) {
    if (days >= LEARNING_DAYS && errorK > Math.max(LEAST_BAD_K, BAD_RATIO * usualK)) {
      return new Drift(days + 1, usualK, badDays + 1, attemptMs, restDays);
    }
    double usual = usualK + (errorK - usualK) / Math.min(MEMORY_DAYS, days + 1);
    return new Drift(days + 1, usual, 0, attemptMs, restDays);
  }

  /** A model that was never fitted has drifted from the start. */
  boolean callsForRefit(long nowMs, boolean fitted) {
    return (fitted ? badDays >= BAD_DAYS_TO_REFIT : days >= LEARNING_DAYS)
        && nowMs - attemptMs > restDays * DAY_MS - DAY_MS / 2;
  }

  /** Whether refitting has had its chance and the error is still high. */
  boolean persists() {
    return badDays >= BAD_DAYS_TO_ALERT;
  }

  /** Attempts that follow one another wait twice as long each time, which bounds their cost. */
  Drift attempted(long nowMs) {
    boolean soonAgain = nowMs - attemptMs < 2 * LONGEST_REST_DAYS * DAY_MS;
    int rest = soonAgain ? Math.min(LONGEST_REST_DAYS, 2 * restDays) : FIRST_REST_DAYS;
    return new Drift(days, usualK, badDays, nowMs, rest);
  }

  Drift ofNewModel() {
    return new Drift(0, 0, 0, attemptMs, restDays);
  }

  /** An operator who rolls back does not want the same model again the next night. */
  static Drift rolledBack(long nowMs) {
    return new Drift(0, 0, 0, nowMs, LONGEST_REST_DAYS);
  }
}
