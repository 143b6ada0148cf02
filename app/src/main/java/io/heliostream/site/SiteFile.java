package io.heliostream.site;

import io.heliostream.mqtt.MqttSettings;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import io.heliostream.yaml.YamlFile;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a site file. */
public final class SiteFile {
  private static final int MAX_PLANTS = 20_000;
  private static final int DEFAULT_HTTP_PORT = 8080;

  /** Safe as it stands in a topic name, a metric label and a file name. */
  private static final Pattern PLANT_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");

  private static final List<String> PLANT_KEYS =
      Stream.of(
              List.of("id", "location", "field", "signals", AlarmKeys.KEY),
              ControlKeys.KEYS,
              CleaningKeys.KEYS,
              PredictorKeys.KEYS,
              YieldKeys.KEYS,
              PowerCheckKeys.KEYS,
              FileKeys.KEYS,
              TagKeys.KEYS)
          .flatMap(List::stream)
          .toList();

  private SiteFile() {}

  public static Site read(Path file) {
    return read(file, System.getenv());
  }

  static Site read(Path file, Map<String, String> environment) {
    Section top =
        YamlFile.open(file, environment)
            .only(
                "plants",
                "clock",
                "data_dir",
                "http",
                "mqtt",
                "kafka",
                AlarmKeys.KEY,
                "notify",
                "weather");
    PlantClock clock =
        top.find("clock").map(value -> value.choice(PlantClock.class)).orElse(PlantClock.WALL);
    Path dataDir =
        top.find("data_dir")
            .map(Value::path)
            .orElse(file.toAbsolutePath().resolveSibling("data").normalize());
    MqttSettings mqtt = BrokerKeys.mqtt(top.sectionOrEmpty("mqtt"));
    KafkaSettings kafka = BrokerKeys.kafka(top.sectionOrEmpty("kafka"));
    List<Plant> plants = plants(top, clock);
    return new Site(
        file,
        dataDir,
        http(top.sectionOrEmpty("http")),
        mqtt,
        kafka,
        plants,
        ConsoleKeys.read(top.sectionOrEmpty("http"), dataDir),
        EndpointKeys.webhooks(top, plants),
        EndpointKeys.weather(top));
  }

  private static InetSocketAddress http(Section http) {
    http.only(ConsoleKeys.KEYS);
    return InetSocketAddress.createUnresolved(
        http.text("host", "127.0.0.1"), http.integer("port", 0, 65_535, DEFAULT_HTTP_PORT));
  }

  private static List<Plant> plants(Section top, PlantClock clock) {
    Value list = top.get("plants");
    List<Value> items = list.list();
    if (items.isEmpty() || items.size() > MAX_PLANTS) {
      throw list.error("has " + items.size() + " plants. List from 1 to " + MAX_PLANTS + ".");
    }
    Set<String> ids = new HashSet<>();
    List<Plant> plants = new ArrayList<>();
    for (Value item : items) {
      Section keys = item.section().only(PLANT_KEYS);
      Value id = keys.get("id");
      if (!PLANT_ID.matcher(id.text()).matches()) {
        throw id.wrong(
            "An id becomes part of topic names: use up to 64 letters, digits, hyphens, dots and underscores.");
      }
      if (!ids.add(id.text())) {
        throw id.wrong("An earlier plant has the same id. Give each its own.");
      }
      plants.add(plant(top, keys, id.text(), clock));
    }
    return plants;
  }

  /** Each reader sees what those before it have read. */
  private static Plant plant(Section top, Section keys, String id, PlantClock clock) {
    PlantSettings settings =
        PlantSettings.builder(id, FieldKeys.location(keys.get("location").section()))
            .clock(clock)
            .field(keys.find("field").map(field -> FieldKeys.field(field.section())).orElse(null))
            .build();
    settings = ControlKeys.read(keys, settings);
    settings = SignalKeys.read(keys, settings);
    settings = PredictorKeys.read(keys, settings);
    settings = CleaningKeys.read(keys, settings);
    settings = YieldKeys.read(keys, settings);
    settings = PowerCheckKeys.read(keys, settings);
    settings = AlarmKeys.read(top, keys, settings);
    settings = EndpointKeys.withForecast(top, settings);
    settings = TagKeys.withAges(keys, settings);
    return new Plant(
        settings,
        FileKeys.read(keys),
        TagKeys.read(keys, settings),
        keys.find("model").map(Value::path).orElse(null));
  }
}
