package io.heliostream.cleaning;

/** Natural cleaning. Drizzle only wets the dust; a few millimetres more carry most of it off. */
public final class Rain {
  private static final double THRESHOLD_MM = 1;

  /** The rain scale of a site that has shown no other. */
  public static final double SCALE_MM = 4;

  /** Rain leaves spots that only a truck removes. */
  private static final double MOST_WASH = 0.9;

  private Rain() {}

  /** The share of the dirt that a day's rain removes. */
  public static double wash(double rainMm) {
    return wash(rainMm, SCALE_MM);
  }

  /** The same where each {@code scaleMm} of rain removes 63% of the dirt that rain can remove. */
  public static double wash(double rainMm, double scaleMm) {
    return rainMm > THRESHOLD_MM ? -MOST_WASH * Math.expm1((THRESHOLD_MM - rainMm) / scaleMm) : 0;
  }
}
