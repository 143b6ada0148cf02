package io.heliostream.prediction;

import io.heliostream.estimation.InnovationGate;
import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.FieldEstimate;
import io.heliostream.thermal.FieldFilter;
import io.heliostream.thermal.FieldSimulation;
import io.heliostream.thermal.Optics;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.SunView;
import io.heliostream.thermal.ThermalModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates a field's state from its readings and forecasts its outlet. It holds no state of its
 * own, and may be shared between threads.
 */
public final class Predictor {
  private static final double TYPICAL_AMBIENT_C = 15;

  private final FieldModel model;
  private final FieldSpec field;
  private final FieldSunlight sunlight;
  private final int modelId;

  public Predictor(FieldModel model, FieldSpec field, Location location) {
    this.model = model;
    this.field = field;
    sunlight = new FieldSunlight(field, location, new Optics(model.thermal()));
    modelId = model.thermal().fingerprint();
  }

  /** The same as {@link #observe(PredictorState, Frame, double)} for a clean field. */
  public PredictorState observe(PredictorState state, Frame frame) {
    return observe(state, frame, 1);
  }

  /**
   * Takes in a frame. A missing input keeps its last value, a missing outlet leaves the model to
   * run on, and a frame that is not newer than the state changes nothing.
   *
   * @param cleanliness scales the optical gain
   */
  public PredictorState observe(PredictorState state, Frame frame, double cleanliness) {
    FieldEstimate before = state.estimate();
    long sinceMs = frame.timeMs() - state.timeMs();
    boolean read = frame.has(Signal.OUTLET_C);
    if (before == null ? !read : sinceMs <= 0) {
      return state;
    }
    boolean continuous = before != null && sinceMs <= 1000 * FieldFilter.LONGEST_GAP_S;
    if (!continuous && !read) {
      return new PredictorState(
          state.timeMs(), state.modelId(), null, state.now(), state.trends(), state.records());
    }
    SunView view = sunlight.view(frame.timeMs());
    double clearWm2 = sunlight.clearSkyWm2(frame.timeMs());
    double sunWm2 = view.sunWm2(frame);
    sunWm2 = Double.isNaN(sunWm2) ? state.trends().index() * clearWm2 : sunWm2;
    double focus = frame.getOr(Signal.FOCUS, state.now().focus());
    Drive last =
        before != null
            ? before.drive()
            : new Drive(0, frame.get(Signal.OUTLET_C), TYPICAL_AMBIENT_C, 0);
    Drive drive = sunlight.drive(frame, last, view, sunWm2, focus * cleanliness);
    FieldFilter filter = filtered(state, frame, drive, continuous);

    FieldEstimate estimate = filter.save();
    PredictorState.Now now =
        new PredictorState.Now(
            filter.field().outletC(),
            filter.outletSdK(),
            filter.innovationK(),
            filter.field().gain(),
            filter.field().lastingGain(),
            sunWm2,
            focus,
            cleanliness,
            Pump.isRunning(field, drive.flowM3h()),
            read ? frame.timeMs() : state.now().outletReadMs());
    double seconds = continuous ? sinceMs / 1000.0 : Double.POSITIVE_INFINITY;
    FlowHabit flow = state.trends().flow();
    flow = now.pumping() ? flow.after(seconds, drive, filter.field()) : flow;
    boolean refused = estimate.gate().verdict() == InnovationGate.Verdict.REFUSED;
    double outcomeC = refused ? Double.NaN : frame.get(Signal.OUTLET_C);
    return new PredictorState(
        frame.timeMs(),
        modelId,
        estimate,
        now,
        state.trends().after(seconds, sunWm2, clearWm2, estimate, filter, flow),
        state.records().stream()
            .map(record -> record.after(frame.timeMs(), sinceMs, outcomeC, now.pumping()))
            .toList());
  }

  /** The state as this model sees it, when it was another model's: the filter starts afresh. */
  public PredictorState adopt(PredictorState state) {
    if (!state.started() || state.modelId() == modelId) {
      return state;
    }
    FieldFilter filter = new FieldFilter(model.thermal(), field);
    filter.start(state.startedEstimate().drive(), state.outletC(), 1);
    return new PredictorState(
        state.timeMs(), modelId, filter.save(), state.now(), state.trends(), state.records());
  }

  /**
   * The state as this model sees it, when the model before is known. The filter goes on from where
   * it was, so that a change of model in mid-day does not upset the controller.
   */
  public PredictorState takeOver(PredictorState state, ThermalModel earlier) {
    if (!state.started()
        || state.modelId() == modelId
        || state.modelId() != earlier.fingerprint()) {
      return state;
    }
    FieldFilter filter = new FieldFilter(model.thermal(), field);
    filter.takeOver(state.startedEstimate(), earlier, state.outletC(), absorbedWm2(state));
    PredictorState.Now was = state.now();
    PredictorState.Now now =
        new PredictorState.Now(
            was.outletC(),
            was.outletSdK(),
            was.innovationK(),
            filter.field().gain(),
            filter.field().lastingGain(),
            was.sunWm2(),
            was.focus(),
            was.cleanliness(),
            was.pumping(),
            was.outletReadMs());
    return new PredictorState(
        state.timeMs(), modelId, filter.save(), now, state.trends(), state.records());
  }

  /**
   * The outlet at each horizon, from a state that has started. Hand the result to {@link
   * PredictorState#issued} to keep the bands calibrated.
   */
  public Forecast forecast(PredictorState state, Outlook outlook) {
    List<Spread> spreads =
        outlook.measured().isEmpty() ? model.spreads() : model.spreadsGivenInputs();
    // While the outlet is not being read, the estimate itself is in doubt.
    double doubtK = state.now().outletReadMs() < state.timeMs() ? state.outletSdK() : 0;
    List<Expectation> expected = expect(state, outlook);
    List<Forecast.Horizon> horizons = new ArrayList<>(expected.size());
    for (int h = 0; h < expected.size(); h++) {
      double sdK =
          spreads.get(h).sdK(expected.get(h).causes())
              * state.records().get(h).scale(state.now().pumping());
      horizons.add(
          new Forecast.Horizon(
              Forecast.MINUTES.get(h),
              expected.get(h).outletC(),
              Math.sqrt(sdK * sdK + doubtK * doubtK)));
    }
    return new Forecast(state.timeMs(), horizons);
  }

  /** The mean at one horizon, and what its spread is made from. */
  public record Expectation(double outletC, Spread.Causes causes) {}

  /** A forecast before it is given its bands. */
  public List<Expectation> expect(PredictorState state, Outlook outlook) {
    OutletForecaster forecaster = new OutletForecaster(model, sunlight, adopt(state), outlook);
    List<Expectation> expected = new ArrayList<>(Forecast.MINUTES.size());
    for (int minutes : Forecast.MINUTES) {
      expected.add(new Expectation(forecaster.outletC(60.0 * minutes), forecaster.causes()));
    }
    return expected;
  }

  /** The sun that a field with this model absorbs at the time of a state, before any gain. */
  public double absorbedWm2(PredictorState state) {
    if (state.modelId() == modelId) {
      return state.startedEstimate().drive().absorbedWm2();
    }
    PredictorState.Now now = state.now();
    return now.sunWm2()
        * now.focus()
        * now.cleanliness()
        * sunlight.efficiency(sunlight.view(state.timeMs()), now.sunWm2());
  }

  /** The estimated field, ready to run forward, from a state that has started. */
  public Rollout rollout(PredictorState state) {
    FieldEstimate estimate = adopt(state).startedEstimate();
    FieldSimulation origin = new FieldSimulation(model.thermal(), field);
    origin.restore(estimate);
    return new Rollout(
        origin,
        new FieldSimulation(model.thermal(), field),
        new SunAhead(sunlight, model.habits(), state, List.of()),
        estimate.drive().ambientC(),
        state.outletSdK());
  }

  private FieldFilter filtered(PredictorState state, Frame frame, Drive drive, boolean continuous) {
    FieldFilter filter = new FieldFilter(model.thermal(), field);
    filter.allowFor(state.trends().noise());
    double outletC = frame.get(Signal.OUTLET_C);
    if (!continuous) {
      filter.start(drive, outletC, state.modelId() == modelId ? state.now().lastingGain() : 1);
      return filter;
    }
    filter.restore(adopt(state).startedEstimate());
    filter.advance((frame.timeMs() - state.timeMs()) / 1000.0, drive);
    if (!Double.isNaN(outletC)) {
      filter.correct(outletC);
    }
    return filter;
  }
}
