package io.heliostream.validation;

import io.heliostream.signal.Signal;

/** The checks that need only a signal's own samples: freezing, noise and jumps. */
final class SampleChecks {
  private static final double PROOF_S = 300;

  private static final int STUCK_REPEATS = 10;
  private static final double STUCK_S = 120;

  /** Real flow and temperature reverse between samples that are further apart than this. */
  private static final long DENSE_SAMPLES_MS = 35_000;

  private static final double DARK_WM2 = 20;
  private static final double SUN_SCATTER_WM2 = 25;
  private static final double SCREEN_CONFIRM_S = 120;
  private static final double JUMP_CONFIRM_S = 30;
  private static final double REPEATED_SPIKES = 2.5;
  private static final double LONG_REST_S = 2700;
  private static final double AIR_JUMP_K = 8;

  private SampleChecks() {}

  static void run(ValidationCycle cycle, Signal signal, double commandScatterM3h) {
    SampleStatistics now = cycle.statistics().get(signal);
    SampleStatistics before = cycle.before().get(signal);
    if (now == null || before == null || now.timeMs() == before.timeMs()) {
      return;
    }
    checkFreezing(cycle, signal, now);

    checkNoise(cycle, signal, now, now.timeMs() - before.timeMs(), commandScatterM3h);
    if (signal == Signal.INLET_C || signal == Signal.OUTLET_C || signal == Signal.AMBIENT_C) {
      checkJump(cycle, signal, before, now);
    }
  }

  static double spikeSize(PlantScale scale, Signal signal) {
    if (signal.isIrradiance()) {
      return signal.max();
    }
    return signal == Signal.FLOW_M3H
        ? 0.2 * scale.fullFlowM3h()
        : 3 * scale.temperatureToleranceK();
  }

  /**
   * The sky's quality filter judges sample by sample. A sensor that it keeps dropping is latched.
   */
  static void latchScreen(ValidationCycle cycle) {
    Signal sun = cycle.scale().sun();
    boolean dropped = cycle.samples().screenedOut().contains(sun);
    boolean bright = cycle.get(sun) > 0.6 * cycle.sun().clearSkyWm2() && cycle.sun().gainSd() < 0.2;
    if (cycle.sun().gainSd() < 0.4) {
      cycle
          .latch()
          .judge(
              sun,
              SensorFinding.WHOLE_SIGNAL,
              SensorCheck.QUALITY,
              new FindingLatch.CheckResult(
                  dropped, !dropped && bright, SCREEN_CONFIRM_S, 2 * PROOF_S),
              () -> sun.key() + " keeps failing the sky's quality filter.");
    } else if (!cycle.latch().hasFailed(sun)) {
      cycle.latch().drop(cycle.latch().find(sun, SensorCheck.QUALITY));
    }
  }

  /** Meters of flow and irradiance rightly rest at zero, or at their offset. */
  static boolean mayRest(Signal signal, double value) {
    return signal.isIrradiance() ? value < DARK_WM2 : signal == Signal.FLOW_M3H && value == 0;
  }

  /** A sensor that shows no noise may rightly repeat itself; only the heat balance can judge it. */
  private static void checkFreezing(ValidationCycle cycle, Signal signal, SampleStatistics now) {
    double unchangedS = now.unchangedS(cycle.timeMs());
    // At rest and in the dark a sensor is quieter than the statistics of its working hours say.
    boolean working = signal == Signal.AMBIENT_C || cycle.meterShowsFlow();
    // A drive that reports its own setpoint as the flow has no noise while the command stands.
    boolean echoesCommand =
        signal == Signal.FLOW_M3H
            && Math.abs(now.value() - cycle.samples().commandedM3h())
                < 2e-5 * cycle.scale().fullFlowM3h();
    boolean repeats =
        working && now.repeatsTooOften() && !mayRest(signal, now.value()) && !echoesCommand;
    boolean lasting = now.repeats() >= STUCK_REPEATS && unchangedS >= STUCK_S;
    cycle
        .latch()
        .judge(
            signal,
            SensorFinding.WHOLE_SIGNAL,
            SensorCheck.STUCK,
            new FindingLatch.CheckResult(
                repeats,
                unchangedS < STUCK_S && !mayRest(signal, now.value()),
                lasting ? 0 : Double.POSITIVE_INFINITY,
                PROOF_S),
            () ->
                FindingLatch.text(
                    "%s has read exactly %.2f for %d samples, although it usually shows noise.",
                    signal.key(), now.value(), now.repeats() + 1));
  }

  private static void checkNoise(
      ValidationCycle cycle,
      Signal signal,
      SampleStatistics now,
      long gapMs,
      double commandScatterM3h) {
    PlantScale scale = cycle.scale();
    double limit = 0.3 * scale.temperatureToleranceK();
    if (signal == Signal.FLOW_M3H) {
      // The flow follows its command, the sun, and any noise on the other inputs.
      SampleStatistics sun = cycle.statistics().get(scale.sun());
      double sunShare = sun == null ? 0 : sun.scatter() / 500;
      boolean driven =
          cycle.latch().doubts(Signal.OUTLET_C) || cycle.latch().doubts(Signal.INLET_C);
      limit = scale.fullFlowM3h() * (0.03 + 2 * sunShare) * (driven ? 3 : 1) + commandScatterM3h;
    }
    // Real sunlight flickers too, but seldom from one sample to the next, and not for long.
    boolean light = signal == scale.sun();
    limit = light ? SUN_SCATTER_WM2 : limit;
    boolean scatters =
        gapMs <= (light ? DENSE_SAMPLES_MS / 3 : DENSE_SAMPLES_MS)
            && now.reversals() > (light ? 0.5 : 0.45)
            && now.scatter() > limit;
    cycle
        .latch()
        .judge(
            signal,
            SensorFinding.WHOLE_SIGNAL,
            SensorCheck.NOISY,
            new FindingLatch.CheckResult(
                scatters,
                now.scatter() < limit / 2 && !mayRest(signal, now.value()),
                light ? PROOF_S : 60,
                PROOF_S),
            () ->
                FindingLatch.text(
                    "%s scatters by about %.1f from one sample to the next.",
                    signal.key(), 2 * now.scatter()));
  }

  private static void checkJump(
      ValidationCycle cycle, Signal signal, SampleStatistics before, SampleStatistics now) {
    FindingLatch latch = cycle.latch();
    double dtS = (now.timeMs() - before.timeMs()) / 1000.0;
    double stepK = now.value() - before.value();
    SensorFinding open = latch.find(signal, SensorCheck.JUMPS);
    if (open == null) {
      if (latch.find(signal, SensorCheck.STUCK) != null) {
        // A sensor that comes unstuck jumps to the true value.
        return;
      }
      if (Math.abs(stepK) > largestStepK(cycle, signal, dtS)
          && !isTowardModel(cycle, signal, before.value())) {
        latch.open(
            signal,
            SensorCheck.JUMPS,
            stepK,
            FindingLatch.text(
                "%s jumped from %.1f to %.1f C in %.0f s, which is faster than the plant can change.",
                signal.key(), before.value(), now.value(), dtS));
      } else if (signal == Signal.OUTLET_C && fallsAtRest(cycle, before, now)) {
        latch.open(
            signal,
            SensorCheck.JUMPS,
            2 * (now.value() - now.mean()),
            FindingLatch.text(
                "outlet_c fell from %.1f to %.1f C within minutes while the field stood in the dark.",
                now.mean(), now.value()));
      }
      return;
    }
    boolean returned = open.deviation() != 0 && -stepK / open.deviation() > 0.6;
    if (!open.confirmed() && returned && now.spikes() < REPEATED_SPIKES) {
      latch.drop(open);
    } else if (!open.confirmed() && (returned || latch.ageS(open) >= JUMP_CONFIRM_S)) {
      // A wrong inlet shows in the heat balance only after it has crossed the field.
      BalanceState balance = cycle.balance();
      double waitS =
          signal == Signal.INLET_C && balance != null
              ? 2 * balance.passageS(cycle.scale().field())
              : 0;
      latch.replace(open, open.confirm().withProvedS(-waitS));
    } else if (signal == Signal.AMBIENT_C && (returned || latch.ageS(open) > 86_400)) {
      // The heat balance is too weak a witness for the air.
      latch.drop(open);
    } else if (open.confirmed() && returned) {
      latch.replace(open, open.withDeviation(0));
    }
  }

  /** A standing pipe cools ever more slowly. One that was steady does not suddenly lose a tenth. */
  private static boolean fallsAtRest(
      ValidationCycle cycle, SampleStatistics before, SampleStatistics now) {
    BalanceState balance = cycle.balance();
    if (balance == null
        || cycle.samples().commandedM3h() != 0
        || cycle.meterShowsFlow()
        || cycle.sun().gainSd() < 0.6) {
      return false;
    }
    double fallK =
        2 * cycle.scale().temperatureToleranceK()
            + 0.08 * (now.mean() - balance.drive().ambientC());
    SampleStatistics inlet = cycle.statistics().get(Signal.INLET_C);
    boolean inletSteady = inlet != null && inlet.mean() - inlet.value() < fallK / 3;
    boolean longAtRest = cycle.unchangedS(Signal.FLOW_M3H) > LONG_REST_S;
    return longAtRest
        && inletSteady
        && now.mean() - now.value() > fallK
        && before.mean() - before.value() <= fallK;
  }

  private static double largestStepK(ValidationCycle cycle, Signal signal, double dtS) {
    double baseK = 1.5 * cycle.scale().temperatureToleranceK();
    double riseK = cycle.scale().riseK();
    if (signal == Signal.AMBIENT_C) {
      return AIR_JUMP_K + dtS / 30;
    }
    BalanceState balance = cycle.balance();
    boolean starting = balance == null || (balance.pumpedS() > 0 && !cycle.isFlushed());
    if (starting || (!cycle.meterShowsFlow() && cycle.sun().isUp())) {
      // Slugs of hot and cold fluid pass the sensors.
      return Double.POSITIVE_INFINITY;
    }
    // A valve can switch the inlet from one source to another; only the thermowell slows that.
    return signal == Signal.INLET_C
        ? baseK + 0.018 * riseK * dtS
        : baseK + 0.004 * riseK * dtS + 2 * cycle.fastestStepK();
  }

  /** A sensor that has just been repaired jumps too. */
  private static boolean isTowardModel(ValidationCycle cycle, Signal signal, double beforeC) {
    BalanceState balance = cycle.balance();
    if (signal != Signal.OUTLET_C || balance == null || !cycle.meterShowsFlow()) {
      return false;
    }
    double expectedC = balance.bank().best().outletC();
    return Math.abs(cycle.get(signal) - expectedC) < Math.abs(beforeC - expectedC) / 2;
  }
}
