package io.heliostream.archive;

import io.heliostream.output.Output;
import io.heliostream.signal.Frame;

/** A listener that receives a replay's events and outputs, in the order of the log. */
public interface Audience {
  /** The plant's merged inputs after a reading, before anything that it caused. */
  void read(Frame frame);

  void recorded(Output output);

  void replayed(Output output);
}
