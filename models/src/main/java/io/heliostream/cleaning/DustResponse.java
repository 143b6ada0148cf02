package io.heliostream.cleaning;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Learns from readings of cleanliness how a field soils with airborne dust, and whether dust
 * predicts those readings better than a constant rate does. The coefficient includes the mirrors'
 * mean tilt.
 *
 * @param elapsed since the learning began
 * @param baselines by section: its last known dirt, while nothing but dust has changed it since
 * @param comparedDays the elapsed days at the last loss that was measured
 * @param recentDays with the next, fading sums over the time for which the dust was known
 */
public record DustResponse(
    Elapsed elapsed,
    Map<Integer, Baseline> baselines,
    LossSums losses,
    double comparedDays,
    double recentDays,
    double recentDose) {

  public static final DustResponse UNKNOWN =
      new DustResponse(new Elapsed(0, 0, 0), Map.of(), LossSums.NONE, 0, 0, 0);

  private static final double DUST_MEMORY_DAYS = 90;
  private static final double LOSS_MEMORY_DAYS = 365;

  /** A loss is not compared if the dust is unknown for more than this share of its time. */
  private static final double MOST_GUESSED_SHARE = 0.2;

  /** The dose up to a report that is later than this cannot be told from the present dose. */
  private static final double LATEST_DAYS = 0.5;

  /** A larger rise in cleanliness is a wash that nobody reported. */
  private static final double WASH_RISE = 0.015;

  /** The loss on a day of forecast dust is this share lower or higher, with equal probability. */
  private static final double FORECAST_SPREAD = 0.5;

  /**
   * Time and dust.
   *
   * @param dose dust in ug/m3, times days
   * @param guessedDays those for which the mean dust stands in
   */
  public record Elapsed(double days, double dose, double guessedDays) {}

  /** A section's dirt at one time. */
  public record Baseline(double dirt, Elapsed at) {}

  /** After some days with this mean dust, which is NaN if it is not known. */
  public DustResponse after(double days, double dustUgm3) {
    boolean known = !Double.isNaN(dustUgm3);
    double dose = days * (known ? dustUgm3 : meanDustUgm3());
    double memory = known ? Math.exp(-days / DUST_MEMORY_DAYS) : 1;
    return new DustResponse(
        new Elapsed(
            elapsed.days + days, elapsed.dose + dose, elapsed.guessedDays + (known ? 0 : days)),
        baselines,
        losses,
        comparedDays,
        memory * recentDays + (known ? days : 0),
        memory * recentDose + (known ? dose : 0));
  }

  /** After rain, whose effect is too uncertain to measure a loss across it. */
  public DustResponse rainedOn() {
    return with(Map.of());
  }

  /** After a confirmed wash. */
  public DustResponse washed(int section, double daysAgo) {
    Map<Integer, Baseline> next = new TreeMap<>(baselines);
    next.remove(section);
    if (daysAgo <= LATEST_DAYS) {
      next.put(section, new Baseline(0, before(daysAgo)));
    }
    return with(next);
  }

  /** When these sections may have been washed unreported. */
  public DustResponse without(List<Integer> sections) {
    Map<Integer, Baseline> next = new TreeMap<>(baselines);
    sections.forEach(next::remove);
    return with(next);
  }

  /** After readings of cleanliness by section, NaN where there is none. */
  public DustResponse measured(double[] cleanliness, double daysAgo) {
    if (daysAgo > LATEST_DAYS) {
      return this;
    }
    Elapsed at = before(daysAgo);
    Map<Integer, Baseline> next = new TreeMap<>(baselines);
    double loss = 0;
    double days = 0;
    double dose = 0;
    int count = 0;
    for (int section = 0; section < cleanliness.length; section++) {
      double dirt = 1 - cleanliness[section];
      Baseline last = Double.isNaN(dirt) ? null : next.put(section, new Baseline(dirt, at));
      if (last != null
          && dirt - last.dirt > -WASH_RISE
          && at.guessedDays - last.at.guessedDays < MOST_GUESSED_SHARE * (at.days - last.at.days)) {
        loss += dirt - last.dirt;
        days += at.days - last.at.days;
        dose += at.dose - last.at.dose;
        count++;
      }
    }
    double newDays = at.days - comparedDays;
    if (count == 0 || days <= 0 || newDays <= 0) {
      return with(next);
    }
    // Sections that are read in turn share their weather, so each day counts only once.
    double weight = Math.min(1, newDays / (days / count));
    LossSums sums =
        losses.with(
            Math.exp(-newDays / LOSS_MEMORY_DAYS),
            weight,
            loss / count,
            days / count,
            dose / count);
    return new DustResponse(elapsed, next, sums, at.days, recentDays, recentDose);
  }

  /** Whether dust has proved to predict this site's readings better than a constant rate. */
  public boolean isProved() {
    return losses.favourDust();
  }

  /** The cleanliness lost in a day at this dust, or at the mean dust if it is NaN. */
  public double soilingPerDay(double dustUgm3) {
    return Math.min(1, losses.coefficient() * (Double.isNaN(dustUgm3) ? meanDustUgm3() : dustUgm3));
  }

  /** The outcomes of a dry day with this forecast dust, which is NaN where there is no forecast. */
  public List<Outcome> outcomes(double dustUgm3) {
    double soiling = soilingPerDay(dustUgm3);
    return Double.isNaN(dustUgm3)
        ? Soiling.unknownDay(soiling, 0)
        : List.of(
            new Outcome(0.5, (1 - FORECAST_SPREAD) * soiling, 0),
            new Outcome(0.5, (1 + FORECAST_SPREAD) * soiling, 0));
  }

  private double meanDustUgm3() {
    return recentDays > 0 ? recentDose / recentDays : 0;
  }

  private Elapsed before(double daysAgo) {
    return new Elapsed(
        elapsed.days - daysAgo, elapsed.dose - daysAgo * meanDustUgm3(), elapsed.guessedDays);
  }

  private DustResponse with(Map<Integer, Baseline> next) {
    return new DustResponse(elapsed, next, losses, comparedDays, recentDays, recentDose);
  }
}
