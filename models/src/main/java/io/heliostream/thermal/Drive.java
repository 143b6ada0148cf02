package io.heliostream.thermal;

/**
 * The inputs of the field model at one instant.
 *
 * @param absorbedWm2 the sun after optics, cleanliness and focus
 */
public record Drive(double flowM3h, double inletC, double ambientC, double absorbedWm2) {

  /** The inputs a share of the way from these to the next. */
  public Drive toward(Drive next, double share) {
    return new Drive(
        flowM3h + share * (next.flowM3h - flowM3h),
        inletC + share * (next.inletC - inletC),
        ambientC + share * (next.ambientC - ambientC),
        absorbedWm2 + share * (next.absorbedWm2 - absorbedWm2));
  }
}
