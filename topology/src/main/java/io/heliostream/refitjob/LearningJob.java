package io.heliostream.refitjob;

import io.heliostream.event.ModelChange;
import io.heliostream.fit.EarlyFit;
import io.heliostream.fit.History;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.prediction.FieldModel;
import io.heliostream.predictionjob.PredictionState;
import io.heliostream.predictionjob.StartingPoint;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.ThermalModel;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Learns the capacity, pipe volumes and gain of a plant that starts with no fitted model, from its
 * first ten minutes of operation on. It shares its state with the {@link RefitJob}, which later has
 * to beat the model that it leaves.
 */
public final class LearningJob implements Job<RefitState> {
  /** A small loop answers within a minute, so while the pump runs every cycle is kept. */
  private static final long PUMPING_SPACING_MS = 15_000;

  private static final long RESTING_SPACING_MS = 115_000;

  /** A longer gap between readings is an outage, and does not count as operation. */
  private static final long LONGEST_GAP_MS = 1_200_000;

  private static final double LOWEST_COS_ZENITH = 0.1;
  private static final double LOWEST_COS_INCIDENCE = 0.3;

  /** Null for a plant that does not learn. */
  private final @Nullable StartingPoint start;

  private final boolean announces;

  public LearningJob(PlantSettings settings) {
    this(settings, true);
  }

  /** Without {@code announces} it only keeps track of a model that another step puts in force. */
  public LearningJob(PlantSettings settings, boolean announces) {
    this.announces = announces;
    boolean learns = settings.predictor().refit() && settings.predictor().model() == null;
    start = learns ? StartingPoint.of(settings) : null;
  }

  @Override
  public RefitState start() {
    return RefitState.START;
  }

  /**
   * Takes over the filter's cleanliness, and ends once a promotion or a rollback has replaced the
   * learnt model.
   */
  public RefitState following(RefitState given, PredictionState filter) {
    if (start == null) {
      return given;
    }
    RefitState state = given.on(start.basis());
    ModelChange inForce = filter.promoted();
    boolean replaced =
        !state.learning().hasEnded()
            && inForce != null
            && start.admits(inForce)
            && !inForce.model().equals(state.learning().model());
    return (replaced ? state.with(state.learning().ended()) : state)
        .withCleanliness(filter.cleanliness());
  }

  @Override
  public RefitState onCycle(RefitState given, Cycle cycle, Context context) {
    if (start == null) {
      return given;
    }
    RefitState state = given.on(start.basis());
    LearningProgress learning = state.learning();
    if (learning.hasEnded()) {
      return state;
    }
    if (!state.models().isEmpty()) {
      return state.with(learning.ended());
    }
    Frame frame = cycle.frame();
    boolean pumping = Pump.isRunning(start.field(), frame.get(Signal.FLOW_M3H));
    long sinceMs = learning.readings().sinceLastMs(cycle.timeMs());
    if (!cycle.complete()
        || !cycle.measured().has(Signal.OUTLET_C)
        || sinceMs < (pumping ? PUMPING_SPACING_MS : RESTING_SPACING_MS)
        || !isWellLit(start, cycle.timeMs())) {
      return state;
    }
    double cleanliness = frame.getOr(Signal.CLEANLINESS, state.cleanliness());
    learning =
        learning.after(
            pumping && sinceMs <= LONGEST_GAP_MS ? sinceMs / 1000.0 : 0,
            learning.readings().with(frame.with(Signal.CLEANLINESS, cleanliness)));
    return state.with(learning.isDue() ? fitted(learning, start, context) : learning);
  }

  /**
   * Under a low or grazing sun, shade and the incidence modifier are poorly known, and a fit to a
   * first morning would take their error for heat capacity.
   */
  private static boolean isWellLit(StartingPoint plant, long timeMs) {
    SunPosition sun = Sun.position(plant.location(), timeMs);
    return sun.up() > LOWEST_COS_ZENITH && plant.field().cosIncidence(sun) > LOWEST_COS_INCIDENCE;
  }

  private LearningProgress fitted(LearningProgress learning, StartingPoint from, Context context) {
    History history = new History(from.field(), from.location());
    learning.readings().replay(Long.MIN_VALUE, history::add);
    FieldModel before = learning.model();
    Optional<FieldModel> better =
        EarlyFit.improve(Objects.requireNonNullElse(before, from.model()), history);
    if (better.isEmpty()) {
      return learning.fitted(before);
    }
    LearningProgress next = learning.fitted(better.get());
    if (!announces) {
      return next;
    }
    String reason = describe(better.get().thermal(), learning.pumpedS());
    context.feedBack(new ModelChange(context.nowMs(), reason, better.get(), from.basis()));
    if (before == null || next.hasEnded()) {
      context.notice("model-learnt", reason);
    }
    return next;
  }

  private static String describe(ThermalModel model, double pumpedS) {
    return String.format(
        Locale.ROOT,
        "The field model was learnt from %.0f minutes of operation: capacity %.0f J/(m2 K), pipes %.2f l/m2, optical efficiency %.2f.",
        pumpedS / 60,
        model.get(Parameter.CAPACITY_JM2K),
        model.get(Parameter.INLET_PIPE_LM2)
            + model.get(Parameter.OUTLET_PIPE_LM2)
            + model.get(Parameter.HEADER_LM2),
        model.get(Parameter.ETA0));
  }
}
