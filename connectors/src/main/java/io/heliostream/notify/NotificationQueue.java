package io.heliostream.notify;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What one receiver has still to be told, from the alerts topic. Of a backlog only each alarm's
 * last change is kept, which bounds its size and spares people the alarms that are long over.
 *
 * <p>Times are the wall clock's, as are the stamps of Kafka's records.
 */
public final class NotificationQueue {
  /** An alert that has waited longer is no news, and is marked as late. */
  private static final long NEWS_MS = 60_000;

  /** That an alarm cleared longer ago than this is of no use to anybody on call. */
  private static final long HISTORY_MS = 24 * 3_600_000;

  private record AlarmId(String plant, AlarmKind kind, String subject) {
    static AlarmId of(String plant, Alert alert) {
      return new AlarmId(plant, alert.kind(), alert.subject());
    }
  }

  /** Where a record stands in the alerts topic, and when it was logged. */
  public record Origin(int partition, long offset, long loggedMs) {}

  private record Change(AlarmId id, Alert alert, Origin origin) {}

  private record Reminder(Alert alert, int partition, long dueMs) {}

  /**
   * A message to send.
   *
   * @param done to be run once it has been delivered or given up
   */
  public record Delivery(Notification notification, Runnable done) {}

  private final Webhook webhook;
  private final Set<Change> changes = new LinkedHashSet<>();
  private final Map<AlarmId, List<Change>> byAlarm = new HashMap<>();
  private final Map<AlarmId, Reminder> reminders = new LinkedHashMap<>();

  public NotificationQueue(Webhook webhook) {
    this.webhook = webhook;
  }

  /** Takes in a record of the alerts topic. */
  public void add(String plant, Output output, Origin origin, long nowMs) {
    if (output instanceof Alert alert) {
      add(new Change(AlarmId.of(plant, alert), alert, origin), nowMs);
    } else if (output instanceof AlarmList list) {
      remindOf(plant, list, origin);
    }
  }

  private void add(Change change, long nowMs) {
    Alert alert = change.alert;
    reminders.remove(change.id);
    for (Change earlier : List.copyOf(byAlarm.getOrDefault(change.id, List.of()))) {
      if (isLate(earlier, nowMs)) {
        remove(earlier);
      }
    }
    if (webhook.wants(change.id.plant, alert)) {
      changes.add(change);
      byAlarm.computeIfAbsent(change.id, id -> new ArrayList<>()).add(change);
    }
  }

  /** A plant repeats its list while an alarm stands, so reminders resume after a restart. */
  private void remindOf(String plant, AlarmList list, Origin origin) {
    Map<AlarmId, Reminder> standing = new HashMap<>();
    for (Alert alert : list.alarms()) {
      if (alert.priority() == Priority.CRITICAL
          && alert.state() == Alert.State.ACTIVE
          && webhook.wants(plant, alert)
          && !webhook.repeat().isZero()) {
        long activeMs = Duration.between(alert.time(), list.time()).toMillis();
        long dueMs = origin.loggedMs + Math.max(0, webhook.repeat().toMillis() - activeMs);
        standing.put(AlarmId.of(plant, alert), new Reminder(alert, origin.partition, dueMs));
      }
    }
    reminders.keySet().removeIf(id -> id.plant.equals(plant) && !standing.containsKey(id));
    standing.forEach(reminders::putIfAbsent);
  }

  /**
   * The next message. Ask only when the topic has been read to its end, since a later record may
   * make an earlier one pointless.
   *
   * @param isRunning whether a plant is still in the site file. One that is not never clears
   */
  public Optional<Delivery> next(long nowMs, Predicate<String> isRunning) {
    while (!changes.isEmpty()) {
      Change change = changes.iterator().next();
      if (!isObsolete(change, nowMs)) {
        Notification.Reason reason =
            isLate(change, nowMs) ? Notification.Reason.LATE : Notification.Reason.NEW;
        return Optional.of(
            new Delivery(
                new Notification(change.id.plant, change.alert, reason),
                () -> {
                  remove(change);
                  postpone(change.id, nowMs);
                }));
      }
      remove(change);
    }
    return reminders.entrySet().stream()
        .filter(due -> due.getValue().dueMs <= nowMs && isRunning.test(due.getKey().plant))
        .findFirst()
        .map(
            due ->
                new Delivery(
                    new Notification(
                        due.getKey().plant, due.getValue().alert, Notification.Reason.REMINDER),
                    () -> postpone(due.getKey(), nowMs)));
  }

  private boolean isObsolete(Change change, long nowMs) {
    boolean superseded = byAlarm.getOrDefault(change.id, List.of()).size() > 1;
    return (superseded && isLate(change, nowMs))
        || switch (change.alert.state()) {
          case ACTIVE -> false;
          case CLEARED -> nowMs - change.origin.loggedMs > HISTORY_MS;
          // These wait in the queue only to make a late "active" before them pointless.
          case ACKNOWLEDGED, SHELVED -> true;
        };
  }

  private static boolean isLate(Change change, long nowMs) {
    return nowMs - change.origin.loggedMs > NEWS_MS;
  }

  private void postpone(AlarmId id, long nowMs) {
    reminders.computeIfPresent(
        id,
        (key, was) -> new Reminder(was.alert, was.partition, nowMs + webhook.repeat().toMillis()));
  }

  private void remove(Change change) {
    changes.remove(change);
    byAlarm.computeIfPresent(
        change.id,
        (id, waiting) -> {
          waiting.remove(change);
          return waiting.isEmpty() ? null : waiting;
        });
  }

  public int waiting() {
    return changes.size();
  }

  /** The offset of each partition's oldest waiting record, from which a restart must read. */
  public Map<Integer, Long> oldestOffsets() {
    return changes.stream()
        .collect(
            Collectors.toMap(
                change -> change.origin.partition, change -> change.origin.offset, Math::min));
  }

  /** Another instance has taken a partition over. */
  public void forget(int partition) {
    changes.stream()
        .filter(change -> change.origin.partition == partition)
        .toList()
        .forEach(this::remove);
    reminders.values().removeIf(reminder -> reminder.partition == partition);
  }
}
