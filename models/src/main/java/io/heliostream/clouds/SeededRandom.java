package io.heliostream.clouds;

import java.util.Random;

/** Seeded randomness. {@link Random} is used because every JVM must give it the same sequence. */
final class SeededRandom {
  /** What a stream of numbers is for, so that no two uses share one. */
  enum Use {
    MONTH(1),
    DAY(2),
    AMBIENT(3);

    private final int salt;

    Use(int salt) {
      this.salt = salt;
    }
  }

  private SeededRandom() {}

  /** The stream for one day or month, whatever was generated before it. */
  static Random of(long seed, Use use, long index) {
    return new Random(mix(mix(mix(seed) + use.salt) + index));
  }

  /** The next value of an autoregression with unit variance. */
  static double follow(double last, double correlation, Random random) {
    return correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
  }

  /** The finaliser of SplitMix64: neighbouring seeds would give Random similar first draws. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
