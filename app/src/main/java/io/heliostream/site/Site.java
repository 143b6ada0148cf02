package io.heliostream.site;

import io.heliostream.gateway.Gateways;
import io.heliostream.input.BadInputException;
import io.heliostream.login.ConsoleSettings;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.notify.Webhook;
import io.heliostream.settings.PlantSettings;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.weather.WeatherSettings;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A checked site file.
 *
 * @param dataDir where state and the embedded brokers' data live
 * @param weather absent unless the service fetches forecasts
 */
public record Site(
    Path file,
    Path dataDir,
    InetSocketAddress http,
    MqttSettings mqtt,
    KafkaSettings kafka,
    List<Plant> plants,
    ConsoleSettings console,
    List<Webhook> webhooks,
    @Nullable WeatherSettings weather) {

  public Site(
      Path file,
      Path dataDir,
      InetSocketAddress http,
      MqttSettings mqtt,
      KafkaSettings kafka,
      List<Plant> plants) {
    this(
        file,
        dataDir,
        http,
        mqtt,
        kafka,
        plants,
        ConsoleSettings.defaults(dataDir),
        List.of(),
        null);
  }

  public Map<String, PlantSettings> settingsById() {
    Map<String, PlantSettings> settings = new LinkedHashMap<>();
    plants.forEach(plant -> settings.put(plant.id(), plant.settings()));
    return settings;
  }

  public Gateways gateways() {
    return new Gateways(
        plants.stream().map(Plant::settings).toList(),
        plants.stream().collect(Collectors.toMap(Plant::id, Plant::tags)));
  }

  /** The plant with an id, or the only one when none is given. */
  public Plant plant(@Nullable String id) {
    List<String> ids = plants.stream().map(Plant::id).toList();
    String known =
        ids.size() > 10
            ? String.join(", ", ids.subList(0, 10)) + " and more"
            : String.join(", ", ids);
    if (id == null && plants.size() > 1) {
      throw new BadInputException(
          file + " has several plants. Choose one with --plant: " + known + ".");
    }
    if (id != null && !ids.contains(id)) {
      throw new BadInputException(
          file + " has no plant \"" + id + "\". Give --plant one of " + known + ".");
    }
    return plants.get(id == null ? 0 : ids.indexOf(id));
  }
}
