package io.heliostream.event;

import io.heliostream.nowcast.SunCurve;

/**
 * The sun on the field in the next minutes.
 *
 * @param timeMs when it was issued
 * @param sun the field's sun signal: irradiance in the plane, or DNI for a trough
 */
public record Nowcast(long timeMs, SunCurve sun) implements Event {
  /** An hour at steps of 5 s, and some. */
  public static final int MAX_POINTS = 1000;
}
