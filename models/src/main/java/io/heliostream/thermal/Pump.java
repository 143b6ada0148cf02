package io.heliostream.thermal;

import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;

/** Tells a running pump from a flow meter's noise. */
public final class Pump {
  /** Litres an hour for each square metre: under a tenth of such a field's usual flow. */
  private static final double FLAT_PLATE_LEAST_LHM2 = 1.114;

  private static final double TROUGH_LEAST_LHM2 = 0.5;

  private Pump() {}

  /** For a plant whose least flow is not known. */
  public static boolean isRunning(FieldSpec field, double flowM3h) {
    return isRunning(field, Double.POSITIVE_INFINITY, flowM3h);
  }

  /** A pump at its least flow always counts as running, however small that is for its field. */
  public static boolean isRunning(FieldSpec field, double leastFlowM3h, double flowM3h) {
    return flowM3h > Math.min(zeroBandM3h(field), leastFlowM3h / 2);
  }

  /** What a meter may read, on either side of zero, while the pump rests. */
  public static double zeroBandM3h(FieldSpec field) {
    double least = field.type() == FieldType.TROUGH ? TROUGH_LEAST_LHM2 : FLAT_PLATE_LEAST_LHM2;
    return least * field.apertureM2() / 1000;
  }
}
