package io.heliostream.nowcast;

import java.util.Arrays;

/** The calibrated nowcast of one cycle, and how far it is trusted at each lead. */
public final class SunPreview {
  /** No nowcast, or none that has earned any trust. */
  public static final SunPreview NONE =
      new SunPreview(new double[] {0}, new double[1], new double[1]);

  private final double[] leadsS;
  private final double[] sunWm2;
  private final double[] trust;

  /** The leads ascend from 0. */
  SunPreview(double[] leadsS, double[] sunWm2, double[] trust) {
    this.leadsS = leadsS;
    this.sunWm2 = sunWm2;
    this.trust = trust;
  }

  public boolean isTrusted() {
    return Arrays.stream(trust).anyMatch(share -> share > 0);
  }

  /** From 0, where the nowcast is ignored, to 1. */
  public double trust(double aheadS) {
    return at(trust, aheadS);
  }

  /**
   * Moves a forecast made from the past alone toward the nowcast. Without trust it is unchanged.
   */
  public double blend(double aheadS, double fromPastWm2) {
    return fromPastWm2 + trust(aheadS) * (at(sunWm2, aheadS) - fromPastWm2);
  }

  private double at(double[] values, double aheadS) {
    for (int i = 1; i < leadsS.length; i++) {
      if (aheadS <= leadsS[i]) {
        double share = (aheadS - leadsS[i - 1]) / (leadsS[i] - leadsS[i - 1]);
        return values[i - 1] + share * (values[i] - values[i - 1]);
      }
    }
    return values[values.length - 1];
  }
}
