package io.heliostream.field;

/**
 * Parallel rows of collectors on level ground.
 *
 * @param pitchM from one row to the next, along the ground
 * @param widthM a flat plate's slant height, or a trough's aperture
 */
public record RowLayout(int count, double pitchM, double widthM) {
  /** The pitch in collector widths. */
  public double relativePitch() {
    return pitchM / widthM;
  }

  /**
   * The shaded share of a row that has another in front of it (Bany and Appelbaum 1987, for long
   * rows). It is 1 with the sun down or behind the aperture.
   */
  public double shadedShare(double cosZenith, double cosIncidence) {
    if (cosZenith <= 0 || cosIncidence <= 0) {
      return 1;
    }
    // A row's shadow on the ground is cos(incidence) / cos(zenith) collector widths long.
    return count == 1 ? 0 : Math.max(0, 1 - relativePitch() * cosZenith / cosIncidence);
  }

  /** The sunlit share of the whole field, whose front row is never shaded. */
  public double sunlitShare(double cosZenith, double cosIncidence) {
    return cosZenith <= 0 || cosIncidence <= 0
        ? 0
        : 1 - shadedShare(cosZenith, cosIncidence) * (count - 1) / count;
  }
}
