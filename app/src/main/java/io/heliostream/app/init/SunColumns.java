package io.heliostream.app.init;

import io.heliostream.event.Reading;
import io.heliostream.field.FieldType;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the irradiance columns, and from them the files' clock and the collector's plane. */
final class SunColumns {
  private static final List<Signal> VIEWS =
      List.of(Signal.IRRADIANCE_WM2, Signal.GHI_WM2, Signal.DNI_WM2);
  private static final double CLEAR_LEAD = 3;
  private static final double ENOUGH_CLEAR_HOURS = 3;

  /**
   * @param plane empty if no clear day shows it
   */
  record Findings(
      Map<Signal, ColumnMapping> columns,
      ClockSearch.Choice time,
      Optional<InferredValue<SensorView>> plane) {}

  private record Sensor(
      CandidateColumn column, InferredValue<Unit> unit, SkyFit.Points points, List<Signal> views) {}

  private record ScoredSensor(Sensor sensor, LoggerClock clock, SkyFit.Match match, double score) {}

  private final Location location;
  private final Signal wanted;
  private final @Nullable SensorView knownPlane;
  private final UserPrompts questions;

  SunColumns(
      Location location, FieldType type, @Nullable SensorView knownPlane, UserPrompts questions) {
    this.location = location;
    this.wanted = type.sunSignal();
    this.knownPlane = knownPlane;
    this.questions = questions;
  }

  Findings find(List<CandidateColumn> all, FileSettings given) {
    List<Sensor> possible = all.stream().flatMap(column -> sensor(column).stream()).toList();
    List<ScoredSensor> likely =
        possible.stream()
            .map(
                sensor ->
                    new ClockSearch(location, sensor.column, given)
                        .usual().stream()
                            .map(clock -> judge(sensor, clock))
                            .max(Comparator.comparingDouble(ScoredSensor::score))
                            .orElseThrow())
            .filter(
                judged ->
                    judged.score > 0
                        || judged.sensor.column.isLabelled(wanted)
                        || judged.sensor.column.given().isPresent())
            .sorted(Comparator.comparingDouble(judged -> -judged.score))
            .toList();
    Sensor best =
        likely.stream()
            .map(ScoredSensor::sensor)
            .filter(sensor -> !sensor.views.equals(List.of(Signal.DHI_WM2)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "No column follows the sun at this latitude and longitude (north and east are positive). Check them, or add --column "
                            + wanted.key()
                            + "=HEADING. The files have "
                            + SiteText.listed(all)
                            + "."));
    // A sensor that faces the sky or the sun shows the clock whatever the collector's azimuth.
    List<Sensor> clockSensors =
        likely.stream()
            .filter(
                judged ->
                    judged.sensor.equals(best)
                        || (judged.sensor.column.isLabelled(wanted)
                            && judged.sensor.column.column().hasZone()
                                == best.column.column().hasZone()
                            && !judged.sensor.views.contains(Signal.DHI_WM2)))
            .limit(3)
            .map(this::beamOrNot)
            .toList();
    Sensor timed = clockSensors.get(0);
    ClockSearch.Choice time =
        new ClockSearch(location, best.column, given)
            .choose(
                clock ->
                    new SkyFit(timed.points, clock, location)
                        .best(timed.views, SensorView.usualPlane(location))
                        .cost(),
                clock ->
                    clockSensors.stream().mapToDouble(sensor -> match(sensor, clock).cost()).sum(),
                questions);
    Map<Signal, List<ScoredSensor>> bySignal = new EnumMap<>(Signal.class);
    ScoredSensor bestJudged = judge(best, time.clock());
    for (ScoredSensor first : likely) {
      ScoredSensor judged = judge(first.sensor, time.clock());
      // A flow may pass for a second irradiance, so a bare tag must rival the first, or lie level.
      boolean level = judged.match.view().signal() == Signal.GHI_WM2 && judged.score > 1;
      boolean rival = judged.score > bestJudged.score - 0.3 && signal(judged) == signal(bestJudged);
      boolean labelled =
          first.sensor.column.isLabelled(wanted) || first.sensor.column.given().isPresent();
      if (rival
          || level
          || (judged.score > 0 && labelled)
          || (judged.score > 1.1
              && first.sensor.unit.value().equals(best.unit.value())
              && judged.match.view().signal() == wanted
              && signal(bestJudged) != wanted)) {
        bySignal.computeIfAbsent(signal(judged), signal -> new ArrayList<>()).add(judged);
      }
    }
    Map<Signal, ColumnMapping> columns = new EnumMap<>(Signal.class);
    Optional<InferredValue<SensorView>> plane = Optional.empty();
    for (Map.Entry<Signal, List<ScoredSensor>> entry : bySignal.entrySet()) {
      List<ScoredSensor> chosen = choose(entry.getKey(), entry.getValue());
      ScoredSensor first = chosen.get(0);
      columns.put(
          entry.getKey(),
          new ColumnMapping(
              chosen.stream().map(judged -> judged.sensor.column).toList(),
              first.sensor.unit.value(),
              evidence(entry.getKey(), chosen),
              first.sensor.unit.evidence()));
      if (entry.getKey() == Signal.IRRADIANCE_WM2
          && first.match.view().signal() == Signal.IRRADIANCE_WM2
          && first.match.clearHours() >= ENOUGH_CLEAR_HOURS + 0.5 * first.match.clearDays()) {
        IntSummaryStatistics tilts =
            new SkyFit(first.sensor.points, time.clock(), location).tiltRange(first.match.view());
        plane =
            Optional.of(
                InferredValue.of(
                    first.match.view(),
                    "the plane whose clear sky best fits %s, over %.0f clear hours. From %d to %d degrees fit nearly as well",
                    first.sensor.column.name(),
                    first.match.clearHours(),
                    tilts.getMin(),
                    tilts.getMax()));
      }
    }
    return new Findings(columns, time, plane);
  }

  /** A beam may be dark at any hour, so a sensor that might be one would excuse any clock. */
  private Sensor beamOrNot(ScoredSensor judged) {
    boolean beam = signal(judged) == Signal.DNI_WM2;
    Sensor sensor = judged.sensor;
    return new Sensor(
        sensor.column,
        sensor.unit,
        sensor.points,
        sensor.views.stream().filter(view -> beam == (view == Signal.DNI_WM2)).toList());
  }

  private Optional<Sensor> sensor(CandidateColumn column) {
    List<Signal> views =
        Stream.concat(VIEWS.stream(), Stream.of(Signal.DHI_WM2)).filter(column::mayBe).toList();
    if (views.isEmpty()) {
      return Optional.empty();
    }
    if (column.given().isEmpty()) {
      views =
          column.hasTerm(HeadingTerm.DIFFUSE)
              ? List.of(Signal.DHI_WM2)
              : column.hasTerm(HeadingTerm.BEAM) && !column.hasTerm(HeadingTerm.HORIZONTAL)
                  ? List.of(Signal.DNI_WM2)
                  : column.hasTerm(HeadingTerm.HORIZONTAL)
                      ? List.of(Signal.GHI_WM2)
                      : column.hasTerm(HeadingTerm.PLANE) ? List.of(Signal.IRRADIANCE_WM2) : VIEWS;
    }
    List<Signal> possible = views;
    return unit(column)
        .map(
            unit ->
                new Sensor(
                    column, unit, SkyFit.Points.of(column, unit.value(), location), possible));
  }

  private Optional<InferredValue<Unit>> unit(CandidateColumn column) {
    Optional<Unit> stated = column.unit(column.given().orElse(wanted));
    if (stated.isPresent()) {
      return stated.map(InferredValue::given);
    }
    double top = column.quantile(0.995);
    boolean labelled = column.isLabelled(wanted) || column.given().isPresent();
    if (top > (labelled ? 0.05 : 0.3) && top < 1.6) {
      return Unit.named(wanted, "kW/m2")
          .map(unit -> InferredValue.of(unit, "it reaches %.2f", top));
    }
    return labelled || (top > 150 && top < 1600)
        ? Optional.of(InferredValue.of(Unit.of(wanted), "it reaches %.0f", top))
        : Optional.empty();
  }

  private SkyFit.Match match(Sensor sensor, LoggerClock clock) {
    return new SkyFit(sensor.points, clock, location).best(sensor.views, knownPlane);
  }

  /** Above 0 for what may be an irradiance. A flow or a power is also zero at night. */
  private ScoredSensor judge(Sensor sensor, LoggerClock clock) {
    SkyFit fit = new SkyFit(sensor.points, clock, location);
    SkyFit.Match match = fit.best(sensor.views, knownPlane);
    CandidateColumn column = sensor.column;
    double smoothHours =
        sensor.points.smoothByDay().stream().mapToInt(day -> day.length).sum()
            * Math.max(0.25, column.column().intervalMs() / 3.6e6);
    double clearShare = match.clearHours() / Math.max(ENOUGH_CLEAR_HOURS, smoothHours);
    double varies = column.quantile(0.05) < 0.5 * column.quantile(0.99) ? 0.5 : -0.4;
    double dark =
        match.view().signal() == Signal.DNI_WM2 && clearShare > 0.3 ? 0 : fit.shareDarkByDay();
    double score =
        varies
            + clearShare
            - 0.1 * Math.min(3, match.skyCost() / Math.max(1, smoothHours))
            - (sensor.unit.value().factor() > 1 && !sensor.unit.evidence().isEmpty() ? 0.35 : 0)
            - 4 * fit.shareLitAtNight()
            - 2 * dark
            + (column.given().isPresent() ? 10 : column.isLabelled(wanted) ? 2 : 0)
            - (column.hasTerm(HeadingTerm.ELSEWHERE) ? 1 : 0);
    return new ScoredSensor(sensor, clock, match, score);
  }

  /** The field's own kind of irradiance, unless clear days show another. */
  private Signal signal(ScoredSensor judged) {
    Sensor sensor = judged.sensor;
    LoggerClock clock = judged.clock;
    if (sensor.views.size() == 1) {
      return sensor.views.get(0);
    }
    SkyFit fit = new SkyFit(sensor.points, clock, location);
    return fit.best(List.of(wanted), knownPlane).cost() - judged.match.cost() > CLEAR_LEAD
            && judged.match.clearHours() >= ENOUGH_CLEAR_HOURS
        ? judged.match.view().signal()
        : wanted;
  }

  /** The best column, with those that measure the same. */
  private List<ScoredSensor> choose(Signal signal, List<ScoredSensor> judged) {
    List<ScoredSensor> ranked =
        judged.stream().sorted(Comparator.comparingDouble(one -> -one.score)).toList();
    ScoredSensor best = ranked.get(0);
    List<ScoredSensor> near =
        ranked.stream().filter(other -> other.score > best.score - 0.3).toList();
    if (near.stream().allMatch(other -> agree(best.sensor, other.sensor))) {
      return judged.stream()
          .filter(near::contains)
          .sorted(Comparator.comparing(one -> one.sensor.column.name()))
          .limit(Reading.MAX_SENSORS)
          .toList();
    }
    return List.of(
        questions.choose(
            "Several columns are about as likely to be " + signal.key() + ".",
            "--column " + signal.key() + "=",
            near,
            one -> one.sensor.column.name()));
  }

  private static boolean agree(Sensor one, Sensor other) {
    double apart = 0;
    double sum = 0;
    for (long minute : one.points.minutes()) {
      double difference = Math.abs(one.column.at(minute) - other.column.at(minute));
      apart += Double.isNaN(difference) ? 0 : difference;
      sum += Double.isNaN(difference) ? 0 : one.column.at(minute);
    }
    return apart <= 0.06 * sum && (sum > 0 || one.equals(other));
  }

  private static String evidence(Signal signal, List<ScoredSensor> chosen) {
    ScoredSensor first = chosen.get(0);
    if (first.sensor.column.given().isPresent()) {
      return "";
    }
    String kind =
        switch (signal) {
          case DNI_WM2 -> "the direct beam";
          case GHI_WM2 -> "a horizontal sensor";
          case DHI_WM2 -> "diffuse light";
          default -> "a tilted sensor";
        };
    return (first.sensor.views.size() == 1
            ? "its heading says " + kind
            : first.match.clearHours() >= ENOUGH_CLEAR_HOURS
                    && first.match.view().signal() == signal
                ? "it follows the sun as " + kind + " does"
                : "it follows the sun, but no clear day shows that it is " + kind)
        + (chosen.size() > 1 ? "; these sensors agree" : "");
  }
}
