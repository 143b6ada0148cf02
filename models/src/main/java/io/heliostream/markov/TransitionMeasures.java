package io.heliostream.markov;

import io.heliostream.input.BadInputException;
import io.heliostream.markov.ChainSpec.Weights;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The three transition measures and three reward structures of Gerdes 2016, chapter 4. */
final class TransitionMeasures {
  /** How far an empty time frame is widened before the history is refused. */
  static final int WIDEST_FRAME_DAYS = 21;

  private final History history;
  private final ChainSpec spec;
  private final double[] clearSky;
  private final double lowest;
  private final double highest;
  private final double classWidth;

  /** Half of all hours are alike, so they share their arrays. */
  private @Nullable Hour night;

  /**
   * What the data say of one hour.
   *
   * @param draw where the first two measures lead, whatever the class before
   * @param shift the classes by which the clear sky rose since the hour before (eq. 41)
   * @param rewards by class
   */
  record Hour(DiscreteDistribution draw, int shift, double[] rewards) {}

  /** The clear sky is given by hour, as a share of its highest value. */
  TransitionMeasures(History history, ChainSpec spec, double[] clearSky) {
    this.history = history;
    this.spec = spec;
    this.clearSky = clearSky;
    DoubleSummaryStatistics range =
        history.years().stream()
            .flatMapToDouble(year -> Arrays.stream(year.hourly()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getMax() <= 0) {
      throw new BadInputException(
          "No hour in the files yields anything. Check their columns and units, and the site.");
    }
    lowest = Math.min(0, range.getMin());
    highest = range.getMax();
    classWidth = (highest - lowest) / spec.classes();
  }

  Hour at(int hour) {
    Tally own = tally(hour, 0);
    Tally frame = frame(hour);
    double rise = clearSky[hour] - clearSky[Math.floorMod(hour - 1, Period.HOURS)];
    int shift = (int) Math.round(spec.classes() * rise);
    if (clearSky[hour] > 0 || lowest < 0 || !frame.yieldsNothing()) {
      return measure(hour, shift, own, frame);
    }
    Hour dark = night == null ? measure(hour, shift, own, frame) : night;
    night = dark;
    return new Hour(dark.draw(), shift, dark.rewards());
  }

  private Hour measure(int hour, int shift, Tally own, Tally frame) {
    Weights weights = spec.transitions();
    // An hour with no data of its own leans on its time frame.
    double ownShare =
        own.total == 0 || weights.hourly() == 0
            ? 0
            : weights.hourly() / (weights.hourly() + weights.frame());
    double[] draw = new double[spec.classes()];
    double[] rewards = new double[spec.classes()];
    for (int e = 0; e < draw.length; e++) {
      // Eq. 27 and 40
      draw[e] = ownShare * own.share(e) + (1 - ownShare) * frame.share(e);
      rewards[e] = reward(hour, e, own, frame);
    }
    return new Hour(new DiscreteDistribution(draw), shift, rewards);
  }

  /** Eq. 25 and 31, and the clear sky on the scale of eq. 41. */
  private double reward(int hour, int e, Tally own, Tally frame) {
    double ofFrame = frame.meanOr(e, lowest + (e + 0.5) * classWidth);
    Weights weights = spec.rewards();
    double reward =
        weights.hourly() * own.meanOr(e, ofFrame)
            + weights.frame() * ofFrame
            + weights.clearSky() * clearSky[hour] * highest;
    double step = spec.rewardStep();
    return step > 0 ? Math.rint(reward / step) * step : reward;
  }

  private Tally frame(int hour) {
    int widest = Math.max(spec.frameDays(), WIDEST_FRAME_DAYS);
    for (int days = spec.frameDays(); days <= widest; days++) {
      Tally frame = tally(hour, days);
      if (frame.total > 0) {
        return frame;
      }
    }
    throw new BadInputException(
        String.format(
            Locale.ROOT,
            "No year has data for %02d:00 within %d days of %s. A yield model needs every season:"
                + " add files for that time of year, or use a typical year.",
            hour % 24,
            widest,
            Period.dateOf(hour).format(DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH))));
  }

  /** The same hour of the days around, under the triangular weights of eq. 35. */
  private Tally tally(int hour, int days) {
    Tally tally = new Tally(spec.classes());
    for (History.Year year : history.years()) {
      for (int away = -days; away <= days; away++) {
        double energy = year.hourly()[Math.floorMod(hour + 24 * away, Period.HOURS)];
        if (!Double.isNaN(energy)) {
          int e = Math.min(spec.classes() - 1, (int) ((energy - lowest) / classWidth));
          tally.add(e, energy, days + 1 - Math.abs(away));
        }
      }
    }
    return tally;
  }

  private static final class Tally {
    final double[] weights;
    final double[] energies;
    double total;

    Tally(int classes) {
      weights = new double[classes];
      energies = new double[classes];
    }

    void add(int e, double energy, int weight) {
      weights[e] += weight;
      energies[e] += weight * energy;
      total += weight;
    }

    boolean yieldsNothing() {
      return weights[0] == total && energies[0] == 0;
    }

    double share(int e) {
      return total == 0 ? 0 : weights[e] / total;
    }

    double meanOr(int e, double otherwise) {
      return weights[e] == 0 ? otherwise : energies[e] / weights[e];
    }
  }
}
