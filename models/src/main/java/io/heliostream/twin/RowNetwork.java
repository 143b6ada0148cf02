package io.heliostream.twin;

import io.heliostream.field.FieldSpec;
import java.util.function.IntToDoubleFunction;

/** The field between its two sensors: a supply header, unequal rows and a return header. */
final class RowNetwork {
  /** Each row's flow over the mean: no field is perfectly balanced. */
  private static final double[] FLOW_FACTORS = {1.04, 1.01, 0.99, 0.96};

  static final int COUNT = FLOW_FACTORS.length;

  /** The share of the fluid in each of the two headers. */
  private static final double HEADER_SHARE = 0.05;

  private static final double LEAST_METAL_JM2K = 500;

  private final CollectorRow[] rows = new CollectorRow[COUNT];
  private final double headerM3;
  private final double cellM3;
  private double supplyC;
  private double returnC;

  /** Capacities are split at {@code workingC}. */
  RowNetwork(FieldSpec field, TwinSpec twin, double workingC, double startC) {
    double volumeM3 = field.volumeM3() * twin.volumeFactor();
    double fluidJm2k = volumeM3 * field.medium().heatCapacityJm3k(workingC) / field.apertureM2();
    double capacityJm2k = field.collector().capacityJm2k() * twin.capacityFactor();
    double metalJm2k = Math.max(LEAST_METAL_JM2K, capacityJm2k - fluidJm2k);
    double rowsM3 = volumeM3 * (1 - 2 * HEADER_SHARE);
    for (int i = 0; i < COUNT; i++) {
      rows[i] =
          new CollectorRow(
              field.collector(), field.medium(), rowsM3 / field.apertureM2(), metalJm2k, startC);
    }
    headerM3 = volumeM3 * HEADER_SHARE;
    cellM3 = rowsM3 / CollectorRow.CELLS;
    supplyC = startC;
    returnC = startC;
  }

  /** The longest step in which no fluid skips a cell. */
  double longestStepS(double flowM3h) {
    return cellM3 * 3600 / (flowM3h * FLOW_FACTORS[0]);
  }

  void step(
      double dtS,
      double flowM3h,
      double inletC,
      IntToDoubleFunction cleanAbsorbedWm2,
      SectionSoiling soiling,
      double ambientC) {
    double movedM3 = flowM3h * dtS / 3600;
    double flushed = -Math.expm1(-movedM3 / headerM3);
    supplyC += flushed * (inletC - supplyC);
    double mixedC = 0;
    for (int i = 0; i < COUNT; i++) {
      double movedCells = movedM3 * FLOW_FACTORS[i] / cellM3;
      rows[i].step(
          dtS, movedCells, supplyC, cleanAbsorbedWm2.applyAsDouble(i) * soiling.ofRow(i), ambientC);
      mixedC += rows[i].outletC() * FLOW_FACTORS[i] / COUNT;
    }
    // The outlet sensor is near enough to the rows to feel them slowly when the pump is at rest.
    returnC += Math.max(flushed, dtS / Twin.STANDING_LAG_S) * (mixedC - returnC);
  }

  double outletC() {
    return returnC;
  }

  double hottestC() {
    double hottestC = Double.NEGATIVE_INFINITY;
    for (CollectorRow row : rows) {
      hottestC = Math.max(hottestC, row.outletC());
    }
    return hottestC;
  }
}
