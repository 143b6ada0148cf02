package io.heliostream.cleaning;

import java.util.Arrays;

/**
 * How dirty each section is and how fast it soils, learnt from sparse and noisy readings by a
 * Kalman filter. Dusty days are dusty for the whole field, and sections soil at similar rates, so a
 * reading of one section also teaches those that nobody measures.
 *
 * @param mean each section's dirt (one less its cleanliness), then each one's daily loss
 * @param covariance of those, as a lower triangle by rows; floats keep the stored state small
 */
public record SoilingEstimate(double[] mean, float[] covariance) {
  private static final double READING_SD = 0.004;

  /** A truck does not leave every mirror perfect. */
  private static final double WASHED_SD = 0.002;

  private static final double UNKNOWN_DIRT_SD = 0.1;

  /** Whatever is uncertain for the whole field is this much uncertain for each section besides. */
  private static final double OWN_SHARE = 0.4;

  /** How far the rate drifts in a day, relative to itself. */
  private static final double DRIFT = 0.02;

  /** How far the share that rain removes may be off, relative to itself. */
  private static final double RAIN_DOUBT = 0.5;

  /** Keeps the filter listening where hardly any soiling has been seen. */
  private static final double LEAST_SCALE = 0.002;

  private static final double LEAST_RATE = 1e-5;

  /** A reading this far off shows a storm or an unreported wash, and says nothing of the rate. */
  private static final double JUMP_SDS = 4;

  /** A field that nobody has measured yet, taken as clean. */
  public static SoilingEstimate unmeasured(int sections, double soilingPerDay) {
    double[] mean = new double[2 * sections];
    Arrays.fill(mean, sections, mean.length, soilingPerDay);
    Gaussian state = new Gaussian(mean, new float[sections * (2 * sections + 1)]);
    state.addNoise(0, sections, section -> UNKNOWN_DIRT_SD, OWN_SHARE);
    state.addNoise(sections, sections, section -> Math.max(LEAST_SCALE, soilingPerDay), OWN_SHARE);
    return of(state);
  }

  /** After this many days of usual soiling. A day twice as dusty as usual counts as two. */
  public SoilingEstimate soiled(double days) {
    Gaussian state = state();
    for (int section = 0; section < sections(); section++) {
      state.addMultiple(section, days, sections() + section);
    }
    // An exponential distribution's standard deviation equals its mean.
    double dayScale = Math.max(LEAST_SCALE, meanRate()) * Math.sqrt(days);
    state.addNoise(0, sections(), section -> dayScale, OWN_SHARE);
    state.addNoise(sections(), sections(), section -> DRIFT * dayScale, OWN_SHARE);
    return of(state);
  }

  /** After rain has removed this share of the dirt. */
  public SoilingEstimate rainedOn(double wash) {
    if (wash == 0) {
      return this;
    }
    Gaussian state = state();
    for (int section = 0; section < sections(); section++) {
      state.scale(section, 1 - wash);
    }
    state.addNoise(0, sections(), section -> RAIN_DOUBT * wash * mean[section], OWN_SHARE);
    return of(state);
  }

  /** After a wash that took place this many days ago. */
  public SoilingEstimate washed(int section, double daysAgo) {
    Gaussian state = state();
    double rate = rates()[section];
    state.restart(section, rate * daysAgo, Math.hypot(WASHED_SD, rate * Math.sqrt(daysAgo)));
    return of(state);
  }

  /** With the rates kept and the dirt unknown again, as when washes may have gone unreported. */
  public SoilingEstimate withDirtUnknown() {
    Gaussian state = state();
    for (int section = 0; section < sections(); section++) {
      state.restart(section, 0, 0);
    }
    state.addNoise(0, sections(), section -> UNKNOWN_DIRT_SD, OWN_SHARE);
    return of(state);
  }

  /** The same for one section. */
  public SoilingEstimate withDirtUnknown(int section) {
    Gaussian state = state();
    state.restart(section, mean[section], UNKNOWN_DIRT_SD);
    return of(state);
  }

  /** After readings of cleanliness by section, NaN where there is none. */
  public SoilingEstimate measured(double[] cleanliness) {
    Gaussian state = state();
    for (int section = 0; section < sections(); section++) {
      double dirt = 1 - cleanliness[section];
      if (state.surpriseSds(section, dirt, READING_SD) > JUMP_SDS) {
        state.restart(section, dirt, READING_SD);
      } else if (!Double.isNaN(dirt)) {
        state.observe(section, dirt, READING_SD);
      }
    }
    return of(state);
  }

  /** With the field's rate taken from the dust, if that has proved the better predictor. */
  public SoilingEstimate following(DustResponse dust) {
    if (!dust.isProved()) {
      return this;
    }
    double factor = dust.soilingPerDay(Double.NaN) / meanRate();
    double[] scaled = mean.clone();
    for (int i = sections(); i < scaled.length; i++) {
      scaled[i] *= factor;
    }
    return of(new Gaussian(scaled, covariance));
  }

  public double[] cleanliness() {
    return Arrays.stream(mean, 0, sections()).map(dirt -> 1 - dirt).toArray();
  }

  public double meanCleanliness() {
    return Arrays.stream(cleanliness()).average().orElseThrow();
  }

  /** The cleanliness that each section loses in a day; never quite zero. */
  public double[] rates() {
    return Arrays.copyOfRange(mean, sections(), mean.length);
  }

  public double meanRate() {
    return Arrays.stream(rates()).average().orElseThrow();
  }

  /** Each section's rate over the field's. */
  public double[] relativeRates() {
    double meanRate = meanRate();
    return Arrays.stream(rates()).map(rate -> rate / meanRate).toArray();
  }

  private int sections() {
    return mean.length / 2;
  }

  private Gaussian state() {
    return new Gaussian(mean, covariance);
  }

  private static SoilingEstimate of(Gaussian state) {
    double[] bounded = state.mean();
    for (int i = 0; i < bounded.length; i++) {
      bounded[i] = Math.max(i < bounded.length / 2 ? 0 : LEAST_RATE, Math.min(1, bounded[i]));
    }
    return new SoilingEstimate(bounded, state.packedCovariance());
  }
}
