package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.Output;
import io.heliostream.step.ControlState;
import io.heliostream.step.Snapshot;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thin shell round a step, for the plants of one partition. */
final class StepProcessor<S> extends ContextualProcessor<String, byte[], String, byte[]> {
  private static final Logger LOG = LoggerFactory.getLogger(StepProcessor.class);
  private static final Duration REBUILD_CHECK = Duration.ofMillis(100);

  /** Beyond this many waiting entries a rebuild starts again, and reads them from the log. */
  private static final int MOST_WAITING = 100_000;

  private final StepKind<S> kind;
  private final Map<String, Snapshot<S>> board;
  private final TopicReader reader;
  private final Map<String, StoredPlant<S>> plants = new HashMap<>();
  private final Map<String, Rebuilding<S>> rebuilding = new HashMap<>();
  private final ExecutorService rebuilder =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), StepProcessor::rebuildThread);
  private Map<String, List<ConsumerRecord<String, byte[]>>> announced = Map.of();
  private long announcedSinceMs = Long.MAX_VALUE;
  private @Nullable PromptCommit commit;

  private record Logged(Record<String, byte[]> record, RecordPosition place, LogEntry entry) {}

  /** A plant whose entries wait while its state is rebuilt on another thread. */
  private record Rebuilding<S>(Future<StateRebuild<S>> state, List<Logged> waiting) {}

  StepProcessor(StepKind<S> kind, Map<String, Snapshot<S>> board, TopicReader reader) {
    this.kind = kind;
    this.board = board;
    this.reader = reader;
  }

  private static Thread rebuildThread(Runnable task) {
    Thread thread = new Thread(task, "heliostream-rebuild");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    super.init(context);
    if (kind.equals(StepKind.CONTROL)) {
      commit = new PromptCommit(context);
    } else {
      ThreadNiceness.giveWay();
    }
  }

  @Override
  public void process(Record<String, byte[]> record) {
    RecordPosition place = RecordPosition.of(context());
    String id = record.key();
    LogEntry entry = KafkaValues.entry(record.value()).orElse(null);
    // No plant's id has a slash, and such a key would be taken for that of a journal.
    if (entry == null || id == null || id.contains("/")) {
      if (kind.stateType() == ControlState.class) {
        setAside(context(), kind.name(), record);
      }
      return;
    }
    Logged logged = new Logged(record, place, entry);
    Rebuilding<S> underWay = rebuilding.get(id);
    if (underWay == null) {
      load(logged).ifPresent(plant -> step(plant, logged));
    } else if (underWay.waiting.size() < MOST_WAITING) {
      underWay.waiting.add(logged);
    } else {
      underWay.state.cancel(true);
      rebuild(new ArrayList<>(List.of(logged)));
    }
  }

  /** Keeps the bytes of a record that some other program wrote, and counts it as rejected. */
  static void setAside(
      ProcessorContext<String, byte[]> context, String processor, Record<String, byte[]> record) {
    RecordPosition place = RecordPosition.of(context);
    Quarantine stray =
        Quarantine.ofRecord(record.value(), place.topic(), place.partition(), place.offset());
    String key = Quarantine.key(record.key());
    context.forward(
        new Record<>(key, stray.value(), record.timestamp(), stray.headers()),
        Topologies.sink(processor, Topics.QUARANTINE));
    context.forward(
        new Record<>(key, KafkaValues.of(stray.rejection(record.timestamp())), record.timestamp()),
        Topologies.sink(processor, Topics.REJECTED));
  }

  /** Empty if the plant's state is damaged, and is now being rebuilt. */
  private Optional<StoredPlant<S>> load(Logged logged) {
    String id = logged.record.key();
    StoredPlant<S> plant = plants.get(id);
    if (plant != null) {
      return Optional.of(plant);
    }
    try {
      plant = new StoredPlant<>(id, kind, store());
    } catch (DamagedStateException e) {
      Quarantine damaged =
          new Quarantine(
              e.stored(),
              kind.name() + " state",
              "The stored "
                  + kind.name()
                  + " state of plant "
                  + id
                  + " could not be read, and is rebuilt from the log.");
      LOG.warn("{}", damaged.reason());
      context()
          .forward(
              new Record<>(id, damaged.value(), logged.record.timestamp(), damaged.headers()),
              Topologies.sink(kind.name(), Topics.QUARANTINE));
      rebuild(new ArrayList<>(List.of(logged)));
      awaitRebuild(id);
      return Optional.empty();
    }
    send(logged, plant.unsent(checkpoint -> sentSince(id, checkpoint)));
    plants.put(id, plant);
    return Optional.of(plant);
  }

  /** One reading of the topic serves all the plants that an upgrade loads. */
  private List<Output> sentSince(String id, Checkpoint<S> checkpoint) {
    if (checkpoint.receivedMs() < announcedSinceMs) {
      announcedSinceMs = checkpoint.receivedMs() - OutputReconciler.DISORDER_MS;
      announced = OutputReconciler.recorded(reader, kind, announcedSinceMs);
    }
    return OutputReconciler.after(checkpoint.offset(), announced.getOrDefault(id, List.of()));
  }

  private void step(StoredPlant<S> plant, Logged logged) {
    String id = logged.record.key();
    List<Output> outputs = plant.accept(logged.entry);
    send(logged, outputs);
    if (commit != null) {
      commit.processed(logged.record.timestamp(), !outputs.isEmpty());
    } else if (outputs.stream().anyMatch(CleaningOrder.class::isInstance)) {
      // Otherwise the order would share a transaction with the refits that follow it.
      context().commit();
    }
    plant
        .save(
            logged.entry,
            logged.record.value(),
            logged.place.offset(),
            outputs.stream().anyMatch(OutputReconciler::includes))
        .ifPresent(checkpoint -> send(logged, Topics.CHECKPOINTS, checkpoint));
    plant.snapshot().ifPresentOrElse(snapshot -> board.put(id, snapshot), () -> plants.remove(id));
  }

  private void rebuild(List<Logged> waiting) {
    Logged first = waiting.get(0);
    String id = first.record.key();
    rebuilding.put(
        id,
        new Rebuilding<>(
            rebuilder.submit(
                () -> StateRebuild.before(first.place, first.record.timestamp(), id, kind, reader)),
            waiting));
  }

  private void awaitRebuild(String id) {
    AtomicReference<@Nullable Cancellable> checks = new AtomicReference<>();
    checks.set(
        context()
            .schedule(
                REBUILD_CHECK,
                PunctuationType.WALL_CLOCK_TIME,
                nowMs -> {
                  Rebuilding<S> underWay = rebuilding.get(id);
                  if (underWay == null) {
                    Objects.requireNonNull(checks.get()).cancel();
                  } else if (underWay.state.isDone()) {
                    resume(id, underWay);
                  }
                }));
  }

  private void resume(String id, Rebuilding<S> done) {
    StateRebuild<S> rebuilt;
    try {
      rebuilt = done.state.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof KafkaException)) {
        throw new IllegalStateException("cannot rebuild plant " + id, e.getCause());
      }
      LOG.warn("Could not read the log of plant {}: {}. Retrying.", id, e.getCause().getMessage());
      rebuild(done.waiting);
      return;
    }
    if (rebuilt.snapshot() == null) {
      LOG.warn("The log has no settings for plant {}. Restart the service to log them again.", id);
    }
    rebuilding.remove(id);
    StoredPlant<S> plant = StoredPlant.replacing(id, kind, store(), rebuilt.snapshot());
    plants.put(id, plant);
    send(done.waiting.get(0), rebuilt.unsent());
    done.waiting.forEach(logged -> step(plant, logged));
  }

  private KeyValueStore<String, byte[]> store() {
    return context().getStateStore(kind.storeName());
  }

  private void send(Logged cause, List<Output> outputs) {
    outputs.forEach(output -> send(cause, kind.topicOf(output), KafkaValues.of(output)));
  }

  private void send(Logged cause, String topic, byte[] value) {
    Headers headers =
        new RecordHeaders()
            .add(
                Topics.CAUSE_HEADER,
                Long.toString(cause.place.offset()).getBytes(StandardCharsets.US_ASCII));
    context()
        .forward(
            new Record<>(cause.record.key(), value, cause.record.timestamp(), headers),
            Topologies.sink(kind.name(), topic));
  }

  /**
   * Kafka closes a processor when its transaction aborts or its plants move, so memory follows the
   * store.
   */
  @Override
  public void close() {
    plants.keySet().forEach(board::remove);
    plants.clear();
    rebuilding.values().forEach(underWay -> underWay.state.cancel(true));
    rebuilding.clear();
    announced = Map.of();
    announcedSinceMs = Long.MAX_VALUE;
  }
}
