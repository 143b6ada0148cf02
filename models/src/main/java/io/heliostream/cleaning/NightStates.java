package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The states kept for one night: Horstmann's algorithm 3, with her rounding replaced by selection.
 *
 * <p>States are grouped in cells by mean cleanliness and spread, and each cell is stood for by its
 * most promising member, unrounded. Cells are as fine as the resolution among the states that a
 * good plan is likely to reach, and coarser further out, so the number of states is bounded.
 */
final class NightStates {
  /** Each ring of cells is this much coarser than the one inside it. */
  private static final int COARSENING = 3;

  private static final int RINGS = 4;
  private static final int CELL_BITS = 16;

  /** A state e times less likely ranks as if it had wasted this share of a wash. */
  private static final double UNLIKELY_WASHES = 0.1;

  final List<RankedSections> states = new ArrayList<>();

  /** For each state, the index of the state before it and the number of sections washed. */
  final int[] parents;

  final int[] washes;

  /** The net energy on the way to each state, with the luck of the outcomes left out. */
  private final double[] netSoFarMwh;

  private NightStates(int width) {
    parents = new int[width];
    washes = new int[width];
    netSoFarMwh = new double[width];
  }

  static NightStates first(Problem problem) {
    NightStates layer = new NightStates(1);
    layer.states.add(RankedSections.of(problem.cleanliness(), problem.rates()));
    return layer;
  }

  /** At most {@code width} of the states that follow this night, the most promising first. */
  NightStates next(
      Problem problem, int night, MarginalSoilingCosts prices, double resolution, int width) {
    Successors all = new Successors(problem, night, prices.before(night + 1));
    int[] order = all.byEstimatedValue();
    NightStates next = new NightStates(width);
    int[] kept = new int[width];
    int count = 0;
    double cell = resolution;
    for (int ring = 1; ring <= RINGS; ring++, cell *= COARSENING) {
      BitSet taken = new BitSet(1 << CELL_BITS);
      for (int i = 0; i < count; i++) {
        taken.set(all.cell(kept[i], cell));
      }
      // Half of the states go to the finest ring, and half of the rest to the next.
      int quota = ring == RINGS ? width : width - (width >> ring);
      for (int i = 0; i < order.length && count < quota; i++) {
        int index = all.cell(order[i], cell);
        if (!taken.get(index)) {
          taken.set(index);
          kept[count++] = order[i];
          all.addTo(next, order[i]);
        }
      }
    }
    return next;
  }

  /** Every state, action and outcome of this layer, numbered in that order. */
  private final class Successors {
    private final Day day;
    private final int actions;
    private final int outcomes;
    private final double[] means;
    private final double[] spreads;
    private final double[] estimatesMwh;
    private final double[] dirtCostsMwh;

    Successors(Problem problem, int night, double[] pricesMwh) {
      day = problem.days().get(night);
      actions = problem.capacity(night) + 1;
      outcomes = day.outcomes().size();
      int count = states.size() * actions * outcomes;
      means = new double[count];
      spreads = new double[count];
      estimatesMwh = new double[count];
      dirtCostsMwh = new double[count];
      double[] unlikelyMwh = new double[outcomes];
      for (int o = 0; o < outcomes; o++) {
        double p = Math.max(Double.MIN_NORMAL, day.outcomes().get(o).p());
        unlikelyMwh[o] = -UNLIKELY_WASHES * problem.alphaMwh() * Math.log(p);
      }
      RankedSections scratch = new RankedSections(problem.sections());
      for (int choice = 0; choice < states.size() * actions; choice++) {
        double estimatedMwh =
            netSoFarMwh[choice / actions]
                - problem.alphaMwh() * (choice % actions)
                + expand(choice, pricesMwh, scratch);
        for (int o = 0; o < outcomes; o++) {
          estimatesMwh[choice * outcomes + o] = estimatedMwh - unlikelyMwh[o];
        }
      }
    }

    /** Notes where each outcome leads, and returns the expected energy less the dirt's cost. */
    private double expand(int choice, double[] pricesMwh, RankedSections scratch) {
      double expectedMwh = 0;
      for (int o = 0; o < outcomes; o++) {
        Outcome outcome = day.outcomes().get(o);
        scratch.follow(states.get(choice / actions), choice % actions, outcome);
        double costMwh = 0;
        for (int rank = 0; rank < pricesMwh.length; rank++) {
          costMwh += pricesMwh[rank] * scratch.dirt[rank];
        }
        int i = choice * outcomes + o;
        means[i] = scratch.meanCleanliness();
        spreads[i] = scratch.spread();
        dirtCostsMwh[i] = costMwh;
        expectedMwh += outcome.p() * (day.energy().at(means[i]) - costMwh);
      }
      return expectedMwh;
    }

    /** Sorts primitives: the bits of a float that is not negative are in the order of its value. */
    int[] byEstimatedValue() {
      double bestMwh = Arrays.stream(estimatesMwh).max().orElseThrow();
      long[] keys = new long[estimatesMwh.length];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = (long) Float.floatToIntBits((float) (bestMwh - estimatesMwh[i])) << 32 | i;
      }
      Arrays.sort(keys);
      int[] order = new int[keys.length];
      Arrays.setAll(order, i -> (int) keys[i]);
      return order;
    }

    /** A hash of the cell. A rare collision only passes over one state. */
    int cell(int successor, double size) {
      long byMean = (long) (means[successor] / size);
      long bySpread = (long) (spreads[successor] / size);
      long key = byMean * 1_000_003 + bySpread;
      return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - CELL_BITS));
    }

    void addTo(NightStates next, int successor) {
      int at = next.states.size();
      next.parents[at] = successor / outcomes / actions;
      next.washes[at] = successor / outcomes % actions;
      next.netSoFarMwh[at] = estimatesMwh[successor] + dirtCostsMwh[successor];
      RankedSections before = states.get(next.parents[at]);
      RankedSections state = new RankedSections(before.dirt.length);
      state.follow(before, next.washes[at], day.outcomes().get(successor % outcomes));
      next.states.add(state);
    }
  }
}
