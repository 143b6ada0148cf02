package io.heliostream.clouds;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Endless synthetic weather for one place. The weather at an instant depends only on the model and
 * the seed, not on where a run starts or how it steps. An instance keeps the day it last made, so
 * it is not for use by several threads.
 */
public final class Weather {
  private final Location location;
  private final long seed;
  private final LongFunction<DayMinutes> maker;
  private @Nullable DayMinutes current;

  private Weather(Location location, long seed, LongFunction<DayMinutes> maker) {
    this.location = location;
    this.seed = seed;
    this.maker = maker;
  }

  public static Weather of(Location location, CloudModel model, long seed) {
    DaySampler bank = new DaySampler(model.days(), seed);
    BeamChain chain = new BeamChain(model.steps());
    return new Weather(
        location,
        seed,
        index -> {
          SolarDay day = new SolarDay(location, index);
          return synthesized(
              day, bank.on(day.date()), chain, SeededRandom.of(seed, SeededRandom.Use.DAY, index));
        });
  }

  /** The SOLAR model exactly as the report has it, for comparison. */
  public static Weather asPublished(Location location, CloudModel model, long seed) {
    DaySampler bank = new DaySampler(model.days(), seed);
    PublishedSolar solar = new PublishedSolar(location, model, seed);
    return new Weather(
        location,
        seed,
        index -> {
          SolarDay day = new SolarDay(location, index);
          SkyDay pattern = bank.on(day.date());
          return solar.day(day, minute -> pattern.hourAt(day.shareOfDaylight(minute)).cover());
        });
  }

  DayMinutes day(long index) {
    return maker.apply(index);
  }

  /** DNI, GHI, DHI and ambient temperature. Between whole minutes, irradiance is interpolated. */
  public Frame at(long timeMs) {
    long index = SolarDay.indexOf(location, timeMs);
    if (current == null || current.day().index != index) {
      current = day(index);
    }
    double cosZenith = Math.max(0, Sun.position(location, timeMs).cosZenith());
    double dniWm2 = cosZenith > 0 ? between(current.day(), current.dniWm2(), timeMs) : 0;
    double dhiWm2 = cosZenith > 0 ? between(current.day(), current.dhiWm2(), timeMs) : 0;
    return DayMinutes.frame(timeMs, dniWm2, dhiWm2, dniWm2 * cosZenith + dhiWm2)
        .with(Signal.AMBIENT_C, AmbientModel.celsius(location, seed, timeMs));
  }

  /** Frames from a start time on, without end. */
  public Stream<Frame> frames(long startMs, long stepMs) {
    return Stream.iterate(at(startMs), frame -> at(frame.timeMs() + stepMs));
  }

  private static double between(SolarDay day, double[] byMinute, long timeMs) {
    int minute = day.minuteOf(timeMs);
    double share = (timeMs - day.timeMs(minute)) / (double) SolarDay.MINUTE_MS;
    double next = byMinute[Math.min(minute + 1, SolarDay.MINUTES - 1)];
    return byMinute[minute] + share * (next - byMinute[minute]);
  }

  private static DayMinutes synthesized(
      SolarDay day, SkyDay pattern, BeamChain chain, Random random) {
    DayMinutes minutes = DayMinutes.dark(day);
    MinuteSynthesizer synthesizer = new MinuteSynthesizer(chain, pattern.hourAt(0), random);
    for (int i = 0; i < day.hours(); i++) {
      SkyHour hour = pattern.hourAt((i + 0.5) / day.hours());
      SkyHour next = pattern.hourAt((i + 1.5) / day.hours());
      int from = day.hourStart(i);
      int to = day.hourStart(i + 1);
      ClearSpan span = day.clear.slice(from, to);
      double[] dniWm2 = synthesizer.dniWm2(hour, next, span, pattern.clearness());
      System.arraycopy(dniWm2, 0, minutes.dniWm2(), from, to - from);
      System.arraycopy(
          synthesizer.dhiWm2(hour, next, span.skyWm2()), 0, minutes.dhiWm2(), from, to - from);
    }
    return minutes;
  }
}
