package io.heliostream.forecastjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Event;
import io.heliostream.event.Forecast;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.production.Skies;
import io.heliostream.settings.ForecastSettings;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.time.Instant;

/** Watches the forecast of a plant whose site file has {@code weather}. */
public final class ForecastJob implements Job<ForecastState> {
  /** After a stop, the service gets this long to fetch before the old forecast counts as stale. */
  private static final int GRACE_MINUTES = 2;

  /** The best real hours beat the clear-sky model, but a correction should not. */
  private static final double MOST_OF_CLEAR = 1.1;

  private final PlantSettings settings;

  public ForecastJob(PlantSettings settings) {
    this.settings = settings;
  }

  @Override
  public ForecastState start() {
    return ForecastState.START;
  }

  @Override
  public ForecastState onEvent(ForecastState state, Event event, Context context) {
    if (settings.forecast() == null) {
      return ForecastState.START;
    }
    if (event instanceof Forecast forecast && !forecast.weather().isEmpty()) {
      context.clear(AlarmKind.STALE_FORECAST, "");
      return state.heard(context.nowMs(), 0);
    }
    return state;
  }

  @Override
  public ForecastState onMinute(ForecastState state, Context context) {
    ForecastSettings fetched = settings.forecast();
    // The data clock's time says nothing of how long ago the forecast was fetched.
    if (fetched == null || settings.clock() != PlantClock.WALL) {
      return state;
    }
    Long lastReceivedMs = state.heardMs();
    if (lastReceivedMs == null) {
      return state.heard(context.nowMs(), 0);
    }
    boolean overdue = context.nowMs() - lastReceivedMs > fetched.staleAfterMs();
    context.condition(
        AlarmKind.STALE_FORECAST,
        "",
        overdue && state.overdueMinutes() >= GRACE_MINUTES,
        () ->
            "No weather forecast has come since "
                + Instant.ofEpochSecond(lastReceivedMs / 1000)
                + ". Plans use the last one as far as it reaches, and then the climate.");
    int minutes = overdue ? Math.min(GRACE_MINUTES, state.overdueMinutes() + 1) : 0;
    return minutes == state.overdueMinutes() ? state : state.heard(lastReceivedMs, minutes);
  }

  @Override
  public ForecastState onCycle(ForecastState state, Cycle cycle, Context context) {
    FieldSpec field = settings.field();
    if (field == null || !corrects() || context.issuedForecast().weather().isEmpty()) {
      return state;
    }
    VerifiedDay day = state.day();
    FadingRatio sun = state.sun();
    FadingRatio air = state.air();
    if (day != null && day.covers(cycle.timeMs()) && cycle.timeMs() < day.nextSampleMs()) {
      return state;
    }
    if (day != null && !day.covers(cycle.timeMs())) {
      // A sensor that saw no light all day is covered, or the day had no samples by daylight.
      sun = day.sun().measured() > 0 ? sun.plus(day.sun().measured(), day.sun().forecast()) : sun;
      air =
          day.air().count() > 0
              ? air.plus(day.air().measured() - day.air().forecast(), day.air().count())
              : air;
      day = null;
    }
    if (day == null) {
      day = VerifiedDay.from(cycle.timeMs(), settings.location(), field, context.issuedForecast());
    }
    return new ForecastState(
        state.heardMs(),
        state.overdueMinutes(),
        day.with(cycle.frame(), field.type().sunSignal()),
        sun,
        air);
  }

  /** The forecast without the bias that has been learnt. */
  public Forecast corrected(ForecastState state, Forecast raw) {
    FieldSpec field = settings.field();
    double factor = state.sunFactor();
    double offsetK = state.airOffsetK();
    if (field == null || !corrects() || (factor == 1 && offsetK == 0)) {
      return raw;
    }
    return new Forecast(
        raw.timeMs(),
        raw.weather().stream().map(frame -> corrected(frame, field, factor, offsetK)).toList(),
        raw.soiling());
  }

  private Frame corrected(Frame frame, FieldSpec field, double factor, double offsetK) {
    Frame clear = Skies.at(settings.location(), field, frame.timeMs()).clear();
    double room =
        MOST_OF_CLEAR
            * clear.get(field.type().sunSignal())
            / Skies.sensedWm2(settings.location(), field, frame);
    double allowed = Math.min(factor, room > 1 ? room : 1);
    Frame result = frame.with(Signal.AMBIENT_C, frame.get(Signal.AMBIENT_C) + offsetK);
    for (Signal signal : Signal.ALL) {
      if (signal.isIrradiance() && frame.has(signal)) {
        result = result.with(signal, Math.min(signal.max(), allowed * frame.get(signal)));
      }
    }
    return result;
  }

  private boolean corrects() {
    return settings.forecast() != null && settings.forecast().correctBias();
  }
}
