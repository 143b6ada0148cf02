package io.heliostream.job;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Set;

/**
 * A plant's inputs, frozen for one run of its jobs.
 *
 * @param frame every signal that is within bounds and young enough
 * @param measured only those measured since the last cycle, so that no value is counted twice
 * @param complete whether the frame has all that flow control needs
 * @param failed the signals that validation has taken out of the frame
 */
public record Cycle(Frame frame, Frame measured, boolean complete, Set<Signal> failed) {

  /** A cycle in which no sensor is known to have failed. */
  public Cycle(Frame frame, Frame measured, boolean complete) {
    this(frame, measured, complete, Set.of());
  }

  /** A cycle in which everything was just measured. */
  public static Cycle of(Frame frame) {
    return new Cycle(frame, frame, true);
  }

  public long timeMs() {
    return frame.timeMs();
  }
}
