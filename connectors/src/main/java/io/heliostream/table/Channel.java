package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.table.FileSettings.Column;
import io.heliostream.unit.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A signal, or one of its several sensors, that is looked for in the files.
 *
 * @param slot its place in a row of values; a signal's own is its index
 * @param sensor its place in the site file's list; negative for the signal itself
 * @param column as the site file names it
 */
record Channel(int slot, Signal signal, int sensor, @Nullable Column column) {

  boolean isSensor() {
    return sensor >= 0;
  }

  String key() {
    return isSensor() ? signal.key() + "[" + sensor + "]" : signal.key();
  }

  /** Whether the site file expects the files to have it. */
  boolean isNamed() {
    return column != null && !column.isNone() && column.sensors().isEmpty();
  }

  @Nullable Unit declaredUnit() {
    return column == null ? null : column.unit();
  }
}
