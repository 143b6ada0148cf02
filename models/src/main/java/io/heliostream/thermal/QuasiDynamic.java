package io.heliostream.thermal;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import java.util.Objects;

/**
 * The quasi-dynamic collector model of ISO 9806 (Frolke eq. 11.2, with split radiation). It is the
 * baseline that forecasts are compared with, in the parameters that datasheets use.
 */
public record QuasiDynamic(
    double eta0, double b0, double kd, double a1Wm2k, double a2Wm2k2, double capacityJm2k) {

  public static QuasiDynamic fromDatasheet(FieldSpec field) {
    Collector sheet = field.collector();
    // This model has no a8, so its a2 takes that loss at the usual temperature of such a field.
    double usualK = field.type() == FieldType.TROUGH ? 300 : 60;
    double radiativeWm2k2 = Objects.requireNonNullElse(sheet.a8Wm2k4(), 0.0) * usualK * usualK;
    return new QuasiDynamic(
        sheet.eta0(),
        sheet.b0(),
        Parameter.KD.prior(field),
        sheet.a1Wm2k(),
        sheet.a2Wm2k2() + radiativeWm2k2,
        sheet.capacityJm2k());
  }

  public double absorbedWm2(SunView view, double sunWm2) {
    double cos = view.cosIncidence();
    double modifier = cos <= 0 ? 0 : Math.max(0, 1 - b0 * (1 / cos - 1));
    double beam = view.beamShare(sunWm2);
    return eta0 * sunWm2 * (view.tracking() ? modifier * cos : beam * modifier + (1 - beam) * kd);
  }

  /**
   * The mean of inlet and outlet after a step, by the implicit Euler method.
   *
   * @param carryingWm2k the heat capacity rate of the flow
   */
  public double meanAfterC(double meanC, double seconds, Drive drive, double carryingWm2k) {
    // C dTf/dt = S - (a1 + a2 (Tf - Ta)) (Tf - Ta) - 2 a (Tf - Ti)
    double lossWm2k = a1Wm2k + a2Wm2k2 * Math.abs(meanC - drive.ambientC());
    double inertiaWm2k = capacityJm2k / seconds;
    return (inertiaWm2k * meanC
            + drive.absorbedWm2()
            + lossWm2k * drive.ambientC()
            + 2 * carryingWm2k * drive.inletC())
        / (inertiaWm2k + lossWm2k + 2 * carryingWm2k);
  }
}
