package io.heliostream.streams;

import io.heliostream.alarm.AlarmState;
import io.heliostream.event.ConditionReport;
import io.heliostream.output.AlarmList;
import io.heliostream.output.Alert;
import io.heliostream.output.Feedback;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.output.Rejection;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The outputs that a state remembers having sent: alerts, notices, orders and plans. When events
 * are run again, perhaps by newer logic, these are held against what was really sent.
 */
final class OutputReconciler {
  /** An output has its event's timestamp, and those are in order apart from fed-back events. */
  static final long DISORDER_MS = 3_600_000;

  private OutputReconciler() {}

  static boolean includes(Output output) {
    return !(output instanceof Prediction
        || output instanceof FlowCommand
        || output instanceof Rejection);
  }

  /** The records in which a step announced something from a time on, by plant. */
  static Map<String, List<ConsumerRecord<String, byte[]>>> recorded(
      TopicReader reader, StepKind<?> kind, long sinceMs) {
    Map<String, List<ConsumerRecord<String, byte[]>>> records = new HashMap<>();
    for (String topic :
        kind.stateType() == PlanningState.class
            ? List.of(Topics.PLANS, Topics.FEEDBACK)
            : List.of(Topics.ALERTS)) {
      reader.since(
          topic,
          TopicReader.ALL,
          sinceMs - DISORDER_MS,
          record ->
              records
                  .computeIfAbsent(String.valueOf(record.key()), plant -> new ArrayList<>())
                  .add(record));
    }
    return records;
  }

  /** The outputs among a plant's records that the events after an offset caused. */
  static List<Output> after(long offset, List<ConsumerRecord<String, byte[]>> records) {
    return records.stream()
        .filter(record -> Topics.cause(record) > offset)
        .flatMap(record -> KafkaValues.output(record.value()).stream())
        .toList();
  }

  /** What must be sent so that subscribers know all that the state takes them to know. */
  static List<Output> unsent(List<Output> rerun, List<Output> sent, Snapshot<?> snapshot) {
    Map<String, Integer> unmatched = new HashMap<>();
    sent.forEach(output -> unmatched.merge(matchKey(output), 1, Integer::sum));
    List<Output> unsent = new ArrayList<>();
    for (Output output : rerun) {
      if (!(output instanceof AlarmList)
          && unmatched.merge(matchKey(output), -1, Integer::sum) < 0) {
        unsent.add(output);
      }
    }
    if (snapshot.state() instanceof ControlState state) {
      Instant now = Instant.ofEpochMilli(state.intake().nowMs());
      AlarmState alarms = state.alarms();
      unsent.addAll(
          corrections(Stream.concat(sent.stream(), unsent.stream()).toList(), alarms, now));
      if (unsent.stream().anyMatch(Alert.class::isInstance)) {
        unsent.add(new AlarmList(now, alarms.standing(), alarms.returned(), alarms.shelves()));
      }
    }
    return unsent;
  }

  /** For each alarm whose last alert says the opposite of the state. */
  private static List<Alert> corrections(List<Output> emitted, AlarmState alarms, Instant now) {
    Map<String, Alert> last = new LinkedHashMap<>();
    for (Output output : emitted) {
      // The shell raises and clears the fault of a whole step, so no state lists it.
      if (output instanceof Alert alert && !alert.subject().equals(StepKind.CONTROL.name())) {
        last.put(alarm(alert), alert);
      }
    }
    List<Alert> corrections = new ArrayList<>();
    for (Alert standing : alarms.standing()) {
      Alert known = last.remove(alarm(standing));
      if (known != null && known.state() == Alert.State.CLEARED) {
        corrections.add(standing);
      }
    }
    for (Alert gone : last.values()) {
      if (gone.state() != Alert.State.CLEARED) {
        corrections.add(
            new Alert(
                now,
                gone.kind(),
                gone.subject(),
                Alert.State.CLEARED,
                gone.priority(),
                gone.message(),
                gone.action()));
      }
    }
    return corrections;
  }

  /** The same for two outputs that tell the same news, whatever their times and wording. */
  private static String matchKey(Output output) {
    if (output instanceof Alert alert) {
      return alarm(alert) + " " + alert.state();
    }
    if (output instanceof Notice notice) {
      return "notice " + notice.kind();
    }
    if (output instanceof Feedback feedback) {
      return feedback.event() instanceof ConditionReport report
          ? report.kind() + " " + report.subject() + " " + report.present()
          : feedback.event().getClass().getName();
    }
    return output.getClass().getName();
  }

  private static String alarm(Alert alert) {
    return alert.kind() + " " + alert.subject();
  }
}
