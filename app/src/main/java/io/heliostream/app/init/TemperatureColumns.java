package io.heliostream.app.init;

import io.heliostream.field.FieldType;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Tells the air temperature from the site's climate, and the scale of a temperature from its size.
 */
final class TemperatureColumns {
  private static final double CLIMATE_SD_K = 7;

  /** A guess at the air temperature, and a note if several columns were as likely. */
  record Air(Optional<ColumnMapping> mapping, List<CandidateColumn> rivals) {}

  private record Trial(CandidateColumn column, Unit unit, double cost) {}

  private final Location location;
  private final FieldType type;
  private final LoggerClock clock;
  private final UserPrompts questions;

  TemperatureColumns(Location location, FieldType type, LoggerClock clock, UserPrompts questions) {
    this.location = location;
    this.type = type;
    this.clock = clock;
    this.questions = questions;
  }

  /** Where Fahrenheit and gallons are as likely as metric units. */
  static boolean isAmerican(Location location) {
    return location.latitudeDeg() > 17 && location.longitudeDeg() < -64;
  }

  Air air(List<CandidateColumn> columns) {
    List<Trial> trials = new ArrayList<>();
    for (CandidateColumn column : columns) {
      boolean named = column.hasTerm(HeadingTerm.AMBIENT) || column.given().isPresent();
      boolean inFluid =
          Stream.of(
                  HeadingTerm.INLET,
                  HeadingTerm.OUTLET,
                  HeadingTerm.SUPPLY,
                  HeadingTerm.RETURN,
                  HeadingTerm.ELSEWHERE)
              .anyMatch(column::hasTerm);
      if (column.mayBe(Signal.AMBIENT_C) && (named || (!inFluid && !column.restsAtZero()))) {
        for (Unit unit :
            column.unit(Signal.AMBIENT_C).map(List::of).orElse(Unit.all(Signal.AMBIENT_C))) {
          double cost =
              cost(column, unit)
                  - (column.given().isPresent()
                      ? 1000
                      : named ? (inFluid ? 8 : 16) : column.isLabelled(Signal.AMBIENT_C) ? 3 : 0);
          trials.add(new Trial(column, unit, cost));
        }
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::cost));
    if (trials.isEmpty() || trials.get(0).cost > 4) {
      return new Air(Optional.empty(), List.of());
    }
    Trial best = trials.get(0);
    List<Trial> near = trials.stream().filter(trial -> trial.cost < best.cost + 1.5).toList();
    List<CandidateColumn> rivals = near.stream().map(Trial::column).distinct().toList();
    if (rivals.stream()
        .anyMatch(other -> Math.abs(other.quantile(0.5) - best.column.quantile(0.5)) > 2)) {
      return new Air(Optional.empty(), rivals);
    }
    List<Unit> units =
        near.stream().filter(trial -> trial.column.equals(best.column)).map(Trial::unit).toList();
    Unit unit =
        units.size() == 1
            ? best.unit
            : questions.choose(
                "The scale of " + best.column.name() + " is not clear from its values.",
                "--unit ambient_c=",
                units,
                Unit::symbol);
    String range =
        String.format(
            Locale.ROOT,
            "%.0f to %.0f C",
            unit.convert(best.column.quantile(0.01)),
            unit.convert(best.column.quantile(0.99)));
    return new Air(
        Optional.of(
            new ColumnMapping(
                List.of(best.column),
                unit,
                best.column.given().isPresent()
                    ? ""
                    : best.column.hasTerm(HeadingTerm.AMBIENT)
                        ? "its heading says so"
                        : "it rises and falls as the air does, from " + range,
                best.column.unit(Signal.AMBIENT_C).isPresent() || units.size() > 1
                    ? ""
                    : range + " suits the site and the season")),
        rivals);
  }

  /**
   * How unlike the air a column is: in its level, its swing, its smoothness and its afternoon
   * warmth.
   */
  private double cost(CandidateColumn column, Unit unit) {
    long[] minutes = column.minutes(30);
    SummaryStatistics anomaly = new SummaryStatistics();
    SimpleRegression afternoon = new SimpleRegression();
    double jumps = 0;
    SummaryStatistics secondDifferences = new SummaryStatistics();
    for (int i = 0; i < minutes.length; i++) {
      long utcMs = clock.utcMs(column.column(), minutes[i]);
      double valueC = unit.convert(column.at(minutes[i]));
      double fromClimate = valueC - climateC(utcMs);
      anomaly.addValue(fromClimate);
      if (i > 1 && minutes[i] - minutes[i - 2] <= 120) {
        secondDifferences.addValue(
            Math.abs(
                valueC
                    - 2 * unit.convert(column.at(minutes[i - 1]))
                    + unit.convert(column.at(minutes[i - 2]))));
      }
      afternoon.addData(Sun.position(location, utcMs - 9_000_000).up(), fromClimate);
      jumps +=
          i > 0
                  && minutes[i] - minutes[i - 1] <= 60
                  && Math.abs(valueC - unit.convert(column.at(minutes[i - 1]))) > 4
              ? 1
              : 0;
    }
    double sdK = anomaly.getStandardDeviation();
    boolean foreignScale =
        unit.symbol().equals("F")
            && !isAmerican(location)
            && column.unit(Signal.AMBIENT_C).isEmpty();
    boolean impossible =
        unit.convert(column.quantile(0.98)) > 52 || unit.convert(column.quantile(0.02)) < -50;
    return Math.pow(anomaly.getMean() / CLIMATE_SD_K, 2)
        + Math.pow(Math.max(0, sdK - 7) / 2, 2)
        + (sdK < 0.6 ? 3 : 0)
        + (afternoon.getR() > 0.15 ? 0 : 3)
        + (secondDifferences.getMean()
                > 0.5 * (unit.convert(column.quantile(0.84)) - unit.convert(column.quantile(0.16)))
            ? 5
            : 0)
        + 60 * jumps / minutes.length
        + (foreignScale ? 4 : 0)
        + (impossible ? 40 : 0);
  }

  /** A rough mean for a latitude and a season. */
  private double climateC(long utcMs) {
    double latitude = location.latitudeDeg();
    double season = Math.cos(2 * Math.PI * (utcMs / 86_400_000.0 - 202) / 365.2425);
    return 28 - 0.0063 * latitude * latitude + 0.2 * latitude * season;
  }

  /** The scales in which a column's warm hours suit this kind of field, the likeliest first. */
  List<Unit> scales(CandidateColumn column, Signal signal) {
    double hottestC = type == FieldType.TROUGH ? 450 : 150;
    return column
        .unit(signal)
        .map(List::of)
        .orElseGet(
            () ->
                Unit.all(signal).stream()
                    .filter(
                        unit ->
                            unit.convert(column.quantile(0.9)) < hottestC
                                && unit.convert(column.quantile(0.98)) > 10
                                && unit.convert(column.quantile(0.05)) > -40)
                    .toList());
  }

  /** The scale of the fluid's temperatures: that of the air, where it suits them. */
  InferredValue<Unit> scale(
      CandidateColumn inlet, CandidateColumn outlet, Optional<ColumnMapping> air) {
    Optional<Unit> stated = outlet.unit(Signal.OUTLET_C).or(() -> inlet.unit(Signal.INLET_C));
    if (stated.isPresent()) {
      return new InferredValue<>(stated.get(), "the other end of the field is");
    }
    List<Unit> scales = new ArrayList<>(scales(outlet, Signal.OUTLET_C));
    scales.retainAll(scales(inlet, Signal.INLET_C));

    if (air.isPresent() && scales.contains(air.get().unit())) {
      return InferredValue.of(air.get().unit(), "the air temperature is, and the values suit it");
    }
    if (!isAmerican(location) && scales.size() > 1) {
      scales.removeIf(unit -> unit.symbol().equals("F"));
    }
    if (scales.size() == 1
        || (scales.size() == 2
            && scales.get(1).symbol().equals("K")
            && outlet.quantile(0.98) < 420)) {
      return InferredValue.of(
          scales.get(0),
          "the outlet then reaches %.0f C",
          scales.get(0).convert(outlet.quantile(0.98)));
    }
    return InferredValue.given(
        questions.choose(
            "The scale of " + outlet.name() + " is not clear from its values.",
            "--unit outlet_c=",
            scales.isEmpty() ? Unit.all(Signal.OUTLET_C) : scales,
            Unit::symbol));
  }
}
