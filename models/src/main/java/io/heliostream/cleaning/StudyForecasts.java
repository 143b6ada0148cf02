package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Tells a planner in a study what it may know on each night of a season. */
final class StudyForecasts {
  static final int HORIZON_DAYS = 10;
  static final int CERTAIN_DAYS = RainClimate.CERTAIN_DAYS;
  private static final int OUTLOOK_DAYS = 20;

  /** The climate of a date is the mean of this many days either side. */
  private static final int CLIMATE_DAYS = 15;

  /** An imperfect forecast stays right with this probability for each day ahead. */
  private static final double DAILY_SKILL = 0.8;

  /** The expected soiling rate weighs as much as this many days seen. */
  private static final int PRIOR_DAYS = 10;

  private final Season season;
  private final double expectedSoiling;
  private final List<EnergyCurve> climate = new ArrayList<>();
  private final RainClimate rain;

  StudyForecasts(Season season, double expectedSoiling) {
    this.expectedSoiling = expectedSoiling;
    this.season = season;
    for (int day = 0; day < season.length(); day++) {
      climate.add(EnergyCurve.meanOf(around(day).stream().map(DayYield::energy).toList()));
    }
    double[] washes =
        season.dust().stream().mapToDouble(Outcome::wash).filter(w -> w > 0).toArray();
    rain = new RainClimate(season.length(), washes.length, Arrays.stream(washes).sum());
  }

  Problem problem(int night, double[] cleanliness, double alphaMwh, ForecastQuality quality) {
    List<Outcome> unknown = unknownDay(night);
    return problem(
        night,
        cleanliness,
        alphaMwh,
        quality,
        ahead ->
            quality != ForecastQuality.NONE && ahead < CERTAIN_DAYS
                ? List.of(Outcome.certain(season.dust().get(night + ahead).soiling()))
                : unknown);
  }

  /** The same with the soiling of dry days given, by days ahead. */
  Problem problem(
      int night,
      double[] cleanliness,
      double alphaMwh,
      ForecastQuality quality,
      IntFunction<List<Outcome>> dry) {
    int count = Math.min(season.length() - night, HORIZON_DAYS + OUTLOOK_DAYS);
    SplittableRandom random = new SplittableRandom(night);
    List<Day> days = new ArrayList<>();
    for (int ahead = 0; ahead < count; ahead++) {
      Day day =
          new Day(
              season.maxSections(),
              rain.outcomes(dry.apply(ahead), wash(night + ahead, ahead, quality, random), ahead),
              sun(night + ahead, ahead, quality, random));
      days.add(ahead < rain.horizonDays() ? day : day.averaged());
    }
    // As for the rivals and for hindsight, clean mirrors are worth nothing after the last day.
    int horizon = night + count == season.length() ? count : rain.horizonDays();
    return Problem.of(cleanliness, alphaMwh, days, horizon);
  }

  /** Typical days from this night to the season's end. */
  List<Day> climateFrom(int night) {
    List<Outcome> unknown = rain.outcomes(unknownDay(night), Double.NaN, 0);
    int left = season.length() - night;
    int count = (left + CLIMATE_DAYS - 1) / CLIMATE_DAYS;
    return IntStream.range(0, count)
        .mapToObj(i -> climate.get(night + (2 * i + 1) * left / (2 * count)))
        .map(energy -> new Day(season.maxSections(), unknown, energy))
        .toList();
  }

  private EnergyCurve sun(int day, int ahead, ForecastQuality quality, SplittableRandom random) {
    if (quality == ForecastQuality.NONE || ahead >= HORIZON_DAYS) {
      return climate.get(day);
    }
    if (quality != ForecastQuality.IMPERFECT
        || random.nextDouble() < Math.pow(DAILY_SKILL, ahead + 1.0)) {
      return season.yields().get(day).energy();
    }
    List<DayYield> others = around(day);
    return others.get(random.nextInt(others.size())).energy();
  }

  private List<Outcome> unknownDay(int night) {
    double seen = season.dust().stream().limit(night).mapToDouble(Outcome::soiling).sum();
    double mean = (seen + PRIOR_DAYS * expectedSoiling) / (night + PRIOR_DAYS);
    return Soiling.unknownDay(mean, 0);
  }

  /** The forecast of a day's rain, or NaN. A wrong one shows the rain of a random day. */
  private double wash(int day, int ahead, ForecastQuality quality, SplittableRandom random) {
    if (quality == ForecastQuality.RAIN_CHANCES && ahead < HORIZON_DAYS) {
      boolean right = random.nextDouble() < RainClimate.skill(ahead);
      return season.dust().get(right ? day : random.nextInt(season.length())).wash();
    }
    return quality != ForecastQuality.NONE && ahead < CERTAIN_DAYS
        ? season.dust().get(day).wash()
        : Double.NaN;
  }

  private List<DayYield> around(int day) {
    int end = Math.min(season.length(), day + CLIMATE_DAYS + 1);
    return season.yields().subList(Math.max(0, day - CLIMATE_DAYS), end);
  }
}
