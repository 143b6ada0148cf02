package io.heliostream.app.check;

import io.heliostream.format.StoredJson;
import io.heliostream.gateway.PayloadFormat;
import io.heliostream.gateway.Tag;
import io.heliostream.gateway.Write;
import io.heliostream.payload.PlantTopics;
import io.heliostream.report.Numbers;
import io.heliostream.report.Table;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.yaml.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of listening.
 *
 * @param ok whether every needed signal came, and nothing was implausible or refused
 * @param writes what is wrong with the Sparkplug metrics that commands would go to
 */
record ListenReport(
    boolean ok, List<SignalFinding> signals, List<Refused> rejected, List<String> writes) {
  private static final int NAMES_SHOWN = 8;

  /** How a signal fared. One that is only quiet is not needed, and may just be slow. */
  enum Verdict {
    OK,
    QUIET,
    MISSING,
    IMPLAUSIBLE
  }

  record SignalFinding(
      String plant,
      String signal,
      int values,
      double everyS,
      double last,
      Verdict verdict,
      @Nullable String advice) {}

  record Refused(String topic, int count, String reason) {}

  static ListenReport of(List<Plant> plants, ReceivedMessages received, long nowMs) {
    List<SignalFinding> signals =
        plants.stream().flatMap(plant -> signals(plant, received, nowMs)).toList();
    List<Refused> rejected =
        received.refusals().entrySet().stream()
            .map(
                entry ->
                    new Refused(entry.getKey().topic(), entry.getValue(), entry.getKey().reason()))
            .toList();
    List<String> writes =
        plants.stream()
            .flatMap(plant -> plant.tags().writes().stream())
            .flatMap(write -> writeProblems(write, received))
            .toList();
    boolean ok =
        rejected.isEmpty()
            && writes.isEmpty()
            && signals.stream().anyMatch(signal -> signal.values > 0)
            && signals.stream()
                .allMatch(
                    signal -> signal.verdict == Verdict.OK || signal.verdict == Verdict.QUIET);
    return new ListenReport(ok, signals, rejected, writes);
  }

  String text() {
    Table table = new Table("plant", "signal", "values", "every (s)", "last", "verdict");
    List<String> notes = new ArrayList<>();
    for (SignalFinding found : signals) {
      table.row(
          found.plant,
          found.signal,
          String.valueOf(found.values),
          Numbers.fixed(found.everyS, 1),
          Numbers.significant(found.last, 4),
          StoredJson.word(found.verdict));
      if (found.advice != null) {
        notes.add(found.plant + " " + found.signal + ": " + found.advice);
      }
    }
    rejected.forEach(
        refused ->
            notes.add(
                "Rejected " + refused.count + " on " + refused.topic + ": " + refused.reason));
    notes.addAll(writes);
    notes.add(ok ? "All that is needed arrives, and is plausible." : "Not ready to run.");
    // Names and reasons quote what came from the network.
    return table.text()
        + "\n"
        + notes.stream()
            .map(note -> note.replaceAll("\\p{Cc}", " "))
            .collect(Collectors.joining("\n"));
  }

  private static Stream<SignalFinding> signals(Plant plant, ReceivedMessages received, long nowMs) {
    List<String> required = plant.settings().requiredSignals().stream().map(Signal::key).toList();
    Map<String, Tag> tags = new LinkedHashMap<>();
    plant.tags().tags().forEach(tag -> tags.put(tag.label(), tag));
    Map<String, SignalStatistics> arrived = received.signals(plant.id());
    // Redundant sensors stand for their signal, and each of them should be heard.
    Set<String> listed =
        Stream.concat(tags.keySet().stream(), arrived.keySet().stream())
            .filter(label -> label.contains("["))
            .map(ListenReport::signalOf)
            .collect(Collectors.toSet());
    List<String> single = required.stream().filter(key -> !listed.contains(key)).toList();
    return Stream.of(single, tags.keySet(), arrived.keySet())
        .flatMap(Collection::stream)
        .distinct()
        .map(
            label -> {
              SignalStatistics arrivals = arrived.get(label);
              if (arrivals == null) {
                return new SignalFinding(
                    plant.id(),
                    label,
                    0,
                    Double.NaN,
                    Double.NaN,
                    required.contains(signalOf(label)) ? Verdict.MISSING : Verdict.QUIET,
                    whyAbsent(plant, tags.get(label), received));
              }
              Optional<String> problem = arrivals.problem(nowMs);
              Tag tag = tags.get(label);
              boolean undeclared =
                  tag != null
                      && tag.format() == PayloadFormat.SPARKPLUG
                      && received.names(tag.topic()).isPresent()
                      && received.type(tag.topic(), tag.path()).isEmpty();
              return new SignalFinding(
                  plant.id(),
                  label,
                  arrivals.count(),
                  arrivals.everyS(),
                  arrivals.last(),
                  undeclared
                      ? Verdict.MISSING
                      : problem.isPresent() ? Verdict.IMPLAUSIBLE : Verdict.OK,
                  undeclared ? whyAbsent(plant, tag, received) : problem.orElse(null));
            });
  }

  private static String signalOf(String label) {
    return label.split("\\[", 2)[0];
  }

  private static String whyAbsent(Plant plant, @Nullable Tag tag, ReceivedMessages received) {
    if (tag == null) {
      return "It has no tag under `gateway`, and did not come on "
          + PlantTopics.of(plant.id(), PlantTopics.READINGS)
          + ".";
    }
    Optional<Set<String>> names = received.names(tag.topic());
    if (names.isEmpty()) {
      return "Nothing usable came on "
          + tag.topic()
          + ". Check the topic and the broker's access list, or listen for longer.";
    }
    if (tag.format() == PayloadFormat.VALUE || names.get().contains(tag.path())) {
      return "Its values were rejected.";
    }
    return "Messages came on "
        + tag.topic()
        + ", but none had "
        + tag.path()
        + "."
        + offered(tag.path(), names.get());
  }

  private static Stream<String> writeProblems(Write write, ReceivedMessages received) {
    if (write.format() != PayloadFormat.SPARKPLUG) {
      return Stream.empty();
    }
    Optional<Set<String>> names = received.names(write.topic());
    if (names.isEmpty()) {
      return Stream.of(
          "No Sparkplug birth message came from "
              + write.topic()
              + ", to which commands would go.");
    }
    return write.fields().stream()
        .flatMap(
            field -> {
              String wanted = StoredJson.word(field.type());
              return received
                  .type(write.topic(), field.path())
                  .map(
                      type ->
                          type.equals(wanted)
                              ? Stream.<String>empty()
                              : Stream.of(
                                  field.path()
                                      + " is declared as "
                                      + type
                                      + " but would be written as "
                                      + wanted
                                      + ". Set its `type`."))
                  .orElseGet(
                      () ->
                          Stream.of(
                              write.topic()
                                  + " has no metric "
                                  + field.path()
                                  + " to write to."
                                  + offered(field.path(), names.get())));
            });
  }

  private static String offered(String wanted, Set<String> names) {
    return names.isEmpty()
        ? ""
        : Spelling.nearest(wanted, names)
            .map(near -> " Did you mean " + near + "?")
            .orElse(
                " Among its names are "
                    + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                    + ".");
  }
}
