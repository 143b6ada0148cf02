package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.table.FileSettings.DateOrder;
import io.heliostream.unit.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that has been read into the spool.
 *
 * @param settings those that it was read with
 * @param series one for each of its time columns
 * @param isLong whether a line holds one tag's value, not a whole instant
 * @param bases by slot, of the values whose unit needs the interval or a density
 * @param absent for each channel that the file lacks, what to tell a user who needs it
 * @param read the columns that were read
 */
record SpooledFile(
    Path path,
    FileSettings settings,
    String name,
    List<Series> series,
    Map<Integer, Unit.Basis> bases,
    Map<Signal, Summary.Count> counts,
    Map<Channel, String> absent,
    Set<SignalReader.Binding> read,
    @Nullable Location site,
    boolean typicalYear,
    boolean isLong,
    boolean inOrder,
    Optional<DateOrder> provenOrder,
    List<String> warnings) {

  private static final double HOUR_MS = 3_600_000;

  /**
   * The rows under one time column.
   *
   * @param shiftMs from a stamp to the middle of its interval
   */
  record Series(List<Spool.Run> runs, long intervalMs, long shiftMs) {
    long frames() {
      return runs.stream().mapToLong(Spool.Run::frames).sum();
    }
  }

  long frames() {
    return series.stream().mapToLong(Series::frames).sum();
  }

  long intervalMs() {
    return Collections.max(series, Comparator.comparingLong(Series::frames)).intervalMs();
  }

  /** The slots in which these values are mass flows, but for those that are already taken. */
  List<Integer> massFlows(double[] values, double @Nullable [] taken) {
    List<Integer> slots = new ArrayList<>();
    bases.forEach(
        (slot, basis) -> {
          if (basis == Unit.Basis.MASS
              && Double.isFinite(values[slot])
              && (taken == null || !Double.isFinite(taken[slot]))) {
            slots.add(slot);
          }
        });
    return slots;
  }

  /** Finishes the conversions that waited for the interval to be known. */
  void applyInterval(double[] values, long intervalMs) {
    bases.forEach(
        (slot, basis) -> {
          if (basis == Unit.Basis.RATE) {
            values[slot] *= intervalMs / HOUR_MS;
          } else if (basis == Unit.Basis.SUM) {
            values[slot] /= intervalMs / HOUR_MS;
          }
        });
  }
}
