package io.heliostream.twin;

import java.util.Arrays;
import java.util.Random;

/** The dirt on each section. Some sections gather it faster than others. */
final class SectionSoiling {
  private static final double RATE_SPREAD = 0.3;
  private static final double DAY_S = 86_400;

  private final double[] cleanliness;
  private final double[] lossPerS;
  private final double[] byRow = new double[RowNetwork.COUNT];

  SectionSoiling(TwinSpec twin, Random random) {
    cleanliness = new double[twin.sections()];
    lossPerS = new double[twin.sections()];
    Arrays.fill(cleanliness, 1);
    Arrays.setAll(
        lossPerS,
        i -> twin.soilingPerDay() / DAY_S * (1 + RATE_SPREAD * (2 * random.nextDouble() - 1)));
    shareOut();
  }

  void gather(double dtS) {
    for (int i = 0; i < cleanliness.length; i++) {
      cleanliness[i] = Math.max(0, cleanliness[i] - lossPerS[i] * dtS);
    }
    shareOut();
  }

  void clean(int section) {
    if (section >= 0 && section < cleanliness.length) {
      cleanliness[section] = 1;
      shareOut();
    }
  }

  double[] sections() {
    return cleanliness.clone();
  }

  double ofRow(int row) {
    return byRow[row];
  }

  /** Rows and sections both divide the field evenly; a row takes the mean of what it overlaps. */
  private void shareOut() {
    int sections = cleanliness.length;
    Arrays.fill(byRow, 0);
    for (int piece = 0; piece < sections * RowNetwork.COUNT; piece++) {
      byRow[piece / sections] += cleanliness[piece / RowNetwork.COUNT] / sections;
    }
  }
}
