package io.heliostream.powercheck;

/** Why an interval does not count. One that breaks several is put down to the first. */
public enum Restriction {
  NIGHT,
  SHADE,
  INCIDENCE,
  IRRADIANCE,
  SENSOR_FAILED,
  PUMP_AT_REST,
  DEFOCUSED,
  FEW_RECORDS,
  GAP,
  MISSING_INPUTS,
  AMBIENT,
  WIND,
  UNSTEADY;

  /**
   * Whether it removes a sunny hour for the state of the plant or its data, which must be
   * justified.
   */
  public boolean needsListing() {
    return compareTo(SENSOR_FAILED) >= 0 && compareTo(MISSING_INPUTS) <= 0;
  }
}
