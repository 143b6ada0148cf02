package io.heliostream.twin;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The temperatures at which heat was delivered. Times at which the field lost heat are left out.
 */
public final class DeliveryTemperatures {
  private static final int BINS_PER_K = 50;
  private static final double COOL_SHARE = 0.05;

  private final NavigableMap<Long, Double> heatByBinJ = new TreeMap<>();
  private double heatJ;
  private double flowSumM3h;
  private double flowTimesOutlet;

  /** Takes the step between two samples. All steps must be of one length. */
  public void add(Truth before, Truth now) {
    double stepJ = now.heatJ() - before.heatJ();
    if (stepJ > 0) {
      heatByBinJ.merge(Math.round(now.outletC() * BINS_PER_K), stepJ, Double::sum);
      heatJ += stepJ;
      flowSumM3h += now.flowM3h();
      flowTimesOutlet += now.flowM3h() * now.outletC();
    }
  }

  /** The flow-weighted mean of the outlet; NaN if no heat was delivered. */
  public double meanC() {
    return flowTimesOutlet / flowSumM3h;
  }

  /** The outlet temperature that 95% of the heat exceeds; NaN if none was delivered. */
  public double exceededC() {
    double coolerJ = 0;
    for (Map.Entry<Long, Double> bin : heatByBinJ.entrySet()) {
      coolerJ += bin.getValue();
      if (coolerJ >= COOL_SHARE * heatJ) {
        return bin.getKey() / (double) BINS_PER_K;
      }
    }
    return Double.NaN;
  }
}
