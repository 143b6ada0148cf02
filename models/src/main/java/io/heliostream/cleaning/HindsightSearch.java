package io.heliostream.cleaning;

/** A wide search for the best schedule over days whose soiling and weather are all known. */
final class HindsightSearch {
  private static final double RESOLUTION = 0.001;
  private static final int WIDTH = 5000;

  /** Fields with many sections and trucks get a narrower search, of this many updates a night. */
  private static final int NIGHT_WORK = 1_000_000;

  private HindsightSearch() {}

  /** How many of the dirtiest sections to wash on each night. Each day has one outcome. */
  static int[] schedule(Problem problem) {
    int nights = problem.days().size();
    int width = Math.min(WIDTH, 16 + NIGHT_WORK / problem.sections() / (problem.capacity(0) + 1));
    MarginalSoilingCosts prices = new MarginalSoilingCosts(problem);
    int[][] parents = new int[nights][];
    int[][] washes = new int[nights][];
    NightStates layer = NightStates.first(problem);
    for (int night = 0; night < nights; night++) {
      layer = layer.next(problem, night, prices, RESOLUTION, width);
      parents[night] = layer.parents;
      washes[night] = layer.washes;
    }
    int[] schedule = new int[nights];
    int state = 0;
    for (int night = nights - 1; night >= 0; night--) {
      schedule[night] = washes[night][state];
      state = parents[night][state];
    }
    return schedule;
  }
}
