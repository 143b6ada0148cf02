package io.heliostream.bridge;

import io.heliostream.endpoint.EndpointState;
import io.heliostream.event.LogEntry;
import io.heliostream.weather.ForecastFetcher;
import io.heliostream.weather.WeatherSettings;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The weather service to Kafka. Only the instance that holds the MQTT session fetches. */
public final class ForecastBridge implements AutoCloseable {
  /** Between two places, which keeps within the provider's 600 calls a minute. */
  private static final long PAUSE_MS = 250;

  private final BridgeSettings settings;
  private final Supplier<ForecastFetcher> fetchers;
  private final BooleanSupplier leading;
  private final RestartingThread worker;
  private volatile @Nullable ForecastFetcher fetcher;

  private ForecastBridge(WeatherSettings weather, BridgeSettings settings, InboundBridge inbound) {
    this.settings = settings;
    fetchers =
        () ->
            new ForecastFetcher(weather, settings.plants().values(), RestartingThread::monotonicMs);
    leading =
        () ->
            inbound.state() != InboundBridge.State.JOINING
                && inbound.state() != InboundBridge.State.STANDBY;
    worker =
        new RestartingThread(
            "heliostream-weather",
            new RepeatedFailureLog("Weather", settings.member().kafka()),
            this::carry);
  }

  public static ForecastBridge start(
      WeatherSettings weather, BridgeSettings settings, InboundBridge inbound) {
    ForecastBridge bridge = new ForecastBridge(weather, settings, inbound);
    bridge.worker.start();
    return bridge;
  }

  public EndpointState state() {
    ForecastFetcher own = fetcher;
    return own == null ? ForecastFetcher.state(false, "not fetched by this instance") : own.state();
  }

  private void carry(BooleanSupplier running) throws InterruptedException {
    if (!leading.getAsBoolean()) {
      fetcher = null;
      return;
    }
    ForecastFetcher own = fetchers.get();
    fetcher = own;
    try (EventLog log = new EventLog(settings.member().kafka(), settings.traffic())) {
      while (running.getAsBoolean() && leading.getAsBoolean()) {
        log.check();
        if (log.isIdle()) {
          own.fetchNext(System.currentTimeMillis())
              .forEach(
                  (plant, forecast) ->
                      log.append(
                          plant, new LogEntry(System.currentTimeMillis(), forecast), () -> {}));
        }
        Thread.sleep(PAUSE_MS);
      }
      log.drain();
    }
  }

  @Override
  public void close() {
    worker.close();
  }
}
