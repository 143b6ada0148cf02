package io.heliostream.powercheck;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The result of a power check. Its figures are NaN if there is no valid interval. */
public record PowerRatio(Formula formula, double safetyFactor, List<PowerPair> pairs) {
  /** With fewer valid intervals there is no verdict. */
  public static final int LEAST_INTERVALS = 20;

  public double measuredW() {
    return sum(PowerPair::measuredW) / pairs.size();
  }

  /** With the safety factor. */
  public double estimatedW() {
    return safetyFactor * sum(PowerPair::estimatedW) / pairs.size();
  }

  /**
   * Mean measured over mean estimated power. It means nothing where the datasheet promises none.
   */
  public double ratio() {
    return estimatedW() > 0 ? measuredW() / estimatedW() : Double.NaN;
  }

  /** Of measured on estimated power with the safety factor, through the origin. */
  public double slope() {
    return sum(pair -> pair.measuredW() * pair.estimatedW())
        / sum(pair -> pair.estimatedW() * pair.estimatedW())
        / safetyFactor;
  }

  /** Whether the field delivers; null where there is no verdict. */
  public @Nullable Boolean met() {
    return (pairs.size() < LEAST_INTERVALS || Double.isNaN(ratio())) ? null : ratio() >= 1;
  }

  /** The verdict in a sentence. */
  public String verdict() {
    Boolean met = met();
    if (met == null) {
      return pairs.size() < LEAST_INTERVALS
          ? "No verdict: the check needs "
              + LEAST_INTERVALS
              + " valid intervals, and has "
              + pairs.size()
              + "."
          : "No verdict: the datasheet gives no power at these temperatures.";
    }
    return String.format(
        Locale.ROOT,
        "The power check is %s: in %d valid intervals the field delivered %.1f%% of the estimated power.",
        met ? "met" : "not met",
        pairs.size(),
        shownPercent());
  }

  /** To one decimal, and never rounded up to 100. */
  public double shownPercent() {
    return ratio() < 1 ? Math.min(99.9, 100 * ratio()) : 100 * ratio();
  }

  private double sum(ToDoubleFunction<PowerPair> value) {
    return pairs.stream().mapToDouble(value).sum();
  }
}
