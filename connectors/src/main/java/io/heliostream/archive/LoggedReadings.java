package io.heliostream.archive;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Topics;
import java.util.function.Consumer;

/** The readings in a plant's event log. */
public final class LoggedReadings {
  /** More than any reading may be stamped ahead of the time at which it is logged. */
  private static final long LEAD_MS = 3_600_000;

  private LoggedReadings() {}

  /** Hands out those stamped within a span, in the order of the log. */
  public static void read(Archive archive, Span span, Consumer<Reading> readings) {
    archive
        .open(Topics.EVENTS)
        .ifPresent(
            events -> {
              events.seekTime(span.from().toEpochMilli() - LEAD_MS);
              for (var record = events.next(); record != null; record = events.next()) {
                if (KafkaValues.entry(record.value()).map(LogEntry::event).orElse(null)
                        instanceof Reading reading
                    && !span.startsAfter(reading.timeMs())
                    && !span.isOverAt(reading.timeMs())) {
                  readings.accept(reading);
                }
              }
            });
  }
}
