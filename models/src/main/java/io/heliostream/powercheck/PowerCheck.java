package io.heliostream.powercheck;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.RowLayout;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.thermal.Pump;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The power check of ISO 24194:2022 for one field, as SunPeek implements it. Beyond SunPeek, it
 * leaves out intervals with the pump at rest, the field defocused or a sensor failed.
 */
public final class PowerCheck {
  public static final double LEAST_AMBIENT_C = 5;
  public static final double MOST_WIND_MS = 10;
  public static final double MOST_WARMING_KH = 5;
  public static final double MOST_MISSING_SHARE = 0.1;
  public static final double LONGEST_GAP_SHARE = Interval.LONGEST_GAP_SHARE;

  /** A field in full focus may report a little less. */
  public static final double LEAST_FOCUS = 0.99;

  /** A mean that is exactly at its limit must pass. */
  private static final double ROUNDING_WM2 = 1e-6;

  private static final long HOUR_MS = 3_600_000;
  private static final List<Signal> NEEDED =
      List.of(Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H, Signal.AMBIENT_C);

  private final Location location;
  private final FieldSpec field;
  private final PowerCheckSpec spec;
  private final double leastFlowM3h;
  private final double leastCosIncidence;
  private final double leastCosZenith;

  /**
   * The check of one field.
   *
   * @param leastFlowM3h the pump's least flow; infinite where it is not known
   */
  public PowerCheck(Location location, FieldSpec field, PowerCheckSpec spec, double leastFlowM3h) {
    this.location = location;
    this.field = field;
    this.spec = spec;
    this.leastFlowM3h = leastFlowM3h;
    leastCosIncidence = Math.cos(Math.toRadians(spec.maxIncidenceDeg()));
    leastCosZenith = Math.sin(Math.toRadians(spec.minElevationDeg()));
  }

  public FieldSpec field() {
    return field;
  }

  public PowerCheckSpec spec() {
    return spec;
  }

  /** Whether the site file describes the collector at all. */
  public boolean hasDatasheet() {
    return !field.collector().equals(Collector.typical(field.type()));
  }

  /** A record from one instant's signals, of which some may have failed. */
  public PowerRecord record(Frame frame, Set<Signal> failed) {
    SunPosition sun = Sun.position(location, frame.timeMs());
    PlaneIrradiance plane =
        sun.isUp() ? PlaneIrradiance.of(field, location, sun, frame) : PlaneIrradiance.DARK;
    double inletC = frame.get(Signal.INLET_C);
    double outletC = frame.get(Signal.OUTLET_C);
    double flowM3h = frame.get(Signal.FLOW_M3H);
    OperatingPoint point =
        new OperatingPoint(
            field.medium().heatW(flowM3h, inletC, outletC),
            plane.beamWm2(),
            plane.diffuseWm2(),
            field.beamModifier(sun),
            (inletC + outletC) / 2,
            frame.get(Signal.AMBIENT_C),
            plane.split() ? 1 : 0,
            plane.transposed() ? 1 : 0);

    Set<Restriction> breaks = breaksOf(sun);
    Set<Signal> faulty = EnumSet.noneOf(Signal.class);
    for (Signal signal : failed) {
      if (NEEDED.contains(signal) || signal == field.type().sunSignal()) {
        faulty.add(signal);
        breaks.add(Restriction.SENSOR_FAILED);
      }
    }
    if (!point.isComplete()) {
      NEEDED.stream().filter(signal -> !frame.has(signal)).forEach(faulty::add);
      if (Double.isNaN(point.globalWm2())) {
        faulty.add(field.type().sunSignal());
      }
    }
    if (frame.has(Signal.FLOW_M3H)
        && !(Pump.isRunning(field, flowM3h) || flowM3h > leastFlowM3h / 2)) {
      breaks.add(Restriction.PUMP_AT_REST);
    }
    if (frame.get(Signal.FOCUS) < LEAST_FOCUS) {
      breaks.add(Restriction.DEFOCUSED);
    }
    return new PowerRecord(frame.timeMs(), point, frame.get(Signal.WIND_MS), breaks, faulty);
  }

  /**
   * Adds a record to its local clock hour.
   *
   * @param hour the latest one, if any; records must come in time order
   * @param ended told of each hour once, when a record at or after its end has come
   * @return the record's hour
   */
  public Interval add(@Nullable Interval hour, PowerRecord record, Consumer<Interval> ended) {
    long timeMs = record.timeMs();
    Interval current = hour;
    if (current == null || timeMs > current.endMs()) {
      if (current != null && !hasEnded(current)) {
        ended.accept(current);
      }
      long offsetMs =
          1000L
              * location
                  .zone()
                  .getRules()
                  .getOffset(Instant.ofEpochMilli(timeMs))
                  .getTotalSeconds();
      long endMs = timeMs + Math.floorMod(-timeMs - offsetMs, HOUR_MS);
      current = Interval.open(endMs - HOUR_MS, endMs, current == null ? null : current.last());
    }
    Interval next = current.with(record);
    if (hasEnded(next)) {
      ended.accept(next);
    }
    return next;
  }

  /** Whether an hour has its last possible record. */
  public static boolean hasEnded(Interval hour) {
    return hour.spacing().lastMs() == hour.endMs();
  }

  /** Every restriction that an interval breaks, in order. It is valid if there is none. */
  public Set<Restriction> breaks(Interval interval, Formula formula) {
    OperatingPoint mean = interval.mean();
    int records = interval.spacing().records();
    Set<Restriction> breaks = EnumSet.noneOf(Restriction.class);
    breaks.addAll(interval.breaks());
    Map.of(
            Restriction.IRRADIANCE,
            formula.irradianceWm2(mean) < formula.leastWm2() - ROUNDING_WM2,
            Restriction.FEW_RECORDS,
            records < spec.minRecords(),
            Restriction.GAP,
            interval.longestGapMs() > LONGEST_GAP_SHARE * (interval.endMs() - interval.startMs()),
            Restriction.MISSING_INPUTS,
            records - interval.complete() > MOST_MISSING_SHARE * records,
            Restriction.AMBIENT,
            mean.ambientC() < LEAST_AMBIENT_C,
            Restriction.WIND,
            spec.wind() && interval.windMs() > MOST_WIND_MS,
            Restriction.UNSTEADY,
            Math.abs(3600 * interval.warmingKs()) > MOST_WARMING_KH)
        .forEach(
            (restriction, broken) -> {
              if (broken) {
                breaks.add(restriction);
              }
            });
    return breaks;
  }

  /** An interval's powers under each formula by which it is valid; none if it is by none. */
  public List<PowerPair> pairs(Interval interval) {
    OperatingPoint mean = interval.mean();
    return candidates().stream()
        .filter(formula -> breaks(interval, formula).isEmpty())
        .map(formula -> pair(interval, mean, formula))
        .toList();
  }

  /** The result of these pairs, by the formula that was set or else the best that they allow. */
  public PowerRatio ratio(List<PowerPair> pairs) {
    Formula formula = formula(pairs);
    return new PowerRatio(
        formula,
        spec.safetyFactor(),
        pairs.stream().filter(pair -> pair.formula() == formula).toList());
  }

  private PowerPair pair(Interval interval, OperatingPoint mean, Formula formula) {
    return new PowerPair(
        interval.endMs(),
        formula,
        mean.powerW(),
        formula.estimatedW(field, mean, interval.warmingKs()),
        mean.split() < 0.5);
  }

  /** A flat plate takes formula 2 if the beam was measured in at least half of its good hours. */
  private Formula formula(List<PowerPair> pairs) {
    List<Formula> candidates = candidates();
    long hours = pairs.stream().mapToLong(PowerPair::endMs).distinct().count();
    long measured =
        pairs.stream()
            .filter(PowerPair::beamMeasured)
            .mapToLong(PowerPair::endMs)
            .distinct()
            .count();
    return candidates.get(measured > 0 && 2 * measured >= hours ? candidates.size() - 1 : 0);
  }

  private List<Formula> candidates() {
    if (spec.formula() != null) {
      return List.of(spec.formula());
    }
    if (field.type() == FieldType.FLAT_PLATE) {
      return List.of(Formula.GLOBAL, Formula.BEAM_AND_DIFFUSE);
    }
    // Only the datasheet of a low concentrator has a diffuse gain and no radiative loss.
    boolean low = Formula.diffuseModifier(field) > 0 && field.collector().a8Wm2k4() == null;
    return List.of(low ? Formula.BEAM_AND_DIFFUSE : Formula.BEAM);
  }

  private Set<Restriction> breaksOf(SunPosition sun) {
    Set<Restriction> breaks = EnumSet.noneOf(Restriction.class);
    double cosIncidence = field.cosIncidence(sun);
    if (!sun.isUp()) {
      breaks.add(Restriction.NIGHT);
    }
    if (cosIncidence <= 0 || sun.up() < leastCosZenith || shadedShare(sun.up(), cosIncidence) > 0) {
      breaks.add(Restriction.SHADE);
    }
    if (cosIncidence < leastCosIncidence) {
      breaks.add(Restriction.INCIDENCE);
    }
    return breaks;
  }

  /** Of a back row (Bany and Appelbaum 1987). */
  double shadedShare(double cosZenith, double cosIncidence) {
    RowLayout rows = field.rows();
    if (rows == null || rows.count() == 1) {
      return 0;
    }
    if (spec.groundSlopeDeg() == 0) {
      return rows.shadedShare(cosZenith, cosIncidence);
    }
    // The front row's top edge is this far up and ahead of the back row's foot, in slant heights.
    double slope = Math.toRadians(spec.groundSlopeDeg());
    double tilt = Math.toRadians(field.tiltDeg());
    double up = Math.sin(tilt) - rows.relativePitch() * Math.sin(slope);
    double ahead = rows.relativePitch() * Math.cos(slope) - Math.cos(tilt);
    double sunAhead = (cosIncidence - cosZenith * Math.cos(tilt)) / Math.sin(tilt);
    return Math.max(0, Math.min(1, (up * sunAhead - ahead * cosZenith) / cosIncidence));
  }
}
