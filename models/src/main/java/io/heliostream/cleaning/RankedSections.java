package io.heliostream.cleaning;

import java.util.Arrays;
import java.util.List;

/**
 * The state of the field, with its sections ranked by how urgently they need washing. The solvers
 * visit millions of states, so each is written in place from the one before it.
 *
 * <p>Where all sections soil alike, the dirtiest is the most urgent. Otherwise the rank is by dirt
 * squared over soiling rate, which is proportional to the price at which washing a section just
 * pays: one that soils quickly keeps less of the benefit.
 */
final class RankedSections {
  /** One less the cleanliness, by rank. */
  final double[] dirt;

  /** The relative soiling rate, by rank. */
  final double[] rate;

  /** The rank that each section had in the state before; at first, its number. */
  final int[] origin;

  private double meanDirt;

  RankedSections(int sections) {
    dirt = new double[sections];
    rate = new double[sections];
    origin = new int[sections];
  }

  static RankedSections of(double[] cleanliness, double[] rates) {
    RankedSections mirrors = new RankedSections(cleanliness.length);
    for (int section = 0; section < cleanliness.length; section++) {
      mirrors.insert(section, 1 - cleanliness[section], rates[section], section);
    }
    mirrors.meanDirt = Arrays.stream(mirrors.dirt).sum() / cleanliness.length;
    return mirrors;
  }

  /** Becomes what follows from washing the most urgent sections of another state. */
  void follow(RankedSections before, int washed, Outcome outcome) {
    int sections = dirt.length;
    double sum = 0;
    for (int filled = 0; filled < sections; filled++) {
      int from = filled + washed < sections ? filled + washed : filled + washed - sections;
      double after = outcome.dirtAfter(from < washed ? 0 : before.dirt[from], before.rate[from]);
      insert(filled, after, before.rate[from], from);
      sum += after;
    }
    meanDirt = sum / sections;
  }

  /** A copy in which these ranks, given in rising order, come first. */
  RankedSections withFirst(int[] ranks) {
    RankedSections copy = new RankedSections(dirt.length);
    int chosen = 0;
    for (int rank = 0; rank < dirt.length; rank++) {
      boolean first = chosen < ranks.length && ranks[chosen] == rank;
      int to = first ? chosen++ : ranks.length + rank - chosen;
      copy.dirt[to] = dirt[rank];
      copy.rate[to] = rate[rank];
      copy.origin[to] = origin[rank];
    }
    copy.meanDirt = meanDirt;
    return copy;
  }

  /**
   * Horstmann's reduction: each fifth of the ranks takes its mean, rounded to the resolution.
   *
   * @return the rounded values packed together, equal for equal states
   */
  long roundToFifths(double resolution) {
    long key = 0;
    double total = 0;
    for (int fifth = 0; fifth < 5; fifth++) {
      int from = fifth * dirt.length / 5;
      int to = (fifth + 1) * dirt.length / 5;
      double sum = 0;
      for (int rank = from; rank < to; rank++) {
        sum += dirt[rank];
      }
      long steps = from == to ? 0 : Math.round(sum / (to - from) / resolution);
      Arrays.fill(dirt, from, to, steps * resolution);
      total += (to - from) * steps * resolution;
      key = key * 4099 + steps;
    }
    meanDirt = total / dirt.length;
    return key;
  }

  /** The origins of the first ranks, in rising order. */
  List<Integer> first(int count) {
    return Arrays.stream(origin, 0, count).sorted().boxed().toList();
  }

  double meanCleanliness() {
    return 1 - meanDirt;
  }

  /** How much dirtier than the mean the more urgent half of the field is. */
  double spread() {
    int half = (dirt.length + 1) / 2;
    double sum = 0;
    for (int rank = 0; rank < half; rank++) {
      sum += dirt[rank];
    }
    return sum / half - meanDirt;
  }

  /** Insertion sort: a day seldom changes the order, so this is one comparison a section. */
  private void insert(int filled, double newDirt, double newRate, int newOrigin) {
    int at = filled;
    while (at > 0 && newDirt * newDirt * rate[at - 1] > dirt[at - 1] * dirt[at - 1] * newRate) {
      dirt[at] = dirt[at - 1];
      rate[at] = rate[at - 1];
      origin[at] = origin[at - 1];
      at--;
    }
    dirt[at] = newDirt;
    rate[at] = newRate;
    origin[at] = newOrigin;
  }
}
