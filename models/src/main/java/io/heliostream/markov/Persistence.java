package io.heliostream.markov;

/**
 * The autocorrelation of the weather over days, months and years. An hour's rank among the same
 * hours of all years follows a hidden score of variance 1: a part for the year, a part for the
 * spell of days, and the rest split between the present sky and pure chance.
 *
 * @param yearShare the variance that is fixed for the whole year
 * @param spellShare the variance that lasts about ten days
 * @param chanceShare the share of the remaining variance that is new every hour
 * @param skyHours how long the present sky lasts, on average
 */
public record Persistence(
    double yearShare, double spellShare, double chanceShare, double skyHours) {
  public Persistence {
    if (!(yearShare >= 0
        && spellShare >= 0
        && yearShare + spellShare < 1
        && chanceShare > 0
        && chanceShare <= 1
        && skyHours > 0)) {
      throw new IllegalArgumentException("the persistence is out of range");
    }
  }
}
