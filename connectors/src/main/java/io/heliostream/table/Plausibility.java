package io.heliostream.table;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.unit.Unit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * Detects a column whose values suggest an undeclared unit. It judges a column as a whole: single
 * wrong values are for the filters downstream.
 */
final class Plausibility {
  private static final double MOST = 0.9;
  private static final int FEWEST_VALUES = 3;

  /** No field of water or glycol runs this hot, and none is this cold in kelvin. */
  private static final double HOTTEST_WATER_C = 250;

  /** Six to ten times the design flow of a collector field. */
  private static final double LARGEST_FLOW_M3H_PER_M2 = 0.15;

  private static final double BRIGHTEST_KWM2 = 1.6;
  private static final double BRIGHTEST_OVERCAST_WM2 = 500;
  private static final double DIMMEST_DAY_KWM2 = 0.05;
  private static final double SIN_HIGH_SUN = Math.sin(Math.toRadians(15));
  private static final long SUN_STEP_MS = 600_000;

  private final String file;
  private final Purpose purpose;
  private final Consumer<String> warn;

  Plausibility(String file, Purpose purpose, Consumer<String> warn) {
    this.file = file;
    this.purpose = purpose;
    this.warn = warn;
  }

  void check(Collection<SignalCounts> tallies, long firstMs, long lastMs) {
    SignalCounts global =
        tallies.stream()
            .filter(tally -> tally.source().signal() == Signal.GHI_WM2)
            .findFirst()
            .orElse(null);
    boolean overcast =
        global != null
            && Arrays.stream(global.sortedSample()).allMatch(wm2 -> wm2 < BRIGHTEST_OVERCAST_WM2);
    boolean anyBright =
        tallies.stream()
            .filter(tally -> tally.source().signal().isIrradiance())
            .anyMatch(tally -> share(tally.sortedSample(), wm2 -> wm2 > BRIGHTEST_KWM2) > 1 - MOST);
    tallies.forEach(
        tally -> {
          if (tally.source().signal() != Signal.DNI_WM2 || !overcast) {
            check(tally, anyBright, firstMs, lastMs);
          }
        });
  }

  private void check(SignalCounts tally, boolean anyBright, long firstMs, long lastMs) {
    SignalSource source = tally.source();
    Signal signal = source.signal();
    double[] sample = tally.sortedSample();
    if (sample.length < FEWEST_VALUES || source.unit().basis() != Unit.Basis.PLAIN) {
      return;
    }
    double median = sample[sample.length / 2];
    double high = sample[(int) (0.98 * (sample.length - 1))];
    if (share(sample, value -> !isPossible(signal, value)) > MOST) {
      Optional<Unit> better =
          Unit.all(signal).stream()
              .filter(unit -> unit.basis() == Unit.Basis.PLAIN)
              .filter(
                  unit ->
                      share(
                              sample,
                              value ->
                                  isPossible(signal, unit.convert(source.unit().invert(value))))
                          > MOST)
              .findFirst();
      report(
          better.isPresent(),
          source,
          "is typically " + shown(source, median) + ", which is implausible",
          better);
    } else if (signal.isIrradiance()
        && high > DIMMEST_DAY_KWM2
        && high < BRIGHTEST_KWM2
        && sample[0] > -DIMMEST_DAY_KWM2) {
      if (purpose.location() == null || sunGetsHigh(purpose.location(), firstMs, lastMs)) {
        // An overcast day has no beam, and one dim sensor among bright ones may have failed.
        boolean certain = purpose.location() != null && signal != Signal.DNI_WM2 && !anyBright;
        report(
            certain,
            source,
            "stays near " + shown(source, high) + " or below, which is implausible by day",
            Unit.named(signal, "kW/m2"));
      }
    } else if (signal == Signal.FLOW_M3H
        && purpose.field() != null
        && median > LARGEST_FLOW_M3H_PER_M2 * purpose.field().apertureM2()) {
      report(
          false,
          source,
          "is typically "
              + shown(source, median)
              + ", which is implausible for this field's aperture",
          Optional.empty());
    }
  }

  private boolean isPossible(Signal signal, double value) {
    FieldSpec field = purpose.field();
    boolean inWater =
        field != null
            && field.type() == FieldType.FLAT_PLATE
            && (signal == Signal.INLET_C || signal == Signal.OUTLET_C);
    return !Double.isNaN(signal.screened(value)) && !(inWater && value > HOTTEST_WATER_C);
  }

  private void report(boolean certain, SignalSource source, String finding, Optional<Unit> better) {
    String key = source.signal().key();
    String message =
        "column "
            + ErrorText.quote(source.name())
            + " ("
            + key
            + ") "
            + finding
            + ". "
            + better
                .map(
                    unit ->
                        "If it is in "
                            + unit.symbol()
                            + ", declare that: columns: {"
                            + key
                            + ": {name: "
                            + ErrorText.quote(source.name())
                            + ", unit: \""
                            + unit.symbol()
                            + "\"}}.")
                .orElse(
                    "Check the sensor, or declare the unit in columns."
                        + key
                        + ": one of "
                        + Unit.choices(source.signal())
                        + ".");
    // One of several sensors, or one whose unit is declared, is the plant logic's to judge.
    if (certain && !source.channel().isSensor() && source.channel().declaredUnit() == null) {
      throw new BadInputException(file + ": " + message);
    }
    warn.accept(message);
  }

  private static boolean sunGetsHigh(Location location, long firstMs, long lastMs) {
    for (long ms = firstMs;
        ms <= Math.min(lastMs, firstMs + 200 * ClockText.DAY_MS);
        ms += SUN_STEP_MS) {
      if (Sun.position(location, ms).up() > SIN_HIGH_SUN) {
        return true;
      }
    }
    return false;
  }

  private static double share(double[] sample, DoublePredicate test) {
    return Arrays.stream(sample).filter(test).count() / (double) sample.length;
  }

  private static String shown(SignalSource source, double value) {
    String number = String.format(Locale.ROOT, "%.4g", source.unit().invert(value));
    return source.unit().symbol().equals("fraction")
        ? number
        : number + " " + source.unit().symbol();
  }
}
