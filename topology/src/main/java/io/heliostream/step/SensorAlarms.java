package io.heliostream.step;

import io.heliostream.condition.AlarmKind;
import io.heliostream.job.Conditions;
import io.heliostream.job.Context;
import io.heliostream.job.Outbox;
import io.heliostream.signal.Signal;
import io.heliostream.validation.SensorCheck;
import io.heliostream.validation.SensorFinding;
import io.heliostream.validation.ValidationState;
import java.util.ArrayList;
import java.util.List;

/** Keeps the sensor alarms in line with validation's confirmed findings. */
final class SensorAlarms {
  private SensorAlarms() {}

  static void update(ValidationState before, ValidationState now, Context context) {
    for (SensorFinding was : before.findings()) {
      if (was.confirmed()
          && now.findings().stream()
              .noneMatch(one -> one.confirmed() && one.subject().equals(was.subject()))) {
        context.clear(kind(was), was.subject());
      }
    }
    for (SensorFinding finding : now.findings()) {
      // A stopped pump is no sensor's fault, and the flow job has an alarm for it.
      if (finding.confirmed() && finding.check() != SensorCheck.NO_FLOW) {
        context.condition(kind(finding), finding.subject(), true, finding::message);
      }
    }
  }

  private static AlarmKind kind(SensorFinding finding) {
    return finding.check() == SensorCheck.UNEXPLAINED
        ? AlarmKind.HEAT_BALANCE
        : AlarmKind.SENSOR_FAULT;
  }

  /** Format 1 kept the outlet's faults only as alarm conditions. They go on as findings. */
  static ValidationState latched(Outbox out) {
    List<SensorFinding> findings = new ArrayList<>();
    for (Conditions.Condition condition : out.conditions().raised()) {
      for (SensorCheck check : List.of(SensorCheck.STUCK, SensorCheck.JUMPS)) {
        SensorFinding finding =
            new SensorFinding(
                Signal.OUTLET_C,
                SensorFinding.WHOLE_SIGNAL,
                check,
                true,
                condition.message(),
                out.nowMs(),
                0,
                0);
        if (condition.is(AlarmKind.SENSOR_FAULT, finding.subject())) {
          findings.add(finding);
        }
      }
    }
    return ValidationState.latching(findings);
  }
}
