package io.heliostream.thermal;

/**
 * One step of one kind of node, as weights. A node with capacity C, source q and conductance U
 * follows C dT/dt = q - U T. Its mean over the step is {@code own * T + perWm2 * q}.
 *
 * <p>This is the trapezoidal rule, which delays and spreads a front by the right amount whatever
 * the step. It leans towards backward Euler just enough that a fast node never overshoots.
 */
final class NodeWeights {
  double own;
  double perWm2;

  /** The end of the step lies this many times as far from the start as the mean does. */
  double reach;

  /** From the step's length divided by the capacity, and the conductance. */
  void prepare(double perCapacity, double conductance) {
    double stiffness = conductance * perCapacity;
    if (stiffness <= 2) {
      own = 2 / (2 + stiffness);
      perWm2 = perCapacity * own / 2;
      reach = 2;
    } else {
      own = 1 / stiffness;
      perWm2 = (1 - own) * perCapacity * own;
      reach = stiffness / (stiffness - 1);
    }
  }
}
