package io.heliostream.unit;

import static io.heliostream.signal.Signal.AMBIENT_C;
import static io.heliostream.signal.Signal.CLEANLINESS;
import static io.heliostream.signal.Signal.CLOUD_COVER;
import static io.heliostream.signal.Signal.DHI_WM2;
import static io.heliostream.signal.Signal.DNI_WM2;
import static io.heliostream.signal.Signal.DUST_UGM3;
import static io.heliostream.signal.Signal.ENERGY_MWH;
import static io.heliostream.signal.Signal.FLOW_M3H;
import static io.heliostream.signal.Signal.FOCUS;
import static io.heliostream.signal.Signal.GHI_WM2;
import static io.heliostream.signal.Signal.HUMIDITY_PCT;
import static io.heliostream.signal.Signal.INLET_C;
import static io.heliostream.signal.Signal.IRRADIANCE_WM2;
import static io.heliostream.signal.Signal.OUTLET_C;
import static io.heliostream.signal.Signal.PRESSURE_HPA;
import static io.heliostream.signal.Signal.RAIN_MM;
import static io.heliostream.signal.Signal.ROWS_C;
import static io.heliostream.signal.Signal.TANK_CHARGE;
import static io.heliostream.signal.Signal.WIND_MS;

import io.heliostream.signal.Signal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A unit of measurement: ours = (theirs + offset) * factor, taken on the unit's {@link Basis}. */
public record Unit(String symbol, double offset, double factor, Basis basis) {

  /** What a conversion needs beside the value. */
  public enum Basis {
    PLAIN,
    /** Gives kg/h, to be divided by the fluid's density. */
    MASS,
    /** A rate, to be multiplied by the hours of the interval. */
    RATE,
    /** A sum over the interval, to be divided by its hours. */
    SUM
  }

  /** Changes nothing. */
  public static final Unit NONE = plain("", 1);

  private static final double US_GALLON_M3 = 0.003785411784;
  private static final Map<Signal, Map<String, Unit>> BY_SPELLING = new EnumMap<>(Signal.class);

  static {
    List<Signal> temperatures = List.of(INLET_C, OUTLET_C, AMBIENT_C, ROWS_C);
    define(temperatures, plain("C", 1));
    define(temperatures, new Unit("K", -273.15, 1, Basis.PLAIN));
    define(temperatures, new Unit("F", -32, 5 / 9.0, Basis.PLAIN));

    List<Signal> flow = List.of(FLOW_M3H);
    define(flow, plain("m3/h", 1));
    define(flow, plain("m3/s", 3600));
    define(flow, plain("m3/min", 60));
    define(flow, plain("l/s", 3.6));
    define(flow, plain("l/min", 0.06));
    define(flow, plain("l/h", 0.001));
    define(flow, plain("gpm", 60 * US_GALLON_M3));
    define(flow, new Unit("kg/s", 0, 3600, Basis.MASS));
    define(flow, new Unit("kg/min", 0, 60, Basis.MASS));
    define(flow, new Unit("kg/h", 0, 1, Basis.MASS));
    define(flow, new Unit("t/h", 0, 1000, Basis.MASS));

    List<Signal> irradiances = List.of(IRRADIANCE_WM2, DNI_WM2, GHI_WM2, DHI_WM2);
    define(irradiances, plain("W/m2", 1));
    define(irradiances, plain("kW/m2", 1000));
    define(irradiances, new Unit("Wh/m2", 0, 1, Basis.SUM));
    define(irradiances, new Unit("kWh/m2", 0, 1000, Basis.SUM));
    define(irradiances, new Unit("J/cm2", 0, 1e4 / 3600, Basis.SUM));
    define(irradiances, new Unit("kJ/m2", 0, 1e3 / 3600, Basis.SUM));
    define(irradiances, new Unit("MJ/m2", 0, 1e6 / 3600, Basis.SUM));

    List<Signal> wind = List.of(WIND_MS);
    define(wind, plain("m/s", 1));
    define(wind, plain("km/h", 1 / 3.6));
    define(wind, plain("mph", 0.44704));
    define(wind, plain("kn", 1852 / 3600.0));

    List<Signal> pressure = List.of(PRESSURE_HPA);
    define(pressure, plain("hPa", 1));
    define(pressure, plain("Pa", 0.01));
    define(pressure, plain("kPa", 10));
    define(pressure, plain("bar", 1000));
    define(pressure, plain("inHg", 33.8639));

    define(List.of(HUMIDITY_PCT), plain("%", 1), "percent", "pct", "%rh", "%rf", "%hr", "rh%");
    define(List.of(HUMIDITY_PCT), plain("fraction", 100));
    List<Signal> shares = List.of(CLOUD_COVER, FOCUS, TANK_CHARGE, CLEANLINESS);
    define(shares, plain("fraction", 1), "0-1", "01", "pu");
    define(shares, plain("%", 0.01), "percent", "pct");
    define(List.of(CLOUD_COVER), plain("tenths", 0.1));
    define(List.of(CLOUD_COVER), plain("oktas", 0.125), "okta");

    define(List.of(RAIN_MM), plain("mm", 1));
    define(List.of(RAIN_MM), plain("inch", 25.4));
    define(List.of(RAIN_MM), new Unit("mm/h", 0, 1, Basis.RATE));

    define(List.of(DUST_UGM3), plain("ug/m3", 1), "\u03bcg/m3", "ugm-3", "\u03bcgm-3");
    define(List.of(DUST_UGM3), plain("mg/m3", 1000), "mgm-3");

    List<Signal> energy = List.of(ENERGY_MWH);
    define(energy, plain("MWh", 1));
    define(energy, plain("kWh", 1e-3));
    define(energy, plain("GJ", 1 / 3.6));
    define(energy, new Unit("MW", 0, 1, Basis.RATE));
    define(energy, new Unit("kW", 0, 1e-3, Basis.RATE));
  }

  /** The unit that the signal's own name carries. */
  public static Unit of(Signal signal) {
    return all(signal).get(0);
  }

  /** The unit of this signal that is spelled so, in any letter case. See {@link UnitText}. */
  public static Optional<Unit> named(Signal signal, String spelling) {
    String plain = UnitText.temperatureScale(spelling).orElse(spelling);
    return Optional.ofNullable(spellings(signal).get(plainSpelling(plain)))
        .or(
            () ->
                UnitText.measures(spelling, true).stream()
                    .flatMap(measure -> ofSize(signal, spelling, measure).stream())
                    .findFirst());
  }

  /** The listed unit of that size, or else one scaled from a listed unit of its dimension. */
  private static Optional<Unit> ofSize(Signal signal, String spelling, UnitText.Measure measure) {
    Unit scaled = null;
    for (Unit unit : all(signal)) {
      Optional<Double> ratio =
          UnitText.measures(unit.symbol, false).stream()
              .findFirst()
              .filter(measure::hasDimensionOf)
              .map(listed -> measure.size() / listed.size());
      if (ratio.isPresent() && Math.abs(ratio.get() - 1) < 1e-9) {
        return Optional.of(unit);
      } else if (ratio.isPresent() && scaled == null) {
        scaled = new Unit(spelling.strip(), 0, unit.factor * ratio.get(), unit.basis);
      }
    }
    return Optional.ofNullable(scaled);
  }

  /** The usual units of the signal, ours first. */
  public static List<Unit> all(Signal signal) {
    List<Unit> units = spellings(signal).values().stream().distinct().toList();
    return units.isEmpty() ? List.of(NONE) : units;
  }

  /** The symbols of the signal's units, for a message. */
  public static String choices(Signal signal) {
    return String.join(", ", all(signal).stream().map(Unit::symbol).toList());
  }

  public double convert(double value) {
    return (value + offset) * factor;
  }

  /** From our unit back to this one. */
  public double invert(double value) {
    return value / factor - offset;
  }

  private static Map<String, Unit> spellings(Signal signal) {
    return BY_SPELLING.getOrDefault(signal, Map.of());
  }

  private static Unit plain(String symbol, double factor) {
    return new Unit(symbol, 0, factor, Basis.PLAIN);
  }

  private static void define(List<Signal> signals, Unit unit, String... otherSpellings) {
    for (Signal signal : signals) {
      Map<String, Unit> known = BY_SPELLING.computeIfAbsent(signal, s -> new LinkedHashMap<>());
      known.put(plainSpelling(unit.symbol), unit);
      Arrays.stream(otherSpellings).forEach(spelling -> known.put(plainSpelling(spelling), unit));
    }
  }

  private static String plainSpelling(String text) {
    return UnitText.plain(text).replaceAll("[ ^_./]", "");
  }
}
