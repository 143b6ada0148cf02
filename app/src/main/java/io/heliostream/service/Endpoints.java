package io.heliostream.service;

import io.heliostream.bridge.BridgeSettings;
import io.heliostream.bridge.ForecastBridge;
import io.heliostream.bridge.InboundBridge;
import io.heliostream.bridge.NotifyBridge;
import io.heliostream.endpoint.EndpointState;
import io.heliostream.notify.Webhook;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Site;
import io.heliostream.weather.WeatherSettings;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bridges to outside services, webhooks and the weather, as the site file has them now. */
final class Endpoints implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Endpoints.class);

  private final InboundBridge inbound;
  private final Map<Webhook, NotifyBridge> notifiers = new ConcurrentHashMap<>();
  private volatile Set<String> plants = Set.of();
  private volatile @Nullable ForecastBridge forecasts;
  private List<Object> fetchedFor = List.of();
  private boolean closed;

  Endpoints(InboundBridge inbound) {
    this.inbound = inbound;
  }

  /** Starts and stops bridges to match a site, and leaves alone those that have not changed. */
  synchronized void follow(Site site, BridgeSettings settings) {
    if (closed) {
      return;
    }
    plants = Set.copyOf(settings.plants().keySet());
    notifiers.forEach(
        (webhook, bridge) -> {
          if (!site.webhooks().contains(webhook)) {
            bridge.close();
          }
        });
    notifiers.keySet().retainAll(site.webhooks());
    for (Webhook webhook : site.webhooks()) {
      notifiers.computeIfAbsent(
          webhook, key -> NotifyBridge.start(key, settings.member(), id -> plants.contains(id)));
    }
    followWeather(site.weather(), settings);
  }

  private void followWeather(@Nullable WeatherSettings weather, BridgeSettings settings) {
    List<Object> wanted =
        weather == null
            ? List.of()
            : List.of(
                weather,
                settings.plants().values().stream()
                    .collect(Collectors.toMap(PlantSettings::id, PlantSettings::location)));
    if (wanted.equals(fetchedFor)) {
      return;
    }
    fetchedFor = wanted;
    ForecastBridge before = forecasts;
    if (before != null) {
      before.close();
    }
    forecasts = weather == null ? null : ForecastBridge.start(weather, settings, inbound);
    if (weather != null) {
      LOG.info("{}", weather.notice());
    }
  }

  List<EndpointState> states() {
    return Stream.concat(
            notifiers.values().stream().map(NotifyBridge::state),
            Stream.ofNullable(forecasts).map(ForecastBridge::state))
        .sorted(Comparator.comparing(EndpointState::name))
        .toList();
  }

  /** Side by side, since each may be waiting for an answer. */
  @Override
  public synchronized void close() throws InterruptedException {
    closed = true;
    ShutdownGroup bridges = new ShutdownGroup();
    notifiers.values().forEach(bridges::keep);
    Stream.ofNullable(forecasts).forEach(bridges::keep);
    bridges.stop(Duration.ofSeconds(10));
  }
}
