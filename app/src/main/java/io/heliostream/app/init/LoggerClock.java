package io.heliostream.app.init;

import io.heliostream.table.FileSettings.Stamp;
import io.heliostream.table.SampledColumn;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A way to read the files' times: their zone, and where in its interval a mean is stamped. */
record LoggerClock(ZoneId zone, Stamp stamp) {

  /** The middle of the interval that a column stamps with this minute. */
  long utcMs(SampledColumn column, long minute) {
    long offsetMs =
        column.hasZone() ? 0 : 1000L * zone.getRules().getOffset(local(minute)).getTotalSeconds();
    long halfMs = column.intervalMs() / 2;
    return minute * 60_000
        - offsetMs
        + (stamp == Stamp.START ? halfMs : stamp == Stamp.END ? -halfMs : 0);
  }

  /** Whether the zone skips this minute in spring. */
  boolean skips(long minute) {
    return !zone.getRules().isFixedOffset()
        && zone.getRules().getValidOffsets(local(minute)).isEmpty();
  }

  String zoneName() {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  private static LocalDateTime local(long minute) {
    return LocalDateTime.ofEpochSecond(minute * 60, 0, ZoneOffset.UTC);
  }
}
