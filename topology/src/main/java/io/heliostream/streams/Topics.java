package io.heliostream.streams;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * The Kafka topics, by their default names; {@link KafkaSettings#topic} gives a site's own. All are
 * keyed by plant.
 */
public final class Topics {
  public static final String EVENTS = "heliostream.events";
  public static final String PREDICTIONS = "heliostream.predictions";
  public static final String COMMANDS = "heliostream.commands";
  public static final String ALERTS = "heliostream.alerts";
  public static final String REJECTED = "heliostream.rejected";

  /**
   * What the planning step says. An open transaction holds up every reader of its topics, so a long
   * plan must not share one with commands or alerts.
   */
  public static final String PLANS = "heliostream.plans";

  /** Events on their way from a step back to the log, kept apart for the same reason. */
  public static final String FEEDBACK = "heliostream.feedback";

  /** Each plant's state once a day, from which a replay can start. */
  public static final String CHECKPOINTS = "heliostream.checkpoints";

  /** Imported readings, kept for good. No live topology reads it. */
  public static final String HISTORY = "heliostream.history";

  /** Empty. Whoever is assigned its one partition runs the inbound bridge. */
  public static final String LEADER = "heliostream.leader";

  /** Records and states that could not be read, with their bytes as they were. */
  public static final String QUARANTINE = "heliostream.quarantine";

  /** How far each topic has been delivered. Unlike a group's offsets, these never expire. */
  static final String DELIVERED = "heliostream.delivered";

  /** The header on an output that gives the offset of the event that caused it, in decimal. */
  public static final String CAUSE_HEADER = "event-offset";

  /** The largest record: a snapshot of a plant with a long forecast and history. */
  public static final int MAX_RECORD_BYTES = 8 << 20;

  private Topics() {}

  static String named(String prefix, String defaultName) {
    return prefix + defaultName.substring(KafkaSettings.DEFAULT_PREFIX.length());
  }

  /** The offset in a record's {@link #CAUSE_HEADER}, or -1 if it has none. */
  public static long cause(ConsumerRecord<?, ?> record) {
    Header header = record.headers().lastHeader(CAUSE_HEADER);
    try {
      return header == null || header.value() == null
          ? -1
          : Long.parseLong(new String(header.value(), StandardCharsets.US_ASCII));
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /**
   * Creates the topics that are missing and leaves the others as they are.
   *
   * @return the replication factor that suits this cluster
   */
  public static short create(Admin admin, KafkaSettings kafka)
      throws ExecutionException, InterruptedException {
    short replication = Replication.of(admin, kafka).factor();
    TopicCreation.createMissing(admin, kafka, replication);
    return replication;
  }
}
