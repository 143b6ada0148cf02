package io.heliostream.site;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.AlarmRule;
import io.heliostream.condition.Priority;
import io.heliostream.settings.PlantSettings;
import io.heliostream.yaml.Section;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code alarms} of the site and of a plant: priorities and delays by kind. */
final class AlarmKeys {
  static final String KEY = "alarms";

  private static final int LONGEST_DELAY_S = 86_400;

  private AlarmKeys() {}

  /** A plant's keys win over the site's, one by one. */
  static PlantSettings read(Section site, Section plant, PlantSettings settings) {
    Map<AlarmKind, AlarmRule> rules = new EnumMap<>(AlarmKind.class);
    for (Section around : List.of(site, plant)) {
      Section alarms =
          around
              .sectionOrEmpty(KEY)
              .only(Stream.of(AlarmKind.values()).map(AlarmKind::key).toList());
      for (AlarmKind kind : AlarmKind.values()) {
        if (alarms.has(kind.key())) {
          AlarmRule before = rules.getOrDefault(kind, AlarmRule.of(kind));
          rules.put(kind, rule(alarms.sectionOrEmpty(kind.key()), before));
        }
      }
    }
    return settings.toBuilder().alarms(rules).build();
  }

  private static AlarmRule rule(Section keys, AlarmRule before) {
    keys.only("priority", "on_delay_s", "off_delay_s");
    return new AlarmRule(
        keys.find("priority").map(value -> value.choice(Priority.class)).orElse(before.priority()),
        delayMs(keys, "on_delay_s", before.onDelayMs()),
        delayMs(keys, "off_delay_s", before.offDelayMs()));
  }

  private static long delayMs(Section keys, String key, long fallbackMs) {
    return Math.round(1000 * keys.number(key, 0, LONGEST_DELAY_S, fallbackMs / 1000.0));
  }
}
