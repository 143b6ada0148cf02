package io.heliostream.cleaning;

/** How much a planner in a study is told about the days ahead. */
public enum ForecastQuality {
  /** Soiling and rain for three days and the sun for ten, without error. */
  GOOD,
  /** The same, but the forecast of the sun is wrong more often with each day ahead. */
  IMPERFECT,
  /** Only the season's climate and the soiling seen so far. */
  NONE,
  /**
   * As {@link #GOOD}, with a forecast of rain to the tenth day that is wrong more often each day.
   */
  RAIN_CHANCES
}
