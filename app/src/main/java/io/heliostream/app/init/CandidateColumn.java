package io.heliostream.app.init;

import io.heliostream.signal.Signal;
import io.heliostream.table.SampledColumn;
import io.heliostream.unit.Unit;
import io.heliostream.unit.UnitText;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that may be a signal: what its heading and unit say, and its values. */
final class CandidateColumn {
  private static final List<Signal> QUANTITIES =
      List.of(Signal.OUTLET_C, Signal.FLOW_M3H, Signal.DNI_WM2);

  private final SampledColumn column;
  private final Set<HeadingTerm> terms;
  private final double[] sorted;
  private final @Nullable Signal given;
  private final Map<Signal, Unit> givenUnits;

  /**
   * @param given the signal that the user, or a heading of ours, says it is
   * @param givenUnits the unit that the user gives for whichever column is each signal
   */
  CandidateColumn(SampledColumn column, @Nullable Signal given, Map<Signal, Unit> givenUnits) {
    this.column = column;
    this.given = given;
    this.givenUnits = givenUnits;
    this.terms = HeadingTerm.in(column.heading());
    int step = 1 + column.days().size() / 10;
    double[] thinned = present(step);
    this.sorted = thinned.length > 1000 ? thinned : present(1);
    Arrays.sort(sorted);
  }

  private double[] present(int step) {
    return column.days().values().stream()
        .flatMapToDouble(
            day -> IntStream.range(0, day.length / step).mapToDouble(i -> day[i * step]))
        .filter(Double::isFinite)
        .toArray();
  }

  SampledColumn column() {
    return column;
  }

  String name() {
    return column.name();
  }

  boolean hasTerm(HeadingTerm term) {
    return terms.contains(term);
  }

  Optional<Signal> given() {
    return Optional.ofNullable(given);
  }

  /** The unit that the user or the files state. */
  Optional<Unit> unit(Signal signal) {
    return Optional.ofNullable(givenUnits.get(signal))
        .or(() -> column.unit(signal))
        .or(() -> Optional.of(Unit.of(signal)).filter(ours -> name().equals(signal.key())));
  }

  /** Whether neither its unit nor its heading makes it another quantity than the signal's. */
  boolean mayBe(Signal signal) {
    if (given != null) {
      return given == signal;
    }
    if (hasTerm(HeadingTerm.SPREAD) || (quantile(0) == quantile(1) && terms.isEmpty())) {
      return false;
    }
    if (QUANTITIES.stream().anyMatch(quantity -> column.unit(quantity).isPresent())) {
      return column.unit(signal).isPresent() && !hasTerm(HeadingTerm.OTHER_QUANTITY);
    }
    if (hasTerm(HeadingTerm.OTHER_QUANTITY)
        || column.statedUnit().filter(UnitText::isUnit).isPresent()) {
      return false;
    }
    boolean light =
        Stream.of(HeadingTerm.SUN, HeadingTerm.BEAM, HeadingTerm.HORIZONTAL, HeadingTerm.DIFFUSE)
            .anyMatch(this::hasTerm);
    return signal.isIrradiance()
        ? light || !(hasTerm(HeadingTerm.TEMPERATURE) || hasTerm(HeadingTerm.FLOW))
        : signal == Signal.FLOW_M3H
            ? hasTerm(HeadingTerm.FLOW)
                || !(light || hasTerm(HeadingTerm.TEMPERATURE) || hasTerm(HeadingTerm.AMBIENT))
            : hasTerm(HeadingTerm.TEMPERATURE) || !(light || hasTerm(HeadingTerm.FLOW));
  }

  /** Whether its unit or its heading says that it is of the signal's quantity. */
  boolean isLabelled(Signal signal) {
    return given == signal
        || column.unit(signal).isPresent()
        || (signal.isIrradiance()
            ? Stream.of(
                    HeadingTerm.SUN,
                    HeadingTerm.BEAM,
                    HeadingTerm.HORIZONTAL,
                    HeadingTerm.DIFFUSE,
                    HeadingTerm.PLANE)
                .anyMatch(this::hasTerm)
            : hasTerm(signal == Signal.FLOW_M3H ? HeadingTerm.FLOW : HeadingTerm.TEMPERATURE));
  }

  double quantile(double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Whether it often rests at zero, as a flow or a power does and a temperature does not. */
  boolean restsAtZero() {
    double band = 0.004 * Math.abs(quantile(0.99));
    return Arrays.stream(sorted).filter(value -> Math.abs(value) <= band).count()
        > 0.12 * sorted.length;
  }

  /** The value at a minute since 1970, as the file counts them; NaN if there is none. */
  double at(long minute) {
    float[] day = column.days().get(Math.floorDiv(minute, SampledColumn.MINUTES_A_DAY));
    return day == null ? Double.NaN : day[Math.floorMod(minute, SampledColumn.MINUTES_A_DAY)];
  }

  /** The mean over some minutes. With no value there, a recent one is held, as historians do. */
  double mean(long fromMinute, int minutes) {
    double sum = 0;
    int count = 0;
    for (long minute = fromMinute; minute < fromMinute + minutes; minute++) {
      double value = at(minute);
      sum += Double.isNaN(value) ? 0 : value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    for (int back = 1; count == 0 && back <= 60; back++) {
      if (!Double.isNaN(at(fromMinute - back))) {
        return at(fromMinute - back);
      }
    }
    return sum / count;
  }

  /** The minutes that have a value, at least so many minutes apart. */
  long[] minutes(int apart) {
    LongStream.Builder minutes = LongStream.builder();
    long next = Long.MIN_VALUE;
    for (Map.Entry<Long, float[]> day : column.days().entrySet()) {
      for (int i = 0; i < SampledColumn.MINUTES_A_DAY; i++) {
        long minute = day.getKey() * SampledColumn.MINUTES_A_DAY + i;
        if (minute >= next && !Float.isNaN(day.getValue()[i])) {
          minutes.add(minute);
          next = minute + apart;
        }
      }
    }
    return minutes.build().toArray();
  }

  /** Its values in one of our units, where a sum is over its own interval. */
  double convert(Unit unit, double value) {
    return unit.convert(value)
        * (unit.basis() == Unit.Basis.SUM ? 3.6e6 / Math.max(1, column.intervalMs()) : 1);
  }

  /**
   * How well the heading suits an end of the field, or its flow. Totals win over single loops, and
   * the field over other equipment.
   */
  double headingScore(Signal role) {
    double score = isLabelled(role) ? (role == Signal.FLOW_M3H ? 1 : 0.3) : 0;
    score += (hasTerm(HeadingTerm.FIELD) ? 0.6 : 0) + (hasTerm(HeadingTerm.TOTAL) ? 0.4 : 0);
    score -= (hasTerm(HeadingTerm.PART) ? 2.5 : 0) + (hasTerm(HeadingTerm.ELSEWHERE) ? 1.2 : 0);
    if (role != Signal.FLOW_M3H) {
      int side = role == Signal.OUTLET_C ? 1 : -1;
      score +=
          hasTerm(side > 0 ? HeadingTerm.OUTLET : HeadingTerm.INLET)
              ? 1
              : hasTerm(side > 0 ? HeadingTerm.INLET : HeadingTerm.OUTLET) ? -0.5 : 0;
      score +=
          hasTerm(side > 0 ? HeadingTerm.SUPPLY : HeadingTerm.RETURN)
              ? 0.6
              : hasTerm(side > 0 ? HeadingTerm.RETURN : HeadingTerm.SUPPLY) ? 0.55 : 0;
      score -= hasTerm(HeadingTerm.AMBIENT) ? 2 : 0;
    }
    return score;
  }
}
