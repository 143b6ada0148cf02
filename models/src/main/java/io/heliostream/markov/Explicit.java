package io.heliostream.markov;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The explicit state space of a yield model, over (hour, class), for export to a model checker.
 * Hidden regimes are summed out and neighbouring classes may be merged. Both keep every hour's
 * expected reward.
 */
public final class Explicit {
  public static final int MOST_DECIMALS = 15;

  private final Chain chain;
  private final Marginals marginals;
  private final int classes;

  /**
   * The way into one hour.
   *
   * @param reached the classes that can be reached, ascending
   * @param rewards for each of those
   * @param odds from each state of the layer before to each of those, in units of the last decimal.
   *     Every row adds up to exactly one
   */
  public record Layer(int hour, int[] reached, double[] rewards, long[][] odds) {}

  /** With the model's classes merged into at most so many. */
  public Explicit(Checker checker, int classes) {
    chain = checker.chain();
    marginals = chain.marginals();
    this.classes = Math.min(classes, marginals.classes());
  }

  public int classes() {
    return classes;
  }

  /** An upper bound on the number of transitions. */
  public long mostTransitions() {
    long transitions = 1;
    long before = 1;
    for (int hour = 0; hour < Period.HOURS; hour++) {
      long states =
          Arrays.stream(merged(marginals.shares(hour).toArray())).filter(p -> p > 0).count();
      transitions += before * states;
      before = states;
    }
    return transitions + before;
  }

  /** The year's layers, each worked out when it is asked for. The first has a single source. */
  public Stream<Layer> layers(int decimals) {
    long one = ArithmeticUtils.pow(10L, decimals);
    Layer first = layer(0, new long[][] {rounded(marginals.shares(0).toArray(), one)});
    return Stream.iterate(first, before -> next(before, one)).limit(Period.HOURS);
  }

  private Layer next(Layer before, long one) {
    int hour = before.hour + 1;
    return layer(
        hour,
        Arrays.stream(before.reached)
            .mapToObj(from -> rounded(row(hour, from), one))
            .toArray(long[][]::new));
  }

  /** Weights over the model's classes in this hour, given a merged class in the hour before. */
  private double[] row(int hour, int from) {
    double[] member = new double[marginals.classes()];
    Arrays.setAll(member, e -> group(e) == from ? 1 : 0);
    double[] likelihood = chain.expect(hour - 1, member);
    double[] weights = chain.states(hour - 1).clone();
    Arrays.setAll(weights, state -> weights[state] * likelihood[state]);
    chain.advance(hour, 1, weights);
    return chain.classes(hour, weights);
  }

  private Layer layer(int hour, long[][] rows) {
    int[] reached =
        IntStream.range(0, classes)
            .filter(to -> Arrays.stream(rows).anyMatch(row -> row[to] > 0))
            .toArray();
    double[] shares = marginals.shares(hour).toArray();
    double[] mass = merged(shares);
    Arrays.setAll(shares, e -> shares[e] * marginals.rewards(hour)[e]);
    double[] energy = merged(shares);
    return new Layer(
        hour,
        reached,
        Arrays.stream(reached).mapToDouble(e -> energy[e] / mass[e]).toArray(),
        Arrays.stream(rows)
            .map(row -> Arrays.stream(reached).mapToLong(to -> row[to]).toArray())
            .toArray(long[][]::new));
  }

  /** Rounding the running total favours no class, unlike giving one of them the remainder. */
  private long[] rounded(double[] weights, long one) {
    DiscreteDistribution shares = new DiscreteDistribution(merged(weights));
    long[] units = new long[classes];
    Arrays.setAll(units, e -> Math.round(shares.upTo(e) * one) - Math.round(shares.below(e) * one));
    return units;
  }

  private double[] merged(double[] byClass) {
    double[] merged = new double[classes];
    for (int e = 0; e < byClass.length; e++) {
      merged[group(e)] += byClass[e];
    }
    return merged;
  }

  private int group(int e) {
    return e * classes / marginals.classes();
  }
}
