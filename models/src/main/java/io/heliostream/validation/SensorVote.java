package io.heliostream.validation;

import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.List;

/** Makes one value of a signal's redundant sensors, and names those that do not agree. */
final class SensorVote {
  private static final double CONFIRM_S = 60;
  private static final double PROOF_S = 600;

  /** A cloud's edge passes over a field in less time than this; a shadow or dirt stays. */
  private static final double IRRADIANCE_CONFIRM_S = 480;

  private static final double BRIGHT_WM2 = 200;
  private static final double IRRADIANCE_TOLERANCE = 0.1;

  /** A sensor below this share of the others is left out at once, which errs toward more flow. */
  private static final double SHADED_SHARE = 0.5;

  private final PlantScale scale;

  SensorVote(PlantScale scale) {
    this.scale = scale;
  }

  /** NaN when no sensor has a value. */
  double value(Signal signal, List<SensorSamples.Sensor> sensors, FindingLatch latch) {
    List<SensorSamples.Sensor> live = new ArrayList<>();
    for (SensorSamples.Sensor sensor : sensors) {
      checkPresence(signal, sensor, latch);
      if (!Double.isNaN(sensor.value())) {
        live.add(sensor);
      }
    }
    List<SensorSamples.Sensor> voters =
        live.stream().filter(sensor -> !isOutvoted(signal, sensor, latch)).toList();
    // A sensor that was outvoted is still better than none.
    voters = voters.isEmpty() ? live : voters;
    if (voters.isEmpty()) {
      return Double.NaN;
    }
    if (signal.isIrradiance()) {
      return fieldMean(signal, live, voters, latch);
    }
    double voted = voters.size() == 2 ? ofPair(signal, voters, latch) : median(signal, voters);
    for (SensorSamples.Sensor sensor : live) {
      if (voters.size() > 2 || !voters.contains(sensor)) {
        double off = Math.abs(sensor.value() - voted) / tolerance(signal, voted);
        outvote(
            signal,
            sensor,
            voted,
            new FindingLatch.CheckResult(off > 1, off < 0.7, CONFIRM_S, PROOF_S),
            latch);
      }
    }
    return voted;
  }

  private static void checkPresence(
      Signal signal, SensorSamples.Sensor sensor, FindingLatch latch) {
    boolean absent = Double.isNaN(sensor.value());
    latch.judge(
        signal,
        sensor.number(),
        SensorCheck.RANGE,
        new FindingLatch.CheckResult(sensor.outOfBounds(), !sensor.outOfBounds(), 0, CONFIRM_S),
        () -> name(signal, sensor) + " reads outside its bounds. The other sensors are used.");
    latch.judge(
        signal,
        sensor.number(),
        SensorCheck.SILENT,
        new FindingLatch.CheckResult(
            absent && !sensor.outOfBounds(), !absent, CONFIRM_S, CONFIRM_S),
        () -> name(signal, sensor) + " is silent or marked bad. The other sensors are used.");
  }

  /** Two cannot outvote each other, so the safer one is used while they disagree. */
  private double ofPair(Signal signal, List<SensorSamples.Sensor> pair, FindingLatch latch) {
    SensorSamples.Sensor first = pair.get(0);
    SensorSamples.Sensor second = pair.get(1);
    double mean = (first.value() + second.value()) / 2;
    double off = Math.abs(first.value() - second.value()) / tolerance(signal, mean);
    boolean lowerIsSafer = signal == Signal.FLOW_M3H || signal == Signal.AMBIENT_C;
    latch.judge(
        signal,
        second.number(),
        SensorCheck.DISAGREES,
        new FindingLatch.CheckResult(off > 1, off < 0.7, CONFIRM_S, PROOF_S),
        () ->
            FindingLatch.text(
                "%s reads %.1f and %s reads %.1f. Either may be wrong; the %s is used, as it is the safer.",
                name(signal, first),
                first.value(),
                name(signal, second),
                second.value(),
                lowerIsSafer ? "lower" : "higher"));
    if (latch.find(signal, second.number(), SensorCheck.DISAGREES) == null) {
      return mean;
    }
    return lowerIsSafer
        ? Math.min(first.value(), second.value())
        : Math.max(first.value(), second.value());
  }

  /** Irradiance sensors stand apart, so their mean is the field's sun. Shade and dirt read low. */
  private static double fieldMean(
      Signal signal,
      List<SensorSamples.Sensor> live,
      List<SensorSamples.Sensor> voters,
      FindingLatch latch) {
    double referenceWm2 =
        voters.size() > 2
            ? median(signal, voters)
            : voters.stream().mapToDouble(SensorSamples.Sensor::value).max().orElseThrow();
    if (referenceWm2 >= BRIGHT_WM2) {
      for (SensorSamples.Sensor sensor : live) {
        double off = Math.abs(sensor.value() / referenceWm2 - 1) / IRRADIANCE_TOLERANCE;
        outvote(
            signal,
            sensor,
            referenceWm2,
            new FindingLatch.CheckResult(off > 1, off < 0.7, IRRADIANCE_CONFIRM_S, PROOF_S),
            latch);
      }
    }
    return voters.stream()
        .mapToDouble(SensorSamples.Sensor::value)
        .filter(wm2 -> wm2 >= SHADED_SHARE * referenceWm2)
        .average()
        .orElse(referenceWm2);
  }

  private static void outvote(
      Signal signal,
      SensorSamples.Sensor sensor,
      double voted,
      FindingLatch.CheckResult result,
      FindingLatch latch) {
    latch.judge(
        signal,
        sensor.number(),
        SensorCheck.OUTVOTED,
        result,
        () ->
            FindingLatch.text(
                "%s reads %.1f where the other sensors give %.1f. It is left out%s.",
                name(signal, sensor),
                sensor.value(),
                voted,
                signal.isIrradiance() && sensor.value() < voted
                    ? "; it may be shaded or dirty"
                    : ""));
  }

  private static boolean isOutvoted(
      Signal signal, SensorSamples.Sensor sensor, FindingLatch latch) {
    SensorFinding finding = latch.find(signal, sensor.number(), SensorCheck.OUTVOTED);
    return finding != null && finding.confirmed();
  }

  /** Weather differs from place to place, so sensors of wind, rain and the like never disagree. */
  private double tolerance(Signal signal, double value) {
    return switch (signal) {
      case INLET_C, OUTLET_C -> scale.temperatureToleranceK();
      case AMBIENT_C -> 5;
      case FLOW_M3H -> 0.03 * scale.fullFlowM3h() + 0.05 * value;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  private static double median(Signal signal, List<SensorSamples.Sensor> sensors) {
    return signal.median(sensors.stream().map(SensorSamples.Sensor::value).toList());
  }

  private static String name(Signal signal, SensorSamples.Sensor sensor) {
    return signal.key() + "[" + sensor.number() + "]";
  }
}
