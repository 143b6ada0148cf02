package io.heliostream.predictionjob;

import io.heliostream.signal.Frame;
import java.util.List;

/** A source of measured future inputs, which only a replay of files has. */
public interface Foresight {
  /** As live: only the past is known. */
  Foresight NONE = timeMs -> List.of();

  /** The frames of the hour after a time, ascending. They hold inputs only, never the outlet. */
  List<Frame> after(long timeMs);
}
