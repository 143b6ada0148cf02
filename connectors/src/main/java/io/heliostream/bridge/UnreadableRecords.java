package io.heliostream.bridge;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.LogEntry;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.Quarantine;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets aside the stray records of the output topics, and raises the alarm for all that is set
 * aside.
 */
final class UnreadableRecords implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(UnreadableRecords.class);

  private final KafkaSettings kafka;
  private final Traffic traffic;

  /** Since the last flush, so that a flood of strays is not a flood of events too. */
  private final Set<String> reported = new HashSet<>();

  private @Nullable EventLog log;

  UnreadableRecords(KafkaSettings kafka, Traffic traffic) {
    this.kafka = kafka;
    this.traffic = traffic;
  }

  void setAside(ConsumerRecord<String, byte[]> record) {
    log().setAside(record);
  }

  /** An alarm needs a plant, so a record with any other key is reported for the site's first. */
  void report(ConsumerRecord<String, byte[]> quarantined, Set<String> plants) {
    String plant =
        quarantined.key() != null && plants.contains(quarantined.key())
            ? quarantined.key()
            : plants.iterator().next();
    Quarantine found = Quarantine.in(quarantined);
    if (reported.add(plant + " " + found.source())) {
      LOG.warn("Set aside in {}: {}", quarantined.topic(), found.reason());
      // The condition lasts no time. The alarm stands for its off delay.
      for (boolean present : new boolean[] {true, false}) {
        log()
            .append(
                plant,
                new LogEntry(
                    System.currentTimeMillis(),
                    new ConditionReport(
                        AlarmKind.UNREADABLE_RECORD, found.source(), present, found.reason())),
                () -> {});
      }
    }
  }

  /** Returns once Kafka has all of it. */
  void flush() throws InterruptedException {
    reported.clear();
    if (log != null) {
      while (!log.isIdle()) {
        log.drain();
        log.check();
      }
      log.check();
    }
  }

  private EventLog log() {
    if (log == null) {
      log = new EventLog(kafka, traffic);
    }
    return log;
  }

  @Override
  public void close() {
    if (log != null) {
      log.close();
    }
  }
}
