package io.heliostream.cleaning;

import java.util.List;

/**
 * The planner's result: the sections to wash, and the alternatives.
 *
 * @param options the best choice for each number of sections, from none up to the night's limit
 */
public record Plan(List<Option> options) {
  /** Gains smaller than this are rounding error, and no reason to spend water. */
  private static final double TIE_MWH = 1e-9;

  /**
   * One choice for tonight.
   *
   * @param clean the sections to wash, counted from 0 and in rising order
   * @param expectedNetMwh energy less alpha for each wash, if later nights are chosen well
   */
  public record Option(List<Integer> clean, double expectedNetMwh) {}

  /** The option of most value; among equals, the one that uses least water. */
  public Option best() {
    Option best = options.get(0);
    for (Option option : options) {
      if (option.expectedNetMwh > best.expectedNetMwh + TIE_MWH) {
        best = option;
      }
    }
    return best;
  }

  /** The same plan without the options that wash more sections than this. */
  public Plan upTo(int sections) {
    return new Plan(options.stream().filter(option -> option.clean.size() <= sections).toList());
  }

  /** How much better the best option is than washing nothing tonight. */
  public double gainMwh() {
    return best().expectedNetMwh - options.get(0).expectedNetMwh;
  }
}
