package io.heliostream.job;

import io.heliostream.event.Event;

/**
 * One function of a plant's logic, such as flow control, built from the plant's settings. Each
 * method takes a state and returns the next, and changes neither the state given nor the job.
 *
 * @param <S> a record that survives a round trip through JSON
 */
public interface Job<S> {
  S start();

  /** Any event but a reading or a tick. After new settings, the new job gets the old state here. */
  default S onEvent(S state, Event event, Context context) {
    return state;
  }

  /** The first reading of an interval. */
  default S onCycle(S state, Cycle cycle, Context context) {
    return state;
  }

  /** The plant's time has reached a new minute, perhaps after a long gap. Planning step only. */
  default S onMinute(S state, Context context) {
    return state;
  }
}
