package io.heliostream.streams;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.format.StoredJson;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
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

  StoredPlant(String id, StepKind<S> kind, KeyValueStore<String, byte[]> store) {
    this.id = id;
    this.kind = kind;
    this.store = store;
    stagger = new SplittableRandom(id.hashCode()).nextDouble();
    byte[] stored = store.get(id);
    Checkpoint<S> checkpoint = stored == null ? null : kind.readCheckpoint(stored);
    stepper = new Stepper<>(kind.steps(), checkpoint == null ? null : checkpoint.snapshot());
    if (checkpoint != null) {
      generation = checkpoint.generation();
      checkpointDay = day(checkpoint.receivedMs());
      checkpointBytes = stored.length;
      runJournal();
    }
  }

  private void runJournal() {
    for (byte[] value = store.get(journalKey());
        value != null && ByteBuffer.wrap(value).getLong() == generation;
        value = store.get(journalKey())) {
      accept(StoredJson.read(Arrays.copyOfRange(value, Long.BYTES, value.length), LogEntry.class));
      journalEntries++;
      journalBytes += value.length;
    }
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
   * @param slow whether that entry should not be run again on loading
   * @return the checkpoint, if a replay should be able to start from it: the first of a day, or of
   *     a run
   */
  Optional<byte[]> save(LogEntry entry, byte[] logged, long offset, boolean slow) {
    Optional<Snapshot<S>> snapshot = stepper.snapshot();
    if (snapshot.isEmpty()) {
      return Optional.empty();
    }
    long day = day(entry.receivedMs());
    boolean milestone = day > checkpointDay || entry.event() instanceof SettingsInForce;
    if (!milestone && !slow && !isJournalFull()) {
      store.put(
          journalKey(),
          ByteBuffer.allocate(Long.BYTES + logged.length).putLong(generation).put(logged).array());
      journalEntries++;
      journalBytes += logged.length;
      return Optional.empty();
    }
    generation++;
    byte[] checkpoint =
        StoredJson.writeLatest(
            new Checkpoint<>(kind.name(), offset, entry.receivedMs(), generation, snapshot.get()));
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
