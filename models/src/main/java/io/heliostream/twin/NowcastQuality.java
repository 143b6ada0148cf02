package io.heliostream.twin;

/**
 * How good the twin's nowcasts are.
 *
 * @param timingError the standard deviation of a cloud's arrival, as a share of its lead time
 * @param levelError the standard deviation of the irradiance, as a share of it
 * @param worthless whether they tell of the day before instead
 */
public record NowcastQuality(
    int minutes, double timingError, double levelError, boolean worthless) {
  /** About what a sky camera achieves. */
  public static final NowcastQuality FAIR = new NowcastQuality(5, 0.15, 0.08, false);
}
