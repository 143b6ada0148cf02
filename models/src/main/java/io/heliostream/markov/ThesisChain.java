package io.heliostream.markov;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The chain as published, whose state is the energy class. Each matrix of eq. 26 is one repeated
 * row (the first two measures) plus a band (the diffuse clear-sky gradient).
 */
final class ThesisChain implements Chain {
  /** The year is a circle: January starts from where this many hours of December lead. */
  private static final int RUN_UP_HOURS = 7 * 24;

  private final TransitionMeasures.Hour[] layers = new TransitionMeasures.Hour[Period.HOURS];
  private final double gradientShare;
  private final int spread;
  private final DiscreteDistribution band;
  private final Marginals marginals;

  ThesisChain(History history, ChainSpec spec, double[] clearSky) {
    Arrays.setAll(layers, new TransitionMeasures(history, spec, clearSky)::at);
    gradientShare = spec.transitions().clearSky();
    spread = spec.gradientSpread();
    // Eq. 46
    band =
        new DiscreteDistribution(
            IntStream.rangeClosed(-spread, spread)
                .mapToDouble(d -> spread + 1 - Math.abs(d))
                .toArray());
    marginals =
        new Marginals(
            propagate(),
            Arrays.stream(layers).map(TransitionMeasures.Hour::rewards).toArray(double[][]::new));
  }

  @Override
  public Marginals marginals() {
    return marginals;
  }

  @Override
  public double[] states(int hour) {
    return marginals.shares(hour).toArray();
  }

  @Override
  public void advance(int hour, int hours, double[] weights) {
    for (int ago = hours - 1; ago >= 0; ago--) {
      step(Math.floorMod(hour - ago, Period.HOURS), weights);
    }
  }

  private void step(int hour, double[] weights) {
    double[] before = weights.clone();
    double drawn = (1 - gradientShare) * Arrays.stream(before).sum();
    DiscreteDistribution draw = layers[hour].draw();
    Arrays.setAll(weights, e -> drawn * draw.of(e));
    for (int e = 0; gradientShare > 0 && e < before.length; e++) {
      for (int place = 0; before[e] != 0 && place < band.size(); place++) {
        weights[alongGradient(hour, e, place)] += gradientShare * before[e] * band.of(place);
      }
    }
  }

  @Override
  public double[] expect(int hour, double[] byClass) {
    return byClass;
  }

  @Override
  public double[] rewards(int hour) {
    return layers[hour].rewards();
  }

  @Override
  public double[] classes(int hour, double[] weights) {
    return weights;
  }

  @Override
  public int drawState(int hour, int state, SplittableRandom random) {
    return gradientShare > 0 && random.nextDouble() < gradientShare
        ? alongGradient(hour, state, band.at(random.nextDouble()))
        : layers[hour].draw().at(random.nextDouble());
  }

  @Override
  public int drawClass(int hour, int state, SplittableRandom random) {
    return state;
  }

  /** Eq. 45: a move beyond the outermost class ends there. */
  private int alongGradient(int hour, int e, int place) {
    int top = layers[hour].draw().size() - 1;
    return Math.max(0, Math.min(top, e + layers[hour].shift() + place - spread));
  }

  private DiscreteDistribution[] propagate() {
    DiscreteDistribution[] shares =
        Arrays.stream(layers)
            .map(TransitionMeasures.Hour::draw)
            .toArray(DiscreteDistribution[]::new);
    if (gradientShare > 0) {
      double[] odds = shares[Period.HOURS - RUN_UP_HOURS - 1].toArray();
      for (int step = -RUN_UP_HOURS; step < Period.HOURS; step++) {
        int hour = Math.floorMod(step, Period.HOURS);
        step(hour, odds);
        shares[hour] = new DiscreteDistribution(odds);
      }
    }
    return shares;
  }
}
