package io.heliostream.app.check;

import io.heliostream.report.Numbers;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Sun;
import java.util.Optional;

/** The values of one signal during a spell of listening, and what is wrong with them. */
final class SignalStatistics {
  /** Even under thick cloud, a sun this high gives more than a few W/m2. */
  private static final double SIN_HIGH_SUN = Math.sin(Math.toRadians(15));

  private static final double DIMMEST_DAY_WM2 = 2;

  private final PlantSettings plant;
  private final Signal signal;
  private final SignalRule rule;
  private int count;
  private int outOfBounds;
  private double last = Double.NaN;
  private double lastOutOfBounds;
  private long firstMs;
  private long lastMs;
  private long longestStepMs;
  private long lagMs;

  SignalStatistics(PlantSettings plant, Signal signal) {
    this.plant = plant;
    this.signal = signal;
    this.rule = plant.rule(signal);
  }

  void add(long timeMs, long receivedMs, double value) {
    if (count++ == 0) {
      firstMs = timeMs;
      lastMs = timeMs;
    }
    longestStepMs = Math.max(longestStepMs, timeMs - lastMs);
    lastMs = Math.max(lastMs, timeMs);
    lagMs = receivedMs - timeMs;
    last = value;
    if (!Double.isNaN(value) && Double.isNaN(rule.screened(signal, value))) {
      outOfBounds++;
      lastOutOfBounds = value;
    }
  }

  int count() {
    return count;
  }

  double last() {
    return last;
  }

  double everyS() {
    return count < 2 ? Double.NaN : (lastMs - firstMs) / 1000.0 / (count - 1);
  }

  Optional<String> problem(long nowMs) {
    boolean live = plant.clock() == PlantClock.WALL;
    long silenceMs = Math.max(longestStepMs, live ? nowMs - lastMs : 0);
    if (Double.isNaN(last)) {
      return Optional.of(
          "The gateway marks it bad, or is offline. Check the sensor and the gateway's link to it.");
    }
    if (outOfBounds > 0) {
      return Optional.of(
          outOfBounds
              + " of "
              + count
              + " values, such as "
              + Numbers.significant(lastOutOfBounds, 4)
              + ", are outside "
              + Numbers.fixed(rule.min(), 0)
              + " to "
              + Numbers.fixed(rule.max(), 0)
              + ". Check its unit and scale.");
    }
    if (live && lagMs > rule.maxAgeMs()) {
      return Optional.of(
          "It arrives "
              + lagMs / 1000
              + " s old, and so is stale. Check the sender's clock and zone; "
              + "if it carries the time of its last change, set `time: message`.");
    }
    if (silenceMs > rule.maxAgeMs()) {
      return Optional.of(
          "It was silent for "
              + silenceMs / 1000
              + " s, over its maximum age of "
              + rule.maxAgeMs() / 1000
              + " s. Send it more often, or raise max_age_s.");
    }
    boolean global = signal == Signal.GHI_WM2 || signal == Signal.IRRADIANCE_WM2;
    if (global
        && last < DIMMEST_DAY_WM2
        && Sun.position(plant.location(), lastMs).up() > SIN_HIGH_SUN) {
      return Optional.of(
          "It is dark while the sun is high. Check its unit (kW/m2?) and the plant's location.");
    }
    return Optional.empty();
  }
}
