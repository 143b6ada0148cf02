package io.heliostream.cleaning;

import java.util.Arrays;
import java.util.List;

/** A way of choosing each night's sections. */
interface Policy {
  List<Integer> choose(int night, double[] cleanliness);

  /** The dirtiest sections. */
  static List<Integer> dirtiest(double[] cleanliness, int count) {
    if (count == 0) {
      return List.of();
    }
    double[] alike = new double[cleanliness.length];
    Arrays.fill(alike, 1);
    return RankedSections.of(cleanliness, alike).first(count);
  }
}
