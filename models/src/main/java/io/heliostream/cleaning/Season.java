package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A simulated season: the actual weather and soiling of consecutive days, on which policies are
 * scored.
 *
 * @param dust what each day does to the mirrors
 */
public record Season(int sections, int maxSections, List<DayYield> yields, List<Outcome> dust) {
  /** Where Horstmann starts every section. */
  private static final double START_CLEANLINESS = 0.9;

  /** A season with random soiling of this mean, and this share of the dirt rained off each day. */
  public static Season of(
      CleaningSpec spec, List<DayYield> yields, double[] wash, double meanSoiling, long seed) {
    double[] soiling = Soiling.series(yields.size(), meanSoiling, seed);
    List<Outcome> dust = new ArrayList<>();
    for (int day = 0; day < soiling.length; day++) {
      dust.add(new Outcome(1, soiling[day], wash[day]));
    }
    return new Season(spec.sections(), Math.min(spec.sections(), spec.maxSections()), yields, dust);
  }

  public int length() {
    return yields.size();
  }

  /** The day as it turns out. */
  Day day(int day) {
    return new Day(maxSections, List.of(dust.get(day)), yields.get(day).energy());
  }

  /** The whole season as one problem, with nothing left to chance. */
  Problem known(double alphaMwh) {
    List<Day> days = IntStream.range(0, length()).mapToObj(this::day).toList();
    return Problem.of(start(), alphaMwh, days, length());
  }

  Score play(Policy policy) {
    double[] cleanliness = start();
    double[] means = new double[length()];
    double energyMwh = 0;
    double dumpedMwh = 0;
    int washes = 0;
    for (int day = 0; day < length(); day++) {
      for (int section : policy.choose(day, cleanliness.clone())) {
        cleanliness[section] = 1;
        washes++;
      }
      for (int section = 0; section < sections; section++) {
        cleanliness[section] = 1 - dust.get(day).dirtAfter(1 - cleanliness[section], 1);
        means[day] += cleanliness[section] / sections;
      }
      energyMwh += yields.get(day).energy().at(means[day]);
      dumpedMwh += yields.get(day).dumped().at(means[day]);
    }
    return new Score(energyMwh, dumpedMwh, washes, means);
  }

  private double[] start() {
    double[] cleanliness = new double[sections];
    Arrays.fill(cleanliness, START_CLEANLINESS);
    return cleanliness;
  }
}
