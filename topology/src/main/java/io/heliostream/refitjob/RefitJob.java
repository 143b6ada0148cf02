package io.heliostream.refitjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.CleanlinessEstimate;
import io.heliostream.event.Event;
import io.heliostream.event.ModelChange;
import io.heliostream.event.OperatorAction;
import io.heliostream.fit.Challenge;
import io.heliostream.fit.History;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.prediction.FieldModel;
import io.heliostream.predictionjob.StartingPoint;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the field model calibrated. Each night it scores the model on the day just ended. If the
 * model has drifted it fits another to the days before, and promotes that only if it does better on
 * the day that neither has seen.
 */
public final class RefitJob implements Job<RefitState> {
  private static final int KEPT_MODELS = 4;
  private static final long DAY_MS = 86_400_000;
  private static final double MS_PER_DEGREE = DAY_MS / 360.0;

  /** A fleet's refits are spread over this time, so that no cleaning order queues behind them. */
  private static final long REVIEW_SPREAD_MS = 2 * 3_600_000;

  private final @Nullable StartingPoint start;
  private final long reviewDelayMs;
  private final boolean refits;

  public RefitJob(PlantSettings settings) {
    start = StartingPoint.of(settings);
    refits = settings.predictor().refit();
    reviewDelayMs = settings.staggerMs(REVIEW_SPREAD_MS);
  }

  @Override
  public RefitState start() {
    return RefitState.START;
  }

  @Override
  public RefitState onEvent(RefitState state, Event event, Context context) {
    if (event instanceof OperatorAction.RollBack action) {
      if (start == null || state.on(start.basis()).latestModel() == null) {
        context.refuse("There is nothing to roll back: no promoted model is in use.");
        return state;
      }
      return rollBack(state, start, action, context);
    }
    return event instanceof CleanlinessEstimate estimate
        ? state.withCleanliness(estimate.mean())
        : state;
  }

  @Override
  public RefitState onCycle(RefitState state, Cycle cycle, Context context) {
    Frame frame = cycle.frame();
    if (start == null
        || !cycle.complete()
        || !cycle.measured().has(Signal.OUTLET_C)
        || !state.archive().wants(cycle.timeMs())
        || !Sun.position(start.location(), cycle.timeMs()).isUp()) {
      return state;
    }
    double cleanliness = frame.getOr(Signal.CLEANLINESS, state.cleanliness());
    return state.with(state.archive().with(frame.with(Signal.CLEANLINESS, cleanliness)));
  }

  @Override
  public RefitState onMinute(RefitState state, Context context) {
    if (start == null || midnightMs(start, context.nowMs() - reviewDelayMs) <= state.reviewedMs()) {
      return state;
    }
    RefitState reviewed = review(state.on(start.basis()), start, context);
    context.condition(
        AlarmKind.MODEL_DRIFT,
        "",
        reviewed.drift().persists(),
        () ->
            "The field model's error has been well above its usual size for "
                + reviewed.drift().badDays()
                + " days.");
    return reviewed.reviewedAt(context.nowMs());
  }

  private RefitState review(RefitState state, StartingPoint from, Context context) {
    FieldModel model = inUse(state, from);
    long endMs = midnightMs(from, context.nowMs());
    OptionalDouble errorK =
        Challenge.errorK(model, history(state, from, midnightMs(from, state.reviewedMs()), endMs));
    if (errorK.isEmpty()) {
      return state;
    }
    Drift drift = state.drift().after(errorK.getAsDouble());
    boolean fitted = from.fitted() || !state.models().isEmpty();
    if (!refits || !drift.callsForRefit(context.nowMs(), fitted)) {
      return state.with(state.models(), drift);
    }
    return Challenge.to(model, history(state, from, Long.MIN_VALUE, endMs))
        .map(challenge -> judge(state, drift.attempted(context.nowMs()), challenge, from, context))
        .orElseGet(() -> state.with(state.models(), drift));
  }

  private static RefitState judge(
      RefitState state, Drift drift, Challenge challenge, StartingPoint from, Context context) {
    String errors =
        String.format(
            Locale.ROOT,
            "On the last day, which neither had seen, its error was %.3f K against %.3f K.",
            challenge.errorK(),
            challenge.incumbentErrorK());
    if (!challenge.wins()) {
      context.notice("model-kept", "A refitted model was not promoted. " + errors);
      return state.with(state.models(), drift);
    }
    announce(
        "model-promoted",
        "A refitted model was promoted. " + errors,
        challenge.model(),
        from,
        context);
    List<FieldModel> models = new ArrayList<>(state.models());
    models.add(challenge.model());
    return state.with(
        models.subList(Math.max(0, models.size() - KEPT_MODELS), models.size()),
        drift.ofNewModel());
  }

  private static RefitState rollBack(
      RefitState state, StartingPoint from, OperatorAction.RollBack action, Context context) {
    List<FieldModel> models = state.models();
    RefitState earlier =
        models.isEmpty()
            ? state.with(LearningProgress.ABANDONED)
            : state
                .with(models.subList(0, models.size() - 1), state.drift())
                .with(state.learning().ended());
    String reason =
        "The field model was rolled back to "
            + (earlier.latestModel() == null ? "the site file's" : "the one before")
            + (action.by().isEmpty() ? "." : " by " + action.by() + ".");
    announce("model-rolled-back", reason, inUse(earlier, from), from, context);
    return earlier.with(earlier.models(), Drift.rolledBack(context.nowMs()));
  }

  private static void announce(
      String kind, String reason, FieldModel model, StartingPoint from, Context context) {
    context.notice(kind, reason);
    context.feedBack(new ModelChange(context.nowMs(), reason, model, from.basis()));
  }

  private static FieldModel inUse(RefitState state, StartingPoint from) {
    return Objects.requireNonNullElse(state.latestModel(), from.model());
  }

  private static History history(RefitState state, StartingPoint from, long afterMs, long untilMs) {
    History history = new History(from.field(), from.location());
    state
        .archive()
        .replay(
            afterMs,
            frame -> {
              if (frame.timeMs() <= untilMs) {
                history.add(frame);
              }
            });
    return history;
  }

  /**
   * The latest solar midnight. Such days have no clock changes, and begin with the field at rest.
   */
  private static long midnightMs(StartingPoint from, long timeMs) {
    return timeMs
        - Math.floorMod(
            timeMs + Math.round(from.location().longitudeDeg() * MS_PER_DEGREE), DAY_MS);
  }
}
