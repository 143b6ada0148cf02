package io.heliostream.clouds;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The beam from minute to minute, as a Markov chain over levels.
 *
 * <p>SOLAR's exponential spells are such a chain with two levels, clear and dropout. With more, a
 * shallow dropout tends to end at once and a deep one to last, which gives the many short dropouts
 * that the report missed.
 */
final class BeamChain {
  /** The built-in steps count as this many measured ones, so they only fill what was not seen. */
  private static final double PRIOR_STEPS = 2;

  /** Relative time spent at each level in broken cloud: mostly shade or sun, seldom between. */
  private static final double[] DWELL = {14, 7, 6, 5, 4, 3.5, 3.5, 3.5, 4, 5.5, 4, 5.5, 9, 9, 9, 2};

  private static final double TYPICAL_JUMP = 0.8;
  private static final double MOST_LEAVING = 0.9;
  private static final double WANDER_IN_LEVEL = 0.25;

  /** By kind of hour, state and next level. */
  private final double[][][] cumulative =
      new double[BeamClasses.HOUR_KINDS][BeamClasses.STATES][BeamClasses.COUNT];

  BeamChain(int[][][] steps) {
    for (int kind = 0; kind < BeamClasses.HOUR_KINDS; kind++) {
      double[][] prior = builtIn(BeamClasses.typicalBeam(kind), BeamClasses.typicalSwing(kind));
      for (int from = 0; from < BeamClasses.STATES; from++) {
        double[] row = cumulative[kind][from];
        for (int to = 0; to < BeamClasses.COUNT; to++) {
          int seen = steps.length == 0 ? 0 : steps[kind][from][to];
          row[to] = seen + PRIOR_STEPS * prior[from % BeamClasses.COUNT][to];
        }
        Arrays.parallelPrefix(row, Double::sum);
      }
    }
  }

  /** Whether these are counts of the shape that this version uses, or none. */
  static boolean accepts(int[][][] steps) {
    return (steps.length == 0 || steps.length == BeamClasses.HOUR_KINDS)
        && Arrays.stream(steps).allMatch(rows -> rows.length == BeamClasses.STATES)
        && Arrays.stream(steps)
            .flatMap(Arrays::stream)
            .allMatch(
                row -> row.length == BeamClasses.COUNT && Arrays.stream(row).allMatch(n -> n >= 0));
  }

  /** A walk of the given length that goes on from the last minute's beam. */
  double[] walk(SkyHour hour, double lastBeam, int minutes, Random random) {
    double[][] rows = cumulative[BeamClasses.kindOf(hour)];
    double[] beam = new double[minutes];
    int level = BeamClasses.of(lastBeam);
    int state = level;
    double place = 0.5;
    for (int i = 0; i < minutes; i++) {
      int next = draw(rows[state], random);
      double chance = random.nextFloat();
      place = next == level ? reflected(place + WANDER_IN_LEVEL * (2 * chance - 1)) : chance;
      state = BeamClasses.state(level, next);
      level = next;
      beam[i] = BeamClasses.beam(level, place);
    }
    return beam;
  }

  private static int draw(double[] cumulativeRow, Random random) {
    double chance = random.nextFloat() * cumulativeRow[BeamClasses.COUNT - 1];
    int level = 0;
    while (cumulativeRow[level] < chance) {
      level++;
    }
    return level;
  }

  private static double reflected(double place) {
    return place > 1 ? 2 - place : Math.abs(place);
  }

  /** A reversible chain with this mean and swing, in which short jumps are the likelier. */
  private static double[][] builtIn(double meanBeam, double swing) {
    double tilt = new BrentSolver().solve(100, t -> mean(dwell(t)) - meanBeam, -200, 200);
    double[] dwell = dwell(tilt);
    double[][] rows = new double[BeamClasses.COUNT][BeamClasses.COUNT];
    double swingPerMinute = 0;
    for (int from = 0; from < BeamClasses.COUNT; from++) {
      for (int to = 0; to < BeamClasses.COUNT; to++) {
        double jump = Math.abs(BeamClasses.beam(from, 0.5) - BeamClasses.beam(to, 0.5));
        rows[from][to] = to == from ? 0 : dwell[to] * Math.exp(-jump / TYPICAL_JUMP);
        swingPerMinute += dwell[from] * rows[from][to] * jump;
      }
    }
    for (int from = 0; from < BeamClasses.COUNT; from++) {
      double[] row = rows[from];
      double leaving = Arrays.stream(row).sum();
      double rate = Math.min(swing / 60 / swingPerMinute, MOST_LEAVING / leaving);
      Arrays.setAll(row, to -> row[to] * rate);
      row[from] = 1 - leaving * rate;
    }
    return rows;
  }

  private static double[] dwell(double tilt) {
    double[] weights = new double[BeamClasses.COUNT];
    Arrays.setAll(weights, level -> DWELL[level] * Math.exp(tilt * BeamClasses.beam(level, 0.5)));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private static double mean(double[] dwell) {
    double mean = 0;
    for (int level = 0; level < BeamClasses.COUNT; level++) {
      mean += dwell[level] * BeamClasses.beam(level, 0.5);
    }
    return mean;
  }
}
