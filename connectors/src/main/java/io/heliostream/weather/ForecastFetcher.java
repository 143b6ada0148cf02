package io.heliostream.weather;

import io.heliostream.endpoint.Backoff;
import io.heliostream.endpoint.EndpointException;
import io.heliostream.endpoint.EndpointState;
import io.heliostream.event.Forecast;
import io.heliostream.settings.PlantSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches each place's forecast when it is due, one request at a time. Plants at one place share a
 * request. One thread calls {@link #fetchNext}; any may ask for the {@link #state}.
 */
public final class ForecastFetcher {
  private static final Logger LOG = LoggerFactory.getLogger(ForecastFetcher.class);

  /** CAMS is renewed twice a day. */
  private static final long DUST_INTERVAL_MS = 6 * 3_600_000;

  /** The free service allows 10,000 calls a day and 300,000 a month. */
  private static final long FREE_CALL_SPACING_MS = 86_400_000 / 9000;

  private static final Duration AFTER_RATE_LIMIT = Duration.ofMinutes(1);

  /** One place's plants, and when to ask for it next. */
  private static final class Schedule {
    final List<String> plants = new ArrayList<>();
    final Backoff backoff = newBackoff();
    long dueMs = Long.MIN_VALUE;
    long dustDueMs = Long.MIN_VALUE;
    HourlySeries dust = HourlySeries.EMPTY;
    @Nullable String failure;
    @Nullable String dustFailure;
  }

  private final OpenMeteo api;
  private final LongSupplier clockMs;
  private final Map<OpenMeteo.Place, Schedule> places = new LinkedHashMap<>();
  private final long intervalMs;
  private final long dustIntervalMs;

  /** A service that is down or limits us does so for every place. */
  private final Backoff backoff = newBackoff();

  private volatile EndpointState state = state(false, "no forecast fetched yet");

  /** The clock is a monotonic one. */
  public ForecastFetcher(
      WeatherSettings settings, Collection<PlantSettings> plants, LongSupplier clockMs) {
    this.api = new OpenMeteo(settings);
    this.clockMs = clockMs;
    for (PlantSettings plant : plants) {
      places
          .computeIfAbsent(OpenMeteo.Place.of(plant.location()), place -> new Schedule())
          .plants
          .add(plant.id());
    }
    // Each turn of a place may take two calls.
    long leastMs = settings.usesFreeService() ? 2L * places.size() * FREE_CALL_SPACING_MS : 0;
    intervalMs = Math.max(settings.interval().toMillis(), leastMs);
    dustIntervalMs = Math.max(DUST_INTERVAL_MS, intervalMs);
  }

  private static Backoff newBackoff() {
    return new Backoff(Duration.ofSeconds(5), Duration.ofMinutes(30));
  }

  /** The forecasts of the place that has been due the longest, by plant. None after a failure. */
  public Map<String, Forecast> fetchNext(long wallMs) throws InterruptedException {
    long nowMs = clockMs.getAsLong();
    Map.Entry<OpenMeteo.Place, Schedule> next =
        places.entrySet().stream()
            .filter(
                place -> place.getValue().dueMs <= nowMs && place.getValue().backoff.allows(nowMs))
            .min(Comparator.comparingLong(place -> place.getValue().dueMs))
            .orElse(null);
    if (next == null || !backoff.allows(nowMs)) {
      return Map.of();
    }
    Schedule schedule = next.getValue();
    try {
      HourlySeries weather = api.weather(next.getKey(), wallMs);
      backoff.succeeded();
      schedule.backoff.succeeded();
      schedule.failure = null;
      schedule.dueMs = nowMs + intervalMs;
      renewDust(next.getKey(), schedule, nowMs);
      Forecast forecast = new Forecast(wallMs, weather.hours(schedule.dust), List.of());
      return schedule.plants.stream().collect(Collectors.toMap(plant -> plant, plant -> forecast));
    } catch (EndpointException e) {
      if (!e.problem().equals(schedule.failure)) {
        LOG.warn(
            "No weather forecast for {}: {}. The last one stays in use.",
            schedule.plants.get(0),
            e.problem());
      }
      schedule.failure = e.problem();
      schedule.dueMs = nowMs;
      schedule.backoff.failed(clockMs.getAsLong(), Duration.ZERO);
      pause(e);
      return Map.of();
    } finally {
      report(wallMs);
    }
  }

  /** The sun is worth having without the dust, so a failure here only keeps the last dust. */
  private void renewDust(OpenMeteo.Place place, Schedule schedule, long nowMs)
      throws InterruptedException {
    if (nowMs < schedule.dustDueMs) {
      return;
    }
    try {
      schedule.dust = api.dust(place);
      schedule.dustDueMs = nowMs + dustIntervalMs;
      schedule.dustFailure = null;
    } catch (EndpointException e) {
      if (!e.problem().equals(schedule.dustFailure)) {
        LOG.warn("No dust forecast for {}: {}.", schedule.plants.get(0), e.problem());
      }
      schedule.dustFailure = e.problem();
      if (e.status() == OpenMeteo.TOO_MANY_REQUESTS) {
        pause(e);
      }
    }
  }

  private void pause(EndpointException failure) {
    boolean limited =
        failure.status() == OpenMeteo.TOO_MANY_REQUESTS && failure.retryAfter().isZero();
    backoff.failed(clockMs.getAsLong(), limited ? AFTER_RATE_LIMIT : failure.retryAfter());
  }

  private void report(long wallMs) {
    Optional<String> failure = first(schedule -> schedule.failure);
    String fetched = "fetched at " + Instant.ofEpochSecond(wallMs / 1000);
    state =
        state(
            failure.isPresent(),
            failure
                .map(problem -> "failing: " + problem)
                .orElse(
                    fetched
                        + first(schedule -> schedule.dustFailure)
                            .map(problem -> "; no dust: " + problem)
                            .orElse("")));
  }

  private Optional<String> first(Function<Schedule, @Nullable String> problem) {
    return places.values().stream()
        .flatMap(place -> Stream.ofNullable(problem.apply(place)))
        .findFirst();
  }

  public EndpointState state() {
    return state;
  }

  /** The state of the weather service with these words. */
  public static EndpointState state(boolean failing, String detail) {
    return new EndpointState(WeatherSettings.ENDPOINT, failing, detail);
  }
}
