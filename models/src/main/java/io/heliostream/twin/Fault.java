package io.heliostream.twin;

/** What can be made to go wrong in the twin. */
public enum Fault {
  /** The outlet sensor repeats its last value. */
  STUCK_SENSOR,
  /** The pump stops, whatever it is told. */
  FAILED_PUMP,
  /** The irradiance sensor reads 30% low. */
  DIRTY_PYRANOMETER,
  /** Readings are empty. */
  LOST_FEED,
  /** The pump gives only a share of what it is told: 60% unless the twin is given another. */
  WEAK_PUMP,
  /** The pump stops, a trough leaves focus, and readings are empty. */
  POWER_CUT,
  /** The outlet sensor slips out of its well, and reads a quarter of the way toward the air. */
  SLIPPED_SENSOR
}
