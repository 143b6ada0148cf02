package io.heliostream.intake;

import io.heliostream.event.Forecast;
import io.heliostream.event.OperatorAction;
import io.heliostream.job.Context;
import io.heliostream.settings.PlantClock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Decides by their stamps whether a forecast or an operator's action still counts. */
final class TimestampCheck {
  /** How old an action that could move the pump may be when it arrives. */
  private static final long ACTION_LIFE_MS = 60_000;

  private static final int MOST_STAMPS = 200;
  private static final String WEATHER = "weather";
  private static final String SOILING = "soiling";
  private static final String ENDED = "-ended";

  private final IntakeState state;
  private final long receivedMs;
  private final boolean onDataClock;

  /** A stamp beyond this is from another clock than the plant's. */
  private final long horizonMs;

  TimestampCheck(IntakeState state, PlantClock clock, long receivedMs) {
    this.state = state;
    this.receivedMs = receivedMs;
    onDataClock = clock == PlantClock.DATA && state.hasTime();
    horizonMs = onDataClock ? state.nowMs() + Intake.DATA_LEAD_MS : receivedMs + ACTION_LIFE_MS;
  }

  /** Weather and soiling often come from two services, so each part replaces only its own kind. */
  Optional<IntakeState> admit(Forecast forecast, Context context) {
    Forecast held = state.forecast();
    Map<String, Long> stamps = new TreeMap<>(state.stampsMs());
    long timeMs = forecast.timeMs();
    // A sender may correct a forecast under the same time of issue.
    boolean weather = !forecast.weather().isEmpty() && follows(timeMs + 1, WEATHER);
    boolean soiling = !forecast.soiling().isEmpty() && follows(timeMs + 1, SOILING);
    if (weather) {
      stamps.put(WEATHER, timeMs);
    }
    if (soiling) {
      stamps.put(SOILING, timeMs);
    }
    Forecast merged =
        new Forecast(
            Math.max(timeMs, held.timeMs()),
            weather ? forecast.weather() : held.weather(),
            soiling ? forecast.soiling() : held.soiling());
    IntakeState next = state.with(merged, stamps);
    return next.equals(state) ? Intake.late(timeMs, "forecast", context) : Optional.of(next);
  }

  Optional<IntakeState> admit(OperatorAction action, Context context) {
    long timeMs = action.timeMs();
    String ended = action.target() + ENDED;
    if (action.withdraws()) {
      // Two consoles' clocks may disagree, and that must never keep the pump in our hands.
      return timeMs == stamp(ended)
          ? Intake.late(timeMs, "operator action", context)
          : remembered(ended, Math.max(timeMs, stamp(ended)));
    }
    if (!follows(timeMs, action.target()) || !follows(timeMs, ended)) {
      return Intake.late(timeMs, "operator action", context);
    }
    if (action.perishable() && !isOfThePresent(timeMs)) {
      context.refuse(
          "The "
              + action.target()
              + " action of "
              + Instant.ofEpochMilli(timeMs)
              + " is over "
              + ACTION_LIFE_MS / 1000
              + " s old. Send it again with the present time.");
      return Optional.empty();
    }
    return remembered(action.target(), timeMs);
  }

  /** On the data clock, the present may be given in the plant's time or in the wall's. */
  private boolean isOfThePresent(long timeMs) {
    return receivedMs - timeMs <= ACTION_LIFE_MS
        || (onDataClock && state.nowMs() - timeMs <= ACTION_LIFE_MS && timeMs <= horizonMs);
  }

  /** A stamp from another clock must not shut out those from the plant's own. */
  private boolean follows(long timeMs, String key) {
    return timeMs > stamp(key) || (stamp(key) > horizonMs && timeMs <= horizonMs);
  }

  private long stamp(String key) {
    return state.stampsMs().getOrDefault(key, IntakeState.NEVER);
  }

  /** Only targets with an object are without number, so the pump's are never forgotten. */
  private Optional<IntakeState> remembered(String key, long timeMs) {
    Map<String, Long> stamps = new TreeMap<>(state.stampsMs());
    stamps.put(key, timeMs);
    if (stamps.size() > MOST_STAMPS) {
      stamps.entrySet().stream()
          .filter(entry -> entry.getKey().contains(" "))
          .min(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .ifPresent(stamps::remove);
    }
    return Optional.of(state.with(state.forecast(), stamps));
  }
}
