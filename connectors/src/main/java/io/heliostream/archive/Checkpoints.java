package io.heliostream.archive;

import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.PlantState;
import io.heliostream.streams.Checkpoint;
import io.heliostream.streams.StepKind;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where each step's replay of a span can start, and the plant's latest settings. */
final class Checkpoints {

  private final Span span;
  private final long firstKeptOffset;
  private @Nullable Checkpoint<ControlState> control;
  private @Nullable Checkpoint<PlanningState> planning;
  private String latestDigest = "";

  /** {@code firstKeptOffset} is that of the oldest event that retention has left. */
  Checkpoints(PartitionReader topic, Span span, long firstKeptOffset) {
    this.span = span;
    this.firstKeptOffset = firstKeptOffset;
    for (var record = topic.next(); record != null; record = topic.next()) {
      // A damaged checkpoint is passed over: the replay starts from the one before it.
      Checkpoint<ControlState> next = StepKind.CONTROL.checkpointIn(record.value()).orElse(null);
      if (next != null) {
        latestDigest = next.snapshot().inForce().digest();
        control = better(control, next);
      }
      StepKind.PLANNING
          .checkpointIn(record.value())
          .ifPresent(found -> planning = better(planning, found));
    }
  }

  /**
   * The last one before the span whose following events are all kept, or else the first that is.
   */
  private <S extends PlantState> @Nullable Checkpoint<S> better(
      @Nullable Checkpoint<S> best, Checkpoint<S> next) {
    boolean usable = next.offset() + 1 >= firstKeptOffset;
    return usable && (best == null || span.startsAfter(next.snapshot().state().intake().nowMs()))
        ? next
        : best;
  }

  Optional<Checkpoint<ControlState>> control() {
    return Optional.ofNullable(control);
  }

  Optional<Checkpoint<PlanningState>> planning() {
    return Optional.ofNullable(planning);
  }

  /** Empty when the plant has never run. */
  String latestDigest() {
    return latestDigest;
  }
}
