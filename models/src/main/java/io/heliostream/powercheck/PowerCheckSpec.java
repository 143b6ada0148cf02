package io.heliostream.powercheck;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a power check. The defaults are SunPeek's.
 *
 * @param formula absent to take the best that the signals allow
 * @param pipes with the next two, the parts of the safety factor
 * @param wind whether the restriction on wind applies
 * @param minElevationDeg below this the surroundings shade the field
 * @param groundSlopeDeg how the ground rises toward the back rows of a fixed field
 * @param windowDays the span of the live figure
 */
public record PowerCheckSpec(
    @Nullable Formula formula,
    double pipes,
    double uncertainty,
    double others,
    boolean wind,
    double minElevationDeg,
    double maxIncidenceDeg,
    double groundSlopeDeg,
    int minRecords,
    int windowDays) {

  public static final PowerCheckSpec DEFAULT =
      new PowerCheckSpec(null, 0.99, 0.93, 0.98, true, 0, 80, 0, 10, 30);

  /** The product of its parts, rounded to two decimals. */
  public double safetyFactor() {
    return BigDecimal.valueOf(pipes)
        .multiply(BigDecimal.valueOf(uncertainty))
        .multiply(BigDecimal.valueOf(others))
        .setScale(2, RoundingMode.HALF_UP)
        .doubleValue();
  }

  public PowerCheckSpec with(@Nullable Formula otherFormula, boolean otherWind) {
    return new PowerCheckSpec(
        otherFormula,
        pipes,
        uncertainty,
        others,
        otherWind,
        minElevationDeg,
        maxIncidenceDeg,
        groundSlopeDeg,
        minRecords,
        windowDays);
  }
}
