package io.heliostream.twin;

import io.heliostream.control.ControlSpec;
import org.jspecify.annotations.Nullable;

/**
 * Scores one day of a controller from the twin's true state, sampled every 10 s. The error counts
 * while the last 20 minutes' mean effective irradiance is above 450 W/m2; near that the least flow
 * can no longer hold the setpoint.
 */
public final class Scorer {
  public static final long SAMPLE_MS = 10_000;

  private static final int MEAN_SAMPLES = 120;
  private static final double SCORED_ABOVE_WM2 = 450;
  private static final double FULL_FLOW_SHARE = 0.99;
  private static final double LEAST_FLOW_SHARE = 1.05;

  private final ControlSpec control;
  private final double[] recentWm2 = new double[MEAN_SAMPLES];
  private @Nullable Truth last;
  private int samples;
  private double recentSumWm2;
  private long scored;
  private double squaresK2;
  private double starvedK2;
  private double travelM3h;
  private double overshootK;
  private double peakRowC = Double.NEGATIVE_INFINITY;
  private double heatJ;
  private double pumpJ;

  public Scorer(ControlSpec control) {
    this.control = control;
  }

  /** Takes the next sample. One that does not count still feeds the mean irradiance. */
  public void add(Truth now, boolean counts) {
    add(now, counts, control.setpointC());
  }

  /** The same under a setpoint that moves. */
  public void add(Truth now, boolean counts, double setpointC) {
    int slot = samples++ % MEAN_SAMPLES;
    recentSumWm2 += now.effectiveWm2() - recentWm2[slot];
    recentWm2[slot] = now.effectiveWm2();
    Truth before = last;
    last = now;
    if (!counts || before == null) {
      return;
    }
    double errorK = now.outletC() - setpointC;
    if (recentSumWm2 / MEAN_SAMPLES > SCORED_ABOVE_WM2) {
      scored++;
      squaresK2 += errorK * errorK;
      boolean starved = errorK < 0 && now.flowM3h() < LEAST_FLOW_SHARE * control.minFlowM3h();
      starvedK2 += starved ? errorK * errorK : 0;
    }
    if (now.flowM3h() < FULL_FLOW_SHARE * control.maxFlowM3h()) {
      overshootK = Math.max(overshootK, errorK);
    }
    travelM3h += Math.abs(now.flowM3h() - before.flowM3h());
    peakRowC = Math.max(peakRowC, now.hottestRowC());
    heatJ += now.heatJ() - before.heatJ();
    pumpJ += now.pumpJ() - before.pumpJ();
  }

  /** The RMSE is NaN if the sun was never strong enough. */
  public Score score() {
    return new Score(
        1,
        scored * SAMPLE_MS / 3.6e6,
        Math.sqrt(squaresK2 / scored),
        starvedK2 / squaresK2,
        travelM3h,
        overshootK,
        peakRowC,
        heatJ / 3.6e9,
        pumpJ / 3.6e6);
  }
}
