package io.heliostream.control;

import static io.heliostream.control.Horizon.BLOCKS;
import static io.heliostream.control.Horizon.STEPS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves the last cycle's plan by one Gauss-Newton step on the nonlinear model. The plan
 * converges over successive cycles, and each cycle costs at most 11 roll-outs. Flows are shares of
 * full flow.
 */
final class PlanSearch {
  /** What a move costs at a smoothing of 1, by its size. */
  private static final double TRAVEL_PRICE = 0.0025;

  /** A move made on a trusted nowcast is seldom undone, so it may cost this much less. */
  private static final double NOWCAST_DISCOUNT = 0.4;

  /** And by its square. */
  private static final double JERK_PRICE = 0.0004;

  private static final double PROBE = 1e-3;
  private static final int MOST_HALVINGS = 3;
  private static final double COLD_K = 1;
  private static final double SHORT_STEP = 0.01;

  /** What an error of 4% of the rise costs. A plan that costs less is in no trap. */
  private static final double GOOD_COST = 0.002;

  private record Candidate(double[] flows, double[] outletsC, double cost) {}

  private final Horizon horizon;
  private final OutletCost outletCost;
  private final double fullM3h;
  private final double previous;
  private final double[] low = new double[BLOCKS];
  private final double travelPrice;
  private final double jerkPrice;

  /** Plans from {@code previousM3h}, with a first flow of at least {@code leastM3h}. */
  PlanSearch(
      ControlSpec spec,
      Horizon horizon,
      OutletCost outletCost,
      double previousM3h,
      double leastM3h) {
    this.horizon = horizon;
    this.outletCost = outletCost;
    fullM3h = spec.maxFlowM3h();
    previous = previousM3h / fullM3h;
    travelPrice =
        TRAVEL_PRICE * (1 - NOWCAST_DISCOUNT * horizon.nowcastTrust()) * spec.tuning().smoothing();
    jerkPrice = JERK_PRICE * spec.tuning().smoothing();
    Arrays.fill(low, spec.minFlowM3h() / fullM3h);
    low[0] = leastM3h / fullM3h;
  }

  /** The flow in each block, in m3/h. */
  List<Double> improve(List<Double> lastPlanM3h) {
    double[] flows = staysCold() ? low : descend(start(lastPlanM3h));
    return Arrays.stream(flows).mapToObj(flow -> flow * fullM3h).toList();
  }

  /**
   * The better of the last plan and the steady heat balance. The problem is not convex: at low flow
   * the sensor lags the rows so much that a little more flow seems to make a hot outlet hotter.
   */
  private Candidate start(List<Double> lastPlanM3h) {
    if (lastPlanM3h.size() != BLOCKS) {
      return candidate(horizon.steadyFlows());
    }
    Candidate last = candidate(lastPlanM3h.stream().mapToDouble(flow -> flow / fullM3h).toArray());
    if (last.cost() < GOOD_COST) {
      return last;
    }
    Candidate steady = candidate(horizon.steadyFlows());
    return last.cost() <= steady.cost() ? last : steady;
  }

  private Candidate candidate(double[] unbounded) {
    double[] flows = new double[BLOCKS];
    Arrays.setAll(flows, b -> Math.max(low[b], Math.min(1, unbounded[b])));
    double[] outletsC = horizon.outletsC(flows);
    return new Candidate(flows, outletsC, cost(flows, outletsC));
  }

  /**
   * Whether even the least flow cannot reach the target. More flow would then seem to help, by
   * flushing warmer fluid past the sensor, but it only spends heat and pump travel.
   */
  private boolean staysCold() {
    return !horizon.reaches(low, outletCost.targetC() - COLD_K);
  }

  private double[] descend(Candidate from) {
    double[] flows = from.flows();
    double[] next = linearised(flows, from.outletsC()).solve(flows);
    for (int i = 0;
        i < MOST_HALVINGS && isFar(next, flows) && candidate(next).cost() > from.cost();
        i++) {
      Arrays.setAll(next, b -> (next[b] + flows[b]) / 2);
    }
    return next;
  }

  /** A short step is within the reach of the linear model, and needs no check. */
  private static boolean isFar(double[] next, double[] flows) {
    return IntStream.range(0, BLOCKS).anyMatch(b -> Math.abs(next[b] - flows[b]) > SHORT_STEP);
  }

  private double cost(double[] flows, double[] outletsC) {
    double cost = 0;
    for (int i = 0; i < STEPS; i++) {
      cost += horizon.weight(i) * outletCost.cost(outletsC[i]);
    }
    for (int b = 0; b < BLOCKS; b++) {
      double move = flows[b] - (b == 0 ? previous : flows[b - 1]);
      cost += travelPrice * Math.abs(move) + jerkPrice * move * move;
    }
    return cost;
  }

  private MoveProblem linearised(double[] flows, double[] outletsC) {
    double[][] response = responses(flows, outletsC);
    double[][] hessian = new double[BLOCKS][BLOCKS];
    double[] linear = new double[BLOCKS];
    for (int i = 0; i < STEPS; i++) {
      double slope = horizon.weight(i) * outletCost.slope(outletsC[i]);
      double curvature = horizon.weight(i) * outletCost.curvature(outletsC[i]);
      for (int a = 0; a < BLOCKS; a++) {
        linear[a] += slope * response[a][i];
        for (int b = 0; b < BLOCKS; b++) {
          double term = curvature * response[a][i] * response[b][i];
          hessian[a][b] += term;
          linear[a] -= term * flows[b];
        }
      }
    }
    addJerk(hessian, linear);
    return new MoveProblem(hessian, linear, travelPrice, low, previous);
  }

  private void addJerk(double[][] hessian, double[] linear) {
    linear[0] -= 2 * jerkPrice * previous;
    hessian[0][0] += 2 * jerkPrice;
    for (int b = 1; b < BLOCKS; b++) {
      hessian[b][b] += 2 * jerkPrice;
      hessian[b - 1][b - 1] += 2 * jerkPrice;
      hessian[b][b - 1] -= 2 * jerkPrice;
      hessian[b - 1][b] -= 2 * jerkPrice;
    }
  }

  /** How each step's outlet answers each block's flow, by finite differences. */
  private double[][] responses(double[] flows, double[] outletsC) {
    double[][] response = new double[BLOCKS][];
    for (int b = 0; b < BLOCKS; b++) {
      // The pump has no flow beyond full to probe with.
      double probe = flows[b] + PROBE > 1 ? -PROBE : PROBE;
      double[] probed = flows.clone();
      probed[b] += probe;
      response[b] = horizon.outletsC(probed);
      for (int i = 0; i < STEPS; i++) {
        response[b][i] = (response[b][i] - outletsC[i]) / probe;
      }
    }
    return response;
  }
}
