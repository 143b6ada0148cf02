package io.heliostream.service;

import io.heliostream.input.BadInputException;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.ProcessedOffsets;
import io.heliostream.streams.Replication;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits for Kafka, creates the topics, and from then on asks whether it still answers. */
final class KafkaWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaWatch.class);
  private static final int TIMEOUT_MS = 5000;
  private static final long ROUND_MS = 2000;
  private static final long AUDIT_NS = TimeUnit.MINUTES.toNanos(1);

  /** How long a first start waits for brokers that only the site file knows of. */
  private static final long LISTED_BROKERS_NS = TimeUnit.SECONDS.toNanos(30);

  private final KafkaSettings kafka;
  private final ServiceHealth health;
  private final Admin admin;
  private final CountDownLatch closed = new CountDownLatch(1);
  private boolean missed;
  private SortedMap<String, String> weak = new TreeMap<>();
  private long auditedNs = System.nanoTime() - AUDIT_NS;

  KafkaWatch(KafkaSettings kafka, ServiceHealth health) {
    this.kafka = kafka;
    this.health = health;
    admin = admin(kafka, "heliostream-admin");
  }

  /** One that has time to ask another broker when the first is frozen. */
  static Admin admin(KafkaSettings kafka, String clientId) {
    Properties properties = kafka.client(clientId);
    properties.put(
        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
        kafka.embedded() ? TIMEOUT_MS : TIMEOUT_MS / 3);
    properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MS);
    try {
      return Admin.create(properties);
    } catch (KafkaException e) {
      // The cause is left behind, as it may quote a password.
      throw new BadInputException(
          "The Kafka client cannot start: "
              + kafka.explain(e)
              + ". Check kafka.bootstrap and kafka.properties in the site file.");
    }
  }

  /** A call to Kafka that may have to be repeated. Empty means "not yet". */
  interface Attempt<T> {
    Optional<T> on(Admin admin) throws ExecutionException, InterruptedException;
  }

  /** Repeats an attempt while Kafka is away, and ends the start if the service stops first. */
  <T> T await(Attempt<T> attempt) throws IOException, InterruptedException {
    do {
      try {
        Optional<T> result = attempt.on(admin);
        note(true);
        if (result.isPresent()) {
          return result.get();
        }
      } catch (ExecutionException | KafkaException e) {
        // A KafkaException of no particular kind is a reader's timeout.
        if (closed.getCount() > 0
            && !(e.getCause() instanceof RetriableException
                || e instanceof RetriableException
                || e.getClass() == KafkaException.class)) {
          throw new IOException(
              "Kafka at "
                  + kafka.bootstrap()
                  + " refused the connection: "
                  + kafka.explain(e)
                  + ". Check the kafka section of the site file.");
        }
        note(false);
      }
    } while (!closed.await(ROUND_MS / 4, TimeUnit.MILLISECONDS));
    throw new CancellationException("the service is stopping");
  }

  /**
   * Returns the replication factor. A topic keeps it for good, so this waits for enough brokers.
   */
  short createTopics() throws IOException, InterruptedException {
    int listed = Math.min(3, kafka.bootstrap().split(",", -1).length);
    Map<String, Long> warnedNs = new HashMap<>();
    return await(
        admin -> {
          Replication replication = Replication.of(admin, kafka);
          if (!admin.listTopics().names().get().contains(kafka.topic(Topics.EVENTS))) {
            int wanted =
                kafka.replication() > 0
                    ? kafka.replication()
                    : Math.max(replication.factor(), listed);
            if (replication.brokers() < wanted) {
              long sinceNs =
                  warnedNs.computeIfAbsent(
                      wanted + " brokers, and the cluster has " + replication.brokers(),
                      KafkaWatch::warnOfBrokers);
              if (replication.brokers() < replication.factor()
                  || System.nanoTime() - sinceNs < LISTED_BROKERS_NS) {
                return Optional.empty();
              }
              LOG.warn(
                  "Creating the topics with replication {}, although kafka.bootstrap lists more brokers.",
                  replication.factor());
            }
          }
          return Optional.of(Topics.create(admin, kafka));
        });
  }

  private static long warnOfBrokers(String shortfall) {
    LOG.warn(
        "Waiting to create the topics: their replication needs {}. Start the others, or set kafka.replication.",
        shortfall);
    return System.nanoTime();
  }

  /** For a topology that has died for want of them. */
  private void restoreOffsets(StepKind<?> step) {
    try {
      new ProcessedOffsets(admin, kafka).restore(step);
    } catch (ExecutionException e) {
      throw new KafkaException(kafka.explain(e));
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private void auditTopics() throws InterruptedException {
    try {
      Replication replication = Replication.of(admin, kafka);
      SortedMap<String, String> found = replication.weakTopics(admin, kafka);
      if (!found.isEmpty() && !found.equals(weak)) {
        LOG.warn(
            "These topics should have replication {} and min.insync.replicas {}, or the loss of one broker can lose acknowledged readings: {}. Raise them with kafka-reassign-partitions.sh and kafka-configs.sh.",
            replication.factor(),
            Math.min(2, replication.factor()),
            found);
      }
      weak = found;
      health.weakTopics(List.copyOf(found.keySet()));
    } catch (ExecutionException e) {
      LOG.debug("Could not check the topics' replication", e);
    }
    auditedNs = System.nanoTime();
  }

  /** Runs until closed. */
  void monitor() {
    try {
      do {
        note(answers());

        if (health.kafkaAnswers() && System.nanoTime() - auditedNs >= AUDIT_NS) {
          auditTopics();
        }
      } while (!closed.await(ROUND_MS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs until closed, apart from {@link #monitor}, which a frozen broker holds up for seconds. */
  void restartFailedTopologies() {
    try {
      while (!closed.await(ROUND_MS / 8, TimeUnit.MILLISECONDS)) {
        health.restartFailedTopologies(this::restoreOffsets);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean answers() throws InterruptedException {
    try {
      return !admin.describeCluster().nodes().get().isEmpty();
    } catch (ExecutionException e) {
      return false;
    }
  }

  private void note(boolean answers) {
    if (closed.getCount() == 0) {
      return;
    }
    if (answers && missed) {
      LOG.info("Kafka answers.");
    } else if (!answers && !missed) {
      LOG.warn("Waiting for Kafka at {}", kafka.bootstrap());
    }
    missed = !answers;
    health.kafkaAnswers(answers);
  }

  @Override
  public void close() {
    closed.countDown();
    admin.close(Duration.ZERO);
  }
}
