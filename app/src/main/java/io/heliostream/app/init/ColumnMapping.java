package io.heliostream.app.init;

import io.heliostream.unit.Unit;
import java.util.List;

/**
 * The columns of a signal: one, or several redundant sensors.
 *
 * @param unitEvidence why the unit was chosen; empty if it was stated
 */
record ColumnMapping(
    List<CandidateColumn> sensors, Unit unit, String evidence, String unitEvidence) {
  CandidateColumn first() {
    return sensors.get(0);
  }

  double mean(long fromMinute, int minutes) {
    return first().convert(unit, first().mean(fromMinute, minutes));
  }
}
