package io.heliostream.cleaning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The value of any state on one night, read off the nearest state that was solved. */
final class ValueFunction {
  private final LinearValue[] solved;
  private final double[] means;
  private final double[] spreads;

  ValueFunction(List<LinearValue> values) {
    solved = values.toArray(LinearValue[]::new);
    Arrays.sort(solved, Comparator.comparingDouble(value -> value.state().meanCleanliness()));
    means = new double[solved.length];
    spreads = new double[solved.length];
    for (int i = 0; i < solved.length; i++) {
      means[i] = solved[i].state().meanCleanliness();
      spreads[i] = solved[i].state().spread();
    }
  }

  double at(RankedSections state) {
    return nearest(state).at(state);
  }

  LinearValue nearest(RankedSections state) {
    double mean = state.meanCleanliness();
    double spread = state.spread();
    int found = Arrays.binarySearch(means, mean);
    int start = found >= 0 ? found : -found - 1;
    int best = 0;
    double bestDistance = Double.POSITIVE_INFINITY;
    for (int step = -1; step <= 1; step += 2) {
      for (int i = step < 0 ? start - 1 : start; i >= 0 && i < means.length; i += step) {
        double apart = Math.abs(means[i] - mean);
        if (apart >= bestDistance) {
          break;
        }
        double distance = apart + Math.abs(spreads[i] - spread);
        if (distance < bestDistance) {
          best = i;
          bestDistance = distance;
        }
      }
    }
    return solved[best];
  }
}
