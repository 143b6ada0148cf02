package io.heliostream.soiling;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Dust, rain and readings of cleanliness at one mirror, in time order. */
public final class DustSeries {
  private static final double DAY_MS = 86_400_000;

  /** A dust value stands for at least this long, and for longer where the sensor is slower. */
  private static final long LEAST_HOLD_MS = 3 * 3_600_000L;

  /** A reflectometer may read a clean mirror a little above its reference. */
  private static final double HIGHEST_CLEANLINESS = 1.05;

  private final long[] timesMs;
  private final double[] dustUgm3;
  private final double[] rainMm;
  private final double[] cleanliness;

  /** Values outside their physical bounds count as missing. */
  public DustSeries(Iterable<Frame> frames) {
    LongStream.Builder times = LongStream.builder();
    DoubleStream.Builder dust = DoubleStream.builder();
    DoubleStream.Builder rain = DoubleStream.builder();
    DoubleStream.Builder read = DoubleStream.builder();
    for (Frame frame : frames) {
      times.add(frame.timeMs());
      dust.add(Signal.DUST_UGM3.screened(frame.get(Signal.DUST_UGM3)));
      double fallenMm = Signal.RAIN_MM.screened(frame.get(Signal.RAIN_MM));
      rain.add(Double.isNaN(fallenMm) ? 0 : fallenMm);
      double value = frame.get(Signal.CLEANLINESS);
      read.add(value > 0 && value <= HIGHEST_CLEANLINESS ? value : Double.NaN);
    }
    timesMs = times.build().toArray();
    dustUgm3 = bridged(timesMs, dust.build().toArray());
    rainMm = rain.build().toArray();
    cleanliness = read.build().toArray();
  }

  private DustSeries(DustSeries other, double[] dustUgm3) {
    timesMs = other.timesMs;
    this.dustUgm3 = dustUgm3;
    rainMm = other.rainMm;
    cleanliness = other.cleanliness;
  }

  /** The same with steady dust, under which deposition is a constant daily rate. */
  public DustSeries withDustOf(double steadyUgm3) {
    return new DustSeries(
        this, Arrays.stream(dustUgm3).map(c -> Double.isNaN(c) ? c : steadyUgm3).toArray());
  }

  public int size() {
    return timesMs.length;
  }

  public long timeMs(int row) {
    return timesMs[row];
  }

  /** The dust in the step that ends at this row; NaN in a gap. */
  public double dustUgm3(int row) {
    return dustUgm3[row];
  }

  public double rainMm(int row) {
    return rainMm[row];
  }

  /** NaN where it was not read. */
  public double cleanliness(int row) {
    return cleanliness[row];
  }

  /** The rows in which cleanliness was read. */
  public int[] readings() {
    return IntStream.range(0, size()).filter(row -> !Double.isNaN(cleanliness[row])).toArray();
  }

  /** The days after a row for which the dust is not known. */
  public double gapDaysAfter(int row) {
    return IntStream.range(row + 1, size())
        .filter(later -> Double.isNaN(dustUgm3[later]))
        .mapToDouble(this::stepDays)
        .sum();
  }

  /** The mean over the time for which it is known; NaN if there is none. */
  double meanDustUgm3() {
    double dose = 0;
    double days = 0;
    for (int row = 1; row < size(); row++) {
      if (!Double.isNaN(dustUgm3[row])) {
        dose += dustUgm3[row] * stepDays(row);
        days += stepDays(row);
      }
    }
    return dose / days;
  }

  double stepDays(int row) {
    return (timesMs[row] - timesMs[row - 1]) / DAY_MS;
  }

  /** Gives each step the next dust value, or else the last one, if it is near enough in time. */
  private static double[] bridged(long[] timesMs, double[] measured) {
    int[] known =
        IntStream.range(0, measured.length).filter(row -> !Double.isNaN(measured[row])).toArray();
    long[] stepsMs =
        IntStream.range(1, known.length)
            .mapToLong(i -> timesMs[known[i]] - timesMs[known[i - 1]])
            .sorted()
            .toArray();
    long holdMs =
        Math.max(LEAST_HOLD_MS, stepsMs.length == 0 ? 0 : 2 * stepsMs[(stepsMs.length - 1) / 2]);
    double[] steps = new double[measured.length];
    int next = 0;
    for (int row = 0; row < steps.length; row++) {
      next += next < known.length && known[next] < row ? 1 : 0;
      if (next < known.length && timesMs[known[next]] - timesMs[Math.max(0, row - 1)] <= holdMs) {
        steps[row] = measured[known[next]];
      } else if (next > 0 && timesMs[row] - timesMs[known[next - 1]] <= holdMs) {
        steps[row] = measured[known[next - 1]];
      } else {
        steps[row] = Double.NaN;
      }
    }
    return steps;
  }
}
