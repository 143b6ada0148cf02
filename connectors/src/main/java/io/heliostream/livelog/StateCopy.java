package io.heliostream.livelog;

import io.heliostream.step.Snapshot;
import io.heliostream.streams.ChangelogFollower;
import io.heliostream.streams.StepKind;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The state of a plant that another instance runs, kept up from the state store's changelog. */
public final class StateCopy<S> {
  private final String plant;
  private final StepKind<S> kind;
  private final ChangelogFollower<S> follower;
  private long position = -1;
  private volatile @Nullable Snapshot<S> snapshot;

  public StateCopy(String plant, StepKind<S> kind) {
    this.plant = plant;
    this.kind = kind;
    follower = new ChangelogFollower<>(plant, kind);
  }

  /** Reads what has been added since the last call. */
  public void update(TailReader reader) {
    TopicPartition changelog = reader.changelog(kind, plant);
    long from = position < 0 ? checkpointOffset(reader, changelog) : position;
    position =
        reader.readOn(changelog, from, record -> follower.accept(record.key(), record.value()));
    snapshot = follower.snapshot().orElse(null);
  }

  /** Nothing before the plant's latest checkpoint matters. */
  private long checkpointOffset(TailReader reader, TopicPartition changelog) {
    AtomicLong found = new AtomicLong(reader.offsetAt(changelog, 0));
    reader.readBack(
        changelog,
        plant,
        found.get(),
        record -> {
          found.set(record.offset());
          return false;
        });
    return found.get();
  }

  /** Empty until the plant has run. Any thread may call this. */
  public Optional<Snapshot<S>> snapshot() {
    return Optional.ofNullable(snapshot);
  }
}
