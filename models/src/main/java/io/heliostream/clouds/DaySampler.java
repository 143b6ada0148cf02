package io.heliostream.clouds;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Deals the model's days out over the calendar. Each month gets one day from each slice of its
 * bank, dullest to sunniest, so that a single month already has the climate's energy; the order is
 * random, with sunny days tending to follow each other.
 */
final class DaySampler {
  private static final int FEWEST_DAYS = 7;
  private static final int DRAWS = 8;
  private static final double DAILY_PERSISTENCE = 0.4;

  private final List<List<SkyDay>> byMonth;
  private final long seed;

  DaySampler(List<SkyDay> days, long seed) {
    List<SkyDay> sorted =
        days.stream().sorted(Comparator.comparingDouble(SkyDay::sunshine)).toList();
    this.byMonth = IntStream.rangeClosed(1, 12).mapToObj(month -> near(sorted, month)).toList();
    this.seed = seed;
  }

  SkyDay on(LocalDate date) {
    Random random =
        SeededRandom.of(seed, SeededRandom.Use.MONTH, date.getYear() * 12L + date.getMonthValue());
    List<SkyDay> bank = byMonth.get(date.getMonthValue() - 1);
    // An invented climate has no measured energy to keep.
    int draws = bank.get(0).month() == SkyDay.ANY_MONTH ? 1 : DRAWS;
    return Stream.generate(() -> drawMonth(bank, date.lengthOfMonth(), random))
        .limit(draws)
        .min(Comparator.comparingDouble(DaySampler::trend))
        .orElseThrow()
        .get(date.getDayOfMonth() - 1);
  }

  private static List<SkyDay> drawMonth(List<SkyDay> bank, int length, Random random) {
    double[] fairness = new double[length];
    for (int i = 0; i < length; i++) {
      fairness[i] =
          i == 0
              ? random.nextGaussian()
              : SeededRandom.follow(fairness[i - 1], DAILY_PERSISTENCE, random);
    }
    double[] sorted = Arrays.stream(fairness).sorted().toArray();
    double offset = random.nextDouble();
    return Arrays.stream(fairness)
        .map(today -> Arrays.binarySearch(sorted, today) + offset)
        .mapToObj(rank -> bank.get((int) (rank / length * bank.size())))
        .toList();
  }

  /** How far the sunshine leans to one end of the month, where the days are longer or shorter. */
  private static double trend(List<SkyDay> month) {
    double middle = (month.size() - 1) / 2.0;
    return Math.abs(
        IntStream.range(0, month.size())
            .mapToDouble(i -> (i - middle) * month.get(i).sunshine())
            .sum());
  }

  static boolean isThin(List<SkyDay> days, int month) {
    return days.stream().filter(day -> monthsApart(day, month) == 0).count() < FEWEST_DAYS;
  }

  /** The days of this month, joined by those of the nearest months while there are too few. */
  private static List<SkyDay> near(List<SkyDay> days, int month) {
    for (int reach = 0; reach < 6; reach++) {
      int limit = reach;
      List<SkyDay> near = days.stream().filter(day -> monthsApart(day, month) <= limit).toList();
      if (near.size() >= FEWEST_DAYS) {
        return near;
      }
    }
    return days;
  }

  private static int monthsApart(SkyDay day, int month) {
    int apart = day.month() == SkyDay.ANY_MONTH ? 0 : Math.abs(day.month() - month);
    return Math.min(apart, 12 - apart);
  }
}
