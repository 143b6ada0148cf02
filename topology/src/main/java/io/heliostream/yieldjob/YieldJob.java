package io.heliostream.yieldjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.event.SettingsInForce;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.markov.StandardTime;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.YieldSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.yieldjob.YieldState.Sample;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares actual with expected yield. Time without readings counts on neither side, so that an
 * outage of the link is not taken for one of the plant.
 */
public final class YieldJob implements Job<YieldState> {
  /** Enough for an hourly meter that is a little late. */
  private static final long LONGEST_STEP_MS = 75 * 60_000;

  private final PlantSettings settings;
  private final @Nullable YieldAccounting accounts;

  public YieldJob(PlantSettings settings) {
    this.settings = settings;
    YieldSettings model = settings.yieldModel();
    accounts =
        model == null
            ? null
            : new YieldAccounting(
                model.climatology(), new StandardTime(settings.location().zone()));
  }

  @Override
  public YieldState start() {
    return YieldState.of(accounts == null ? Basis.HEAT : Basis.suiting(accounts.climatology()));
  }

  /** Takes every reading of the energy meter, since each one is an increment. */
  @Override
  public YieldState onEvent(YieldState state, Event event, Context context) {
    if (event instanceof SettingsInForce
        && (accounts == null || !accounts.canCompare(state.basis()))) {
      context.clear(AlarmKind.LOW_YIELD, "");
      return start();
    }
    if (accounts == null || state.basis() == Basis.DNI || !(event instanceof Reading reading)) {
      return state;
    }
    Signal meter = Signal.ENERGY_MWH;
    double mwh = settings.rule(meter).screened(meter, reading.frame().get(meter));
    if (Double.isNaN(mwh)) {
      return state;
    }
    YieldState metered = state.basis() == Basis.METER ? state : YieldState.of(Basis.METER);
    return add(accounts, metered, new Sample(reading.timeMs(), 0), last -> mwh);
  }

  @Override
  public YieldState onCycle(YieldState state, Cycle cycle, Context context) {
    double rate = accounts == null ? Double.NaN : rate(state.basis(), cycle.frame());
    if (accounts == null || Double.isNaN(rate)) {
      return state;
    }
    return add(
        accounts,
        state,
        new Sample(cycle.timeMs(), rate),
        last ->
            (last.rate() + rate)
                / 2
                * (double) (cycle.timeMs() - last.timeMs())
                / StandardTime.HOUR_MS);
  }

  @Override
  public YieldState onMinute(YieldState state, Context context) {
    return accounts == null ? state : accounts.onMinute(state, context);
  }

  private static YieldState add(
      YieldAccounting accounts,
      YieldState state,
      Sample sample,
      ToDoubleFunction<Sample> actualSince) {
    Sample last = state.last();
    if (last == null || sample.timeMs() - last.timeMs() > LONGEST_STEP_MS) {
      return state.with(sample, Totals.NONE);
    }
    if (sample.timeMs() <= last.timeMs()) {
      return state;
    }
    return state.with(
        sample,
        accounts.against(
            actualSince.applyAsDouble(last), state.basis(), last.timeMs(), sample.timeMs()));
  }

  /** In kW/m2 or MW; NaN when the frame cannot tell. */
  private double rate(Basis basis, Frame frame) {
    FieldSpec field = settings.field();
    if (basis == Basis.DNI) {
      return frame.get(Signal.DNI_WM2) / 1e3;
    }
    if (basis == Basis.METER || field == null) {
      return Double.NaN;
    }
    // Like the plant model, this leaves out what a field loses while it circulates in the dark.
    double heatW =
        field
            .medium()
            .heatW(
                frame.get(Signal.FLOW_M3H), frame.get(Signal.INLET_C), frame.get(Signal.OUTLET_C));
    return Math.max(0, heatW) / 1e6;
  }
}
