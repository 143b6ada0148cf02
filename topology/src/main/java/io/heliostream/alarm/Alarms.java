package io.heliostream.alarm;

import io.heliostream.alarm.AlarmState.Past;
import io.heliostream.control.Mode;
import io.heliostream.event.Event;
import io.heliostream.event.OperatorAction;
import io.heliostream.job.Conditions;
import io.heliostream.job.Conditions.Condition;
import io.heliostream.job.Context;
import io.heliostream.output.AlarmList.Shelf;
import io.heliostream.output.Alert;
import java.util.ArrayList;
import java.util.List;

/** The life of an alarm: on delay, active, acknowledged or shelved, off delay, cleared. */
public final class Alarms {
  /** A shift: long enough for the next operator to see what came and went. */
  private static final long PAST_KEPT_MS = 12 * 3_600_000;

  private static final int MOST_PAST = 20;

  /** An alarm that is back within this time is a repeat. */
  private static final long REPEAT_WITHIN_MS = 20 * 60_000;

  /** A broker that restarts may forget the retained list, so it is sent again this often. */
  private static final long RELIST_MS = 5 * 60_000;

  private Alarms() {}

  /** Brings the alarms in line with the conditions, and announces what changed. */
  public static AlarmState update(
      AlarmState state, Conditions conditions, Mode mode, Context context) {
    long nowMs = context.nowMs();
    if (conditions.raised().isEmpty() && isAtRest(state, nowMs)) {
      return state;
    }
    AlarmState next = advanced(tracked(expired(state, nowMs), conditions, nowMs), mode, context);
    next = next.listedIfChanged(state, context);
    boolean due = Math.abs(nowMs - next.listedMs()) >= RELIST_MS && !next.standing().isEmpty();
    return due ? next.listed(context) : next;
  }

  /** Obeys an acknowledgement or a shelving. */
  public static AlarmState onEvent(AlarmState state, Event event, Context context) {
    if (event instanceof OperatorAction.Acknowledge action) {
      return AlarmActions.acknowledge(state, action, context).listedIfChanged(state, context);
    }
    if (event instanceof OperatorAction.Shelve action) {
      return AlarmActions.shelve(state, action, context).listedIfChanged(state, context);
    }
    return state;
  }

  /** The usual case, which must cost next to nothing. */
  private static boolean isAtRest(AlarmState state, long nowMs) {
    List<Past> past = state.past();
    return state.alarms().isEmpty()
        && state.shelves().isEmpty()
        && (past.isEmpty() || isRecent(past.get(past.size() - 1), nowMs));
  }

  private static boolean isRecent(Past past, long nowMs) {
    return Math.abs(nowMs - past.clearedMs()) < PAST_KEPT_MS;
  }

  private static AlarmState expired(AlarmState state, long nowMs) {
    List<Shelf> shelves =
        state.shelves().stream().filter(shelf -> shelf.until().toEpochMilli() > nowMs).toList();
    List<Past> past = state.past().stream().filter(one -> isRecent(one, nowMs)).toList();
    return state.with(state.alarms(), past).withShelves(shelves);
  }

  /** Starts a delay wherever a condition has come or gone. */
  private static AlarmState tracked(AlarmState state, Conditions conditions, long nowMs) {
    List<Alarm> alarms = new ArrayList<>();
    for (Alarm alarm : state.alarms()) {
      boolean present = conditions.has(alarm.kind(), alarm.subject());
      if (present || alarm.announced() != null) {
        // A delay that began in the future did so before the clock was put back.
        boolean runs = present == alarm.present() && alarm.sinceMs() <= nowMs;
        alarms.add(runs ? alarm : alarm.timedFrom(nowMs, present));
      }
    }
    for (Condition condition : conditions.raised()) {
      if (alarms.stream().noneMatch(alarm -> alarm.is(condition.kind(), condition.subject()))) {
        alarms.add(arisen(condition, state.past(), nowMs));
      }
    }
    return state.with(alarms, state.past());
  }

  private static Alarm arisen(Condition condition, List<Past> past, long nowMs) {
    int repeats =
        past.stream()
            .filter(one -> one.alarm().is(condition.kind(), condition.subject()))
            .filter(one -> nowMs - one.clearedMs() < REPEAT_WITHIN_MS)
            .mapToInt(one -> one.alarm().repeats() + 1)
            .findAny()
            .orElse(0);
    return new Alarm(
        condition.kind(), condition.subject(), condition.message(), true, nowMs, repeats, null);
  }

  private static AlarmState advanced(AlarmState state, Mode mode, Context context) {
    long nowMs = context.nowMs();
    Suppression suppression = new Suppression(state, mode, context);
    List<Alarm> alarms = new ArrayList<>();
    List<Past> past = new ArrayList<>(state.past());
    for (Alarm alarm : state.alarms()) {
      if (!alarm.present() && nowMs - alarm.sinceMs() >= alarm.offDelayMs(context)) {
        boolean seen = !alarm.isIn(Alert.State.ACTIVE);
        past.add(0, new Past(alarm.announce(Alert.State.CLEARED, context), nowMs, seen));
        continue;
      }
      Alarm next = advanced(alarm, state.isShelved(alarm), suppression, context);
      alarms.add(next);
      if (next.announced() != null) {
        past.removeIf(one -> one.alarm().is(next.kind(), next.subject()));
      }
    }
    return state.with(alarms, past.subList(0, Math.min(past.size(), MOST_PAST)));
  }

  private static Alarm advanced(
      Alarm alarm, boolean shelved, Suppression suppression, Context context) {
    if (alarm.announced() != null) {
      boolean shelfEnded = !shelved && alarm.isIn(Alert.State.SHELVED) && alarm.present();
      return shelfEnded ? alarm.announce(Alert.State.ACTIVE, context) : alarm;
    }
    // The on delay starts anew, so that an effect has time to go once its cause has.
    if (suppression.hides(alarm)) {
      return alarm.timedFrom(context.nowMs(), true);
    }
    boolean due = context.nowMs() - alarm.sinceMs() >= context.alarmRule(alarm.kind()).onDelayMs();
    return due && !shelved && !suppression.defers(alarm)
        ? alarm.announce(Alert.State.ACTIVE, context)
        : alarm;
  }
}
