package io.heliostream.app.init;

import io.heliostream.format.StoredJson;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings;
import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.table.SampledColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the zone and the stamp under which the irradiance follows the site's sun. */
final class ClockSearch {
  /** A lead in cost below this leaves two clocks about as likely. */
  private static final double CLEAR_LEAD = 3;

  /** Clocks that differ by less than this give the models the same sun. */
  private static final long HARMLESS_MS = 20 * 60_000;

  record Choice(LoggerClock clock, String zoneEvidence, String stampEvidence) {}

  private record Trial(LoggerClock clock, double cost) {}

  private final Location location;
  private final SampledColumn column;
  private final long[] minutes;
  private final FileSettings given;

  ClockSearch(Location location, CandidateColumn timed, FileSettings given) {
    this.location = location;
    this.column = timed.column();
    this.minutes = timed.minutes(30);
    this.given = given;
  }

  /** The clocks that loggers mostly keep, the most usual first. */
  List<LoggerClock> usual() {
    return zones(false).keySet().stream().map(zone -> new LoggerClock(zone, Stamp.MIDDLE)).toList();
  }

  /** Each zone with the cost of its being unusual. */
  private Map<ZoneId, Double> zones(boolean all) {
    Map<ZoneId, Double> zones = new LinkedHashMap<>();
    if (column.hasZone()) {
      return Map.of(ZoneOffset.UTC, 0.0);
    }
    ZoneId place = location.zone();
    if (Arrays.stream(minutes).noneMatch(new LoggerClock(place, Stamp.MIDDLE)::skips)) {
      zones.put(place.normalized(), 0.0);
    }
    zones.putIfAbsent(ZoneOffset.UTC, 0.5);
    ZoneOffset standard =
        place.getRules().getStandardOffset(Instant.ofEpochSecond(minutes[0] * 60));
    zones.putIfAbsent(standard, 2.0);
    for (int hours = -12; all && hours <= 14; hours++) {
      zones.putIfAbsent(
          ZoneOffset.ofHours(hours),
          hours * 3600 == standard.getTotalSeconds() + 3600 ? 6.0 : 12.0);
    }
    return zones;
  }

  /**
   * @param rough a quick cost, by which most zones are ruled out
   */
  Choice choose(
      ToDoubleFunction<LoggerClock> rough,
      ToDoubleFunction<LoggerClock> cost,
      UserPrompts questions) {
    Map<ZoneId, Double> zones = zones(true);
    Set<ZoneId> tried = new LinkedHashSet<>(zones(false).keySet());
    Map<ZoneId, Double> roughly = new HashMap<>();
    zones
        .keySet()
        .forEach(
            zone -> roughly.put(zone, rough.applyAsDouble(new LoggerClock(zone, Stamp.MIDDLE))));
    zones.keySet().stream()
        .sorted(Comparator.comparingDouble(zone -> roughly.getOrDefault(zone, 0.0)))
        .limit(3)
        .forEach(tried::add);
    List<Trial> trials = new ArrayList<>();
    for (ZoneId zone : tried) {
      for (Stamp stamp : stamps()) {
        LoggerClock clock = new LoggerClock(zone, stamp);
        if (trials.stream().allMatch(trial -> apartMs(trial.clock, clock) > 0)) {
          // Short intervals are mostly spot values, and their stamps hardly show.
          double unusual =
              stamp == Stamp.MIDDLE || given.stamp() != null
                  ? 0
                  : column.intervalMs() < 600_000 ? 8 : 1;
          trials.add(
              new Trial(
                  clock, cost.applyAsDouble(clock) + zones.getOrDefault(zone, 0.0) + unusual));
        }
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::cost));
    Trial best = trials.get(0);
    List<LoggerClock> rivals =
        trials.stream()
            .filter(
                trial ->
                    trial.cost < best.cost + CLEAR_LEAD
                        && (trial.equals(best) || apartMs(trial.clock, best.clock) > HARMLESS_MS))
            .map(Trial::clock)
            .toList();
    if (rivals.size() > 1) {
      return new Choice(ask(rivals, questions), "", "");
    }
    return new Choice(best.clock, zoneEvidence(best.clock, trials), stampEvidence(best.clock));
  }

  private List<Stamp> stamps() {
    if (given.stamp() != null) {
      return List.of(given.stamp());
    }
    return column.hasStamp() || column.intervalMs() < 300_000
        ? List.of(Stamp.MIDDLE)
        : List.of(Stamp.MIDDLE, Stamp.END, Stamp.START);
  }

  private LoggerClock ask(List<LoggerClock> rivals, UserPrompts questions) {
    String zone =
        oneOf(
            rivals.stream().map(LoggerClock::zoneName),
            "zone",
            "The sun does not show which zone the files' times are in.",
            questions);
    List<LoggerClock> left =
        rivals.stream().filter(clock -> clock.zoneName().equals(zone)).toList();
    String stamp =
        oneOf(
            left.stream().map(clock -> StoredJson.word(clock.stamp())),
            "stamp",
            "The sun does not show where in its interval a value is stamped.",
            questions);
    return left.stream()
        .filter(clock -> StoredJson.word(clock.stamp()).equals(stamp))
        .findFirst()
        .orElseThrow();
  }

  private static String oneOf(
      Stream<String> words, String key, String doubt, UserPrompts questions) {
    List<String> distinct = words.distinct().toList();
    return distinct.size() == 1
        ? distinct.get(0)
        : questions.choose(doubt, "--file " + key + "=", distinct, word -> word);
  }

  private String zoneEvidence(LoggerClock best, List<Trial> trials) {
    String others =
        trials.stream()
            .map(trial -> trial.clock.zoneName())
            .filter(name -> !name.equals(best.zoneName()))
            .distinct()
            .limit(2)
            .collect(Collectors.joining(" or "));
    Optional<LoggerClock> same =
        Stream.of(
                location.zone(),
                best.zone().getRules().getOffset(Instant.ofEpochSecond(minutes[0] * 60)))
            .map(zone -> new LoggerClock(zone, best.stamp()))
            .filter(clock -> !clock.zoneName().equals(best.zoneName()) && apartMs(clock, best) == 0)
            .findFirst();
    return "the irradiance follows the sun better in this zone than in "
        + others
        + same.map(
                clock ->
                    ". These days span no clock change, so " + clock.zoneName() + " fits them too")
            .orElse("");
  }

  private String stampEvidence(LoggerClock best) {
    if (given.stamp() != null || column.hasStamp()) {
      return "";
    }
    long seconds = column.intervalMs() / 1000;
    return best.stamp() != Stamp.MIDDLE
        ? "as means over " + seconds / 60 + " min with this stamp, the values follow the sun best"
        : "the rows are " + seconds + " s apart, and the sun shows no shift of half a step";
  }

  private long apartMs(LoggerClock one, LoggerClock other) {
    return Math.round(
        Arrays.stream(minutes)
            .map(minute -> Math.abs(one.utcMs(column, minute) - other.utcMs(column, minute)))
            .average()
            .orElse(0));
  }
}
