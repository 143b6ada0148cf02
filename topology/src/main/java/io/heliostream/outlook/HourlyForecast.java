package io.heliostream.outlook;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.Arrays;
import java.util.List;

/** Turns a forecast's values, at whatever times they come, into means over hours. */
public final class HourlyForecast {
  private static final long HOUR_MS = 3_600_000;
  private static final int SAMPLES = 4;

  /** Values further apart than this say nothing of the time between them. */
  private static final long LONGEST_STEP_MS = 3 * HOUR_MS;

  private final List<Frame> frames;
  private final long[] timesMs;

  public HourlyForecast(List<Frame> frames) {
    this.frames = frames;
    timesMs = frames.stream().mapToLong(Frame::timeMs).toArray();
  }

  /** The means of the hour around a time. Rain is left out: see {@link #rainMm}. */
  public Frame hourAround(long middleMs) {
    double[] values = Frame.blankValues();
    if (frames.isEmpty()) {
      return new Frame(middleMs, values);
    }
    for (Signal signal : Signal.ALL) {
      if (signal.isIrradiance() || signal == Signal.AMBIENT_C) {
        values[signal.index()] = mean(signal, middleMs);
      }
    }
    return new Frame(middleMs, values);
  }

  /** The rain reported after one time and up to another. */
  double rainMm(long fromMs, long toMs) {
    return frames.stream()
        .filter(frame -> frame.timeMs() > fromMs && frame.timeMs() <= toMs)
        .mapToDouble(frame -> frame.getOr(Signal.RAIN_MM, 0))
        .sum();
  }

  private double mean(Signal signal, long middleMs) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double value = at(signal, middleMs + (2 * i + 1 - SAMPLES) * HOUR_MS / (2 * SAMPLES));
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return count == 0 ? Double.NaN : sum / count;
  }

  private double at(Signal signal, long timeMs) {
    int found = Arrays.binarySearch(timesMs, timeMs);
    if (found >= 0) {
      return frames.get(found).get(signal);
    }
    int after = -found - 1;
    if (after == 0 || after == timesMs.length) {
      return Double.NaN;
    }
    long stepMs = timesMs[after] - timesMs[after - 1];
    double before = frames.get(after - 1).get(signal);
    double share = (timeMs - timesMs[after - 1]) / (double) stepMs;
    return stepMs > LONGEST_STEP_MS
        ? Double.NaN
        : before + share * (frames.get(after).get(signal) - before);
  }
}
