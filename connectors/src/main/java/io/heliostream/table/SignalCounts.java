package io.heliostream.table;

import java.util.Arrays;

/** The counts of one signal in one file, and an even sample of its values other than zero. */
final class SignalCounts {
  private static final int SAMPLE_SIZE = 2048;

  private SignalSource source;
  private double last = Double.NaN;
  private final double[] sample = new double[SAMPLE_SIZE];
  private int sampled;
  private long stride = 1;
  private long nonZero;
  private long present;
  private long empty;
  private long sentinels;

  SignalCounts(SignalSource source) {
    this.source = source;
  }

  void addEmpty() {
    empty++;
  }

  void add(SignalSource from, double value) {
    if (Double.isNaN(value)) {
      sentinels++;
      return;
    }
    source = present == 0 ? from : source;
    if (from.unit().basis() != source.unit().basis()) {
      throw new CellException(
          ErrorText.quote(from.name())
              + " changes from "
              + source.unit().symbol()
              + " to "
              + from.unit().symbol()
              + ". Split the file here.");
    }
    present++;
    last = value;
    if (value != 0 && nonZero++ % stride == 0) {
      sample[sampled++] = value;
      if (sampled == SAMPLE_SIZE) {
        sampled /= 2;
        stride *= 2;
        for (int i = 0; i < sampled; i++) {
          sample[i] = sample[2 * i];
        }
      }
    }
  }

  /** The latest value; NaN before the first. */
  double last() {
    return last;
  }

  SignalSource source() {
    return source;
  }

  Summary.Count count() {
    return new Summary.Count(present, empty, sentinels);
  }

  double[] sortedSample() {
    return Arrays.stream(sample, 0, sampled).sorted().toArray();
  }
}
