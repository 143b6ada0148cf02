package io.heliostream.streams;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import io.heliostream.step.ControlState;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One plant's state, in memory and in a state store.
 *
 * <p>A state is a hundred times the size of a reading, too much to write for each one. Since the
 * step is pure, the store holds a checkpoint under the plant's id and the entries since then under
 * {@code id/0}, {@code id/1} and so on; loading runs the step over them again. A journal value is
 * the checkpoint's generation in eight bytes, then the entry as logged. A new checkpoint starts the
 * journal afresh, so its keys are reused and the changelog compacts.
 *
 * <p>An entry that gives one of the {@link OutputReconciler} ends the journal. So whatever a
 * journal announces on loading comes from newer logic, and has yet to be sent. Only the first
 * release's journals hold such entries.
 */
final class StoredPlant<S> {
  private static final Logger LOG = LoggerFactory.getLogger(StoredPlant.class);
  private static final int JOURNAL_ENTRIES = 200;
  private static final long DAY_MS = 86_400_000;

  private final String id;
  private final StepKind<S> kind;
  private final KeyValueStore<String, byte[]> store;
  private final Stepper<S> stepper;

  /** From 0 to 1, so that a fleet that starts together does not write its checkpoints together. */
  private final double stagger;

  private long generation;
  private long checkpointDay = Long.MIN_VALUE;
  private int checkpointBytes;
  private int journalEntries;
  private long journalBytes;
  private boolean failing;
  private @Nullable Checkpoint<S> loaded;
  private boolean loadedFromFirstRelease;
  private final List<Output> rerun = new ArrayList<>();
  private boolean checkpointDue;
  private @Nullable String savedDigest;

  /** Loads the plant, or throws a {@link DamagedStateException}. */
  StoredPlant(String id, StepKind<S> kind, KeyValueStore<String, byte[]> store) {
    this(id, kind, store, store.get(id));
  }

  private StoredPlant(
      String id, StepKind<S> kind, KeyValueStore<String, byte[]> store, byte @Nullable [] stored) {
    this(
        id,
        kind,
        store,
        stored == null
            ? null
            : kind.checkpointIn(stored).orElseThrow(() -> new DamagedStateException(stored)));
    if (stored != null) {
      checkpointBytes = stored.length;
      loadedFromFirstRelease = StoredJson.leadingVersion(stored) == 1;
      runJournal();
      checkpointDue = loadedFromFirstRelease || !rerun.isEmpty();
    } else if (store.get(journalKey()) != null) {
      throw new DamagedStateException(null);
    }
  }

  private StoredPlant(
      String id,
      StepKind<S> kind,
      KeyValueStore<String, byte[]> store,
      @Nullable Checkpoint<S> checkpoint) {
    this.id = id;
    this.kind = kind;
    this.store = store;
    stagger = new SplittableRandom(id.hashCode()).nextDouble();
    stepper = new Stepper<>(kind.steps(), checkpoint == null ? null : checkpoint.snapshot());
    loaded = checkpoint;
    if (checkpoint != null) {
      generation = checkpoint.generation();
      checkpointDay = day(checkpoint.receivedMs());
      failing = checkpoint.failing();
    }
  }

  /** Puts a rebuilt state, or none, in the place of a damaged one. */
  static <S> StoredPlant<S> replacing(
      String id,
      StepKind<S> kind,
      KeyValueStore<String, byte[]> store,
      @Nullable Snapshot<S> snapshot) {
    store.delete(id);
    for (int entry = 0; entry <= 2 * JOURNAL_ENTRIES; entry++) {
      if (store.get(id + "/" + entry) != null) {
        store.delete(id + "/" + entry);
      }
    }
    Checkpoint<S> start =
        snapshot == null ? null : new Checkpoint<>(kind.name(), 0, 0, 0, snapshot);
    StoredPlant<S> plant = new StoredPlant<>(id, kind, store, start);
    plant.checkpointDue = true;
    return plant;
  }

  private void runJournal() {
    for (byte[] value = store.get(journalKey()); value != null; value = store.get(journalKey())) {
      long written = value.length > Long.BYTES ? ByteBuffer.wrap(value).getLong() : -1;
      if (written > 0 && written < generation) {
        return;
      }
      Optional<LogEntry> entry =
          written == generation ? KafkaValues.entry(journalEntry(value)) : Optional.empty();
      if (entry.isEmpty()) {
        throw new DamagedStateException(value);
      }
      accept(entry.get()).stream().filter(OutputReconciler::includes).forEach(rerun::add);
      journalEntries++;
      journalBytes += value.length;
    }
  }

  /** The entry in a journal's value, as it was logged. */
  static byte[] journalEntry(byte[] value) {
    return Arrays.copyOfRange(value, Math.min(Long.BYTES, value.length), value.length);
  }

  /**
   * What loading announced that was never sent. Ask once, before the first entry.
   *
   * @param sentSince gives what was sent since a checkpoint
   */
  List<Output> unsent(Function<Checkpoint<S>, List<Output>> sentSince) {
    Checkpoint<S> start = loaded;
    loaded = null;
    if (start == null) {
      return List.of();
    }
    boolean mayHaveSent =
        loadedFromFirstRelease && journalEntries > 0 && kind.stateType() == ControlState.class;
    List<Output> unsent =
        OutputReconciler.unsent(
            rerun, mayHaveSent ? sentSince.apply(start) : List.of(), snapshot().orElseThrow());
    rerun.clear();
    return unsent;
  }

  /** Runs the step. A fault that no job contained skips the entry, and stops no other plant. */
  List<Output> accept(LogEntry entry) {
    try {
      List<Output> outputs = stepper.accept(entry);
      boolean recovered = failing && stepper.snapshot().isPresent();
      failing &= !recovered;
      return recovered
          ? Stream.concat(Stream.of(fault(entry, Alert.State.CLEARED)), outputs.stream()).toList()
          : outputs;
    } catch (RuntimeException | StackOverflowError e) {
      if (failing) {
        return List.of();
      }
      failing = true;
      LOG.error("The {} step of plant {} failed", kind.name(), id, e);
      return List.of(fault(entry, Alert.State.ACTIVE));
    }
  }

  private Alert fault(LogEntry entry, Alert.State state) {
    AlarmKind alarm = AlarmKind.LOGIC_FAULT;
    return new Alert(
        Instant.ofEpochMilli(entry.receivedMs()),
        alarm,
        kind.name(),
        state,
        alarm.priority(),
        "The " + kind.name() + " step failed and is skipping events.",
        alarm.action());
  }

  /**
   * Stores the effect of the entry just accepted.
   *
   * @param announced whether it gave one of the {@link OutputReconciler}
   * @return the checkpoint, if a replay should be able to start from it: the first of a day, or of
   *     a run
   */
  Optional<byte[]> save(LogEntry entry, byte[] logged, long offset, boolean announced) {
    Optional<Snapshot<S>> snapshot = stepper.snapshot();
    if (snapshot.isEmpty()) {
      return Optional.empty();
    }
    long day = day(entry.receivedMs());
    String digest = snapshot.get().inForce().digest();
    // A reload logs every plant's settings, and only those that changed are worth a checkpoint.
    boolean milestone =
        day > checkpointDay
            || (entry.event() instanceof SettingsInForce && !digest.equals(savedDigest));
    savedDigest = digest;
    if (!milestone && !announced && !checkpointDue && !isJournalFull()) {
      store.put(
          journalKey(),
          ByteBuffer.allocate(Long.BYTES + logged.length).putLong(generation).put(logged).array());
      journalEntries++;
      journalBytes += logged.length;
      return Optional.empty();
    }
    generation++;
    checkpointDue = false;
    byte[] checkpoint =
        StoredJson.writeLatest(
            new Checkpoint<>(
                kind.name(), offset, entry.receivedMs(), generation, snapshot.get(), failing));
    store.put(id, checkpoint);
    checkpointDay = Math.max(checkpointDay, day);
    checkpointBytes = checkpoint.length;
    journalEntries = 0;
    journalBytes = 0;
    return milestone ? Optional.of(checkpoint) : Optional.empty();
  }

  private boolean isJournalFull() {
    return journalBytes >= (1 + stagger) * checkpointBytes
        || journalEntries >= (1 + stagger) * JOURNAL_ENTRIES;
  }

  private long day(long receivedMs) {
    return Math.floorDiv(receivedMs + (long) (stagger * DAY_MS), DAY_MS);
  }

  Optional<Snapshot<S>> snapshot() {
    return stepper.snapshot();
  }

  private String journalKey() {
    return id + "/" + journalEntries;
  }
}
