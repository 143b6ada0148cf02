package io.heliostream.forecastjob;

import io.heliostream.event.Forecast;
import io.heliostream.field.FieldSpec;
import io.heliostream.outlook.HourlyForecast;
import io.heliostream.outlook.Outlook;
import io.heliostream.production.Skies;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The forecast of 24 hours as it stood at their start, and what the sensors have read since. Later
 * forecasts know more than a plan did, so they are not compared.
 *
 * @param sunWm2 what the field's sun sensor should read in each hour; NaN where unknown
 * @param airC the air temperature in each hour; NaN where unknown
 */
record VerifiedDay(
    long startMs, List<Double> sunWm2, List<Double> airC, long nextSampleMs, Pairs sun, Pairs air) {
  static final long SAMPLE_MS = 5 * 60_000;
  private static final int HOURS = 24;

  /** Sums over the samples for which there was both a reading and a forecast. */
  record Pairs(int count, double measured, double forecast) {
    static final Pairs NONE = new Pairs(0, 0, 0);

    Pairs plus(double oneMeasured, double oneForecast) {
      return Double.isNaN(oneMeasured + oneForecast)
          ? this
          : new Pairs(count + 1, measured + oneMeasured, forecast + oneForecast);
    }
  }

  static VerifiedDay from(long timeMs, Location location, FieldSpec field, Forecast forecast) {
    long startMs = Math.floorDiv(timeMs, Outlook.HOUR_MS) * Outlook.HOUR_MS;
    HourlyForecast hourly = new HourlyForecast(forecast.weather());
    List<Frame> hours =
        IntStream.range(0, HOURS)
            .mapToObj(
                hour -> hourly.hourAround(startMs + hour * Outlook.HOUR_MS + Outlook.HOUR_MS / 2))
            .toList();
    return new VerifiedDay(
        startMs,
        hours.stream().map(hour -> Skies.sensedWm2(location, field, hour)).toList(),
        hours.stream().map(hour -> hour.get(Signal.AMBIENT_C)).toList(),
        timeMs,
        Pairs.NONE,
        Pairs.NONE);
  }

  boolean covers(long timeMs) {
    return timeMs >= startMs && timeMs < startMs + HOURS * Outlook.HOUR_MS;
  }

  VerifiedDay with(Frame frame, Signal sunSignal) {
    int hour = (int) ((frame.timeMs() - startMs) / Outlook.HOUR_MS);
    return new VerifiedDay(
        startMs,
        sunWm2,
        airC,
        frame.timeMs() + SAMPLE_MS,
        sun.plus(frame.get(sunSignal), sunWm2.get(hour)),
        air.plus(frame.get(Signal.AMBIENT_C), airC.get(hour)));
  }
}
