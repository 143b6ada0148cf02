package io.heliostream.site;

import io.heliostream.event.Reading;
import io.heliostream.format.StoredJson;
import io.heliostream.gateway.JsonPath;
import io.heliostream.gateway.PayloadFormat;
import io.heliostream.gateway.Scaling;
import io.heliostream.gateway.Tag;
import io.heliostream.gateway.Tag.Timing;
import io.heliostream.gateway.TagMap;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A plant's {@code gateway}: its tag map. */
final class TagKeys {
  static final List<String> KEYS = List.of("gateway");

  /** Keys that a tag takes from the gateway unless it has its own. */
  private static final List<String> SHARED =
      List.of("format", "topic", "time", "quality", "good", "max_age_s");

  private static final List<String> GATEWAY_KEYS =
      Stream.concat(SHARED.stream(), Stream.of("nowcast", "tags", "write")).toList();
  private static final List<String> TAG_KEYS =
      Stream.concat(Stream.of("path", "unit", "scale", "offset"), SHARED.stream()).toList();

  private TagKeys() {}

  static TagMap read(Section plant, PlantSettings settings) {
    Section gateway = plant.sectionOrEmpty("gateway").only(GATEWAY_KEYS);
    Section listed = tags(gateway);
    if (plant.has("gateway")
        && listed.keys().isEmpty()
        && !gateway.has("write")
        && !gateway.has("nowcast")) {
      throw gateway.error("needs `tags` to read, or something to `write`.");
    }
    List<Tag> tags = new ArrayList<>();
    for (String key : listed.keys()) {
      Signal signal = Signal.ofKey(key).orElseThrow();
      Value value = listed.get(key);
      List<Value> items = items(value);
      if (value.isList()) {
        checkList(signal, value, settings);
      }
      for (int i = 0; i < items.size(); i++) {
        TagEntry entry = new TagEntry(items.get(i), gateway, TAG_KEYS);
        Tag tag = tag(signal, value.isList() ? i : Tag.WHOLE, entry);
        check(tag, entry, listed, settings);
        refuseRepeat(tag, tags, entry);
        tags.add(tag);
      }
    }
    return new TagMap(
        List.copyOf(tags),
        WriteKeys.read(gateway, tags, settings),
        NowcastKeys.read(gateway, settings));
  }

  /** The settings with the tags' greatest ages, wherever {@code signals} gives none. */
  static PlantSettings withAges(Section plant, PlantSettings settings) {
    Section gateway = plant.sectionOrEmpty("gateway");
    Section listed = tags(gateway);
    Map<Signal, SignalRule> rules = new EnumMap<>(Signal.class);
    rules.putAll(settings.signals());
    for (String key : listed.keys()) {
      Signal signal = Signal.ofKey(key).orElseThrow();
      SignalRule rule = settings.rule(signal);
      items(listed.get(key)).stream()
          .flatMap(item -> new TagEntry(item, gateway, TAG_KEYS).find("max_age_s").stream())
          .map(age -> age.number(1, SignalKeys.LONGEST_AGE_S))
          .min(Double::compare)
          .filter(ageS -> !plant.sectionOrEmpty("signals").sectionOrEmpty(key).has("max_age_s"))
          .ifPresent(ageS -> rules.put(signal, new SignalRule(rule.min(), rule.max(), ageS)));
    }
    return settings.toBuilder().signals(rules).build();
  }

  private static Section tags(Section gateway) {
    return gateway.sectionOrEmpty("tags").only(Signal.ALL.stream().map(Signal::key).toList());
  }

  static List<Value> items(Value value) {
    return value.isList() ? value.list() : List.of(value);
  }

  private static Tag tag(Signal signal, int index, TagEntry entry) {
    PayloadFormat format = entry.format();
    boolean bare = format == PayloadFormat.VALUE;
    String topic = bare ? entry.valueTopic(true) : entry.topic(format, true);
    String path =
        bare
            ? ""
            : format == PayloadFormat.JSON ? jsonPath(entry.path()).text() : entry.path().text();
    Scaling scaling = entry.scaling(Optional.of(signal));
    Optional<Value> time = entry.setting("time");
    Optional<Timing> timing =
        time.flatMap(
            value ->
                Stream.of(Timing.values())
                    .filter(word -> StoredJson.word(word).equals(value.text()))
                    .findFirst());
    if (format != PayloadFormat.JSON) {
      entry.refuseOwn("quality", "good");
      Timing chosen =
          entry.setting("time").map(value -> value.choice(Timing.class)).orElse(Timing.SOURCE);
      return new Tag(signal, index, format, topic, path, scaling, chosen, null, null, List.of());
    }
    return new Tag(
        signal,
        index,
        format,
        topic,
        path,
        scaling,
        timing.orElse(Timing.SOURCE),
        time.filter(value -> timing.isEmpty()).map(TagKeys::jsonPath).orElse(null),
        entry.setting("quality").map(TagKeys::jsonPath).orElse(null),
        entry.setting("good").stream()
            .flatMap(good -> items(good).stream())
            .map(Value::text)
            .toList());
  }

  private static void check(Tag tag, TagEntry entry, Section listed, PlantSettings settings) {
    Unit unit = tag.scaling().unit();
    if (unit.basis() == Unit.Basis.MASS
        && (settings.field() == null || !listed.has(Signal.INLET_C.key()))) {
      throw entry
          .value()
          .error(
              "is a mass flow, which needs a density. Give the plant a field, and a tag for inlet_c.");
    }
    if (unit.basis() == Unit.Basis.RATE || unit.basis() == Unit.Basis.SUM) {
      throw entry
          .value()
          .error(
              "is in "
                  + unit.symbol()
                  + ", which needs a fixed interval. Send "
                  + Unit.of(tag.signal()).symbol()
                  + ", or convert with `scale`.");
    }
    if (settings.clock() == PlantClock.DATA
        && (tag.format() == PayloadFormat.VALUE || tag.timing() == Timing.ARRIVAL)) {
      throw entry
          .value()
          .error("has no time of its own, which `clock: data` needs. Set `clock: wall`.");
    }
  }

  /** One sensor listed twice would outvote a sound one. */
  private static void refuseRepeat(Tag tag, List<Tag> earlier, TagEntry entry) {
    if (tag.signal() == Signal.ROWS_C || tag.signal() == Signal.CLEANLINESS) {
      return;
    }
    for (Tag other : earlier) {
      if (other.signal() == tag.signal()
          && other.topic().equals(tag.topic())
          && other.path().equals(tag.path())) {
        throw entry
            .value()
            .error("is the same tag as " + other.label() + ". List each sensor once.");
      }
    }
  }

  private static void checkList(Signal signal, Value list, PlantSettings settings) {
    int size = list.list().size();
    if (signal == Signal.CLEANLINESS) {
      if (settings.cleaning() == null || settings.cleaning().sections() != size) {
        throw list.error(
            "lists " + size + " tags. List one for each of the plant's cleaning.sections.");
      }
    } else if (signal != Signal.ROWS_C) {
      if (size == 0 || size > Reading.MAX_SENSORS) {
        throw list.error("lists " + size + " sensors. List from 1 to " + Reading.MAX_SENSORS + ".");
      }
    } else if (size == 0 || size > Reading.MAX_ROWS) {
      throw list.error("lists " + size + " rows. List from 1 to " + Reading.MAX_ROWS + ".");
    }
  }

  static JsonPath jsonPath(Value value) {
    try {
      return JsonPath.of(value.text());
    } catch (IllegalArgumentException e) {
      throw value.wrong(
          "Write a path such as data.outlet, rows[2], values[id=Outlet].v or ['a.b'].");
    }
  }
}
