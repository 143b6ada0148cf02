package io.heliostream.validation;

/**
 * What one signal's own samples have been like.
 *
 * @param step the latest sample less the one before
 * @param changedMs when the value last changed
 * @param repeats how many samples since then had the same value
 * @param mostRepeats the longest such run that ended by itself
 * @param samples how many changes have been seen, up to a limit
 * @param reversals the recent share of steps that reversed the one before; 2/3 for white noise
 * @param scatter the recent mean size of those reversals, about 0.5 sd of white noise
 * @param spikes a fading count of reversals that were far too large for noise
 * @param resolution the smallest step seen
 * @param repeatChance how likely its noise is to repeat a value; 1 until it has shown noise
 * @param mean the value through a lag of some minutes
 * @param longestGapMs the longest time between two samples, long outages aside
 */
record SampleStatistics(
    long timeMs,
    double value,
    double step,
    long changedMs,
    int repeats,
    int mostRepeats,
    int samples,
    double reversals,
    double scatter,
    double spikes,
    double resolution,
    double repeatChance,
    double mean,
    long longestGapMs) {
  private static final int ENOUGH_SAMPLES = 20;
  private static final double MEMORY_SAMPLES = 25;
  private static final double MEAN_LAG_S = 300;
  private static final double OUTAGE_S = 3600;
  private static final double SPIKE_MEMORY_S = 600;
  private static final double NOISE_REVERSALS = 0.5;

  /** A run of repeats that chance gives less often than this is suspect. */
  private static final double UNLIKELY = 1e-8;

  static SampleStatistics first(long timeMs, double value) {
    return new SampleStatistics(
        timeMs, value, 0, timeMs, 0, 0, 0, 0, 0, 0, Float.MAX_VALUE, 1, value, 0);
  }

  /**
   * Takes in a sample.
   *
   * @param mayRest whether a repeat says nothing: a meter at zero, or a sensor known to be stuck
   * @param smooth whether the true value cannot stop at once
   * @param spikeSize a larger reversal is a spike, and adds only this much to the scatter
   */
  SampleStatistics after(
      long nowMs, double now, boolean mayRest, boolean smooth, double spikeSize) {
    double dtS = (nowMs - timeMs) / 1000.0;
    double nextMean = mean + (now - mean) * dtS / (dtS + MEAN_LAG_S);
    long gapMs = dtS > OUTAGE_S ? longestGapMs : Math.max(longestGapMs, nowMs - timeMs);
    double faded = spikes * SPIKE_MEMORY_S / (SPIKE_MEMORY_S + dtS);
    if (now == value) {
      return new SampleStatistics(
          nowMs,
          now,
          0,
          changedMs,
          repeats + 1,
          mostRepeats,
          samples,
          reversals,
          scatter,
          faded,
          resolution,
          repeatChance,
          nextMean,
          gapMs);
    }
    double nextStep = now - value;
    boolean reversed = nextStep * step < 0;
    double size = reversed ? Math.min(Math.abs(nextStep), Math.abs(step)) : 0;
    boolean showsNoise = isEstablished() && reversals > NOISE_REVERSALS;
    double chance = showsNoise ? Math.min(1, resolution / (6 * scatter)) : repeatChance;
    if (smooth && !showsNoise && isEstablished() && mostRepeats + repeats == 0) {
      // Such a signal slows down before it rests, even if it has no noise.
      chance = Math.min(1, resolution / Math.max(Math.abs(step), Math.abs(nextStep)));
    }
    return new SampleStatistics(
        nowMs,
        now,
        nextStep,
        nowMs,
        0,
        mayRest ? mostRepeats : Math.max(mostRepeats, repeats),
        Math.min(ENOUGH_SAMPLES, samples + 1),
        reversals + ((reversed ? 1 : 0) - reversals) / MEMORY_SAMPLES,
        scatter + (Math.min(size, spikeSize) - scatter) / MEMORY_SAMPLES,
        faded + (size > spikeSize ? 1 : 0),
        Math.min(resolution, Math.abs(nextStep)),
        chance,
        nextMean,
        gapMs);
  }

  boolean isEstablished() {
    return samples >= ENOUGH_SAMPLES;
  }

  /** Whether it has repeated itself more than its noise allows, and far more than it ever has. */
  boolean repeatsTooOften() {
    return repeatChance < 0.1
        && repeats >= Math.max(2, 3 * mostRepeats)
        && Math.pow(repeatChance, repeats) < UNLIKELY;
  }

  double unchangedS(long nowMs) {
    return (nowMs - changedMs) / 1000.0;
  }
}
