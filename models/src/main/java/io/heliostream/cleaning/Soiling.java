package io.heliostream.cleaning;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A random model of daily soiling, which is close to exponentially distributed (Horstmann 2021,
 * section 5.1.1).
 */
public final class Soiling {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Soiling() {}

  /**
   * A day of which only the mean soiling is known: usually light, now and then heavy. These are the
   * two Gauss-Laguerre points, which have the distribution's mean, variance and skew.
   */
  public static List<Outcome> unknownDay(double meanSoiling, double wash) {
    return List.of(
        new Outcome((2 + ROOT_TWO) / 4, (2 - ROOT_TWO) * meanSoiling, wash),
        new Outcome((2 - ROOT_TWO) / 4, (2 + ROOT_TWO) * meanSoiling, wash));
  }

  /** Random days, scaled so that their mean is exactly the one asked for. */
  public static double[] series(int days, double meanSoiling, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] draws = random.doubles(days).map(u -> -Math.log1p(-u)).toArray();
    double scale = meanSoiling * days / Arrays.stream(draws).sum();
    return Arrays.stream(draws).map(draw -> draw * scale).toArray();
  }
}
