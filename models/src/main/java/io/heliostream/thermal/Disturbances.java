package io.heliostream.thermal;

import io.heliostream.estimation.ExtendedKalmanFilter;
import io.heliostream.thermal.Structure.Term;

/** What the heat balance cannot know: a wandering gain, unexplained heat, and white noise. */
final class Disturbances {
  /** How far a field's gain may lie from its model's before the filter has seen it work. */
  private static final double FIRST_GAIN_SD = 0.05;

  /** The lasting gain may wander by this much in a day of operation. */
  private static final double DAILY_GAIN_SD = 0.03;

  /** With the pump off the outlet sensor says little about the collectors. Kelvin in a minute. */
  private static final double STANDSTILL_NOISE_K = 3;

  private final StateLayout layout;
  private final boolean tracksGain;
  private final double gainSd;
  private final double gainMemoryS;
  private final double heatSdWm2;
  private final double heatMemoryS;
  private final double cellVarianceK2s;
  private final double headerVarianceK2s;
  private final double cloudKPerJm2;

  private double seconds;
  private double flowing;
  private double gainDecay;
  private double heatDecay;
  private double unsettledWm2;

  Disturbances(ThermalModel model, StateLayout layout) {
    this.layout = layout;
    tracksGain = model.structure().has(Term.GAIN_STATE);
    gainSd = model.get(Parameter.GAIN_SD);
    gainMemoryS = model.get(Parameter.GAIN_MEMORY_S);
    heatSdWm2 = model.get(Parameter.HEAT_SD_WM2);
    heatMemoryS = model.get(Parameter.HEAT_MEMORY_S);
    cellVarianceK2s = square(model.get(Parameter.CELL_NOISE_K)) / 60;
    headerVarianceK2s = square(model.get(Parameter.HEADER_NOISE_K)) / 60;
    cloudKPerJm2 = model.get(Parameter.CLOUD_NOISE) / model.get(Parameter.CAPACITY_JM2K);
  }

  /** Sets how far the absorbed sun is from its recent mean. */
  void setUnsettledWm2(double value) {
    unsettledWm2 = value;
  }

  void widenAtStart(ExtendedKalmanFilter filter) {
    filter.widen(layout.lastingGain(), tracksGain ? FIRST_GAIN_SD : 0);
    filter.widen(layout.passingGain(), gainSd);
    filter.widen(layout.heat(), heatSdWm2);
  }

  void advance(double[] x, double stepS, double flowingShare) {
    if (stepS != seconds) {
      seconds = stepS;
      gainDecay = tracksGain ? Math.exp(-stepS / gainMemoryS) : 0;
      heatDecay = tracksGain ? Math.exp(-stepS / heatMemoryS) : 0;
    }
    flowing = flowingShare;
    x[layout.passingGain()] *= gainDecay;
    x[layout.heat()] *= heatDecay;
  }

  void applyJacobian(double[][] rows) {
    double[] passing = rows[layout.passingGain()];
    double[] heat = rows[layout.heat()];
    for (int k = 0; k < heat.length; k++) {
      passing[k] *= gainDecay;
      heat[k] *= heatDecay;
    }
  }

  void addNoise(double[][] p) {
    double cloudK2 = square(cloudKPerJm2 * unsettledWm2) * 60 * seconds;
    for (int i = 0; i < layout.cells(); i++) {
      double[] row = p[i];
      for (int j = 0; j < layout.cells(); j++) {
        row[j] += cloudK2;
      }
      row[i] += cellVarianceK2s * seconds;
    }
    int sensor = layout.fluidNodes() - 1;
    double standstillK2s = square(STANDSTILL_NOISE_K * (1 - flowing)) / 60;
    p[sensor][sensor] += (headerVarianceK2s + standstillK2s) * seconds;
    if (tracksGain) {
      int lasting = layout.lastingGain();
      p[lasting][lasting] += square(DAILY_GAIN_SD) * flowing * seconds / 86_400;
      p[layout.passingGain()][layout.passingGain()] += square(gainSd) * (1 - square(gainDecay));
      p[layout.heat()][layout.heat()] += square(heatSdWm2) * (1 - square(heatDecay));
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
