package io.heliostream.app.powercheck;

import io.heliostream.powercheck.Interval;
import io.heliostream.powercheck.OperatingPoint;
import io.heliostream.powercheck.PowerCheck;
import io.heliostream.powercheck.PowerRatio;
import io.heliostream.powercheck.Restriction;
import io.heliostream.signal.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a power check found.
 *
 * @param window the length of the extended windows; absent for clock hours
 * @param valid the intervals, in the order of the ratio's pairs
 * @param hours every clock hour that has a record
 * @param optionalSignals which of wind and focus the records had
 */
record PowerCheckResult(
    String plant,
    PowerCheck check,
    long firstMs,
    long lastMs,
    @Nullable Duration window,
    PowerRatio ratio,
    List<Interval> valid,
    List<Interval> hours,
    Set<Signal> optionalSignals) {

  /** A sunny hour that does not count, for the state of the plant or of its data. */
  record LeftOut(Instant end, Restriction reason, List<Signal> signals) {}

  /** For each restriction, the clock hours that it was the first to remove. */
  Map<Restriction, Integer> removed() {
    return counts(1);
  }

  /** For each restriction, all the clock hours that break it. */
  Map<Restriction, Integer> broken() {
    return counts(Restriction.values().length);
  }

  List<LeftOut> leftOut() {
    List<LeftOut> listed = new ArrayList<>();
    for (Interval hour : hours) {
      check.breaks(hour, ratio.formula()).stream()
          .findFirst()
          .filter(Restriction::needsListing)
          .ifPresent(
              reason ->
                  listed.add(
                      new LeftOut(Instant.ofEpochMilli(hour.endMs()), reason, hour.faulty())));
    }
    return listed;
  }

  boolean usesWind() {
    return check.spec().wind() && optionalSignals.contains(Signal.WIND_MS);
  }

  /** Over the valid intervals; NaN if there is none. */
  double mean(ToDoubleFunction<OperatingPoint> value) {
    return valid.stream().map(Interval::mean).mapToDouble(value).average().orElse(Double.NaN);
  }

  private Map<Restriction, Integer> counts(int mostPerHour) {
    Map<Restriction, Integer> counts = new EnumMap<>(Restriction.class);
    Stream.of(Restriction.values()).forEach(restriction -> counts.put(restriction, 0));
    for (Interval hour : hours) {
      Set<Restriction> breaks = check.breaks(hour, ratio.formula());
      breaks.stream()
          .limit(breaks.contains(Restriction.NIGHT) ? 1 : mostPerHour)
          .forEach(restriction -> counts.merge(restriction, 1, Integer::sum));
    }
    return counts;
  }
}
