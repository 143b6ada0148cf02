package io.heliostream.clouds;

import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** The SOLAR model of JPL report 78-11, section V, with its equation numbers. */
final class PublishedSolar {
  private static final double STEP_MIN = 5;

  private final Location location;
  private final DropoutLaw law;
  private final int[] dailyDropouts;
  private final long seed;

  PublishedSolar(Location location, CloudModel model, long seed) {
    this.location = location;
    this.law = model.law();
    this.dailyDropouts = model.days().stream().mapToInt(SkyDay::dropouts).toArray();
    this.seed = seed;
  }

  /** One day, given the cloud cover (0 to 1) at each minute of it. */
  DayMinutes day(SolarDay day, DoubleUnaryOperator cover) {
    DayMinutes minutes = DayMinutes.dark(day);
    if (day.hours() == 0) {
      return minutes;
    }
    Random random = SeededRandom.of(seed, SeededRandom.Use.DAY, day.index);
    double clearness = Math.max(0, law.clearness() + law.clearnessSd() * random.nextGaussian());
    double[] amplitudes = amplitudes(day, cover, random);
    for (int i = day.sunrise; i < day.sunset; i++) {
      Irradiance clear = ClearSky.ASHRAE.at(location, day.timeMs(i));
      double clearDniWm2 = Math.min(day.clear.ceilingWm2()[i], clearness * clear.dniWm2());
      minutes.dniWm2()[i] = amplitudes[i] * clearDniWm2;
      minutes.dhiWm2()[i] = clearness * clear.dhiWm2();
    }
    return minutes;
  }

  private double[] amplitudes(SolarDay day, DoubleUnaryOperator cover, Random random) {
    // Eq. 9: a count from the histogram, spread evenly up to the next. Eq. 10: the mean cycle.
    double dropouts = dailyDropouts[random.nextInt(dailyDropouts.length)] + random.nextDouble();
    double cycleMin = (day.sunset - day.sunrise) / dropouts;
    double[] amplitudes = new double[SolarDay.MINUTES];
    Arrays.fill(amplitudes, 1);
    boolean shaded = random.nextDouble() < cover.applyAsDouble(day.sunrise);
    double start = day.sunrise;
    while (start < day.sunset) {
      double end = spellEnd(start, day.sunset, shaded, cycleMin, cover, random);
      if (shaded) {
        // Eq. 15, with normal scatter.
        double expected = law.expectedAmplitude((end - start) / SolarDay.MINUTES);
        double drawn = expected + law.amplitudeSd() * random.nextGaussian();
        double amplitude = Math.max(0, Math.min(Dropouts.THRESHOLD, drawn));
        Arrays.fill(amplitudes, (int) Math.round(start), (int) Math.round(end), amplitude);
      }
      shaded = !shaded;
      start = end;
    }
    return amplitudes;
  }

  /** Eq. 11 to 14: an exponential spell whose mean is worked out afresh at each step. */
  private static double spellEnd(
      double start,
      int sunset,
      boolean shaded,
      double cycleMin,
      DoubleUnaryOperator cover,
      Random random) {
    for (double minute = start; minute < sunset; minute += STEP_MIN) {
      double share = shaded ? cover.applyAsDouble(minute) : 1 - cover.applyAsDouble(minute);
      double waitMin = -Math.log(1 - random.nextDouble()) * cycleMin * share;
      // A wholly clear or wholly covered sky holds its state.
      if (share < 1 && waitMin < STEP_MIN) {
        return Math.min(sunset, minute + waitMin);
      }
    }
    return sunset;
  }
}
