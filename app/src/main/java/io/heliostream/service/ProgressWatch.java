package io.heliostream.service;

import io.heliostream.bridge.OutboundBridge;
import io.heliostream.streams.GroupOffsets;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether the site's events are being processed and its commands published, on whichever instance.
 * Kafka may answer while one frozen broker holds everything up, so this follows the offsets.
 */
final class ProgressWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ProgressWatch.class);
  private static final long ROUND_MS = 1000;

  /** Offsets are committed at least every 2 s. */
  private static final long STALL_NS = TimeUnit.SECONDS.toNanos(6);

  private final Admin admin;
  private final Stage events;
  private final List<Stage> stages;
  private final ScheduledExecutorService rounds;
  private boolean stalled;

  ProgressWatch(KafkaSettings kafka) {
    admin = KafkaWatch.admin(kafka, "heliostream-progress");
    events =
        new Stage(
            "events are not being processed",
            kafka.group(StepKind.CONTROL.name()),
            kafka.topic(Topics.EVENTS));
    stages =
        List.of(
            events,
            new Stage(
                "commands are not being published",
                OutboundBridge.group(kafka),
                kafka.topic(Topics.COMMANDS)));
    rounds =
        Executors.newScheduledThreadPool(
            stages.size() + 1,
            task -> {
              Thread thread = new Thread(task, "heliostream-progress");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Tells a listener, several times a second, what has stalled. */
  @SuppressWarnings("FutureReturnValueIgnored") // They run until closed.
  void start(Consumer<Optional<String>> listener) {
    stages.forEach(
        stage -> rounds.scheduleWithFixedDelay(stage::look, 0, ROUND_MS, TimeUnit.MILLISECONDS));
    rounds.scheduleWithFixedDelay(
        () -> listener.accept(stall()), 0, ROUND_MS / 5, TimeUnit.MILLISECONDS);
  }

  /**
   * Waits until the control step has committed what the log holds now. Gives up when {@link
   * System#nanoTime} passes {@code endNs}, or if Kafka does not say.
   */
  void awaitLogProcessed(long endNs, StopSignal stop) throws InterruptedException {
    try {
      Map<TopicPartition, Long> ends = events.ends();
      while (!events.hasReached(ends)) {
        if (System.nanoTime() - endNs > 0 || stop.await(Duration.ofMillis(ROUND_MS / 5))) {
          return;
        }
      }
    } catch (ExecutionException | KafkaException e) {
      LOG.debug("No sign of progress from Kafka", e);
    }
  }

  private Optional<String> stall() {
    Optional<String> stall =
        stages.stream().filter(Stage::isStalled).map(stage -> stage.fault).findFirst();
    if (stall.isPresent() && !stalled) {
      LOG.warn("Not ready: {}.", stall.get());
    } else if (stall.isEmpty() && stalled) {
      LOG.info("Events are processed and commands published again.");
    }
    stalled = stall.isPresent();
    return stall;
  }

  @Override
  public void close() {
    rounds.shutdownNow();
    admin.close(Duration.ZERO);
  }

  private static long offset(
      Map<TopicPartition, OffsetAndMetadata> committed, TopicPartition partition) {
    OffsetAndMetadata known = committed.get(partition);
    return known == null ? 0 : known.offset();
  }

  /** The last offset may be the marker of a transaction, which nobody processes. */
  private static boolean isAtEnd(long offset, long end) {
    return offset >= end - 1;
  }

  /** One group's reading of one topic. */
  private final class Stage {
    private final String fault;
    private final String group;
    private final String topic;
    private final Map<TopicPartition, Mark> marks = new HashMap<>();
    private volatile long soundNs = System.nanoTime();

    /** A partition's committed offset, and when it last moved or had nothing to wait for. */
    private record Mark(long offset, long soundNs) {}

    Stage(String fault, String group, String topic) {
      this.fault = fault;
      this.group = group;
      this.topic = topic;
    }

    boolean isStalled() {
      return System.nanoTime() - soundNs > STALL_NS;
    }

    Map<TopicPartition, Long> ends() throws ExecutionException, InterruptedException {
      return GroupOffsets.bounds(admin, List.of(topic), OffsetSpec.latest());
    }

    boolean hasReached(Map<TopicPartition, Long> ends)
        throws ExecutionException, InterruptedException {
      Map<TopicPartition, OffsetAndMetadata> committed = GroupOffsets.committed(admin, group);
      return ends.entrySet().stream()
          .allMatch(end -> isAtEnd(offset(committed, end.getKey()), end.getValue()));
    }

    void look() {
      try {
        Map<TopicPartition, Long> ends = ends();
        Map<TopicPartition, OffsetAndMetadata> committed = GroupOffsets.committed(admin, group);
        long nowNs = System.nanoTime();
        ends.forEach(
            (partition, end) -> {
              long offset = offset(committed, partition);
              Mark before = marks.get(partition);
              if (before == null || offset != before.offset || isAtEnd(offset, end)) {
                marks.put(partition, new Mark(offset, nowNs));
              }
            });
        soundNs =
            nowNs - marks.values().stream().mapToLong(mark -> nowNs - mark.soundNs).max().orElse(0);
      } catch (ExecutionException | KafkaException e) {
        LOG.debug("No sign of progress from Kafka", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
