package io.heliostream.bridge;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Tick;
import io.heliostream.output.Rejection;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.Quarantine;
import io.heliostream.streams.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Appends to the event log and the rejected topic, and reports when Kafka has a record. */
final class EventLog implements AutoCloseable {
  private static final long DRAIN_NS = TimeUnit.SECONDS.toNanos(1);
  private static final long DRAIN_GLANCE_MS = 5;

  /** Kafka answers in milliseconds, so after this long it is away. */
  private static final long STALL_NS = TimeUnit.SECONDS.toNanos(4);

  /** By then the brokers may have moved, and only a new producer looks for them afresh. */
  private static final long GIVE_UP_NS = TimeUnit.MINUTES.toNanos(5);

  /** They are unacknowledged, and by default Mosquitto stops sending at 20 such messages. */
  private static final int MOST_HELD = 16;

  private static final long LONGEST_HELD_NS = TimeUnit.MILLISECONDS.toNanos(200);

  private record Held(ProducerRecord<String, byte[]> record, Runnable stored) {}

  private final KafkaProducer<String, byte[]> producer;
  private final Traffic traffic;
  private final KafkaSettings kafka;
  private final Set<String> heard = ConcurrentHashMap.newKeySet();
  private final AtomicInteger unanswered = new AtomicInteger();
  private final List<Held> held = new ArrayList<>();
  private long heldSinceNs;
  private ReadingUrgency urgency = new ReadingUrgency(Map.of());
  private volatile long progressNs;
  private volatile @Nullable Exception failure;

  EventLog(KafkaSettings kafka, Traffic traffic) {
    this.traffic = traffic;
    this.kafka = kafka;
    Properties properties = kafka.client("heliostream-inbound");
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    // Giving up on one record while later ones succeed would reorder a plant's log.
    properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
    properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_RECORD_BYTES);
    // Otherwise it forgets the partitions as soon as Kafka is away, and each send blocks for a
    // minute.
    properties.putIfAbsent(CommonClientConfigs.METADATA_RECOVERY_STRATEGY_CONFIG, "none");
    properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 8);
    // On a few readings it saves a quarter more than lz4, and every Kafka client can read it.
    properties.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "gzip");
    properties.putIfAbsent(ProducerConfig.COMPRESSION_GZIP_LEVEL_CONFIG, 4);
    producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
  }

  /**
   * From now on, these plants' readings may be held back for a moment: see {@link #sendOverdue}.
   */
  synchronized void batchReadingsOf(Map<String, PlantSettings> plants) {
    urgency = new ReadingUrgency(plants);
  }

  synchronized void append(String plant, LogEntry entry, Runnable stored) {
    heard.add(plant);
    if (held.isEmpty()) {
      heldSinceNs = System.nanoTime();
    }
    held.add(
        new Held(
            new ProducerRecord<>(
                kafka.topic(Topics.EVENTS), null, entry.receivedMs(), plant, KafkaValues.of(entry)),
            stored));
    if (!urgency.canWait(plant, entry.event()) || held.size() == MOST_HELD) {
      sendHeld();
    }
    traffic.logged(plant, entry.event());
  }

  /** To be called several times a second. */
  synchronized void sendOverdue() {
    if (System.nanoTime() - heldSinceNs >= LONGEST_HELD_NS) {
      sendHeld();
    }
  }

  private synchronized void sendHeld() {
    held.forEach(one -> send(one.record, one.stored));
    held.clear();
  }

  void reject(@Nullable String plant, Rejection rejection, Runnable stored) {
    send(
        new ProducerRecord<>(kafka.topic(Topics.REJECTED), plant, KafkaValues.of(rejection)),
        stored);
  }

  /** Keeps the bytes of a record that some other program wrote, and counts it as rejected. */
  void setAside(ConsumerRecord<String, byte[]> record) {
    Quarantine stray =
        Quarantine.ofRecord(record.value(), record.topic(), record.partition(), record.offset());
    String key = Quarantine.key(record.key());
    send(
        new ProducerRecord<>(
            kafka.topic(Topics.QUARANTINE), null, key, stray.value(), stray.headers()),
        () -> {});
    reject(key, stray.rejection(System.currentTimeMillis()), () -> {});
  }

  /**
   * Any entry moves a plant's clock, so only those that logged nothing since the last call get a
   * tick.
   */
  void tickSilent(Collection<PlantSettings> plants, long nowMs) {
    for (PlantSettings plant : plants) {
      if (plant.clock() == PlantClock.WALL && !heard.contains(plant.id())) {
        append(plant.id(), new LogEntry(nowMs, new Tick()), () -> {});
      }
      heard.remove(plant.id());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  private void send(ProducerRecord<String, byte[]> record, Runnable stored) {
    if (failure != null) {
      // Nothing may overtake the record that failed. The broker will send these again.
      return;
    }
    if (unanswered.get() == 0) {
      progressNs = System.nanoTime();
    }
    unanswered.incrementAndGet();
    try {
      producer.send(record, (metadata, e) -> answered(e, stored));
    } catch (KafkaException | IllegalStateException e) {
      answered(e, stored);
    }
  }

  private void answered(@Nullable Exception problem, Runnable stored) {
    if (problem == null) {
      stored.run();
    } else {
      failure = problem;
    }
    progressNs = System.nanoTime();
    unanswered.decrementAndGet();
  }

  /** Whether Kafka has answered for every record. */
  boolean isIdle() {
    return unanswered.get() == 0;
  }

  /** False while records have waited long for Kafka. */
  boolean isStoring() {
    return waitedNs() < STALL_NS;
  }

  private long waitedNs() {
    return unanswered.get() == 0 ? 0 : System.nanoTime() - progressNs;
  }

  /** Gives Kafka a moment to answer what is on its way. */
  void drain() throws InterruptedException {
    sendHeld();
    long endNs = System.nanoTime() + DRAIN_NS;
    while (unanswered.get() > 0 && System.nanoTime() - endNs < 0) {
      Thread.sleep(DRAIN_GLANCE_MS);
    }
  }

  /** Throws if a record could not be stored. */
  void check() {
    Exception cause = failure;
    if (cause != null) {
      throw new KafkaException("Kafka did not take an event", cause);
    }
    if (waitedNs() > GIVE_UP_NS) {
      throw new KafkaException("Kafka has stored nothing for minutes");
    }
  }

  /** What Kafka has not answered was not acknowledged, so the MQTT broker sends it again. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
