package io.heliostream.clouds;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The clouds of a site, as a model file holds them.
 *
 * @param days the bank of days, which gives cloud cover by the hour and dropouts by the day
 * @param steps how often the beam went from one level to another in a minute, by kind of hour;
 *     empty when nothing was measured
 */
public record CloudModel(int formatVersion, DropoutLaw law, List<SkyDay> days, int[][][] steps) {
  public static final int FORMAT_VERSION = 1;

  private static final double TYPICAL_SUNSHINE = 0.72;
  private static final double SWING_PER_DROPOUT = 2.5;
  private static final int INVENTED_DAYS = 120;
  private static final int INVENTED_HOURS = 12;
  private static final double HOURLY_PERSISTENCE = 0.75;

  /** A sunny site, with the 72% of the clear-sky beam that Goldstone had. */
  public static CloudModel typical() {
    return withSunshine(TYPICAL_SUNSHINE);
  }

  /**
   * An invented climate of clear, broken and overcast days.
   *
   * @param sunshine about this share of the clear-sky beam arrives: 1 is cloudless, 0 overcast
   */
  public static CloudModel withSunshine(double sunshine) {
    Random random = new Random(1);
    List<SkyDay> days = new ArrayList<>();
    for (int i = 0; i < INVENTED_DAYS; i++) {
      double rank = (i + 0.5) / INVENTED_DAYS;
      days.add(inventedDay(Math.pow(rank, (1 - sunshine) / Math.max(sunshine, 1e-9)), random));
    }
    return new CloudModel(FORMAT_VERSION, DropoutLaw.GOLDSTONE, days, new int[0][][]);
  }

  /** Whether this version can run the model: for one that was read from a file. */
  public boolean isSound() {
    return formatVersion == FORMAT_VERSION
        && law.isSound()
        && !days.isEmpty()
        && days.stream().allMatch(SkyDay::isSound)
        && BeamChain.accepts(steps);
  }

  /** The months, from 1, that have too few days of their own. */
  public List<Integer> thinMonths() {
    return IntStream.rangeClosed(1, 12)
        .filter(month -> DaySampler.isThin(days, month))
        .boxed()
        .toList();
  }

  private static SkyDay inventedDay(double sunshine, Random random) {
    double spread = 1.3 * sunshine * (1 - sunshine);
    double restlessness = 3 + 6 * random.nextDouble();
    double anomaly = random.nextGaussian();
    double swing = 0;
    List<SkyHour> hours = new ArrayList<>();
    for (int i = 0; i < INVENTED_HOURS; i++) {
      anomaly = SeededRandom.follow(anomaly, HOURLY_PERSISTENCE, random);
      // The stretch leaves some hours wholly clear and some wholly overcast.
      double beam = 0.5 + 1.15 * (sunshine + spread * anomaly - 0.5);
      hours.add(SkyHour.typical(Math.max(0, Math.min(1, beam)), restlessness));
      swing += hours.get(i).swing();
    }
    double clearness = 1 + 0.03 * random.nextGaussian();
    return new SkyDay(
        SkyDay.ANY_MONTH, clearness, (int) Math.round(swing / SWING_PER_DROPOUT), hours);
  }
}
