package io.heliostream.production;

import io.heliostream.field.Collector;

/** A plant model with precomputed weather, which can be run at any cleanliness. */
public final class Exposure {
  private static final double SECONDS_PER_HOUR = 3600;
  private static final double MEGA = 1e6;

  private final PlantModel plant;
  private final double[] absorbedWm2;
  private final double[] ambientC;
  private final double stepH;

  Exposure(PlantModel plant, double[] absorbedWm2, double[] ambientC, double stepH) {
    this.plant = plant;
    this.absorbedWm2 = absorbedWm2;
    this.ambientC = ambientC;
    this.stepH = stepH;
  }

  /** The output with the field's mean cleanliness held at this value. */
  public Production run(double cleanliness, Carry start) {
    double[] heatMwh = new double[absorbedWm2.length];
    double deficitK = collect(cleanliness, start.fieldDeficitK(), heatMwh);
    PowerBlock block = plant.powerBlock();
    return block == null
        ? new Production(heatMwh, 0, 0, new Carry(deficitK, 0, 0))
        : Dispatch.run(block, heatMwh, stepH, start, deficitK);
  }

  /**
   * Fills in the heat that leaves the field, and returns the field's final deficit. The field is
   * one lump that must regain its working temperature before it delivers.
   */
  private double collect(double cleanliness, double startDeficitK, double[] heatMwh) {
    Collector collector = plant.field().collector();
    double capacityWhm2k = collector.capacityJm2k() / SECONDS_PER_HOUR;
    double deficitK = startDeficitK;
    for (int i = 0; i < heatMwh.length; i++) {
      double workingK = plant.meanC() - ambientC[i];
      double gainWm2 = cleanliness * absorbedWm2[i];
      double netWm2 = gainWm2 - collector.lossWm2(workingK - deficitK);
      double surplusWm2 = gainWm2 - collector.lossWm2(workingK);
      // The loss is taken at the mean of the two temperatures while the field warms up.
      double warmUpH =
          surplusWm2 > 0 ? deficitK * capacityWhm2k / ((netWm2 + surplusWm2) / 2) : stepH;
      if (warmUpH < stepH) {
        heatMwh[i] = surplusWm2 * (stepH - warmUpH) * plant.field().apertureM2() / MEGA;
        deficitK = 0;
      } else {
        // Semi-implicit, since an hour is longer than the time constant of a flat plate.
        double slopeWm2k = collector.lossSlopeWm2k(workingK - deficitK);
        deficitK = Math.max(0, deficitK - netWm2 * stepH / (capacityWhm2k + slopeWm2k * stepH / 2));
      }
    }
    return deficitK;
  }
}
