package io.heliostream.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.Output;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NotificationQueueTest {
  private static final long MINUTE_MS = 60_000;
  private static final Webhook HOOK =
      new Webhook(
          "1",
          URI.create("http://127.0.0.1/"),
          null,
          WebhookFormat.JSON,
          Priority.HIGH,
          Set.of("a"),
          Duration.ofMinutes(10));

  private NotificationQueue queue = new NotificationQueue(HOOK);
  private long nowMs;
  private long offset;

  private Alert log(String plant, AlarmKind kind, Alert.State state) {
    Alert alert =
        new Alert(Instant.ofEpochMilli(nowMs), kind, "", state, kind.priority(), "m", "a");
    add(plant, alert);
    return alert;
  }

  private void list(Alert... standing) {
    add("a", new AlarmList(Instant.ofEpochMilli(nowMs), List.of(standing), List.of(), List.of()));
  }

  private void add(String plant, Output output) {
    queue.add(plant, output, new NotificationQueue.Origin(0, offset++, nowMs), nowMs);
  }

  private List<String> sentAfter(long minutes) {
    nowMs += minutes * MINUTE_MS;
    List<String> titles = new ArrayList<>();
    for (Optional<NotificationQueue.Delivery> next = queue.next(nowMs, plant -> true);
        next.isPresent();
        next = queue.next(nowMs, plant -> true)) {
      titles.add(next.get().notification().title());
      next.get().done().run();
    }
    return titles;
  }

  @Test
  void eachFreshChangeOfAWantedAlarmIsSentInOrder() {
    log("a", AlarmKind.FROST, Alert.State.ACTIVE);
    log("b", AlarmKind.LOW_FLOW, Alert.State.ACTIVE);
    log("a", AlarmKind.LOW_FLOW, Alert.State.ACTIVE);
    log("a", AlarmKind.LOW_FLOW, Alert.State.ACKNOWLEDGED);
    log("a", AlarmKind.LOW_FLOW, Alert.State.CLEARED);
    assertThat(queue.oldestOffsets()).isEqualTo(Map.of(0, 2L));
    assertThat(sentAfter(0)).containsExactly("a low-flow, high", "a low-flow has cleared");
    assertThat(queue.oldestOffsets()).isEmpty();
  }

  @Test
  void ofABacklogOnlyEachAlarmsLastChangeIsSentAndNeverAsNew() {
    log("a", AlarmKind.STALE_INPUT, Alert.State.ACTIVE);
    log("a", AlarmKind.LOGIC_FAULT, Alert.State.CLEARED);
    for (int minute = 0; minute < 3000; minute++, nowMs += MINUTE_MS) {
      log("a", AlarmKind.LOW_FLOW, minute % 2 == 0 ? Alert.State.ACTIVE : Alert.State.CLEARED);
    }
    assertThat(queue.waiting()).isLessThan(5);
    log("a", AlarmKind.FLOW_NOT_FOLLOWING, Alert.State.ACTIVE);
    log("a", AlarmKind.FLOW_NOT_FOLLOWING, Alert.State.ACKNOWLEDGED);
    assertThat(sentAfter(5))
        .containsExactly("Delayed: a stale-input, high", "Delayed: a low-flow has cleared");
  }

  @Test
  void aCriticalAlarmIsRepeatedUntilItIsAcknowledged() {
    Alert high = log("a", AlarmKind.LOW_FLOW, Alert.State.ACTIVE);
    Alert critical = log("a", AlarmKind.OVERHEAT, Alert.State.ACTIVE);
    list(critical, high);
    assertThat(sentAfter(0)).hasSize(2);
    assertThat(sentAfter(9)).isEmpty();
    list(critical, high);
    assertThat(sentAfter(1)).containsExactly("Not acknowledged: a overheat, critical");
    assertThat(sentAfter(9)).isEmpty();
    assertThat(sentAfter(1)).hasSize(1);
    list(log("a", AlarmKind.OVERHEAT, Alert.State.ACKNOWLEDGED), high);
    assertThat(sentAfter(60)).isEmpty();
  }

  @Test
  void afterARestartThePlantsListBringsTheRemindersBack() {
    Alert critical = log("a", AlarmKind.OVERHEAT, Alert.State.ACTIVE);
    queue = new NotificationQueue(HOOK);
    nowMs += 15 * MINUTE_MS;
    list(critical);
    assertThat(queue.next(nowMs, plant -> false)).as("a plant that was removed").isEmpty();
    assertThat(sentAfter(0)).containsExactly("Not acknowledged: a overheat, critical");
    queue.forget(0);
    assertThat(sentAfter(60)).isEmpty();
  }
}
