package io.heliostream.clouds;

import java.util.Arrays;
import java.util.Random;

/** Makes the minutes of one hour after another, each hour with exactly the energy asked for. */
final class MinuteSynthesizer {
  private static final int CANDIDATES = 24;
  private static final int BENDS = 3;
  private static final double BEAM_TOLERANCE = 0.04;
  private static final double COVER_TOLERANCE = 0.08;
  private static final double STEADY_BEAM_NOISE = 0.002;
  private static final double DIFFUSE_NOISE = 0.015;
  private static final double NOISE_PERSISTENCE = 0.9;

  private final BeamChain chain;
  private final Random random;
  private double lastBeam;
  private double lastDiffuse;
  private double noise;

  MinuteSynthesizer(BeamChain chain, SkyHour first, Random random) {
    this.chain = chain;
    this.random = random;
    this.lastBeam = first.beam();
    this.lastDiffuse = first.diffuse();
  }

  /** The direct irradiance of each minute, on a day of the given clearness. */
  double[] dniWm2(SkyHour hour, SkyHour next, ClearSpan span, double clearness) {
    double[] clearDniWm2 = span.dniWm2(clearness);
    double[] beam;
    if (hour.steady()) {
      double end = next.steady() ? (hour.beam() + next.beam()) / 2 : hour.beam();
      beam = curve(lastBeam, hour.beam(), end, clearDniWm2, STEADY_BEAM_NOISE);
    } else {
      beam = likeliestWalk(hour, clearDniWm2, span.cosZenith());
      bendTowards(hour.beam(), beam, clearDniWm2);
    }
    scaleTo(hour.beam(), beam, clearDniWm2);
    lastBeam = beam[beam.length - 1];
    return under(span.ceilingWm2(), product(beam, clearDniWm2));
  }

  /** The diffuse irradiance of each minute. It comes from the whole sky, so it changes slowly. */
  double[] dhiWm2(SkyHour hour, SkyHour next, double[] skyWm2) {
    double end = (hour.diffuse() + next.diffuse()) / 2;
    double[] diffuse = curve(lastDiffuse, hour.diffuse(), end, skyWm2, DIFFUSE_NOISE);
    scaleTo(hour.diffuse(), diffuse, skyWm2);
    lastDiffuse = diffuse[diffuse.length - 1];
    return product(diffuse, skyWm2);
  }

  /** Of several walks, the one nearest to the hour in energy, cover, swing and dropouts. */
  private double[] likeliestWalk(SkyHour hour, double[] weights, double[] cosZenith) {
    double[] best = new double[weights.length];
    double leastMiss = Double.POSITIVE_INFINITY;
    for (int i = 0; i < CANDIDATES; i++) {
      double[] walk = chain.walk(hour, lastBeam, weights.length, random);
      double beamMiss = (mean(walk, weights) - hour.beam()) / BEAM_TOLERANCE;
      double swingMiss = (SkyHour.swingOf(walk) - hour.swing()) / (0.1 + 0.25 * hour.swing());
      double coverMiss = (SkyHour.coverOf(walk) - hour.cover()) / COVER_TOLERANCE;
      double miss = beamMiss * beamMiss + coverMiss * coverMiss + swingMiss * swingMiss;
      if (miss < leastMiss && hour.falls() != SkyHour.UNCOUNTED) {
        miss += Math.pow(fallsMiss(hour, walk, weights, cosZenith), 2);
      }
      if (miss < leastMiss) {
        leastMiss = miss;
        best = walk;
      }
    }
    return best;
  }

  /**
   * Giving a walk the hour's energy moves it across the threshold, so dropouts are counted after.
   */
  private double fallsMiss(SkyHour hour, double[] walk, double[] weights, double[] cosZenith) {
    double[] beam = walk.clone();
    bendTowards(hour.beam(), beam, weights);
    scaleTo(hour.beam(), beam, weights);
    return (SkyHour.fallsOf(lastBeam, beam, cosZenith) - hour.falls()) / (0.3 + 0.1 * hour.falls());
  }

  /** Thickens or thins the clouds, and leaves full sun and full shade as they are. */
  private static void bendTowards(double target, double[] beam, double[] weights) {
    for (int pass = 0; pass < BENDS; pass++) {
      double[] give =
          Arrays.stream(beam).map(x -> Math.max(0, x * (Dropouts.THRESHOLD - x))).toArray();
      double wanted = (target - mean(beam, weights)) / Math.max(1e-9, mean(give, weights));
      double bend = Math.max(-1, Math.min(1, wanted));
      Arrays.setAll(beam, i -> beam[i] + bend * give[i]);
    }
  }

  /** A parabola between two ends with the given mean, and a little slow noise. */
  private double[] curve(double start, double mean, double end, double[] weights, double noiseSd) {
    // Ends far from the mean would make the middle overshoot.
    double from = Math.max(0.7 * mean, Math.min(1.3 * mean, start));
    double to = Math.max(0.7 * mean, Math.min(1.3 * mean, end));
    int minutes = weights.length;
    double[] line = new double[minutes];
    double[] arch = new double[minutes];
    for (int i = 0; i < minutes; i++) {
      double share = (i + 0.5) / minutes;
      noise = SeededRandom.follow(noise, NOISE_PERSISTENCE, random);
      line[i] = (from + share * (to - from)) * (1 + noiseSd * noise);
      arch[i] = share * (1 - share);
    }
    double height = (mean - mean(line, weights)) / Math.max(1e-9, mean(arch, weights));
    Arrays.setAll(line, i -> Math.max(0, line[i] + height * arch[i]));
    return line;
  }

  /** Moves what exceeds the ceiling into the minutes with room, as far as there is room. */
  private static double[] under(double[] ceilingWm2, double[] wm2) {
    double excess = 0;
    double room = 0;
    for (int i = 0; i < wm2.length; i++) {
      excess += Math.max(0, wm2[i] - ceilingWm2[i]);
      room += Math.max(0, ceilingWm2[i] - wm2[i]);
    }
    double filled = excess < room ? excess / room : 1;
    Arrays.setAll(
        wm2, i -> Math.min(ceilingWm2[i], wm2[i] + filled * Math.max(0, ceilingWm2[i] - wm2[i])));
    return wm2;
  }

  private static void scaleTo(double target, double[] values, double[] weights) {
    double mean = mean(values, weights);
    Arrays.setAll(values, i -> mean > 0 ? values[i] * target / mean : target);
  }

  private static double mean(double[] values, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * weights[i];
      total += weights[i];
    }
    return total > 0 ? sum / total : 0;
  }

  private static double[] product(double[] shares, double[] clearWm2) {
    double[] product = new double[shares.length];
    Arrays.setAll(product, i -> shares[i] * clearWm2[i]);
    return product;
  }
}
