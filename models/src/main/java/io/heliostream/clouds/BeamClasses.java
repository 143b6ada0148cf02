package io.heliostream.clouds;

import java.util.Arrays;

/** The classes of beam and of hour over which the steps of the beam are counted. */
final class BeamClasses {
  /** Of the beam as a share of the day's clear sky; finest at the ends, where it mostly is. */
  private static final double[] EDGES = {
    0, 0.005, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 1.01, 1.05
  };

  private static final double[] HOUR_BEAM_EDGES = {0, 0.03, 0.12, 0.3, 0.5, 0.7, 0.85, 0.95, 1};
  private static final double[] HOUR_SWING_EDGES = {0, 2, 7, 16};
  private static final int SWINGS = HOUR_SWING_EDGES.length - 1;

  static final int COUNT = EDGES.length - 1;
  static final int STATES = 3 * COUNT;
  private static final int FIRST_CLEAR = of(Dropouts.THRESHOLD);
  static final int HOUR_KINDS = (HOUR_BEAM_EDGES.length - 1) * SWINGS * 2;

  private BeamClasses() {}

  static int of(double beam) {
    return classOf(EDGES, beam);
  }

  /**
   * A level, and whether the beam has just fallen or risen to it. The edge of a cloud is ragged, so
   * a beam that has just moved is likely to move again.
   */
  static int state(int lastLevel, int level) {
    boolean crossed = (lastLevel < FIRST_CLEAR) != (level < FIRST_CLEAR);
    if (!crossed && Math.abs(level - lastLevel) < 2) {
      return level;
    }
    return level + (level < lastLevel ? COUNT : 2 * COUNT);
  }

  static double bounded(double beam) {
    return Math.min(beam, EDGES[COUNT]);
  }

  /** The beam at a place within a level, from 0 at its bottom to 1 at its top. */
  static double beam(int level, double place) {
    return level == 0 ? 0 : EDGES[level] + place * (EDGES[level + 1] - EDGES[level]);
  }

  /** Hours differ by their beam, their swing, and whether the sky is ever clear in them. */
  static int kindOf(SkyHour hour) {
    int beam = classOf(HOUR_BEAM_EDGES, hour.beam());
    int swing = classOf(HOUR_SWING_EDGES, hour.swing());
    return (beam * SWINGS + swing) * 2 + (hour.cover() < 1 ? 0 : 1);
  }

  static double typicalBeam(int kind) {
    return middle(HOUR_BEAM_EDGES, kind / 2 / SWINGS);
  }

  static double typicalSwing(int kind) {
    return middle(HOUR_SWING_EDGES, kind / 2 % SWINGS);
  }

  private static double middle(double[] edges, int index) {
    return (edges[index] + edges[index + 1]) / 2;
  }

  private static int classOf(double[] edges, double value) {
    int found = Arrays.binarySearch(edges, value);
    return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
  }
}
