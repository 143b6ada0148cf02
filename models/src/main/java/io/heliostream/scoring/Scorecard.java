package io.heliostream.scoring;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.Forecast;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.QuasiDynamic;
import io.heliostream.thermal.SunView;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Scores forecasts against the readings that follow, in bounded memory. An outcome is the reading
 * nearest to the forecast's time, if one lies within a quarter of the horizon.
 */
public final class Scorecard {
  private static final double TYPICAL_AMBIENT_C = 15;
  private static final double ISO_STEP_S = 30;
  private static final int FEWEST_RESIDUALS = 50;
  private static final int EFFICIENCY_MINUTES = 10;

  private final FieldSpec field;
  private final Location location;
  private final QuasiDynamic iso;
  private final boolean inputsKnown;
  private final List<ErrorAccumulator> tallies =
      Forecast.MINUTES.stream().map(ErrorAccumulator::new).toList();
  private final List<Residuals> residuals = Forecast.MINUTES.stream().map(Residuals::new).toList();
  private final EfficiencyByHour efficiency;
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private double inletC = Double.NaN;
  private double flowM3h;
  private double sunWm2;
  private double focus = 1;
  private double ambientC = TYPICAL_AMBIENT_C;
  private @Nullable OutletSample last;

  /** A forecast with horizons still to come, and the ISO model running beside it. */
  private static final class Open {
    final Forecast forecast;
    final OutletSample from;
    int horizon;
    double isoMeanC;
    double isoOutletC;

    Open(Forecast forecast, OutletSample from) {
      this.forecast = forecast;
      this.from = from;
      isoMeanC = (from.drive().inletC() + from.outletC()) / 2;
      isoOutletC = from.outletC();
    }
  }

  /**
   * With {@code inputsKnown} the ISO model gets the inputs that followed; otherwise they are held.
   */
  public Scorecard(FieldSpec field, Location location, QuasiDynamic iso, boolean inputsKnown) {
    this.field = field;
    this.location = location;
    this.iso = iso;
    this.inputsKnown = inputsKnown;
    efficiency = new EfficiencyByHour(location.zone());
  }

  /** Takes the next frame, in time order. Missing inputs keep their last values. */
  public void read(Frame frame) {
    SunView view = SunView.of(field, location, frame.timeMs(), false);
    inletC = held(Signal.INLET_C, frame.get(Signal.INLET_C), inletC);
    flowM3h = held(Signal.FLOW_M3H, frame.get(Signal.FLOW_M3H), flowM3h);
    ambientC = held(Signal.AMBIENT_C, frame.get(Signal.AMBIENT_C), ambientC);
    focus = held(Signal.FOCUS, frame.get(Signal.FOCUS), focus);
    sunWm2 = held(field.type().sunSignal(), view.sunWm2(frame), sunWm2);
    double outletC = Signal.OUTLET_C.screened(frame.get(Signal.OUTLET_C));
    OutletSample before = last;
    if (Double.isNaN(outletC + inletC) || (before != null && frame.timeMs() <= before.timeMs())) {
      return;
    }
    OutletSample now =
        new OutletSample(
            frame.timeMs(),
            outletC,
            new Drive(flowM3h, inletC, ambientC, focus * iso.absorbedWm2(view, sunWm2)),
            field.medium().heatW(flowM3h, inletC, inletC + 1) / field.apertureM2(),
            view.tracking() ? sunWm2 * view.cosIncidence() : sunWm2,
            Pump.isRunning(field, flowM3h));
    last = now;
    if (before != null) {
      open.forEach(forecast -> advance(forecast, before, now));
      open.removeIf(forecast -> forecast.horizon == tallies.size());
    }
  }

  /** Takes a forecast, after the frame from which it was made. */
  public void forecast(Forecast forecast) {
    if (last != null && last.pumping() && last.timeMs() == forecast.timeMs()) {
      open.add(new Open(forecast, last));
    }
  }

  /** By horizon. */
  public List<Score> scores() {
    return tallies.stream().map(ErrorAccumulator::score).toList();
  }

  /** The residuals at the shortest horizon that has enough of them. */
  public Optional<Residuals> residuals() {
    return residuals.stream().filter(series -> series.size() >= FEWEST_RESIDUALS).findFirst();
  }

  public EfficiencyByHour efficiency() {
    return efficiency;
  }

  private void advance(Open forecast, OutletSample before, OutletSample now) {
    double isoBeforeC = forecast.isoOutletC;
    OutletSample inputs = inputsKnown ? now : forecast.from;
    double seconds = Math.min(3600, (now.timeMs() - before.timeMs()) / 1000.0);
    int steps = (int) Math.ceil(seconds / ISO_STEP_S);
    for (int i = 0; i < steps; i++) {
      forecast.isoMeanC =
          iso.meanAfterC(forecast.isoMeanC, seconds / steps, inputs.drive(), inputs.carryingWm2k());
    }
    forecast.isoOutletC = 2 * forecast.isoMeanC - inputs.drive().inletC();
    for (; forecast.horizon < tallies.size(); forecast.horizon++) {
      long horizonMs = 60_000L * Forecast.MINUTES.get(forecast.horizon);
      long dueMs = forecast.from.timeMs() + horizonMs;
      if (dueMs > now.timeMs()) {
        return;
      }
      boolean earlier = dueMs - before.timeMs() < now.timeMs() - dueMs;
      OutletSample outcome = earlier ? before : now;
      if (outcome.pumping() && Math.abs(outcome.timeMs() - dueMs) <= horizonMs / 4) {
        score(forecast, outcome, earlier ? isoBeforeC : forecast.isoOutletC);
      }
    }
  }

  private void score(Open forecast, OutletSample outcome, double isoC) {
    Forecast.Horizon predicted = forecast.forecast.horizons().get(forecast.horizon);
    tallies.get(forecast.horizon).add(outcome.outletC(), predicted, forecast.from.outletC(), isoC);
    residuals.get(forecast.horizon).add(forecast.from, outcome, predicted.outletC());
    if (predicted.minutes() == EFFICIENCY_MINUTES) {
      efficiency.add(outcome, predicted.outletC());
    }
  }

  private static double held(Signal signal, double value, double before) {
    double screened = signal.screened(value);
    return Double.isNaN(screened) ? before : screened;
  }
}
