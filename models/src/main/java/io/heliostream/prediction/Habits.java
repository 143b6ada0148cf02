package io.heliostream.prediction;

import io.heliostream.field.FieldType;
import java.util.stream.IntStream;

/**
 * Fitted parameters for extrapolating a plant's inputs, which decide a forecast beyond the
 * transport delay.
 *
 * @param sunMemoryS how long the clear-sky index takes to return to its recent mean
 * @param clearSkyExponent 1 when the sun sensor follows the clear-sky model through the day
 * @param inletCoupling the share of a change at the outlet that comes back through the load
 * @param inletReversion how far the inlet returns to its recent mean
 * @param recirculation 1 when the load is bypassed while the field has nothing to give
 * @param returnC the inlet temperature at which a warming field is put on load
 * @param flowCoupling 1 when the flow is moved to hold the outlet, 0 when it is left alone
 */
public record Habits(
    double sunMemoryS,
    double clearSkyExponent,
    double inletCoupling,
    double inletReversion,
    double recirculation,
    double returnC,
    double flowCoupling) {

  /** The range that a fit searches. */
  public static final Habits LOWEST = new Habits(30, 0.3, 0, 0, 0, -100, 0);

  public static final Habits HIGHEST = new Habits(1500, 1.7, 0.9, 1, 1, 700, 1.2);

  static Habits typical(FieldType type) {
    return new Habits(300, 1, 0.1, 0.3, 0.7, type == FieldType.TROUGH ? 290 : 70, 0.3);
  }

  /** The inverse of {@link #values()}. */
  public static Habits of(double[] v) {
    return new Habits(v[0], v[1], v[2], v[3], v[4], v[5], v[6]);
  }

  public Habits withReturnC(double otherC) {
    return new Habits(
        sunMemoryS,
        clearSkyExponent,
        inletCoupling,
        inletReversion,
        recirculation,
        otherC,
        flowCoupling);
  }

  public Habits withRecirculation(double share) {
    return new Habits(
        sunMemoryS, clearSkyExponent, inletCoupling, inletReversion, share, returnC, flowCoupling);
  }

  boolean inRange() {
    return IntStream.range(0, values().length)
        .allMatch(i -> values()[i] >= LOWEST.values()[i] && values()[i] <= HIGHEST.values()[i]);
  }

  public double[] values() {
    return new double[] {
      sunMemoryS,
      clearSkyExponent,
      inletCoupling,
      inletReversion,
      recirculation,
      returnC,
      flowCoupling
    };
  }
}
