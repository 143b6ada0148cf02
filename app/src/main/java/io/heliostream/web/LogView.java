package io.heliostream.web;

import io.heliostream.livelog.AlarmLists;
import io.heliostream.livelog.Logbook;
import io.heliostream.livelog.StateCopy;
import io.heliostream.livelog.TailReader;
import io.heliostream.metrics.Fleet;
import io.heliostream.metrics.Pipeline;
import io.heliostream.metrics.PlantNow;
import io.heliostream.metrics.PlantPlans;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.streams.KafkaSettings;
import io.heliostream.streams.StepKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plants as this instance can see them: its own from memory, and through Kafka the others, the
 * logbooks and the past of the charts. Kafka is read only while a page asks, on one thread.
 */
final class LogView implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LogView.class);
  private static final int MOST_FOLLOWED = 32;

  /** The charts of a plant that nobody has asked for this long are read again. */
  private static final long FORGOTTEN_AFTER_NS = TimeUnit.MINUTES.toNanos(1);

  /** A page waits this long for Kafka, and then gets what there is. */
  private static final long FIRST_WAIT_MS = 2500;

  private static final long LATER_WAIT_MS = 300;

  private final Pipeline pipeline;
  private final Fleet fleet;
  private final RecentHistory history;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "heliostream-console"));

  /** The one asked for longest ago comes first. */
  private final Map<String, Followed> followed = new LinkedHashMap<>();

  private volatile AlarmLists alarms = new AlarmLists();
  private long alarmsReadNs = System.nanoTime();
  private Future<?> alarmsUpdate = CompletableFuture.completedFuture(null);
  private volatile @Nullable KafkaSettings kafka;
  private @Nullable TailReader reader;
  private volatile boolean failing;

  private static final class Followed {
    final Logbook logbook;
    final StateCopy<ControlState> control;
    final StateCopy<PlanningState> planning;
    Future<?> update = CompletableFuture.completedFuture(null);
    long askedNs;
    boolean charted;

    Followed(String id) {
      logbook = new Logbook(id);
      control = new StateCopy<>(id, StepKind.CONTROL);
      planning = new StateCopy<>(id, StepKind.PLANNING);
    }
  }

  LogView(Pipeline pipeline, Fleet fleet, RecentHistory history) {
    this.pipeline = pipeline;
    this.fleet = fleet;
    this.history = history;
  }

  void connect(KafkaSettings settings) {
    kafka = settings;
  }

  /** Brings these plants up to date, waiting only briefly. */
  void refresh(List<String> ids) throws InterruptedException {
    boolean first = ids.stream().anyMatch(id -> followed(id).isEmpty());
    await(ids.stream().map(this::schedule).toList(), first ? FIRST_WAIT_MS : LATER_WAIT_MS);
  }

  /** Brings {@link #standingAlarms} up to date, waiting only briefly. */
  void refreshAlarms() throws InterruptedException {
    await(List.of(scheduleAlarms()), LATER_WAIT_MS);
  }

  private void await(List<? extends Future<?>> updates, long waitMs) throws InterruptedException {
    long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(failing ? 0 : waitMs);
    try {
      for (Future<?> update : updates) {
        update.get(endNs - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (TimeoutException | ExecutionException e) {
      // The page asks again in a moment.
    }
  }

  private synchronized Future<?> schedule(String id) {
    Followed plant = followed(id).orElseGet(() -> new Followed(id));
    plant.askedNs = System.nanoTime();
    followed.remove(id);
    followed.put(id, plant);
    if (followed.size() > MOST_FOLLOWED) {
      followed.remove(followed.keySet().iterator().next());
    }
    if (plant.update.isDone()) {
      plant.update = submit(open -> update(id, plant, open));
    }
    return plant.update;
  }

  private synchronized Future<?> scheduleAlarms() {
    if (alarmsUpdate.isDone()) {
      if (System.nanoTime() - alarmsReadNs > FORGOTTEN_AFTER_NS) {
        alarms = new AlarmLists();
      }
      alarmsReadNs = System.nanoTime();
      alarmsUpdate = submit(open -> alarms.update(open, System.currentTimeMillis()));
    }
    return alarmsUpdate;
  }

  private synchronized Optional<Followed> followed(String id) {
    followed.values().removeIf(plant -> System.nanoTime() - plant.askedNs > FORGOTTEN_AFTER_NS);
    return Optional.ofNullable(followed.get(id));
  }

  private Future<?> submit(Consumer<TailReader> work) {
    KafkaSettings settings = kafka;
    if (settings == null) {
      return CompletableFuture.completedFuture(null);
    }
    return thread.submit(
        () -> {
          try {
            if (reader == null) {
              reader = new TailReader(settings);
            }
            work.accept(reader);
            failing = false;
          } catch (RuntimeException e) {
            if (!failing && !thread.isShutdown()) {
              LOG.warn("The console cannot read from Kafka: {}", settings.explain(e));
            }
            failing = true;
            closeReader();
          }
        });
  }

  private void update(String id, Followed plant, TailReader open) {
    if (!isLatest(id, plant)) {
      return;
    }
    plant.logbook.update(open);
    if (!pipeline.control().containsKey(id)) {
      plant.control.update(open);
    }
    if (!pipeline.planning().containsKey(id)) {
      plant.planning.update(open);
    }
    Optional<PlantNow> now = plant(id).filter(seen -> seen.state().intake().hasTime());
    if (!plant.charted && now.isPresent()) {
      history.restore(id, LoggedHistory.read(open, now.get()));
      plant.charted = true;
    }
  }

  private boolean isLatest(String id, Followed plant) {
    return followed(id).filter(plant::equals).isPresent();
  }

  /** Empty for a plant that has never run, or runs elsewhere and has not been refreshed. */
  Optional<PlantNow> plant(String id) {
    return Optional.ofNullable(pipeline.control().get(id))
        .or(() -> followed(id).flatMap(plant -> plant.control.snapshot()))
        .map(fleet::seen);
  }

  Optional<PlantPlans> plans(String id) {
    return fleet
        .plans(id)
        .or(
            () ->
                followed(id)
                    .flatMap(plant -> plant.planning.snapshot())
                    .map(copy -> new PlantPlans(copy.inForce().settings(), copy.state().jobs())));
  }

  /** The plants that a page has lately asked for. */
  synchronized List<PlantNow> shown() {
    return List.copyOf(followed.keySet()).stream()
        .filter(id -> followed(id).isPresent())
        .flatMap(id -> plant(id).stream())
        .toList();
  }

  /** The newest first. */
  List<Output> logbook(String id) {
    return followed(id).map(plant -> plant.logbook.lines()).orElse(List.of());
  }

  List<Alert> standingAlarms(String id) {
    return alarms.standing(id);
  }

  private void closeReader() {
    Utils.closeQuietly(reader, "the console's Kafka client");
    reader = null;
  }

  @Override
  public void close() {
    thread.execute(this::closeReader);
    thread.shutdown();
  }
}
