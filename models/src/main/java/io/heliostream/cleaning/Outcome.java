package io.heliostream.cleaning;

import java.util.List;

/**
 * One possible result of a day's soiling and rain, with its probability.
 *
 * @param p its probability
 * @param soiling the cleanliness lost
 * @param wash the share of the dirt that rain removes first
 */
public record Outcome(double p, double soiling, double wash) {

  /** Soiling with no rain and no doubt. */
  public static Outcome certain(double soiling) {
    return new Outcome(1, soiling, 0);
  }

  /** The single outcome that leaves the same dirt on average. */
  public static Outcome meanOf(List<Outcome> outcomes) {
    double soiling = 0;
    double wash = 0;
    for (Outcome outcome : outcomes) {
      soiling += outcome.p * outcome.soiling;
      wash += outcome.p * outcome.wash;
    }
    return new Outcome(1, soiling, Math.min(1, wash));
  }

  /** The dirt (one less the cleanliness) left on a section that soils at this relative rate. */
  double dirtAfter(double dirt, double rate) {
    double after = dirt * (1 - wash) + soiling * rate;
    return after < 1 ? after : 1;
  }
}
