package io.heliostream.gateway;

import io.heliostream.format.StoredJson;
import io.heliostream.mqtt.Message;
import io.heliostream.output.Output;
import io.heliostream.payload.Decoder;
import io.heliostream.settings.PlantSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The gateways of a site: decodes their messages, and encodes commands for them. */
public final class Gateways {
  /** No tag may be read from or written to a topic that starts so. */
  public static final String OWN_TOPICS = "heliostream/";

  /** Learns what gateways offer, mapped or not. Topics are as a {@link Tag} has them. */
  public interface Observer {
    /** A message came, with values under these names. */
    default void heard(String topic, Set<String> names) {}

    /** A Sparkplug birth declared a metric. */
    default void declared(String topic, String name, String type) {}
  }

  private final List<PlantSettings> plants;
  private final Map<String, TagMap> tags;
  private final DeclaredMetrics declared;

  /** The tag maps are by plant id. */
  public Gateways(List<PlantSettings> plants, Map<String, TagMap> tags) {
    this.plants = List.copyOf(plants);
    this.tags = Map.copyOf(tags);
    declared =
        new DeclaredMetrics(tags.values().stream().flatMap(map -> map.writes().stream()).toList());
  }

  /** For one new connection that publishes {@link #writes}. */
  public BirthListener birthListener() {
    return new BirthListener(declared);
  }

  /**
   * Whether the decoders of the one serve the other as well. A plant's control is no concern of
   * theirs.
   */
  public boolean decodesLike(Gateways other) {
    return decoding().equals(other.decoding());
  }

  private List<Object> decoding() {
    return plants.stream()
        .filter(plant -> !tagMap(plant.id()).equals(TagMap.NONE))
        .<Object>map(
            plant ->
                List.of(
                    tagMap(plant.id()), StoredJson.digest(plant.toBuilder().control(null).build())))
        .toList();
  }

  /** Decoders for one new connection. */
  public List<Decoder> decoders() {
    return decoders(new Observer() {}, List.of());
  }

  /**
   * The same, and they also ask for the births of the Sparkplug devices that are only written to.
   */
  public List<Decoder> decoders(Observer observer) {
    return decoders(
        observer,
        plants.stream()
            .flatMap(plant -> tagMap(plant.id()).writes().stream())
            .filter(write -> write.format() == PayloadFormat.SPARKPLUG)
            .map(Write::topic)
            .toList());
  }

  private List<Decoder> decoders(Observer observer, List<String> alsoFollowed) {
    List<TagBinding> bindings = new ArrayList<>();
    for (PlantSettings plant : plants) {
      PlantFeed feed = new PlantFeed(plant);
      tagMap(plant.id()).tags().forEach(tag -> bindings.add(new TagBinding(tag, feed)));
    }
    Map<Boolean, List<TagBinding>> bySparkplug =
        bindings.stream()
            .collect(
                Collectors.partitioningBy(
                    binding -> binding.tag().format() == PayloadFormat.SPARKPLUG));
    return Stream.concat(
            nowcastDecoders(),
            Stream.of(
                new TopicDecoder(bySparkplug.getOrDefault(false, List.of()), observer),
                new SparkplugDecoder(
                    bySparkplug.getOrDefault(true, List.of()), alsoFollowed, observer)))
        .filter(decoder -> !decoder.filters().isEmpty())
        .toList();
  }

  private Stream<Decoder> nowcastDecoders() {
    return plants.stream()
        .flatMap(
            plant ->
                Stream.ofNullable(tagMap(plant.id()).nowcast())
                    .map(tag -> new NowcastDecoder(plant, tag)));
  }

  /** What to publish for an output besides Heliostream's own message. Called on another thread. */
  public List<Message> writes(String plant, Output output) {
    return tagMap(plant).writes().stream()
        .flatMap(write -> WriteMessages.of(plant, write, output, declared).stream())
        .toList();
  }

  private TagMap tagMap(String plant) {
    return tags.getOrDefault(plant, TagMap.NONE);
  }
}
