package io.heliostream.step;

import io.heliostream.event.LogEntry;
import io.heliostream.output.Output;
import java.util.List;

/**
 * A pure function from a state and a log entry to the next state and the outputs.
 *
 * @param <S> a record that survives a round trip through JSON
 */
public interface Step<S> {
  /** The next state, and the outputs in order. */
  record Result<S>(S state, List<Output> outputs) {}

  S start();

  /** What is left of a wall-clock state when the plant goes over to the data clock. */
  default S startOver(S state) {
    return start();
  }

  Result<S> apply(S state, LogEntry entry);
}
