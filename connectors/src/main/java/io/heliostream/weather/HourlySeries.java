package io.heliostream.weather;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.heliostream.payload.BadPayloadException;
import io.heliostream.payload.PayloadTimes;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The {@code hourly} part of one of Open-Meteo's answers, in our units. */
final class HourlySeries {
  static final HourlySeries EMPTY = new HourlySeries(new TreeMap<>());

  private static final long HOUR_MS = 3_600_000;

  /** Each signal's variable at Open-Meteo. */
  private static final Map<Signal, String> VARIABLES =
      new EnumMap<>(
          Map.of(
              Signal.GHI_WM2, "shortwave_radiation",
              Signal.DNI_WM2, "direct_normal_irradiance",
              Signal.DHI_WM2, "diffuse_radiation",
              Signal.AMBIENT_C, "temperature_2m",
              Signal.HUMIDITY_PCT, "relative_humidity_2m",
              Signal.WIND_MS, "wind_speed_10m",
              Signal.RAIN_MM, "precipitation",
              Signal.DUST_UGM3, "pm10"));

  private final NavigableMap<Long, Frame> byTime;

  private HourlySeries(NavigableMap<Long, Frame> byTime) {
    this.byTime = byTime;
  }

  /** The value of the parameter {@code hourly} that asks for these signals. */
  static String variables(Predicate<Signal> wanted) {
    return VARIABLES.keySet().stream()
        .filter(wanted)
        .map(VARIABLES::get)
        .collect(Collectors.joining(","));
  }

  /** A null, or a value that is physically impossible, is left out. It is never zero. */
  static HourlySeries of(JsonNode answer) throws BadPayloadException {
    JsonNode times = answer.path("hourly").path("time");
    NavigableMap<Long, Frame> byTime = new TreeMap<>();
    for (int i = 0; i < times.size(); i++) {
      double[] values = Frame.blankValues();
      for (Map.Entry<Signal, String> variable : VARIABLES.entrySet()) {
        JsonNode value = answer.path("hourly").path(variable.getValue()).path(i);
        Signal signal = variable.getKey();
        if (value.isNumber()) {
          String unit = answer.path("hourly_units").path(variable.getValue()).asText();
          values[signal.index()] = signal.screened(inOurUnit(value.doubleValue(), unit));
        }
      }
      long timeMs = timeMs(times.path(i), answer.path("utc_offset_seconds").asLong());
      byTime.put(timeMs, new Frame(timeMs, values));
    }
    return new HourlySeries(byTime);
  }

  /** The answer names its units, and a proxy or an older server may not give those asked for. */
  private static double inOurUnit(double value, String unit) {
    return switch (unit) {
      case "km/h" -> value / 3.6;
      case "mp/h", "mph" -> value * 0.44704;
      case "kn" -> value * 1852 / 3600;
      case "°F" -> (value - 32) / 1.8;
      case "inch" -> value * 25.4;
      default -> value;
    };
  }

  /** One offset holds for the whole answer, also across a clock change. Unix times have none. */
  private static long timeMs(JsonNode time, long offsetS) throws BadPayloadException {
    return time.isNumber()
        ? PayloadTimes.parseMs(time, "hourly.time")
        : PayloadTimes.parseMs(TextNode.valueOf(time.asText() + "Z"), "hourly.time")
            - offsetS * 1000;
  }

  boolean hasFrom(long timeMs, Predicate<Frame> wanted) {
    return byTime.tailMap(timeMs).values().stream().anyMatch(wanted);
  }

  /**
   * A frame for the middle of each hour. Open-Meteo stamps sun and rain at the end of the hour that
   * they cover, and gives the other variables at the stamp.
   */
  List<Frame> hours(HourlySeries dust) {
    List<Frame> hours = new ArrayList<>();
    for (Frame end : byTime.values()) {
      double[] values = Frame.blankValues();
      for (Signal signal : VARIABLES.keySet()) {
        values[signal.index()] =
            signal.isIrradiance() || signal == Signal.RAIN_MM
                ? end.get(signal)
                : (signal == Signal.DUST_UGM3 ? dust : this).midHour(signal, end.timeMs());
      }
      if (Arrays.stream(values).anyMatch(Double::isFinite)) {
        hours.add(new Frame(end.timeMs() - HOUR_MS / 2, values));
      }
    }
    return hours;
  }

  private double midHour(Signal signal, long endMs) {
    Frame end = byTime.getOrDefault(endMs, Frame.empty(endMs));
    double startValue = byTime.getOrDefault(endMs - HOUR_MS, end).getOr(signal, end.get(signal));
    return Math.rint(100 * (startValue + end.get(signal)) / 2) / 100;
  }
}
