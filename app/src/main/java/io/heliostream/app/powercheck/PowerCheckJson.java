package io.heliostream.app.powercheck;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.heliostream.format.StoredJson;
import io.heliostream.powercheck.OperatingPoint;
import io.heliostream.powercheck.PowerRatio;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --json} prints.
 *
 * @param met null where there is no verdict
 * @param estimatedKw with the safety factor, as are the ratio and the slope
 * @param removed the clock hours that each restriction was the first to remove
 */
record PowerCheckJson(
    String plant,
    double ratio,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Boolean met,
    int intervals,
    int formula,
    String message,
    Instant from,
    Instant to,
    String mode,
    double safetyFactor,
    double measuredKw,
    double estimatedKw,
    double slope,
    double ratioWithoutSafety,
    double slopeWithoutSafety,
    double meanFluidC,
    boolean windUsed,
    int hours,
    Map<String, Integer> removed,
    List<PowerCheckResult.LeftOut> leftOut,
    List<ValidInterval> validIntervals,
    List<String> notes,
    List<String> warnings) {

  record ValidInterval(Instant end, double measuredKw, double estimatedKw) {}

  static PowerCheckJson of(PowerCheckResult found, PowerCheckText text, List<String> warnings) {
    PowerRatio ratio = found.ratio();
    double safety = ratio.safetyFactor();
    Map<String, Integer> removed = new TreeMap<>();
    found
        .removed()
        .forEach((restriction, hours) -> removed.put(StoredJson.word(restriction), hours));
    return new PowerCheckJson(
        found.plant(),
        ratio.ratio(),
        ratio.met(),
        ratio.pairs().size(),
        ratio.formula().number(),
        text.verdict(),
        Instant.ofEpochMilli(found.firstMs()),
        Instant.ofEpochMilli(found.lastMs()),
        found.window() == null ? "clock-hours" : "extended",
        safety,
        ratio.measuredW() / 1000,
        ratio.estimatedW() / 1000,
        ratio.slope(),
        ratio.ratio() * safety,
        ratio.slope() * safety,
        found.mean(OperatingPoint::fluidC),
        found.usesWind(),
        found.hours().size(),
        removed,
        found.leftOut(),
        ratio.pairs().stream()
            .map(
                pair ->
                    new ValidInterval(
                        Instant.ofEpochMilli(pair.endMs()),
                        pair.measuredW() / 1000,
                        safety * pair.estimatedW() / 1000))
            .toList(),
        text.notes(),
        warnings);
  }
}
