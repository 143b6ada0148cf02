package io.heliostream.predictionjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.ValidatedInputs;
import io.heliostream.event.CleanlinessEstimate;
import io.heliostream.event.Event;
import io.heliostream.event.ModelChange;
import io.heliostream.event.Nowcast;
import io.heliostream.field.FieldType;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.nowcast.NowcastState;
import io.heliostream.nowcast.SunPreview;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.Forecast;
import io.heliostream.prediction.Outlook;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.prediction.Rollout;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.thermal.FieldEstimate;
import io.heliostream.thermal.SunView;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Updates the filter each cycle and predicts the outlet. */
public final class PredictionJob implements Job<PredictionState> {
  /** Further ahead, a forecast depends too much on what the operator does to raise an alarm. */
  private static final int OVERHEAT_WITHIN_MINUTES = 10;

  private static final double OVERHEAT_DEADBAND_K = 2;

  private final PlantSettings settings;
  private final Foresight foresight;
  private final @Nullable StartingPoint start;
  private final @Nullable Predictor startingPredictor;

  /** Only a cache: making a predictor costs more than a step of its filter. */
  private @Nullable Promoted lastPromoted;

  private record Promoted(ModelChange change, Predictor predictor) {}

  public PredictionJob(PlantSettings settings, Foresight foresight) {
    this.settings = settings;
    this.foresight = foresight;
    start = StartingPoint.of(settings);
    startingPredictor =
        start == null ? null : new Predictor(start.model(), start.field(), start.location());
  }

  @Override
  public PredictionState start() {
    return new PredictionState(
        PredictorState.EMPTY, null, 1, "", OutletWatch.START, GainWatch.START, null);
  }

  @Override
  public PredictionState onEvent(PredictionState state, Event event, Context context) {
    if (start == null) {
      return state;
    }
    if (event instanceof ModelChange change && start.admits(change)) {
      PredictionState changed = state.withPromoted(change);
      return changed.with(
          predictor(changed)
              .takeOver(state.predictor(), start.inForce(state.promoted()).thermal()));
    }
    if (event instanceof Nowcast nowcast) {
      return state.withNowcast(
          NowcastState.received(state.nowcast(), nowcast.timeMs(), nowcast.sun(), context.nowMs()));
    }
    if (event instanceof CleanlinessEstimate estimate) {
      return state.withCleanliness(estimate.mean());
    }
    return state;
  }

  /** Updates the filter, and starts it again where a sensor's fault may have reached it. */
  public PredictionState onCycle(
      PredictionState before, Cycle cycle, ValidatedInputs inputs, Context context) {
    GainHold hold = GainHold.after(before.hold(), before.predictor(), inputs);
    PredictionState state = before.withHold(hold);
    if (hold.restartsFilter(before.hold())) {
      state = state.with(state.predictor().restarting(hold.soundGain()));
    }
    // With a failed outlet, the filter starts from the heat balance's.
    Frame frame =
        hold.outletFailed() && !state.predictor().started()
            ? cycle.frame().with(Signal.OUTLET_C, inputs.frame().get(Signal.OUTLET_C))
            : cycle.frame();
    return onCycle(state, new Cycle(frame, cycle.measured(), cycle.complete()), context);
  }

  /** Updates the filter. */
  @Override
  public PredictionState onCycle(PredictionState before, Cycle cycle, Context context) {
    if (start == null) {
      return before;
    }
    PredictionState state = scoreNowcast(before, cycle.frame(), start);
    // A held outlet may start the filter, but must not be counted as a new reading after that.
    double readC = cycle.measured().get(Signal.OUTLET_C);
    Frame frame =
        state.predictor().started() ? cycle.frame().with(Signal.OUTLET_C, readC) : cycle.frame();
    double cleanliness = frame.getOr(Signal.CLEANLINESS, state.cleanliness());
    PredictorState next = predictor(state).observe(state.predictor(), frame, cleanliness);
    FieldEstimate estimate = next.estimate();
    if (estimate == null || next.timeMs() == state.predictor().timeMs() || Double.isNaN(readC)) {
      return state.with(next);
    }
    double seconds = (next.timeMs() - state.predictor().now().outletReadMs()) / 1000.0;
    GainWatch gain = state.basis().equals(start.basis()) ? state.gain() : GainWatch.START;
    double expectedWm2 =
        cycle.complete() ? Objects.requireNonNull(startingPredictor).absorbedWm2(next) : 0;
    double threshold = settings.predictor().gainAlert();
    gain = gain.after(seconds, estimate.drive(), next.outletC(), expectedWm2, start, threshold);
    gain.report(threshold, context);
    return new PredictionState(
        next,
        state.promoted(),
        state.cleanliness(),
        start.basis(),
        state.outlet(),
        gain,
        state.latest(),
        state.nowcast(),
        state.hold());
  }

  private static PredictionState scoreNowcast(
      PredictionState state, Frame frame, StartingPoint plant) {
    NowcastState nowcast = state.nowcast();
    if (nowcast == null) {
      return state;
    }
    LongFunction<SunView> view = atMs -> SunView.of(plant.field(), plant.location(), atMs, false);
    return state.withNowcast(
        nowcast.observed(
            frame.timeMs(),
            view.apply(frame.timeMs()).sunWm2(frame),
            atMs -> view.apply(atMs).clearSkyWm2()));
  }

  /** Emits one prediction from the state that {@link #onCycle} returned, if it has an estimate. */
  public PredictionState predict(
      PredictionState state, Cycle cycle, Steering steering, Context context) {
    if (!isCurrent(state, cycle.timeMs())) {
      return state;
    }
    Outlook outlook =
        new Outlook(
            context.forecast().weather(), foresight.after(cycle.timeMs()), regulation(steering));
    Forecast fromPast = predictor(state).forecast(state.predictor(), outlook);
    SunPreview preview = state.preview();
    Forecast forecast =
        preview.isTrusted()
            ? predictor(state)
                .forecast(state.predictor(), outlook.with(preview, steering.planned()))
            : fromPast;
    Prediction prediction = Prediction.of(forecast);
    context.emit(prediction);
    // A promised cloud must not silence a warning.
    watchLimit(fromPast, context);
    return state.published(state.predictor().issued(forecast), prediction);
  }

  /** The estimated field for a controller, if the filter has an estimate for this time. */
  public Optional<Rollout> rollout(PredictionState state, long timeMs) {
    return isCurrent(state, timeMs)
        ? Optional.of(predictor(state).rollout(state.predictor()).previewing(state.preview()))
        : Optional.empty();
  }

  private boolean isCurrent(PredictionState state, long timeMs) {
    return start != null
        && state.predictor().started()
        && Math.abs(timeMs - state.predictor().timeMs()) < settings.intervalMs();
  }

  private Predictor predictor(PredictionState state) {
    ModelChange promoted = state.promoted();
    if (start == null || promoted == null || !start.admits(promoted)) {
      return Objects.requireNonNull(startingPredictor);
    }
    Promoted known = lastPromoted;
    if (known == null || !known.change().equals(promoted)) {
      known =
          new Promoted(promoted, new Predictor(promoted.model(), start.field(), start.location()));
      lastPromoted = known;
    }
    return known.predictor();
  }

  private Outlook.@Nullable Regulation regulation(Steering steering) {
    ControlSpec control = settings.control();
    if (control == null || start == null || !steering.closedLoop()) {
      return null;
    }
    return new Outlook.Regulation(
        steering.setpointC(),
        control.minFlowM3h(),
        control.maxFlowM3h(),
        start.field().type() == FieldType.TROUGH);
  }

  private void watchLimit(Forecast forecast, Context context) {
    ControlSpec control = settings.control();
    boolean raised = context.isRaised(AlarmKind.PREDICTED_OVERHEAT, "");
    double limitC = control == null ? Double.POSITIVE_INFINITY : control.limitC();
    for (Forecast.Horizon horizon : forecast.horizons()) {
      if (horizon.minutes() <= OVERHEAT_WITHIN_MINUTES
          && horizon.outletC() >= limitC - (raised ? OVERHEAT_DEADBAND_K : 0)) {
        context.condition(
            AlarmKind.PREDICTED_OVERHEAT,
            "",
            true,
            () ->
                String.format(
                    Locale.ROOT,
                    "The outlet is predicted to reach %.1f C within %d min; the limit is %.1f C.",
                    horizon.outletC(),
                    horizon.minutes(),
                    limitC));
        return;
      }
    }
    context.clear(AlarmKind.PREDICTED_OVERHEAT, "");
  }
}
