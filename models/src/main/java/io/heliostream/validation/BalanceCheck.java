package io.heliostream.validation;

import io.heliostream.signal.Signal;
import java.util.Objects;

/** Compares the outlet with the heat balance, and keeps the findings that only it can end. */
final class BalanceCheck {
  private static final double CONFIRM_S = 180;

  /** A cloud can cover the sensor and miss the field, but not for this long. */
  private static final double SUN_CONFIRM_S = 330;

  private static final double PROOF_S = 600;

  /** An unconfirmed finding ends within this share of the tolerance. */
  private static final double DEADBAND = 0.6;

  private static final double HOT_SHARE = 0.4;

  /** A sensor has proved itself when at most this share of its deviation is left. */
  private static final double PROOF_SHARE = 0.35;

  private static final double DISTINCT_SHARE = 0.6;

  private final ValidationCycle cycle;
  private final BalanceState balance;
  private final FindingLatch latch;
  private final double residualK;
  private final double beyondK;
  private final double toleranceK;

  BalanceCheck(ValidationCycle cycle, BalanceState balance) {
    this.cycle = cycle;
    this.balance = balance;
    latch = cycle.latch();
    double outletC = cycle.get(Signal.OUTLET_C);
    residualK = outletC - balance.bank().best().outletC();
    beyondK = balance.bank().beyondK(outletC);
    ReferenceModel best = balance.bank().best();
    // However unsure the gain is, it is not below the least that is believed.
    boolean bounded = residualK < 0 && cycle.samples().closedLoop() && cycle.sun().gainSd() < 0.2;
    double mostGainSd =
        bounded ? Math.max(0.05, best.gain() - balance.usualGain().least(cycle.sun())) : 1;
    toleranceK = balance.toleranceK(best, cycle.scale(), mostGainSd);
  }

  /** Returns whether a finding ended in a way that leaves the field's gain unknown. */
  boolean run(BalanceDiagnosis diagnosis) {
    SensorFinding pending = latch.find(one -> !one.confirmed() && isOfBalance(one));
    if (!cycle.balanceKnown() || !cycle.meterShowsFlow()) {
      latch.drop(pending);
      return false;
    }
    // Near the air's temperature the datasheet is at its worst, and no fault does harm.
    double warmestC = Math.max(cycle.get(Signal.OUTLET_C), balance.bank().best().outletC());
    boolean warm = warmestC - balance.drive().ambientC() > 0.7 * cycle.scale().riseK();
    // Above the setpoint, more flow costs nothing and delay may cost much, so doubt starts sooner.
    boolean hot = warmestC > cycle.scale().setpointC() + cycle.scale().temperatureToleranceK() / 2;
    double share =
        hot && balance.uncertainty().gainSd() < 0.1 ? HOT_SHARE : pending == null ? 1 : DEADBAND;
    // Under a low sun the rows may be wholly in shade, and only a hot outlet is worth judging.
    boolean cool =
        cycle.get(Signal.OUTLET_C) < cycle.scale().setpointC() - cycle.scale().riseK() / 2;
    boolean opticsUnknown =
        cycle.sun().gainSd() > (residualK < 0 ? 0.6 : 0.1) && (residualK < 0 || cool);
    if (warm && !opticsUnknown && !isExplained() && Math.abs(beyondK) > share * toleranceK) {
      SensorFinding blamed = diagnosis.diagnose(balance, residualK, toleranceK);
      if (blamed != null) {
        // The time beyond the tolerance counts, whichever sensor was blamed during it.
        boolean goesOn = pending != null && pending.deviation() * residualK > 0;
        long sinceMs = goesOn ? Objects.requireNonNull(pending).sinceMs() : cycle.timeMs();
        double excess = Math.abs(beyondK) / toleranceK;
        double ageS = (cycle.timeMs() - sinceMs) / 1000.0;
        double neededS =
            blamed.signal() == cycle.scale().sun()
                ? SUN_CONFIRM_S
                : CONFIRM_S / Math.min(2, excess);
        boolean confirmed = excess > 1 && ageS >= neededS;
        latch.add(blamed.since(sinceMs, confirmed));
      }
    }
    latch.drop(pending);
    boolean gainUnknown = false;
    for (SensorFinding finding : latch.all()) {
      if (finding.confirmed() && needsBalanceAsProof(finding)) {
        gainUnknown |= prove(finding) && finding.check() != SensorCheck.JUMPS;
      }
    }
    return gainUnknown;
  }

  /** One failed input is enough to break the balance, so it must not make another one fail. */
  private boolean isExplained() {
    return latch.find(
            one ->
                one.confirmed()
                    && one.isOnWholeSignal()
                    && one.signal() != Signal.AMBIENT_C
                    && one.signal() != Signal.ROWS_C)
        != null;
  }

  static boolean isOfBalance(SensorFinding finding) {
    return switch (finding.check()) {
      case BALANCE, UNEXPLAINED, SWAPPED -> true;
      default -> false;
    };
  }

  private static boolean needsBalanceAsProof(SensorFinding finding) {
    return isOfBalance(finding)
        || (finding.check() == SensorCheck.JUMPS && finding.signal() != Signal.AMBIENT_C);
  }

  /** A sensor proves itself only under conditions in which its fault would show. */
  private boolean prove(SensorFinding finding) {
    PlantScale scale = cycle.scale();
    if (finding.signal() == Signal.FLOW_M3H) {
      double offM3h = Math.abs(cycle.get(Signal.FLOW_M3H) - cycle.samples().commandedM3h());
      boolean follows = offM3h < 0.02 * scale.fullFlowM3h() + 0.04 * cycle.get(Signal.FLOW_M3H);
      boolean fits = !cycle.samples().closedLoop() && Math.abs(beyondK) < toleranceK;
      return latch.prove(
          finding, (follows || fits) && cycle.unchangedS(Signal.FLOW_M3H) < PROOF_S, PROOF_S);
    }
    double aboveAirK = balance.bank().best().outletC() - balance.drive().ambientC();
    double sunWm2 = cycle.get(scale.sun());
    boolean shows =
        finding.signal() == scale.sun()
            ? sunWm2 > Math.max(250, 0.6 * cycle.sun().clearSkyWm2())
            : aboveAirK > scale.riseK() / 2 && cycle.isFlushed();
    if (!shows) {
      return false;
    }
    double soundK = scale.temperatureToleranceK();
    double deviationK =
        finding.deviation() == 0 ? Double.POSITIVE_INFINITY : Math.abs(finding.deviation());
    if (toleranceK - soundK > Math.max(2 * soundK, DISTINCT_SHARE * deviationK)
        && finding.provedS() >= 0) {
      // The model is too uncertain to tell this sensor from a sound one.
      return false;
    }
    double withinK = Math.max(soundK, Math.min(toleranceK, PROOF_SHARE * deviationK));
    // A fault may still be growing when it is confirmed.
    SensorFinding grown =
        finding.check() != SensorCheck.JUMPS
                && beyondK / finding.deviation() > 1
                && latch.ageS(finding) < 2 * PROOF_S
            ? finding.withDeviation(beyondK)
            : finding;
    latch.replace(finding, grown);
    // The gain that was frozen with the finding may have been a passing one.
    ReferenceModel best = balance.bank().best();
    double usualResidualK =
        residualK + (best.gain() - balance.usualGain().dailyOr(best.gain())) * best.outletSolarK();
    SampleStatistics own = cycle.statistics().get(finding.signal());
    boolean calm = finding.check() != SensorCheck.JUMPS || own == null || own.spikes() < 1;
    return latch.prove(
        grown, calm && Math.min(Math.abs(residualK), Math.abs(usualResidualK)) < withinK, PROOF_S);
  }
}
