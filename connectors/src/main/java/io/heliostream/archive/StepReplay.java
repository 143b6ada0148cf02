package io.heliostream.archive;

import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.event.Tick;
import io.heliostream.format.StoredJson;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.PlantState;
import io.heliostream.step.Snapshot;
import io.heliostream.step.Stepper;
import io.heliostream.streams.Checkpoint;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.StepKind;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step run again from a checkpoint, with its outputs held against those recorded. */
final class StepReplay<S extends PlantState> {
  private final StepKind<S> kind;
  private final Span span;
  private final Stepper<S> stepper;
  private final long startOffset;
  private final long endOffset;
  private final Map<String, RecordedOutputs> recorded;
  private final Verdict verdict;
  private final Audience audience;
  private final @Nullable PlantSettings changed;
  private final Set<String> digests = new HashSet<>();
  private Intake intake;
  private boolean begun;
  private boolean over;

  /**
   * What a rerun works from.
   *
   * @param endOffset the first event that the live step has not processed
   * @param recorded by topic
   */
  record Source<S>(
      StepKind<S> kind,
      Checkpoint<S> start,
      long endOffset,
      Map<String, RecordedOutputs> recorded) {}

  /** With {@code changed} settings, they replace the logged ones from the start of the span. */
  StepReplay(
      Source<S> source,
      Span span,
      @Nullable PlantSettings changed,
      Verdict verdict,
      Audience audience) {
    this.kind = source.kind;
    this.span = span;
    this.stepper = new Stepper<>(kind.steps(), source.start.snapshot());
    this.startOffset = source.start.offset() + 1;
    this.endOffset = source.endOffset;
    this.recorded = source.recorded;
    this.changed = changed;
    this.verdict = verdict;
    this.audience = audience;
    this.intake = new Intake(source.start.snapshot().inForce().settings());
  }

  long startOffset() {
    return startOffset;
  }

  boolean isOver() {
    return over;
  }

  /** The digests of the settings that were in force within the span. */
  Set<String> digests() {
    return digests;
  }

  void accept(long offset, LogEntry entry) {
    if (over || offset < startOffset) {
      return;
    }
    long timeMs = intake.advance(snapshot().state().intake(), entry).nowMs();
    if (span.isOverAt(timeMs)) {
      over = true;
    } else if (offset >= endOffset) {
      over = true;
      if (!(entry.event() instanceof Tick)) {
        verdict.gap(
            "The "
                + kind.name()
                + " step has not yet processed the log from "
                + Instant.ofEpochMilli(Math.max(0, timeMs))
                + " on, so its replay ends there.");
      }
    } else if (span.startsAfter(timeMs)) {
      step(entry);
    } else {
      replay(offset, entry, timeMs);
    }
  }

  private void replay(long offset, LogEntry entry, long timeMs) {
    if (!begun && changed != null) {
      // On the plant's own clock and at its own time, so that taking them on does not move it.
      PlantSettings onItsClock =
          changed.toBuilder().clock(snapshot().inForce().settings().clock()).build();
      stepper.accept(
          new LogEntry(snapshot().state().intake().nowMs(), SettingsInForce.of(onItsClock)));
    }
    begun = true;
    long readings = snapshot().state().intake().arrivals().count();
    List<Output> outputs =
        changed != null && entry.event() instanceof SettingsInForce ? List.of() : step(entry);
    if (kind.equals(StepKind.CONTROL)) {
      verdict.countEvent();
      showInputs(readings);
    }
    digests.add(snapshot().inForce().digest());
    outputs.forEach(audience::replayed);
    recorded.forEach(
        (topic, record) -> {
          if (!record.covers(offset)) {
            verdict.gap(
                "Retention has deleted the oldest part of "
                    + topic
                    + ", so that part was replayed but not compared.");
            return;
          }
          List<byte[]> were = record.of(offset, entry.receivedMs());
          were.forEach(json -> audience.recorded(StoredJson.read(json, Output.class)));
          verdict.compare(
              timeMs,
              topic,
              offset,
              were,
              outputs.stream()
                  .filter(output -> kind.topicOf(output).equals(topic))
                  .map(KafkaValues::of)
                  .toList());
        });
  }

  /** Merged as the jobs saw them, since a gateway may send one signal a message. */
  private void showInputs(long readingsBefore) {
    IntakeState inputs = snapshot().state().intake();
    if (inputs.arrivals().count() > readingsBefore && !inputs.arrivals().isPartial()) {
      audience.read(intake.cycle(inputs, inputs.readingMs(), 0).frame());
    }
  }

  private List<Output> step(LogEntry entry) {
    try {
      List<Output> outputs = stepper.accept(entry);
      if (entry.event() instanceof SettingsInForce) {
        intake = new Intake(snapshot().inForce().settings());
      }
      return outputs;
    } catch (RuntimeException e) {
      verdict.gap(
          "The "
              + kind.name()
              + " step failed with "
              + e.getClass().getSimpleName()
              + ", and skipped those events as the service does.");
      return List.of();
    }
  }

  private Snapshot<S> snapshot() {
    return stepper.snapshot().orElseThrow();
  }
}
