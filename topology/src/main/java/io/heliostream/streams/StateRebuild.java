package io.heliostream.streams;

import io.heliostream.event.LogEntry;
import io.heliostream.output.Output;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A plant's state, worked out from its last readable checkpoint and the log since then.
 *
 * @param snapshot none if the log holds no settings for the plant
 * @param unsent what that state has announced and nobody has been sent
 */
record StateRebuild<S>(@Nullable Snapshot<S> snapshot, List<Output> unsent) {
  /** Each plant has a checkpoint a day. */
  private static final long RECENT_MS = 2 * 86_400_000L;

  /** The state just before one record of the log. */
  static <S> StateRebuild<S> before(
      RecordPosition end, long endMs, String plant, StepKind<S> kind, TopicReader reader) {
    Optional<Checkpoint<S>> start =
        lastCheckpoint(end, endMs - RECENT_MS, plant, kind, reader)
            .or(() -> lastCheckpoint(end, 0, plant, kind, reader));
    long startOffset = start.map(Checkpoint::offset).orElse(-1L);
    Stepper<S> stepper = new Stepper<>(kind.steps(), start.map(Checkpoint::snapshot).orElse(null));
    List<Output> rerun = new ArrayList<>();
    reader.from(
        Topics.EVENTS,
        end.partition(),
        startOffset + 1,
        record -> {
          if (record.offset() < end.offset() && plant.equals(record.key())) {
            KafkaValues.entry(record.value())
                .ifPresent(entry -> rerun.addAll(announced(stepper, entry)));
          }
          return record.offset() < end.offset();
        });
    Snapshot<S> snapshot = stepper.snapshot().orElse(null);
    if (snapshot == null) {
      return new StateRebuild<>(null, List.of());
    }
    List<Output> sent =
        OutputReconciler.after(
            startOffset,
            OutputReconciler.recorded(reader, kind, start.map(Checkpoint::receivedMs).orElse(0L))
                .getOrDefault(plant, List.of()));
    return new StateRebuild<>(snapshot, OutputReconciler.unsent(rerun, sent, snapshot));
  }

  private static <S> Optional<Checkpoint<S>> lastCheckpoint(
      RecordPosition end, long sinceMs, String plant, StepKind<S> kind, TopicReader reader) {
    AtomicReference<@Nullable Checkpoint<S>> last = new AtomicReference<>();
    reader.since(
        Topics.CHECKPOINTS,
        end.partition(),
        sinceMs,
        record -> {
          if (plant.equals(record.key())) {
            kind.checkpointIn(record.value())
                .filter(checkpoint -> checkpoint.offset() < end.offset())
                .ifPresent(last::set);
          }
          return true;
        });
    return Optional.ofNullable(last.get());
  }

  private static List<Output> announced(Stepper<?> stepper, LogEntry entry) {
    try {
      return stepper.accept(entry).stream().filter(OutputReconciler::includes).toList();
    } catch (RuntimeException | StackOverflowError e) {
      // The live step skipped this entry too.
      return List.of();
    }
  }
}
