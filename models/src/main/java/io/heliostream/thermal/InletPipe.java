package io.heliostream.thermal;

import java.util.Arrays;

/**
 * Plug flow from the inlet sensor to the collectors: the inlet delayed by the volume pumped. It
 * keeps the temperature at fixed marks of pumped volume, so its size does not depend on how often
 * readings come, and a front is never smeared by being resampled.
 */
final class InletPipe {
  private static final double MARKS_PER_LM2 = 12.5;

  private static final double SETTLING_S = 1800;

  private final double lengthMarks;

  /** The temperatures at the marks, the newest first. */
  private final double[] marksC;

  private double sinceMark;
  private double enteringC;
  private double lastMarks;
  private int fresh;

  InletPipe(double volumeLm2) {
    lengthMarks = volumeLm2 * MARKS_PER_LM2;
    marksC = new double[volumeLm2 > 0 ? (int) lengthMarks + 2 : 0];
  }

  void fill(double temperatureC) {
    Arrays.fill(marksC, temperatureC);
    enteringC = temperatureC;
    sinceMark = 0;
  }

  /** Pumps a volume in, while the temperature at the sensor moves evenly to a new value. */
  void pump(double volumeLm2, double toC) {
    if (marksC.length == 0) {
      enteringC = toC;
      return;
    }
    double marks = volumeLm2 * MARKS_PER_LM2;
    int passed = (int) (sinceMark + marks);
    sinceMark += marks - passed;
    lastMarks = marks;
    fresh = Math.min(passed, marksC.length);
    if (fresh > 0) {
      System.arraycopy(marksC, 0, marksC, fresh, marksC.length - fresh);
      double perMarkK = (enteringC - toC) / marks;
      for (int i = 0; i < fresh; i++) {
        marksC[i] = toC + perMarkK * (sinceMark + i);
      }
    }
    enteringC = toC;
  }

  /**
   * The share of the way that standing fluid goes, in a step, to the temperature of its pipe's
   * sensor. Otherwise the evening's heat would wait there for the morning.
   */
  static double settling(double seconds, double flowing) {
    return flowing < 1 ? (1 - flowing) * seconds / (seconds + SETTLING_S) : 0;
  }

  /** Lets what stands in the pipe cool as the sensor does. */
  void settle(double seconds, double flowing) {
    double share = settling(seconds, flowing);
    for (int i = 0; share > 0 && i < marksC.length; i++) {
      marksC[i] += share * (enteringC - marksC[i]);
    }
  }

  /** Changes the temperature that the last {@link #pump} ended on. */
  void amend(double toC) {
    for (int i = 0; i < fresh; i++) {
      marksC[i] += (toC - enteringC) * (1 - (sinceMark + i) / lastMarks);
    }
    enteringC = toC;
  }

  double enteringC() {
    return enteringC;
  }

  double leavingC() {
    if (marksC.length == 0) {
      return enteringC;
    }
    double beyond = lengthMarks - sinceMark;
    if (beyond < 0) {
      return enteringC + (marksC[0] - enteringC) * lengthMarks / sinceMark;
    }
    int mark = (int) beyond;
    return marksC[mark] + (marksC[mark + 1] - marksC[mark]) * (beyond - mark);
  }

  void copyFrom(InletPipe other) {
    System.arraycopy(other.marksC, 0, marksC, 0, marksC.length);
    sinceMark = other.sinceMark;
    enteringC = other.enteringC;
  }

  double[] save() {
    double[] saved = Arrays.copyOf(marksC, marksC.length + 2);
    saved[marksC.length] = sinceMark;
    saved[marksC.length + 1] = enteringC;
    return saved;
  }

  /** What a shorter pipe saved is continued with its oldest temperature. */
  void restore(double[] saved) {
    int marks = saved.length - 2;
    int shared = Math.min(marks, marksC.length);
    sinceMark = saved[marks];
    enteringC = saved[marks + 1];
    System.arraycopy(saved, 0, marksC, 0, shared);
    Arrays.fill(marksC, shared, marksC.length, marks > 0 ? saved[marks - 1] : enteringC);
  }
}
