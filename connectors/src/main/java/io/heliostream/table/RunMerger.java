package io.heliostream.table;

import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges the spool's runs into rows in time order. Frames of the same instant become one row. */
final class RunMerger implements Iterator<Row> {
  /** Two exports of one value may be rounded differently. */
  private static final double SAME_WITHIN = 0.051;

  /** For a mass flow that comes before any temperature. */
  private static final double ASSUMED_FLUID_C = 60;

  /** Bounds the memory when a stopped clock gives a whole file one time. */
  private static final int MOST_REPEATS_KEPT = 10_000;

  /** Two values for one signal at one instant. */
  record Conflict(String file, long stampMs, Signal signal) {}

  /** A place in a run. It holds no buffer until the merge gets there. */
  private final class Cursor {
    final SpooledFile file;
    final SpooledFile.Series series;
    final Spool.Run run;
    long timeMs;
    private @Nullable Iterator<Frame> rest;
    private @Nullable Frame frame;

    Cursor(SpooledFile file, SpooledFile.Series series, Spool.Run run) {
      this.file = file;
      this.series = series;
      this.run = run;
      this.timeMs = run.firstMs() + series.shiftMs();
    }

    /** Gives up the current values, and queues again if more follow. */
    double[] take() {
      rest = rest == null ? spool.read(run) : rest;
      double[] values = (frame == null ? rest.next() : frame).values();
      if (rest.hasNext()) {
        frame = rest.next();
        timeMs = frame.timeMs() + series.shiftMs();
        queue.add(this);
      }
      file.applyInterval(values, series.intervalMs());
      return values;
    }
  }

  private final Spool spool;
  private final Channels channels;
  private final @Nullable FieldSpec field;
  private final PriorityQueue<Cursor> queue =
      new PriorityQueue<>(
          Comparator.<Cursor>comparingLong(cursor -> cursor.timeMs)
              .thenComparingLong(cursor -> cursor.run.position()));
  private double fluidC = ASSUMED_FLUID_C;
  private boolean inletSeen;
  private long repeats;
  private long conflicts;
  private @Nullable Conflict firstConflict;

  RunMerger(Spool spool, Channels channels, List<SpooledFile> files, @Nullable FieldSpec field) {
    this.spool = spool;
    this.channels = channels;
    this.field = field;
    for (SpooledFile file : files) {
      for (SpooledFile.Series series : file.series()) {
        series.runs().forEach(run -> queue.add(new Cursor(file, series, run)));
      }
    }
  }

  @Override
  public boolean hasNext() {
    return !queue.isEmpty();
  }

  @Override
  public Row next() {
    Cursor first = queue.remove();
    long timeMs = first.timeMs;
    double[] values = first.take();
    List<Integer> massFlows = first.file.massFlows(values, null);
    List<Frame> repeated = new ArrayList<>();
    while (!queue.isEmpty() && queue.element().timeMs == timeMs) {
      Cursor other = queue.remove();
      double[] more = other.take();
      massFlows.addAll(other.file.massFlows(more, values));
      boolean repeatsAValue = join(values, more, other, timeMs);
      boolean ownLine =
          !other.file.isLong() && (repeatsAValue || other.file.name().equals(first.file.name()));
      if (ownLine && repeated.size() < MOST_REPEATS_KEPT) {
        repeated.add(channels.frame(timeMs, more));
      }
    }
    Frame frame = channels.frame(timeMs, values);
    followFluid(frame);
    if (!massFlows.isEmpty() && field != null) {
      massFlows.forEach(slot -> values[slot] /= field.medium().densityKgm3(fluidC));
      frame = channels.frame(timeMs, values);
    }
    return new Row(
        frame,
        timeMs - first.series.shiftMs(),
        first.series.intervalMs(),
        repeated,
        channels.sensors(values));
  }

  long repeats() {
    return repeats;
  }

  long conflicts() {
    return conflicts;
  }

  Optional<Conflict> firstConflict() {
    return Optional.ofNullable(firstConflict);
  }

  /**
   * The first value read stands; later frames only fill its gaps. Returns whether one was repeated.
   */
  private boolean join(double[] values, double[] more, Cursor from, long timeMs) {
    boolean repeated = false;
    Signal differing = null;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        values[i] = Double.isNaN(more[i]) ? values[i] : more[i];
      } else if (Double.isFinite(more[i])) {
        repeated = true;
        Signal signal = channels.all().get(i).signal();
        differing =
            Math.abs(values[i] - more[i]) > SAME_WITHIN * Math.min(1, signal.max() / 100)
                ? signal
                : differing;
      }
    }
    repeats += repeated ? 1 : 0;
    if (differing != null && conflicts++ == 0) {
      firstConflict = new Conflict(from.file.name(), timeMs - from.series.shiftMs(), differing);
    }
    return repeated;
  }

  /**
   * Flow is metered on the cold side, so the inlet gives its density; the outlet only if there is
   * none.
   */
  private void followFluid(Frame frame) {
    double inletC = Signal.INLET_C.screened(frame.get(Signal.INLET_C));
    inletSeen |= !Double.isNaN(inletC);
    double nowC = inletSeen ? inletC : Signal.OUTLET_C.screened(frame.get(Signal.OUTLET_C));
    fluidC = Double.isNaN(nowC) ? fluidC : nowC;
  }
}
