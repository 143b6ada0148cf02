package io.heliostream.bridge;

import io.heliostream.endpoint.Backoff;
import io.heliostream.endpoint.EndpointException;
import io.heliostream.endpoint.EndpointState;
import io.heliostream.notify.Notification;
import io.heliostream.notify.NotificationQueue;
import io.heliostream.notify.Webhook;
import io.heliostream.streams.DeliveredOffsets;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Member;
import io.heliostream.streams.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kafka to one webhook. Each receiver has a thread and a consumer group of its own, so a dead one
 * delays neither commands nor another receiver. An offset is committed only after delivery.
 */
public final class NotifyBridge implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NotifyBridge.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(2);

  /** These may be about one message, which must not hold up all that come after it. */
  private static final Set<Integer> REFUSALS = Set.of(400, 413, 422);

  private static final int MOST_REFUSALS = 5;

  private final Webhook webhook;
  private final Member member;
  private final Predicate<String> isRunning;
  private final RepeatedFailureLog failureLog;
  private final RestartingThread worker;
  private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(1));
  private int refusals;
  private volatile @Nullable String failure;
  private volatile int waiting;

  private NotifyBridge(Webhook webhook, Member member, Predicate<String> isRunning) {
    this.webhook = webhook;
    this.member = member;
    this.isRunning = isRunning;
    failureLog = new RepeatedFailureLog(role(webhook), member.kafka());
    worker = new RestartingThread("heliostream-" + role(webhook), failureLog, this::carry);
  }

  /** A new receiver starts at the present end of the alerts. Call it before any step runs. */
  public static void prepare(Admin admin, KafkaSettings kafka, Webhook webhook)
      throws ExecutionException, InterruptedException {
    DeliveredOffsets.begin(admin, kafka, role(webhook), List.of(Topics.ALERTS));
  }

  /**
   * Starts to deliver.
   *
   * @param isRunning whether a plant is in the site file now
   */
  public static NotifyBridge start(Webhook webhook, Member member, Predicate<String> isRunning) {
    NotifyBridge bridge = new NotifyBridge(webhook, member, isRunning);
    bridge.worker.start();
    return bridge;
  }

  private static String role(Webhook webhook) {
    return "notify-" + webhook.name();
  }

  public EndpointState state() {
    String problem = failure;
    String detail = problem == null ? "webhook ready" : "webhook failing: " + problem;
    return new EndpointState(
        role(webhook),
        problem != null,
        waiting == 0 ? detail : detail + "; " + waiting + " waiting");
  }

  private void carry(BooleanSupplier running) throws IOException, InterruptedException {
    KafkaSettings kafka = member.kafka();
    try (Admin admin = Admin.create(kafka.client("heliostream-" + role(webhook)))) {
      prepare(admin, kafka, webhook);
    } catch (ExecutionException e) {
      throw new IOException(kafka.explain(e), e);
    }
    KafkaConsumer<String, byte[]> consumer =
        new KafkaConsumer<>(
            member.consumer(role(webhook)), new StringDeserializer(), new ByteArrayDeserializer());
    DeliveredOffsets copy = new DeliveredOffsets(kafka, role(webhook));
    try {
      Assignment assignment = new Assignment(consumer, copy);
      consumer.subscribe(List.of(kafka.topic(Topics.ALERTS)), assignment);
      for (boolean busy = false; running.getAsBoolean(); ) {
        assignment.read(busy ? Duration.ZERO : POLL);
        busy = assignment.isAtTheEnd() && deliverNext(assignment.queue);
        waiting = assignment.queue.waiting();
        assignment.commit();
      }
    } finally {
      try (copy) {
        ConsumerGroups.leave(consumer);
      }
    }
  }

  /** Whether a message was delivered. */
  private boolean deliverNext(NotificationQueue queue) throws InterruptedException {
    if (!backoff.allows(RestartingThread.monotonicMs())) {
      return false;
    }
    NotificationQueue.Delivery delivery =
        queue.next(System.currentTimeMillis(), isRunning).orElse(null);
    if (delivery == null) {
      return false;
    }
    try {
      waiting = queue.waiting();
      webhook.post(delivery.notification());
      delivery.done().run();
      backoff.succeeded();
      refusals = 0;
      failure = null;
      failureLog.resolved();
      return true;
    } catch (EndpointException e) {
      failure = e.problem();
      failureLog.report(new IOException(e.problem()));
      backoff.failed(RestartingThread.monotonicMs(), e.retryAfter());
      if (REFUSALS.contains(e.status()) && ++refusals >= MOST_REFUSALS) {
        Notification lost = delivery.notification();
        LOG.error(
            "{} refused the {} alarm of {} {} times, so it is not sent again.",
            role(webhook),
            lost.alert().kind().key(),
            lost.plant(),
            refusals);
        refusals = 0;
        delivery.done().run();
      }
      return false;
    }
  }

  @Override
  public void close() {
    worker.close();
  }

  /** This instance's partitions of the alerts, and what waits in them. */
  private final class Assignment implements ConsumerRebalanceListener {
    final NotificationQueue queue = new NotificationQueue(webhook);
    private final KafkaConsumer<String, byte[]> consumer;
    private final DeliveredOffsets copy;
    private final Map<TopicPartition, Long> read = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

    Assignment(KafkaConsumer<String, byte[]> consumer, DeliveredOffsets copy) {
      this.consumer = consumer;
      this.copy = copy;
    }

    void read(Duration pollTimeout) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(pollTimeout)) {
        read.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
        NotificationQueue.Origin origin =
            new NotificationQueue.Origin(record.partition(), record.offset(), record.timestamp());
        // The outbound bridge reports a record that is not ours.
        KafkaValues.output(record.value())
            .filter(output -> record.key() != null)
            .ifPresent(
                output -> queue.add(record.key(), output, origin, System.currentTimeMillis()));
      }
    }

    boolean isAtTheEnd() {
      return read.keySet().stream()
          .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0);
    }

    void commit() {
      Map<Integer, Long> oldest = queue.oldestOffsets();
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      read.forEach(
          (partition, next) ->
              offsets.put(
                  partition,
                  new OffsetAndMetadata(oldest.getOrDefault(partition.partition(), next))));
      if (offsets.isEmpty() || offsets.equals(committed)) {
        return;
      }
      try {
        consumer.commitSync(offsets, COMMIT_TIMEOUT);
        copy.save(offsets);
        committed = offsets;
      } catch (RebalanceInProgressException | TimeoutException e) {
        LOG.debug("The offsets go with the next commit", e);
      }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
      copy.seek(consumer, added);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
      commit();
      onPartitionsLost(revoked);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> lost) {
      for (TopicPartition partition : lost) {
        read.remove(partition);
        queue.forget(partition.partition());
      }
    }
  }
}
