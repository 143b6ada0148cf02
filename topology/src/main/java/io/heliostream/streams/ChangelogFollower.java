package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.format.StoredJson;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rebuilds a plant's state from the changelog of what {@link StoredPlant} writes, for display. */
public final class ChangelogFollower<S> {
  private final String id;
  private final StepKind<S> kind;
  private final List<byte[]> journal = new ArrayList<>();
  private byte @Nullable [] checkpoint;
  private Stepper<S> stepper;

  public ChangelogFollower(String id, StepKind<S> kind) {
    this.id = id;
    this.kind = kind;
    stepper = new Stepper<>(kind.steps(), null);
  }

  /** Takes the changelog's records in order, and ignores those of other plants. */
  public void accept(String key, byte[] value) {
    if (key.equals(id)) {
      checkpoint = value;
      journal.clear();
    } else if (key.startsWith(id + "/")) {
      journal.add(Arrays.copyOfRange(value, Long.BYTES, value.length));
    }
  }

  /** Runs the step over the journal entries that are new. Its outputs are dropped. */
  public Optional<Snapshot<S>> snapshot() {
    if (checkpoint != null) {
      stepper = new Stepper<>(kind.steps(), kind.readCheckpoint(checkpoint).snapshot());
      checkpoint = null;
    }
    for (byte[] entry : journal) {
      try {
        stepper.accept(StoredJson.read(entry, LogEntry.class));
      } catch (RuntimeException e) {
        // The instance that runs the plant skipped this entry too, and raised the alarm.
      }
    }
    journal.clear();
    return stepper.snapshot();
  }
}
