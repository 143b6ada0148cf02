package io.heliostream.alarm;

import io.heliostream.alarm.AlarmState.Past;
import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.event.OperatorAction;
import io.heliostream.job.Context;
import io.heliostream.output.AlarmList.Shelf;
import io.heliostream.output.Alert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What an operator can do about an alarm. Each response is written in the plant's logbook. */
final class AlarmActions {
  private static final int MOST_SHELVES = 100;

  private AlarmActions() {}

  static AlarmState acknowledge(
      AlarmState state, OperatorAction.Acknowledge action, Context context) {
    List<Alarm> alarms = new ArrayList<>();
    for (Alarm alarm : state.alarms()) {
      boolean waits =
          alarm.isIn(Alert.State.ACTIVE) && alarm.isCoveredBy(action.kind(), action.subject());
      alarms.add(waits ? alarm.announce(Alert.State.ACKNOWLEDGED, context) : alarm);
    }
    AlarmState next = state.with(alarms, seen(state.past(), action.kind(), action.subject()));
    String name = name(action.kind(), action.subject());
    if (next.equals(state)) {
      context.refuse("No " + name + " alarm is waiting to be acknowledged.");
    } else {
      context.notice("acknowledge", name + " was acknowledged" + byWhom(action));
    }
    return next;
  }

  static AlarmState shelve(AlarmState state, OperatorAction.Shelve action, Context context) {
    List<Shelf> others = new ArrayList<>(state.shelves());
    others.removeIf(
        shelf ->
            shelf.kind() == action.kind()
                && (action.subject().isEmpty() || shelf.subject().equals(action.subject())));
    if (action.minutes() == 0) {
      return unshelve(state, others, action, context);
    }
    if (context.alarmRule(action.kind()).priority() == Priority.CRITICAL) {
      context.refuse("A critical alarm cannot be shelved. Acknowledge it instead.");
      return state;
    }
    if (others.size() >= MOST_SHELVES) {
      context.refuse(
          "A plant has at most "
              + MOST_SHELVES
              + " shelved alarms. Unshelve one, or shelve a whole kind.");
      return state;
    }
    Instant until = context.now().plusMillis(Math.round(action.minutes() * 60_000));
    others.add(new Shelf(action.kind(), action.subject(), until, action.by()));
    context.notice(
        "shelve",
        name(action.kind(), action.subject()) + " was shelved until " + until + byWhom(action));
    return silenced(state, action, context).withShelves(others);
  }

  private static AlarmState unshelve(
      AlarmState state, List<Shelf> others, OperatorAction.Shelve action, Context context) {
    String name = name(action.kind(), action.subject());
    if (others.equals(state.shelves())) {
      context.refuse("Nothing is shelved as " + name + ". Name it as it was shelved.");
    } else {
      context.notice("shelve", name + " was unshelved" + byWhom(action));
    }
    return state.withShelves(others);
  }

  private static AlarmState silenced(
      AlarmState state, OperatorAction.Shelve action, Context context) {
    List<Alarm> alarms = new ArrayList<>();
    for (Alarm alarm : state.alarms()) {
      boolean shown = alarm.isIn(Alert.State.ACTIVE) || alarm.isIn(Alert.State.ACKNOWLEDGED);
      alarms.add(
          shown && alarm.isCoveredBy(action.kind(), action.subject())
              ? alarm.announce(Alert.State.SHELVED, context)
              : alarm);
    }
    return state.with(alarms, seen(state.past(), action.kind(), action.subject()));
  }

  private static List<Past> seen(List<Past> past, AlarmKind kind, String subject) {
    return past.stream()
        .map(
            one ->
                one.alarm().isCoveredBy(kind, subject)
                    ? new Past(one.alarm(), one.clearedMs(), true)
                    : one)
        .toList();
  }

  private static String name(AlarmKind kind, String subject) {
    return subject.isEmpty() ? kind.key() : kind.key() + " (" + subject + ")";
  }

  private static String byWhom(OperatorAction action) {
    return action.by().isBlank() ? "." : " by " + action.by() + ".";
  }
}
