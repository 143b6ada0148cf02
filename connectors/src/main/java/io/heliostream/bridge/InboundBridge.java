package io.heliostream.bridge;

import io.heliostream.streams.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * MQTT to Kafka. Every instance runs one, and Kafka elects the one that works by giving it the
 * leader topic's only partition. That one logs the settings, holds the MQTT session and ticks the
 * clock.
 */
public final class InboundBridge implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final long TICK_MS = 2500;
  private static final long RECONNECT_MS = 1000;

  /** Longer than a broker takes to restart, which cuts all instances off alike. */
  private static final Duration GIVE_WAY_AFTER = Duration.ofSeconds(10);

  /** What the bridge is doing. */
  public enum State {
    JOINING,
    STANDBY,
    CONNECTING,
    SUBSCRIBED,
    WAITING_FOR_KAFKA
  }

  private volatile BridgeSettings settings;
  private final SiteFileEdits edits;
  private volatile boolean processing = true;
  private final RepeatedFailureLog failureLog;
  private final RestartingThread worker;
  private volatile State state = State.JOINING;
  private boolean joined;

  private InboundBridge(BridgeSettings settings, @Nullable Path loggedSettings) {
    this.settings = settings;
    edits = new SiteFileEdits(loggedSettings);
    failureLog = new RepeatedFailureLog("Inbound bridge", settings.member().kafka());
    worker = new RestartingThread("heliostream-inbound", failureLog, this::standForElection);
  }

  public static InboundBridge start(BridgeSettings settings) {
    return start(settings, null);
  }

  /**
   * With a file in which it remembers the settings that it has logged, to tell an edit from an
   * outdated site file.
   */
  public static InboundBridge start(BridgeSettings settings, @Nullable Path loggedSettings) {
    InboundBridge bridge = new InboundBridge(settings, loggedSettings);
    bridge.worker.start();
    return bridge;
  }

  /** Puts these plants and gateways in force, on the same connections. */
  public void reload(BridgeSettings next) {
    synchronized (edits) {
      settings = next;
      edits.reloaded();
    }
  }

  /** Whether the site's events are being processed and published, which its status must show. */
  public void reportProcessing(boolean now) {
    processing = now;
  }

  public State state() {
    return state;
  }

  public boolean isAlive() {
    return worker.isAlive();
  }

  private void standForElection(BooleanSupplier running) throws IOException {
    KafkaConsumer<byte[], byte[]> electionConsumer =
        new KafkaConsumer<>(
            settings.member().consumer(ConsumerGroups.INBOUND),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    try {
      electionConsumer.subscribe(
          List.of(settings.member().kafka().topic(Topics.LEADER)), new LeaderListener());
      while (running.getAsBoolean()) {
        electionConsumer.poll(POLL);
        if (!electionConsumer.assignment().isEmpty()) {
          lead(
              () -> {
                electionConsumer.poll(POLL);
                return running.getAsBoolean() && !electionConsumer.assignment().isEmpty();
              });
        } else if (joined && edits.isDue()) {
          try (EventLog log = new EventLog(settings.member().kafka(), settings.traffic())) {
            edits.log(() -> settings, log, false);
            while (!log.isIdle() && running.getAsBoolean()) {
              electionConsumer.poll(POLL);
              log.check();
            }
            log.check();
          }
        }
        state = joined ? State.STANDBY : State.JOINING;
      }
    } finally {
      joined = false;
      state = State.JOINING;
      ConsumerGroups.leave(electionConsumer);
    }
  }

  /** Each call of {@code stillLeading} takes a moment, which paces the loop. */
  @SuppressWarnings("ReferenceEquality") // A reload counts even if it changed nothing.
  private void lead(BooleanSupplier stillLeading) throws IOException {
    state = State.CONNECTING;
    try (EventLog log = new EventLog(settings.member().kafka(), settings.traffic());
        Connection connection = new Connection(log)) {
      BridgeSettings inForce = null;
      long tickedMs = 0;
      do {
        log.check();
        log.sendOverdue();
        BridgeSettings latest = settings;
        if (latest != inForce) {
          inForce = latest;
          edits.log(() -> settings, log, true);
          log.batchReadingsOf(latest.plants());
          connection.reload(latest);
        }
        long nowMs = System.currentTimeMillis();
        boolean tick = Math.abs(nowMs - tickedMs) >= TICK_MS;
        if (tick) {
          tickedMs = nowMs;
          log.tickSilent(settings.plants().values(), nowMs);
        }
        connection.maintain(nowMs, tick);
        if (connection.mayHaveBeenReplaced()) {
          throw new IOException("neither Kafka nor the MQTT session can be reached");
        }
        if (connection.shouldGiveWay()) {
          throw new IOException("handing over to an instance that can reach the MQTT broker");
        }
      } while (stillLeading.getAsBoolean());
    }
  }

  @Override
  public void close() {
    worker.close();
  }

  /** Keeps a session up without holding up the ticks, which must go on while the broker is away. */
  private final class Connection implements AutoCloseable {
    private final EventLog log;
    private final SiteDirectory directory = new SiteDirectory();
    private @Nullable BridgeSettings reloaded;
    private @Nullable InboundSession session;
    private long failedMs;
    private long waitingSinceNs = System.nanoTime();

    Connection(EventLog log) {
      this.log = log;
    }

    void reload(BridgeSettings next) {
      reloaded = next;
    }

    /** What such a leader holds back must not reach the log after its successor's entries. */
    boolean mayHaveBeenReplaced() {
      return session == null && !log.isStoring();
    }

    void maintain(long nowMs, boolean beat) {
      try {
        // An instance cut off from Kafka may have been replaced without knowing it, and must not
        // take the session back from its successor.
        if (session == null && log.isStoring() && Math.abs(nowMs - failedMs) >= RECONNECT_MS) {
          reloaded = null;
          directory.join(settings);
          session = new InboundSession(settings, log, directory);
          failureLog.resolved();
        }
        if (session != null) {
          if (reloaded != null) {
            session.reload(reloaded);
            directory.join(reloaded);
            reloaded = null;
          }
          directory.keepUp(settings);
          session.serve(processing);
          waitingSinceNs = System.nanoTime();
          state = log.isStoring() ? State.SUBSCRIBED : State.WAITING_FOR_KAFKA;
          if (beat) {
            session.beat(nowMs);
          }
        }
      } catch (IOException e) {
        state = State.CONNECTING;
        failureLog.report(e);
        close();
        failedMs = System.currentTimeMillis();
      }
    }

    boolean shouldGiveWay() {
      if (session != null || System.nanoTime() - waitingSinceNs < GIVE_WAY_AFTER.toNanos()) {
        return false;
      }
      waitingSinceNs = System.nanoTime();
      return ConsumerGroups.anotherReachesMqtt(settings.member());
    }

    @Override
    public void close() {
      directory.close();
      if (session != null) {
        session.close();
        session = null;
      }
    }
  }

  private final class LeaderListener implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
      joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
      // The leader's loop sees the empty assignment.
    }
  }
}
