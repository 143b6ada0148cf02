package io.heliostream.streams;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running topology. When a thread dies it stops, says why, and can be started again. */
public final class StreamsApplication implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsApplication.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(8);

  /** Longer than a session, so that another instance gets the plants of one that keeps dying. */
  private static final Duration FIRST_REST = Duration.ofSeconds(10);

  private static final Duration LONGEST_REST = Duration.ofMinutes(5);

  private final String name;
  private final Topology topology;
  private final Properties properties;
  private volatile KafkaStreams streams;
  private volatile @Nullable String failure;
  private volatile long diedNs;
  private volatile Duration rest = Duration.ZERO;
  private boolean closed;
  private volatile boolean localStateFailed;
  private volatile boolean offsetsLost;
  private volatile boolean transientFailure;

  public StreamsApplication(String name, Topology topology, Properties properties) {
    this.name = name;
    this.topology = topology;
    this.properties = properties;
    loadRocksDb(Path.of(properties.getProperty(StreamsConfig.STATE_DIR_CONFIG), "native"));
    this.streams = new KafkaStreams(topology, properties);
    try {
      start();
    } catch (KafkaException e) {
      if (!isFromLocalState(e)) {
        throw e;
      }
      LOG.warn("The local state of the {} topology is damaged: {}", name, root(e).getMessage());
      localStateFailed = true;
      startAgain();
    }
  }

  /** Left to itself, RocksDB leaves 15 MB in the temporary directory with each start. */
  private static void loadRocksDb(Path directory) {
    try {
      NativeLibraryLoader.getInstance().loadLibrary(Files.createDirectories(directory).toString());
    } catch (IOException | UnsatisfiedLinkError | RuntimeException e) {
      LOG.debug("RocksDB will be loaded from the temporary directory", e);
    }
  }

  private void start() {
    streams.setUncaughtExceptionHandler(
        e -> {
          diedNs = System.nanoTime();
          localStateFailed = isFromLocalState(e);
          offsetsLost = isCausedBy(e, InvalidOffsetException.class);
          // A broker's failover can outlast a transaction, which Kafka Streams takes for fatal.
          transientFailure =
              rest.isZero()
                  && (isCausedBy(e, InvalidTxnStateException.class)
                      || isCausedBy(e, TimeoutException.class));
          failure = root(e).getClass().getSimpleName();
          if (transientFailure) {
            LOG.warn(
                "Kafka ended a transaction of the {} topology: {}", name, root(e).getMessage());
          } else {
            LOG.error("A thread of the {} topology died", name, e);
          }
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.start();
  }

  private static boolean isFromLocalState(Throwable e) {
    return isCausedBy(e, ProcessorStateException.class)
        || isCausedBy(e, org.rocksdb.RocksDBException.class);
  }

  private static boolean isCausedBy(@Nullable Throwable e, Class<? extends Throwable> type) {
    return e != null && (type.isInstance(e) || isCausedBy(e.getCause(), type));
  }

  private static Throwable root(Throwable e) {
    return e.getCause() == null ? e : root(e.getCause());
  }

  /**
   * Starts a dead application again: at once the first time, then after ever longer delays. It
   * counts as failed until it has run for a while.
   */
  public synchronized void revive() {
    revive(() -> {});
  }

  /** The same, with a way to restore its offsets if it failed because they were lost. */
  public synchronized void revive(Runnable restoreOffsets) {
    if (closed || failure == null) {
      return;
    }
    Duration sinceDeath = Duration.ofNanos(System.nanoTime() - diedNs);
    if (isRunning() && sinceDeath.compareTo(FIRST_REST) > 0) {
      failure = null;
      rest = Duration.ZERO;
    } else if (streams.state().hasCompletedShutdown() && sinceDeath.compareTo(rest) > 0) {
      LOG.warn("Starting the {} topology again", name);
      rest = Collections.min(List.of(rest.multipliedBy(2).plus(FIRST_REST), LONGEST_REST));
      diedNs = System.nanoTime();
      if (offsetsLost) {
        restoreOffsets.run();
      }
      startAgain();
    }
  }

  private void startAgain() {
    streams.close(CLOSE_TIMEOUT);
    streams = new KafkaStreams(topology, properties);
    if (localStateFailed) {
      // The files may be damaged, and Kafka has all that they hold.
      streams.cleanUp();
    }
    start();
  }

  public boolean isRunning() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /** What killed its thread, if one has died of more than a single lost transaction. */
  public Optional<String> failure() {
    return transientFailure ? Optional.empty() : Optional.ofNullable(failure);
  }

  /** How many events wait to be processed here, as of the last fetch. */
  public double lagEvents() {
    return streams.metrics().entrySet().stream()
        .filter(
            metric ->
                metric.getKey().name().equals("records-lag")
                    && !metric.getKey().tags().getOrDefault("client-id", "").contains("restore"))
        .mapToDouble(
            metric -> metric.getValue().metricValue() instanceof Double lag ? lag : Double.NaN)
        .filter(Double::isFinite)
        .sum();
  }

  /** Leaves the group, so that another instance takes the plants at once. */
  @Override
  public synchronized void close() {
    closed = true;
    streams.close(
        CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(CLOSE_TIMEOUT));
  }
}
