package io.heliostream.twin;

import io.heliostream.field.Collector;
import io.heliostream.field.HeatTransferFluid;
import java.util.Arrays;

/**
 * Collectors in series: cells of metal that the sun heats, round cells of fluid that the pump moves
 * (Frolke 2018, eq. 3.5 and 3.6). Losses follow the fluid's temperature, as a datasheet states
 * them.
 */
final class CollectorRow {
  static final int CELLS = 24;

  /** How long the absorber takes to pass its heat to the fluid. */
  private static final double METAL_LAG_S = 30;

  private final double[] fluidC = new double[CELLS];
  private final double[] metalC = new double[CELLS];
  private final Collector collector;
  private final HeatTransferFluid fluid;
  private final double fluidM3PerM2;
  private final double metalJm2k;

  CollectorRow(
      Collector collector,
      HeatTransferFluid fluid,
      double fluidM3PerM2,
      double metalJm2k,
      double startC) {
    this.collector = collector;
    this.fluid = fluid;
    this.fluidM3PerM2 = fluidM3PerM2;
    this.metalJm2k = metalJm2k;
    Arrays.fill(fluidC, startC);
    Arrays.fill(metalC, startC);
  }

  /**
   * One explicit upwind step.
   *
   * @param movedCells how far the fluid moves, at most 1
   */
  void step(double dtS, double movedCells, double inletC, double absorbedWm2, double ambientC) {
    double meanC = (inletC + outletC()) / 2;
    // Flow is metered at the inlet, so the mass in a cell is reckoned at the inlet's density.
    double fluidJm2k = fluidM3PerM2 * fluid.densityKgm3(inletC) * fluid.heatCapacityJkgk(meanC);
    double toFluid = metalJm2k / fluidJm2k;
    // Exact for the exchange alone, so it is stable for any step and any ratio of capacities.
    double exchanged = -Math.expm1(-dtS / METAL_LAG_S * (1 + toFluid)) / (1 + toFluid);
    double kelvinPerWm2 = dtS / metalJm2k;
    double upstreamC = inletC;
    for (int i = 0; i < CELLS; i++) {
      double here = fluidC[i];
      double metal = metalC[i] + kelvinPerWm2 * (absorbedWm2 - collector.lossWm2(here - ambientC));
      double moved = here + movedCells * (upstreamC - here);
      double passedK = exchanged * (metal - moved);
      metalC[i] = metal - passedK;
      fluidC[i] = moved + passedK * toFluid;
      upstreamC = here;
    }
  }

  double outletC() {
    return fluidC[CELLS - 1];
  }
}
