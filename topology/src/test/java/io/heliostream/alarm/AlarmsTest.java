package io.heliostream.alarm;

import static io.heliostream.condition.AlarmKind.CONTROLLER_FALLBACK;
import static io.heliostream.condition.AlarmKind.FLOW_NOT_FOLLOWING;
import static io.heliostream.condition.AlarmKind.FROST;
import static io.heliostream.condition.AlarmKind.LOW_FLOW;
import static io.heliostream.condition.AlarmKind.LOW_YIELD;
import static io.heliostream.condition.AlarmKind.OVERHEAT;
import static io.heliostream.condition.AlarmKind.PREDICTED_OVERHEAT;
import static io.heliostream.condition.AlarmKind.SENSOR_FAULT;
import static io.heliostream.condition.AlarmKind.STALE_INPUT;
import static io.heliostream.condition.AlarmKind.STORAGE_FULL;
import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.condition.AlarmKind;
import io.heliostream.condition.Priority;
import io.heliostream.control.Mode;
import io.heliostream.event.OperatorAction;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Outbox;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Rejection;
import io.heliostream.testing.Plants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AlarmsTest {
  private final Panel panel = new Panel();

  @Test
  void aConditionShorterThanTheOnDelayIsNeverHeardOf() {
    panel.raise(FLOW_NOT_FOLLOWING).run(59).clear(FLOW_NOT_FOLLOWING).run(600);
    assertThat(panel.said).isEmpty();
  }

  @Test
  void anAlarmComesAfterItsOnDelayAndOutlastsAShortReturnToNormal() {
    panel.raise(FLOW_NOT_FOLLOWING).run(100).clear(FLOW_NOT_FOLLOWING).run(100);
    panel.raise(FLOW_NOT_FOLLOWING).run(100).clear(FLOW_NOT_FOLLOWING).run(200);
    assertThat(panel.alerts())
        .containsExactly("60 flow-not-following active", "420 flow-not-following cleared");
  }

  @Test
  void anAlertSaysWhatHappenedAndWhatToDo() {
    Alert alert = panel.raise(OVERHEAT).run(1).list().alarms().get(0);
    assertThat(alert.message()).isEqualTo("It happened.");
    assertThat(alert.action()).contains("pump");
    assertThat(alert.priority()).isEqualTo(Priority.CRITICAL);
  }

  @Test
  void theListPutsTheMostUrgentFirst() {
    panel.raise(LOW_YIELD).run(1).raise(STORAGE_FULL).run(1).raise(OVERHEAT).run(1);
    assertThat(panel.list().alarms())
        .extracting(Alert::kind)
        .containsExactly(OVERHEAT, STORAGE_FULL, LOW_YIELD);
  }

  @Test
  void theListIsRepeatedWhileAnAlarmStandsButTheAlertIsNot() {
    panel.raise(STALE_INPUT).run(601);
    assertThat(Plants.only(AlarmList.class, panel.said)).hasSize(3);
    assertThat(panel.alerts()).containsExactly("0 stale-input active");
  }

  @Test
  void anAcknowledgedAlarmStandsUntilItClearsAndIsThenGone() {
    panel.raise(STALE_INPUT).run(10).acknowledge(STALE_INPUT, "").run(10);
    assertThat(panel.list().alarms())
        .extracting(Alert::state)
        .containsExactly(Alert.State.ACKNOWLEDGED);
    panel.clear(STALE_INPUT).run(1);
    assertThat(panel.list().alarms()).isEmpty();
    assertThat(panel.list().returned()).isEmpty();
    assertThat(Plants.only(Notice.class, panel.said))
        .extracting(Notice::message)
        .containsExactly("stale-input was acknowledged by Ana.");
  }

  @Test
  void anAlarmThatClearsUnseenWaitsToBeAcknowledged() {
    panel.raise(STALE_INPUT).run(10).clear(STALE_INPUT).run(10);
    assertThat(panel.list().alarms()).isEmpty();
    assertThat(panel.list().returned()).extracting(Alert::kind).containsExactly(STALE_INPUT);
    panel.acknowledge(STALE_INPUT, "");
    assertThat(panel.list().returned()).isEmpty();
    assertThat(panel.alerts()).containsExactly("0 stale-input active", "10 stale-input cleared");
    assertThat(panel.refusals()).isEmpty();
  }

  @Test
  void anUnseenAlarmIsForgottenAfterAShift() {
    panel.raise(STALE_INPUT).run(1).clear(STALE_INPUT).run(1).skip(12 * 3600 - 2).run(1);
    assertThat(panel.list().returned()).hasSize(1);
    assertThat(panel.run(1).list().returned()).isEmpty();
  }

  @Test
  void anAcknowledgementWithASubjectLeavesTheOthersOfItsKind() {
    panel.raise(SENSOR_FAULT, "inlet_c").raise(SENSOR_FAULT, "outlet_c").run(1);
    assertThat(panel.acknowledge(SENSOR_FAULT, "outlet_c").list().alarms())
        .extracting(Alert::state)
        .containsExactly(Alert.State.ACTIVE, Alert.State.ACKNOWLEDGED);
  }

  @Test
  void responsesThatMakeNoSenseAreRefused() {
    panel.acknowledge(FROST, "").shelve(OVERHEAT, "", 10).shelve(FROST, "", 0);
    assertThat(panel.refusals())
        .containsExactly(
            "No frost alarm is waiting to be acknowledged.",
            "A critical alarm cannot be shelved. Acknowledge it instead.",
            "Nothing is shelved as frost. Name it as it was shelved.");
    assertThat(panel.state).isEqualTo(AlarmState.NONE);
  }

  @Test
  void aShelvedAlarmComesAndGoesInSilenceAndRingsIfItOutlastsTheShelf() {
    panel.shelve(STALE_INPUT, "", 10);
    panel.raise(STALE_INPUT).run(100).clear(STALE_INPUT).run(100).raise(STALE_INPUT).run(100);
    assertThat(panel.list().shelves()).extracting(AlarmList.Shelf::by).containsExactly("Ana");
    assertThat(panel.run(400).alerts()).containsExactly("600 stale-input active");
    assertThat(panel.list().shelves()).isEmpty();
  }

  @Test
  void aStandingAlarmCanBeShelvedAndTakenOffTheShelfEarly() {
    panel.raise(STALE_INPUT).run(10).shelve(STALE_INPUT, "", 60).run(10);
    assertThat(panel.shelve(STALE_INPUT, "", 0).run(1).alerts())
        .containsExactly("0 stale-input active", "10 stale-input shelved", "20 stale-input active");
  }

  @Test
  void theEndOfAShelfDoesNotRingAnAlarmWhoseConditionHasGone() {
    panel.raise(SENSOR_FAULT).run(1).shelve(SENSOR_FAULT, "", 1).clear(SENSOR_FAULT).run(400);
    assertThat(panel.alerts())
        .containsExactly(
            "0 sensor-fault active", "1 sensor-fault shelved", "301 sensor-fault cleared");
  }

  @Test
  void shelvesAreBounded() {
    for (int row = 0; row <= 100; row++) {
      panel.shelve(SENSOR_FAULT, "rows_c[" + row + "]", 60);
    }
    assertThat(panel.state.shelves()).hasSize(100);
    assertThat(panel.refusals()).singleElement().asString().contains("at most 100");
  }

  @Test
  void aLinkThatDropsEveryFewMinutesRingsThreeTimesAndThenStands() {
    for (int drop = 0; drop < 20; drop++) {
      panel.raise(STALE_INPUT).run(60).clear(STALE_INPUT).run(120);
    }
    assertThat(panel.alerts()).filteredOn(alert -> alert.endsWith("active")).hasSize(3);
    assertThat(panel.run(900).list().alarms()).isEmpty();
  }

  @Test
  void lowFlowIsNoAlarmAtNightAndBecomesOneWhenTheFieldShouldRun() {
    panel.mode = Mode.IDLE;
    panel.raise(LOW_FLOW).raise(FLOW_NOT_FOLLOWING).run(1000).clear(FLOW_NOT_FOLLOWING);
    panel.mode = Mode.OPERATE;
    assertThat(panel.run(100).alerts()).containsExactly("1059 low-flow active");
  }

  @Test
  void aFailedPumpIsOneAlarmUntilTheFieldOverheats() {
    panel.raise(PREDICTED_OVERHEAT).raise(CONTROLLER_FALLBACK).raise(LOW_FLOW);
    panel.raise(FLOW_NOT_FOLLOWING).run(200).raise(OVERHEAT).run(1);
    assertThat(panel.alerts())
        .containsExactly("60 flow-not-following active", "200 overheat active");
  }

  @Test
  void anEffectThatOutlastsItsCauseIsAnnouncedAfterANewOnDelay() {
    panel.raise(STALE_INPUT).raise(PREDICTED_OVERHEAT).run(100).clear(STALE_INPUT).run(100);
    assertThat(panel.alerts()).last().isEqualTo("129 predicted-overheat active");
  }

  @Test
  void aCauseThatFlickersWithinItsOnDelayDoesNotHideItsEffect() {
    panel.raise(PREDICTED_OVERHEAT).raise(FLOW_NOT_FOLLOWING).run(50).clear(FLOW_NOT_FOLLOWING);
    assertThat(panel.run(1).alerts()).containsExactly("50 predicted-overheat active");
  }

  @Test
  void aShelvedCauseHidesNothing() {
    panel.shelve(FLOW_NOT_FOLLOWING, "", 60).raise(FLOW_NOT_FOLLOWING).raise(PREDICTED_OVERHEAT);
    assertThat(panel.run(100).alerts()).containsExactly("30 predicted-overheat active");
  }

  @Test
  void aSensorThatFailsTwoChecksIsOneAlarm() {
    panel.raise(SENSOR_FAULT, "outlet_c").raise(SENSOR_FAULT, "outlet_c jumps");
    assertThat(panel.raise(SENSOR_FAULT, "inlet_c").run(10).list().alarms())
        .extracting(Alert::subject)
        .containsExactly("outlet_c", "inlet_c");
  }

  @Test
  void nothingHidesACriticalAlarm() {
    for (Mode mode : Mode.values()) {
      Panel crowded = new Panel();
      crowded.mode = mode;
      Arrays.stream(AlarmKind.values()).forEach(crowded::raise);
      assertThat(crowded.run(1).alerts()).contains("0 overheat active");
    }
  }

  /** A restart is a round trip of the state through JSON. */
  @Test
  void whateverHappensRestartsChangeNothingAndTheAlertsAddUpToTheList() {
    Panel restarted = new Panel();
    Random random = new Random(18);
    Random same = new Random(18);
    for (int turn = 0; turn < 1500; turn++) {
      panel.doSomething(random);
      restarted.doSomething(same);
      restarted.state = StoredJson.read(StoredJson.write(restarted.state), AlarmState.class);
    }
    assertThat(restarted.said).isEqualTo(panel.said);
    Map<AlarmKind, Alert> heard = new EnumMap<>(AlarmKind.class);
    for (Output output : panel.said) {
      if (output instanceof Alert alert) {
        heard.put(alert.kind(), alert);
        heard.values().removeIf(one -> one.state() == Alert.State.CLEARED);
      } else if (output instanceof AlarmList list) {
        assertThat(list.alarms()).containsExactlyInAnyOrderElementsOf(heard.values());
      }
    }
    assertThat(Plants.only(Alert.class, panel.said))
        .extracting(Alert::state)
        .contains(Alert.State.values());
  }

  /** The alarms of one plant, updated once a second. */
  private static final class Panel {
    final List<Output> said = new ArrayList<>();
    AlarmState state = AlarmState.NONE;
    Mode mode = Mode.OPERATE;
    private final Outbox jobs = Outbox.at(0);
    private long nowMs;

    Panel raise(AlarmKind kind) {
      return raise(kind, "");
    }

    Panel raise(AlarmKind kind, String subject) {
      jobs.raise(kind, subject, "It happened.");
      return this;
    }

    Panel clear(AlarmKind kind) {
      jobs.clear(kind, "");
      return this;
    }

    Panel run(int seconds) {
      for (int second = 0; second < seconds; second++) {
        Outbox out = Outbox.at(nowMs);
        state = Alarms.update(state, jobs.conditions(), mode, out);
        said.addAll(out.outputs());
        skip(1);
      }
      return this;
    }

    Panel skip(int seconds) {
      nowMs += seconds * 1000L;
      return this;
    }

    Panel acknowledge(AlarmKind kind, String subject) {
      return respond(new OperatorAction.Acknowledge(nowMs, "Ana", kind, subject));
    }

    Panel shelve(AlarmKind kind, String subject, double minutes) {
      return respond(new OperatorAction.Shelve(nowMs, "Ana", kind, subject, minutes));
    }

    private Panel respond(OperatorAction action) {
      Outbox out = Outbox.at(nowMs);
      state = Alarms.onEvent(state, action, out);
      said.addAll(out.outputs());
      return this;
    }

    void doSomething(Random random) {
      AlarmKind kind = anyOf(List.of(AlarmKind.values()), random);
      switch (random.nextInt(8)) {
        case 0, 1 -> raise(kind);
        case 2 -> acknowledge(kind, "");
        case 3 -> shelve(kind, "", random.nextInt(30));
        case 4 -> mode = anyOf(List.of(Mode.values()), random);
        default -> clear(kind);
      }
      run(1).skip(random.nextInt(120));
    }

    private static <T> T anyOf(List<T> choices, Random random) {
      return choices.get(random.nextInt(choices.size()));
    }

    /** Each as its second, kind and state. */
    List<String> alerts() {
      return Plants.only(Alert.class, said).stream()
          .map(
              alert ->
                  alert.time().getEpochSecond()
                      + " "
                      + alert.kind().key()
                      + " "
                      + StoredJson.word(alert.state()))
          .toList();
    }

    List<String> refusals() {
      return Plants.only(Rejection.class, said).stream().map(Rejection::reason).toList();
    }

    AlarmList list() {
      List<AlarmList> lists = Plants.only(AlarmList.class, said);
      return lists.get(lists.size() - 1);
    }
  }
}
