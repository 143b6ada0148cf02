package io.heliostream.app.yields;

import io.heliostream.input.BadInputException;
import io.heliostream.markov.ChainSpec;
import io.heliostream.markov.ChainSpec.Weights;
import io.heliostream.markov.History;
import io.heliostream.markov.YieldModel;
import io.heliostream.markov.Yields;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that shape the chain. */
final class ChainOptions {
  private static final double LEAST_ANNUAL_SD_PCT = 0.1;
  private static final double MOST_ANNUAL_SD_PCT = 30;

  @Option(
      names = "--classes",
      paramLabel = "K",
      description = "Energy classes, 2 to 1000 (default: ${DEFAULT-VALUE}).")
  private int classes = ChainSpec.DEFAULT_CLASSES;

  @Option(
      names = "--weights",
      paramLabel = "A,B,C",
      description =
          "Weights of the hourly, time-frame and clear-sky transitions (default: 0.6,0.4,0 from five years on, else 0,1,0).")
  private @Nullable String transitionWeights;

  @Option(
      names = "--reward-weights",
      paramLabel = "A,B,C",
      description = "The same for the rewards, with the same default.")
  private @Nullable String rewardWeights;

  @Option(
      names = "--frame-days",
      paramLabel = "N",
      description = "Days on either side in the time frame (default: ${DEFAULT-VALUE}).")
  private int frameDays = ChainSpec.DEFAULT_FRAME_DAYS;

  @Option(
      names = "--gradient-spread",
      paramLabel = "N",
      description =
          "Classes on either side of the clear-sky gradient (default: K/10, from 1 to 10).")
  private @Nullable Integer gradientSpread;

  @Option(
      names = "--reward-step",
      paramLabel = "R",
      description = "Round rewards to multiples of R, in the model's unit.")
  private double rewardStep;

  @Option(
      names = "--no-persistence",
      description = "Build the chain as published, whose spread is far too small.")
  private boolean noPersistence;

  @Option(
      names = "--annual-sd-pct",
      paramLabel = "PERCENT",
      description =
          "The standard deviation between years, in percent of the mean, for files that cannot show it.")
  private @Nullable Double annualSdPct;

  /** Refuses bad flags before any file is read. */
  void check() {
    spec(new History(List.of()));
    if (annualSdPct != null
        && !(annualSdPct >= LEAST_ANNUAL_SD_PCT && annualSdPct <= MOST_ANNUAL_SD_PCT)) {
      throw new BadInputException(
          "--annual-sd-pct is " + annualSdPct + ". Give a percentage from 0.1 to 30, such as 5.");
    }
    if (annualSdPct != null && noPersistence) {
      throw new BadInputException("--annual-sd-pct needs persistence. Leave out --no-persistence.");
    }
  }

  YieldModel build(Plant plant, Yields yields) {
    ChainSpec spec = spec(yields.history());
    Location location = plant.settings().location();
    return noPersistence
        ? YieldModel.asPublished(plant.id(), location, yields, spec)
        : YieldModel.fit(
            plant.id(),
            location,
            yields,
            spec,
            annualSdPct == null ? Double.NaN : annualSdPct / 100);
  }

  private ChainSpec spec(History history) {
    ChainSpec usual = ChainSpec.suiting(history, classes);
    return new ChainSpec(
        classes,
        transitionWeights == null ? usual.transitions() : weights("--weights", transitionWeights),
        rewardWeights == null ? usual.rewards() : weights("--reward-weights", rewardWeights),
        frameDays,
        gradientSpread == null ? usual.gradientSpread() : gradientSpread,
        rewardStep);
  }

  private static Weights weights(String flag, String text) {
    String advice =
        flag + " is " + text + ". Give three shares that add up to 1, such as 0.6,0.3,0.1.";
    String[] parts = text.split(",", -1);
    if (parts.length != 3) {
      throw new BadInputException(advice);
    }
    try {
      return new Weights(
          Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(advice, e);
    }
  }
}
