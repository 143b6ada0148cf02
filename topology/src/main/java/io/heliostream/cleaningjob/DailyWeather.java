package io.heliostream.cleaningjob;

import io.heliostream.event.Forecast;
import io.heliostream.outlook.Outlook;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The dust and the rain of a weather forecast, over days and hours. */
final class DailyWeather {
  /** A forecast value stands for the time this near to it. Steps may be three hours. */
  private static final long REACH_MS = 3 * Outlook.HOUR_MS / 2;

  private static final int SAMPLES = 24;

  private final List<Frame> frames;
  private final NavigableMap<Long, Double> dustUgm3 = new TreeMap<>();

  DailyWeather(Forecast forecast) {
    frames = forecast.weather();
    frames.stream()
        .filter(frame -> frame.has(Signal.DUST_UGM3))
        .forEach(frame -> dustUgm3.put(frame.timeMs(), frame.get(Signal.DUST_UGM3)));
  }

  /** The mean between two times; NaN unless the forecast covers half of that time. */
  double dustUgm3(long fromMs, long toMs) {
    DoubleSummaryStatistics covered =
        IntStream.range(0, SAMPLES)
            .mapToDouble(i -> nearest(fromMs + (toMs - fromMs) * (2 * i + 1) / (2 * SAMPLES)))
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    return 2 * covered.getCount() >= SAMPLES ? covered.getAverage() : Double.NaN;
  }

  /** The total after one time and up to another; NaN if the forecast says nothing of it. */
  double rainMm(long fromMs, long toMs) {
    return frames.stream()
        .filter(
            frame -> frame.timeMs() > fromMs && frame.timeMs() <= toMs && frame.has(Signal.RAIN_MM))
        .mapToDouble(frame -> frame.get(Signal.RAIN_MM))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private double nearest(long timeMs) {
    return dustUgm3.subMap(timeMs - REACH_MS, true, timeMs + REACH_MS, true).entrySet().stream()
        .min(Comparator.comparingLong(entry -> Math.abs(entry.getKey() - timeMs)))
        .map(Map.Entry::getValue)
        .orElse(Double.NaN);
  }
}
