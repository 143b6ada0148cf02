package io.heliostream.app.faults;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.output.Alert;
import io.heliostream.signal.Signal;
import io.heliostream.twin.Fault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the alarms of one run, and scores them against the fault that was injected. */
final class AlarmScore {
  private static final Set<AlarmKind> OF_THE_PUMP =
      Set.of(AlarmKind.FLOW_NOT_FOLLOWING, AlarmKind.LOW_FLOW, AlarmKind.LOCKOUT);

  /** These are true whenever the field is that hot or cold, with or without a fault. */
  private static final Set<AlarmKind> OF_TEMPERATURE =
      Set.of(AlarmKind.FROST, AlarmKind.OVERHEAT, AlarmKind.PREDICTED_OVERHEAT);

  private final FaultCase fault;
  private final Set<String> naming = new HashSet<>();
  private final List<String> falseAlarms = new ArrayList<>();
  private @Nullable Long mattersMs;
  private @Nullable Long namedMs;
  private @Nullable String first;
  private boolean lapsed;

  AlarmScore(FaultCase fault) {
    this.fault = fault;
  }

  void onOutput(Alert alert, boolean faultHasBegun) {
    String name = (alert.kind().key() + " " + alert.subject()).strip();
    if (alert.state() == Alert.State.CLEARED) {
      naming.remove(name);
    } else if (alert.priority() == Priority.LOW) {
      return;
    } else if (!faultHasBegun && !OF_TEMPERATURE.contains(alert.kind())) {
      falseAlarms.add(name);
    } else if (faultHasBegun && names(alert)) {
      naming.add(name);
      if (first == null) {
        first = name;
        namedMs = alert.time().toEpochMilli();
      }
    }
  }

  /** Call once a cycle while the fault is large enough to matter. */
  void matters(long timeMs) {
    mattersMs = mattersMs == null ? timeMs : mattersMs;
    lapsed |= first != null && naming.isEmpty();
  }

  private boolean names(Alert alert) {
    if (fault.plantFault() == Fault.POWER_CUT) {
      return alert.kind() == AlarmKind.STALE_INPUT;
    }
    Signal signal = fault.signal();
    return (fault.plantFault() != null && OF_THE_PUMP.contains(alert.kind()))
        || (signal != null && (alert.subject() + alert.message()).contains(signal.key()));
  }

  boolean hasMattered() {
    return mattersMs != null;
  }

  @Nullable String first() {
    return first;
  }

  @Nullable Double delayS() {
    return namedMs == null || mattersMs == null ? null : Math.max(0, namedMs - mattersMs) / 1000.0;
  }

  boolean stands() {
    return first != null && !lapsed;
  }

  List<String> falseAlarms() {
    return falseAlarms;
  }
}
