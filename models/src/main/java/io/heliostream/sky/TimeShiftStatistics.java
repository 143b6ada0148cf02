package io.heliostream.sky;

import io.heliostream.sun.Location;
import io.heliostream.sun.SunPosition;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** For each shift of the clock round the day, how many lit samples were too bright for the sun. */
final class TimeShiftStatistics {
  private static final int SHIFTS = 144;
  private static final double[] COS = angles().map(Math::cos).toArray();
  private static final double[] SIN = angles().map(Math::sin).toArray();

  private static final int FEWEST_MISFITS = 3;
  private static final double NOTABLE_SHARE = 0.02;
  private static final double GRAVE_SHARE = 0.05;
  private static final int AMPLE_SAMPLES = 300;

  /** A shift explains the misfits when it leaves no more than this share of them. */
  private static final double LEFT_OVER = 0.25;

  private final long[] misfits = new long[SHIFTS];
  private long samples;

  void add(Location location, SunPosition sun, double leastCosZenith) {
    // cos(zenith) = sin(lat) sin(dec) + cos(lat) cos(dec) cos(hour angle - shift)
    double sinLat = Math.sin(Math.toRadians(location.latitudeDeg()));
    double cosLat = Math.cos(Math.toRadians(location.latitudeDeg()));
    double constant = sinLat * (sun.up() * sinLat + sun.north() * cosLat);
    double inPhase = sun.up() - constant;
    double quadrature = -cosLat * sun.east();
    for (int i = 0; i < SHIFTS; i++) {
      misfits[i] += constant + inPhase * COS[i] + quadrature * SIN[i] < leastCosZenith ? 1 : 0;
    }
    samples++;
  }

  TimeShiftStatistics plus(TimeShiftStatistics other) {
    TimeShiftStatistics sum = new TimeShiftStatistics();
    Arrays.setAll(sum.misfits, i -> misfits[i] + other.misfits[i]);
    sum.samples = samples + other.samples;
    return sum;
  }

  long samples() {
    return samples;
  }

  boolean hasEnoughData() {
    return samples >= AMPLE_SAMPLES;
  }

  boolean misfits() {
    return misfits[0] >= Math.max(FEWEST_MISFITS, NOTABLE_SHARE * samples);
  }

  boolean misfitsBadly() {
    return misfits() && misfits[0] >= GRAVE_SHARE * samples;
  }

  boolean fitsAtBest() {
    return misfits[best()] < NOTABLE_SHARE * samples;
  }

  boolean shiftExplains() {
    long left = misfits[best()];
    return misfits()
        && left <= LEFT_OVER * misfits[0]
        && left < GRAVE_SHARE * samples
        && lateH() != 0;
  }

  /**
   * The middle of the shifts that fit, to half an hour: dawn bounds them on one side, dusk on the
   * other.
   */
  double lateH() {
    int best = best();
    double fitting = misfits[best] + NOTABLE_SHARE * samples;
    int from = best;
    int to = best;
    while (to - from < SHIFTS && misfits[Math.floorMod(from - 1, SHIFTS)] <= fitting) {
      from--;
    }
    while (to - from < SHIFTS && misfits[Math.floorMod(to + 1, SHIFTS)] <= fitting) {
      to++;
    }
    return Math.round(2 * Math.IEEEremainder((from + to) / 2.0 * 24 / SHIFTS, 24)) / 2.0;
  }

  private int best() {
    return IntStream.range(0, SHIFTS).reduce(0, (a, b) -> misfits[b] < misfits[a] ? b : a);
  }

  private static DoubleStream angles() {
    return IntStream.range(0, SHIFTS).mapToDouble(i -> 2 * Math.PI * i / SHIFTS);
  }
}
