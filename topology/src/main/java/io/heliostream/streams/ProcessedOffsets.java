package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.output.Feedback;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a step's group its offsets back when Kafka has let them expire, by default after seven days
 * without a member. They are worked out from what the step committed along with them.
 */
public final class ProcessedOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(ProcessedOffsets.class);

  /** The last record of a changelog is enough, unless some other program wrote it. */
  private static final int LAST_RECORDS = 16;

  private final Admin admin;
  private final KafkaSettings kafka;
  private final TopicReader reader;

  public ProcessedOffsets(Admin admin, KafkaSettings kafka) {
    this.admin = admin;
    this.kafka = kafka;
    reader = TopicReader.of(kafka);
  }

  /**
   * Commits an offset wherever the step has none that is usable.
   *
   * @return false if that was needed, but the group has members, which Kafka does not allow
   */
  public boolean restore(StepKind<?> step) throws ExecutionException, InterruptedException {
    String group = kafka.group(step.name());
    String feedback = kafka.topic(Topics.FEEDBACK);
    List<String> topics =
        step.equals(StepKind.CONTROL)
            ? List.of(kafka.topic(Topics.EVENTS), feedback)
            : List.of(kafka.topic(Topics.EVENTS));
    Map<TopicPartition, OffsetAndMetadata> committed = GroupOffsets.committed(admin, group);
    Map<TopicPartition, Long> ends = GroupOffsets.bounds(admin, topics, OffsetSpec.latest());
    Map<TopicPartition, OffsetAndMetadata> restored = new HashMap<>();
    GroupOffsets.bounds(admin, topics, OffsetSpec.earliest())
        .forEach(
            (partition, first) -> {
              OffsetAndMetadata known = committed.get(partition);
              long end = ends.getOrDefault(partition, 0L);
              if (known == null || known.offset() < first || known.offset() > end) {
                long next =
                    end == 0
                        ? 0
                        : partition.topic().equals(feedback)
                            ? afterLastRelayed()
                            : afterLastStored(step, partition.partition());
                restored.put(
                    partition, new OffsetAndMetadata(Math.min(end, Math.max(first, next))));
              }
            });
    if (restored.isEmpty()) {
      return true;
    }
    try {
      admin.alterConsumerGroupOffsets(group, restored).all().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownMemberIdException) {
        // Another instance may have restored them and joined in the meantime.
        return GroupOffsets.committed(admin, group).keySet().containsAll(restored.keySet());
      }
      throw e;
    }
    if (restored.values().stream().anyMatch(offset -> offset.offset() > 0)) {
      LOG.info("Kafka had lost the offsets of {}. It goes on from where its state ends.", group);
    }
    return true;
  }

  /** Every entry that a plant takes in is stored, as a checkpoint or in its journal. */
  private long afterLastStored(StepKind<?> step, int partition) {
    Deque<ConsumerRecord<String, byte[]>> last = new ArrayDeque<>();
    reader.from(
        step.changelog(),
        partition,
        0,
        record -> {
          if (record.key() != null && record.value() != null) {
            last.addFirst(record);
            if (last.size() > LAST_RECORDS) {
              last.removeLast();
            }
          }
          return true;
        });
    return last.stream()
            .flatMap(record -> offsetOfCause(step, record).stream())
            .findFirst()
            .orElse(-1L)
        + 1;
  }

  private Optional<Long> offsetOfCause(StepKind<?> step, ConsumerRecord<String, byte[]> stored) {
    int slash = stored.key().indexOf('/');
    if (slash < 0) {
      return step.checkpointIn(stored.value()).map(Checkpoint::offset);
    }
    String plant = stored.key().substring(0, slash);
    byte[] logged = StoredPlant.journalEntry(stored.value());
    return KafkaValues.entry(logged)
        .flatMap(
            entry ->
                find(
                    stored.partition(),
                    stored.timestamp(),
                    record -> plant.equals(record.key()) && Arrays.equals(record.value(), logged)));
  }

  /** A relayed event stands in the log with the timestamp that it had as feedback. */
  private long afterLastRelayed() {
    Deque<ConsumerRecord<String, byte[]>> newestFirst = new ArrayDeque<>();
    reader.from(Topics.FEEDBACK, 0, 0, newestFirst::offerFirst);
    for (ConsumerRecord<String, byte[]> fedBack : newestFirst) {
      if (KafkaValues.output(fedBack.value()).orElse(null) instanceof Feedback feedback) {
        byte[] entry = KafkaValues.of(new LogEntry(fedBack.timestamp(), feedback.event()));
        Predicate<ConsumerRecord<String, byte[]>> relayed =
            record ->
                record.timestamp() == fedBack.timestamp()
                    && Objects.equals(record.key(), fedBack.key())
                    && KafkaValues.entry(record.value())
                        .filter(found -> Arrays.equals(KafkaValues.of(found), entry))
                        .isPresent();
        if (find(TopicReader.ALL, fedBack.timestamp(), relayed).isPresent()) {
          return fedBack.offset() + 1;
        }
      }
    }
    return 0;
  }

  private Optional<Long> find(
      int partition, long sinceMs, Predicate<ConsumerRecord<String, byte[]>> wanted) {
    List<Long> found = new ArrayList<>();
    reader.since(
        Topics.EVENTS,
        partition,
        sinceMs,
        record -> {
          if (wanted.test(record)) {
            found.add(record.offset());
          }
          return found.isEmpty();
        });
    return found.stream().findFirst();
  }
}
