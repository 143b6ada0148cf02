package io.heliostream.table;

import io.heliostream.signal.Frame;
import io.heliostream.table.FileSettings.Stamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers the frames under one time column, and writes them to the spool in sorted runs. */
final class RunWriter {
  private final Spool spool;
  private final int runFrames;
  private final List<Frame> pending = new ArrayList<>();
  private final List<Spool.Run> runs = new ArrayList<>();
  private long intervalMs;
  private long previousMs = Long.MIN_VALUE;
  private boolean inOrder = true;

  RunWriter(Spool spool, int runFrames) {
    this.spool = spool;
    this.runFrames = runFrames;
  }

  void add(Frame frame) {
    inOrder &= frame.timeMs() >= previousMs;
    previousMs = frame.timeMs();
    pending.add(frame);
    if (pending.size() == runFrames) {
      flush();
    }
  }

  boolean inOrder() {
    return inOrder;
  }

  /**
   * @param spotOffsetMs from the stamp of a spot value to its instant
   */
  SpooledFile.Series finish(Stamp stamp, long spotOffsetMs) {
    flush();
    long shiftMs =
        switch (stamp) {
          case START -> intervalMs / 2;
          case END -> -intervalMs / 2;
          case MIDDLE -> spotOffsetMs;
        };
    return new SpooledFile.Series(runs, intervalMs, shiftMs);
  }

  private void flush() {
    if (!pending.isEmpty()) {
      pending.sort(Comparator.comparingLong(Frame::timeMs));
      intervalMs = intervalMs == 0 ? medianStepMs() : intervalMs;
      runs.add(spool.write(pending));
      pending.clear();
    }
  }

  private long medianStepMs() {
    long[] steps =
        IntStream.range(1, pending.size())
            .mapToLong(i -> pending.get(i).timeMs() - pending.get(i - 1).timeMs())
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
  }
}
