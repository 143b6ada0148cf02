package io.heliostream.site;

import io.heliostream.field.FieldSpec;
import io.heliostream.gateway.NowcastTag;
import io.heliostream.gateway.PayloadFormat;
import io.heliostream.gateway.Scaling;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.unit.Unit;
import io.heliostream.yaml.Section;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gateway's {@code nowcast}: where a sky camera or a satellite service puts its values. */
final class NowcastKeys {
  private static final List<String> TIMINGS = List.of("point_time", "lead_s", "lead_min", "step_s");
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of("topic", "path", "time", "first_s", "unit", "scale", "offset"),
              TIMINGS.stream())
          .toList();
  private static final double LONGEST_STEP_S = 3600;

  private NowcastKeys() {}

  static @Nullable NowcastTag read(Section gateway, PlantSettings settings) {
    if (!gateway.has("nowcast")) {
      return null;
    }
    Section own = gateway.get("nowcast").section();
    TagEntry entry = new TagEntry(gateway.get("nowcast"), own, KEYS);
    FieldSpec field = settings.field();
    if (field == null) {
      throw own.error("needs a field. Add a field section to this plant.");
    }
    if (TIMINGS.stream().filter(own::has).count() != 1) {
      throw own.error(
          "needs exactly one of point_time, lead_s, lead_min and step_s, to give each value its time.");
    }
    if (own.has("first_s") && !own.has("step_s")) {
      throw own.get("first_s").error("applies only with step_s. Remove it.");
    }
    if (settings.clock() == PlantClock.DATA && !own.has("time")) {
      throw own.error("needs the `time` of issue under `clock: data`.");
    }
    Scaling scaling = entry.scaling(Optional.of(field.type().sunSignal()));
    if (scaling.unit().basis() == Unit.Basis.SUM) {
      throw own.get("unit")
          .wrong("A nowcast holds irradiance, not energy. Convert it with `scale`.");
    }
    double unitS =
        own.number(
            "step_s", 1, LONGEST_STEP_S, own.has("lead_min") ? 60 : own.has("lead_s") ? 1 : 0);
    return new NowcastTag(
        entry.topic(PayloadFormat.JSON, true),
        TagKeys.items(entry.path()).stream().map(TagKeys::jsonPath).toList(),
        scaling,
        own.find("time").map(TagKeys::jsonPath).orElse(null),
        own.find("point_time")
            .or(() -> own.find("lead_s"))
            .or(() -> own.find("lead_min"))
            .map(TagKeys::jsonPath)
            .orElse(null),
        unitS,
        own.number("first_s", 0, LONGEST_STEP_S, unitS));
  }
}
