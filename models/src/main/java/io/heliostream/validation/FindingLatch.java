package io.heliostream.validation;

import io.heliostream.signal.Health;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The findings of one plant while a cycle updates them. A workspace for one call. */
final class FindingLatch {
  private final List<SensorFinding> findings;
  private final long timeMs;
  private final double dtS;

  FindingLatch(List<SensorFinding> before, long timeMs, double dtS) {
    this.findings = new ArrayList<>(before);
    this.timeMs = timeMs;
    this.dtS = dtS;
  }

  /** A message with numbers that do not depend on the locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  List<SensorFinding> all() {
    return List.copyOf(findings);
  }

  @Nullable SensorFinding find(Predicate<SensorFinding> wanted) {
    for (SensorFinding finding : findings) {
      if (wanted.test(finding)) {
        return finding;
      }
    }
    return null;
  }

  @Nullable SensorFinding find(Signal signal, int sensor, SensorCheck check) {
    return find(one -> one.signal() == signal && one.sensor() == sensor && one.check() == check);
  }

  @Nullable SensorFinding find(Signal signal, SensorCheck check) {
    return find(signal, SensorFinding.WHOLE_SIGNAL, check);
  }

  /** Whether the value of the signal is in doubt. An outvoted sensor does not reach that value. */
  boolean doubts(Signal signal) {
    return find(one -> one.signal() == signal && one.isOnWholeSignal()) != null;
  }

  boolean hasFailed(Signal signal) {
    return find(one -> one.signal() == signal && one.health() == Health.FAILED) != null;
  }

  /** Adds an unconfirmed finding. */
  SensorFinding open(
      Signal signal, int sensor, SensorCheck check, double deviation, String message) {
    SensorFinding finding =
        new SensorFinding(signal, sensor, check, false, message, timeMs, deviation, 0);
    findings.add(finding);
    return finding;
  }

  SensorFinding open(Signal signal, SensorCheck check, double deviation, String message) {
    return open(signal, SensorFinding.WHOLE_SIGNAL, check, deviation, message);
  }

  void add(SensorFinding finding) {
    findings.add(finding);
  }

  double ageS(SensorFinding finding) {
    return (timeMs - finding.sinceMs()) / 1000.0;
  }

  void replace(SensorFinding old, SensorFinding next) {
    findings.set(findings.indexOf(old), next);
  }

  void confirm(SensorFinding finding) {
    replace(finding, finding.confirm());
  }

  void drop(@Nullable SensorFinding finding) {
    findings.remove(finding);
  }

  /**
   * Counts this cycle for or against a latched sensor. Time that is below zero is a waiting time,
   * and passes in any case.
   *
   * @return whether the sensor has now proved itself, which ends the finding
   */
  boolean prove(SensorFinding finding, boolean passes, double neededS) {
    double provedS =
        passes || finding.provedS() < 0
            ? finding.provedS() + dtS
            : Math.max(0, finding.provedS() - 2 * dtS);
    if (provedS >= neededS) {
      drop(finding);
      return true;
    }
    replace(finding, finding.withProvedS(provedS));
    return false;
  }

  /** The life of a check that needs nothing but a verdict in each cycle. */
  void judge(
      Signal signal, int sensor, SensorCheck check, CheckResult result, Supplier<String> message) {
    SensorFinding finding = find(signal, sensor, check);
    if (finding != null && finding.confirmed()) {
      prove(finding, result.passes(), result.proofS());
    } else if (!result.fails()) {
      drop(finding);
    } else {
      SensorFinding open =
          finding != null ? finding : open(signal, sensor, check, 0, message.get());
      if (ageS(open) >= result.confirmS()) {
        replace(
            open,
            new SensorFinding(signal, sensor, check, true, message.get(), open.sinceMs(), 0, 0));
      }
    }
  }

  /**
   * One cycle's verdict. Between failing and passing lies a deadband.
   *
   * @param confirmS how long the sensor must fail before the finding is confirmed
   * @param proofS how long it must pass before a confirmed finding ends
   */
  record CheckResult(boolean fails, boolean passes, double confirmS, double proofS) {}
}
