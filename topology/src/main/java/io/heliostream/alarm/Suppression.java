package io.heliostream.alarm;

import static io.heliostream.condition.AlarmKind.CONTROLLER_FALLBACK;
import static io.heliostream.condition.AlarmKind.DIRTY_COLLECTORS;
import static io.heliostream.condition.AlarmKind.DIRTY_PYRANOMETER;
import static io.heliostream.condition.AlarmKind.FLOW_NOT_FOLLOWING;
import static io.heliostream.condition.AlarmKind.LOW_FLOW;
import static io.heliostream.condition.AlarmKind.LOW_YIELD;
import static io.heliostream.condition.AlarmKind.MODEL_DRIFT;
import static io.heliostream.condition.AlarmKind.OVERHEAT;
import static io.heliostream.condition.AlarmKind.PREDICTED_OVERHEAT;
import static io.heliostream.condition.AlarmKind.SENSOR_FAULT;
import static io.heliostream.condition.AlarmKind.STALE_INPUT;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.control.Mode;
import io.heliostream.job.Context;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps back an alarm that means nothing in the present mode, or whose cause has an alarm of its
 * own. It never withdraws one that has been announced, and never hides a critical one.
 */
final class Suppression {
  /** For each effect, the causes that explain it. */
  private static final Map<AlarmKind, Set<AlarmKind>> CAUSES =
      Map.of(
          PREDICTED_OVERHEAT,
          Set.of(OVERHEAT, STALE_INPUT, FLOW_NOT_FOLLOWING, LOW_FLOW),
          FLOW_NOT_FOLLOWING,
          Set.of(STALE_INPUT),
          LOW_FLOW,
          Set.of(STALE_INPUT, FLOW_NOT_FOLLOWING),
          CONTROLLER_FALLBACK,
          Set.of(STALE_INPUT, SENSOR_FAULT, AlarmKind.HEAT_BALANCE, FLOW_NOT_FOLLOWING, LOW_FLOW),
          AlarmKind.CONTROL_WITHDRAWN,
          Set.of(STALE_INPUT),
          DIRTY_COLLECTORS,
          Set.of(SENSOR_FAULT),
          DIRTY_PYRANOMETER,
          Set.of(SENSOR_FAULT),
          MODEL_DRIFT,
          Set.of(SENSOR_FAULT, DIRTY_COLLECTORS, DIRTY_PYRANOMETER),
          LOW_YIELD,
          Set.of(DIRTY_COLLECTORS));

  /** An idle field needs no flow, and its PLC may circulate to cool the tank. */
  private static final Map<Mode, Set<AlarmKind>> OUT_OF_PLACE =
      Map.of(
          Mode.IDLE,
          Set.of(LOW_FLOW, FLOW_NOT_FOLLOWING, CONTROLLER_FALLBACK),
          Mode.PREHEAT,
          Set.of(LOW_FLOW),
          Mode.LOCKOUT,
          Set.of(LOW_FLOW, CONTROLLER_FALLBACK));

  private final Set<AlarmKind> outOfPlace;
  private final List<Alarm> causes;
  private final Context context;

  /** A cause that is shelved or out of place hides nothing, since nobody is looking at it. */
  Suppression(AlarmState state, Mode mode, Context context) {
    this.context = context;
    long nowMs = context.nowMs();
    Set<AlarmKind> kinds = OUT_OF_PLACE.getOrDefault(mode, Set.of());
    outOfPlace = kinds;
    causes =
        state.alarms().stream()
            .filter(
                alarm ->
                    alarm.present()
                        || nowMs - alarm.sinceMs() < context.alarmRule(alarm.kind()).offDelayMs())
            .filter(alarm -> !state.isShelved(alarm) && !kinds.contains(alarm.kind()))
            .toList();
  }

  boolean hides(Alarm alarm) {
    return outOfPlace.contains(alarm.kind())
        || causesOf(alarm).anyMatch(cause -> cause.announced() != null)
        || isSecondOnItsSensor(alarm);
  }

  /**
   * Whether a cause may be about to be announced. One that only flickers hides nothing for long.
   */
  boolean defers(Alarm alarm) {
    return causesOf(alarm).findAny().isPresent();
  }

  private Stream<Alarm> causesOf(Alarm alarm) {
    if (context.alarmRule(alarm.kind()).priority() == Priority.CRITICAL) {
      return Stream.empty();
    }
    Set<AlarmKind> explaining = CAUSES.getOrDefault(alarm.kind(), Set.of());
    return causes.stream().filter(cause -> explaining.contains(cause.kind()));
  }

  /** A broken sensor may fail several checks. The first to arise speaks for it. */
  private boolean isSecondOnItsSensor(Alarm alarm) {
    return alarm.kind() == SENSOR_FAULT
        && causes.stream()
            .filter(cause -> cause.kind() == SENSOR_FAULT && sensor(cause).equals(sensor(alarm)))
            .findFirst()
            .filter(first -> !first.subject().equals(alarm.subject()))
            .isPresent();
  }

  /** A subject is a signal, perhaps followed by the check that it failed. */
  private static String sensor(Alarm alarm) {
    return alarm.subject().split(" ", 2)[0];
  }
}
