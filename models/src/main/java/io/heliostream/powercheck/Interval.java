package io.heliostream.powercheck;

import io.heliostream.signal.Signal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records after one time and up to another, summed as they come.
 *
 * @param complete the records that have every needed input; only those are in {@code sum}
 * @param first with the next, the fluid's temperature at the two ends
 * @param breaks the restrictions that single records broke, in order; night only if all did
 * @param faulty the signals that were missing or had failed in any record, in order
 */
public record Interval(
    long startMs,
    long endMs,
    Spacing spacing,
    int complete,
    OperatingPoint sum,
    Wind wind,
    @Nullable Temperature first,
    @Nullable Temperature last,
    List<Restriction> breaks,
    List<Signal> faulty) {

  /** A longer gap, as a share of the interval, makes it invalid. */
  static final double LONGEST_GAP_SHARE = 0.17;

  /**
   * How the records lie in time. A record's gap is the mean of the steps before and after it.
   *
   * @param stepMs the step before the last record
   * @param longestGapMs of the records before the last
   */
  public record Spacing(int records, long lastMs, long stepMs, long longestGapMs) {
    private Spacing with(long timeMs) {
      long gapMs = records == 0 ? 0 : (stepMs + timeMs - lastMs) / 2;
      return new Spacing(records + 1, timeMs, timeMs - lastMs, Math.max(longestGapMs, gapMs));
    }
  }

  /** The sum of the wind speeds that were measured. */
  public record Wind(int count, double sumMs) {}

  /** The mean of inlet and outlet at one time. */
  public record Temperature(long timeMs, double fluidC) {}

  /** An empty interval. The last temperature before it, if recent, starts its rate of warming. */
  static Interval open(long startMs, long endMs, @Nullable Temperature before) {
    boolean recent =
        before != null && startMs - before.timeMs <= LONGEST_GAP_SHARE * (endMs - startMs);
    return new Interval(
        startMs,
        endMs,
        new Spacing(0, startMs, 0, 0),
        0,
        OperatingPoint.ZERO,
        new Wind(0, 0),
        recent ? before : null,
        null,
        List.of(Restriction.NIGHT),
        List.of());
  }

  Interval with(PowerRecord record) {
    OperatingPoint point = record.point();
    boolean whole = point.isComplete();
    Temperature now =
        Double.isNaN(point.fluidC()) ? last : new Temperature(record.timeMs(), point.fluidC());
    return new Interval(
        startMs,
        endMs,
        spacing.with(record.timeMs()),
        complete + (whole ? 1 : 0),
        whole ? sum.plus(point) : sum,
        Double.isNaN(record.windMs())
            ? wind
            : new Wind(wind.count + 1, wind.sumMs + record.windMs()),
        first == null ? now : first,
        now,
        breaksWith(record),
        union(faulty, record.faulty()));
  }

  /** Of the complete records; NaN if there is none. */
  public OperatingPoint mean() {
    return sum.over(complete);
  }

  /** NaN if it was not measured. */
  public double windMs() {
    return wind.sumMs / wind.count;
  }

  /** The mean rate at which the fluid warmed. */
  public double warmingKs() {
    return first == null || last == null
        ? Double.NaN
        : 1000 * (last.fluidC - first.fluidC) / (last.timeMs - first.timeMs);
  }

  long longestGapMs() {
    return spacing.with(endMs).longestGapMs;
  }

  private List<Restriction> breaksWith(PowerRecord record) {
    boolean wasNight = breaks.contains(Restriction.NIGHT);
    List<Restriction> all = union(breaks, record.breaks());
    boolean night = wasNight && record.breaks().contains(Restriction.NIGHT);
    return night || !all.contains(Restriction.NIGHT)
        ? all
        : List.copyOf(all.subList(1, all.size()));
  }

  private static <T extends Comparable<T>> List<T> union(List<T> sorted, Set<T> more) {
    return sorted.containsAll(more)
        ? sorted
        : Stream.concat(sorted.stream(), more.stream()).distinct().sorted().toList();
  }
}
