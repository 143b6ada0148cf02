package io.heliostream.streams;

import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;

/**
 * A plant's state just after one entry of its log.
 *
 * @param step the name of the step whose state it is
 * @param offset that entry's, in the plant's partition of the event topic
 * @param receivedMs when that entry was logged
 * @param generation counts this plant's checkpoints, to tell current journal entries from old ones
 * @param failing whether an alert has said that the step is skipping events
 */
public record Checkpoint<S>(
    String step,
    long offset,
    long receivedMs,
    long generation,
    Snapshot<S> snapshot,
    boolean failing) {
  public Checkpoint(
      String step, long offset, long receivedMs, long generation, Snapshot<S> snapshot) {
    this(step, offset, receivedMs, generation, snapshot, false);
  }

  /** False when parts that every release stores are missing. */
  boolean hasState() {
    if (snapshot == null || !KafkaValues.isWhole(snapshot.inForce())) {
      return false;
    }
    if (snapshot.state() instanceof ControlState control) {
      return KafkaValues.allPresent(
          control.intake(), control.conditions(), control.alarms(), control.jobs());
    }
    if (snapshot.state() instanceof PlanningState planning) {
      return KafkaValues.allPresent(planning.intake(), planning.conditions(), planning.jobs());
    }
    return snapshot.state() != null;
  }
}
