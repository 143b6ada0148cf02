package io.heliostream.validation;

import io.heliostream.field.FieldSpec;
import io.heliostream.thermal.Drive;

/**
 * A field of cells in series, run on the inputs alone. It never sees the outlet sensor, so it is a
 * second opinion on it. The temperature of a cell is {@code base + gain * solar}, so the gain can
 * change without running the model again.
 *
 * @param baseC what each cell would be at without the sun
 * @param solarK what the datasheet's sun has added
 * @param errorK2 the mean square error while the field was in motion
 */
record ReferenceModel(float[] baseC, float[] solarK, double gain, double errorK2) {
  static final int CELLS = 12;
  private static final int LAST = CELLS - 1;
  private static final double LONGEST_STEP_S = 60;
  private static final int MOST_STEPS = 600;

  /** With temperatures that run evenly from the inlet to the outlet. */
  static ReferenceModel from(double inletC, double outletC, double gain, double errorK2) {
    float[] baseC = new float[CELLS];
    for (int i = 0; i < CELLS; i++) {
      baseC[i] = (float) (inletC + (outletC - inletC) * (i + 1) / CELLS);
    }
    return new ReferenceModel(baseC, new float[CELLS], gain, errorK2);
  }

  /** How long heat takes to cross the field; infinite at rest. */
  static double passageS(FieldSpec field, double capacityJm2k, Drive drive, double outletC) {
    double meanC = (drive.inletC() + outletC) / 2;
    double carriedWk =
        drive.flowM3h()
            / 3600
            * field.medium().densityKgm3(drive.inletC())
            * field.medium().heatCapacityJkgk(meanC);
    return capacityJm2k * field.apertureM2() / carriedWk;
  }

  /** Explicit upwind steps. */
  ReferenceModel after(double seconds, Drive drive, FieldSpec field, double capacityJm2k) {
    double cellS = passageS(field, capacityJm2k, drive, outletC()) / CELLS;
    int steps = (int) Math.min(MOST_STEPS, Math.ceil(seconds / Math.min(LONGEST_STEP_S, cellS)));
    double moved = Math.min(1, seconds / steps / cellS);
    double kelvinPerWm2 = seconds / steps / capacityJm2k;
    float[] base = baseC.clone();
    float[] solar = solarK.clone();
    // The losses are linear about each cell's temperature, which keeps the two parts separate.
    double[] lostShares = new double[CELLS];
    for (int i = 0; i < CELLS; i++) {
      double aboveK = Math.max(1, base[i] + gain * solar[i] - drive.ambientC());
      lostShares[i] = Math.min(1, kelvinPerWm2 * field.collector().lossWm2(aboveK) / aboveK);
    }
    for (int step = 0; step < steps; step++) {
      for (int i = LAST; i >= 0; i--) {
        double movedC = base[i] + moved * ((i == 0 ? drive.inletC() : base[i - 1]) - base[i]);
        double movedK = solar[i] + moved * ((i == 0 ? 0 : solar[i - 1]) - solar[i]);
        base[i] = (float) (movedC - lostShares[i] * (movedC - drive.ambientC()));
        solar[i] = (float) (movedK - lostShares[i] * movedK + kelvinPerWm2 * drive.absorbedWm2());
      }
    }
    return new ReferenceModel(base, solar, gain, errorK2);
  }

  ReferenceModel with(double otherGain, double otherErrorK2) {
    return new ReferenceModel(baseC, solarK, otherGain, otherErrorK2);
  }

  double outletC() {
    return baseC[LAST] + gain * solarK[LAST];
  }

  /** The part of the outlet that the datasheet's sun has given. */
  double outletSolarK() {
    return solarK[LAST];
  }
}
