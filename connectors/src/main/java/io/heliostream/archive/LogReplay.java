package io.heliostream.archive;

import io.heliostream.format.StoredJson;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlState;
import io.heliostream.streams.Checkpoint;
import io.heliostream.streams.KafkaValues;
import io.heliostream.streams.StepKind;
import io.heliostream.streams.Topics;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a span of a plant's event log through both steps again, from the state that held at its
 * start.
 */
public final class LogReplay {
  private final Archive archive;
  private final Span span;
  private final PartitionReader events;
  private final Checkpoints checkpoints;
  private final Set<String> digests = new HashSet<>();

  private LogReplay(Archive archive, Span span, PartitionReader events, Checkpoints checkpoints) {
    this.archive = archive;
    this.span = span;
    this.events = events;
    this.checkpoints = checkpoints;
  }

  /** Empty when the plant has never run on this cluster. */
  public static Optional<LogReplay> open(Archive archive, Span span) {
    return archive
        .open(Topics.EVENTS)
        .flatMap(
            events ->
                archive
                    .open(Topics.CHECKPOINTS)
                    .map(topic -> new Checkpoints(topic, span, events.firstOffset()))
                    .filter(
                        checkpoints ->
                            !checkpoints.latestDigest().isEmpty() || events.firstOffset() > 0)
                    .map(checkpoints -> new LogReplay(archive, span, events, checkpoints)));
  }

  /** Whether these are the settings that the plant last ran with. */
  public boolean lastRanWith(PlantSettings settings) {
    return checkpoints.latestDigest().equals(StoredJson.digest(settings));
  }

  /** After {@link #run}: whether these were the only settings in force within the span. */
  public boolean ranOnlyWith(PlantSettings settings) {
    return digests.equals(Set.of(StoredJson.digest(settings)));
  }

  /**
   * Replays the span.
   *
   * @param changed settings to use instead of the logged ones, if any
   * @param progress told the share of the log that has been read
   */
  public Verdict run(@Nullable PlantSettings changed, Audience audience, DoubleConsumer progress) {
    Verdict verdict = new Verdict();
    if (checkpoints.control().isEmpty()) {
      verdict.gap("Retention has deleted the log of " + span + ".");
      return verdict;
    }

    Checkpoint<ControlState> start = checkpoints.control().get();
    long startMs = start.snapshot().state().intake().nowMs();
    if (events.firstOffset() > 0 && !span.startsAfter(startMs)) {
      verdict.gap(
          "Retention has deleted the log of "
              + new Span(
                  span.from(), span.isOverAt(startMs) ? span.to() : Instant.ofEpochMilli(startMs))
              + ".");
    }
    List<StepReplay<?>> steps = new ArrayList<>();
    steps.add(new StepReplay<>(source(StepKind.CONTROL, start), span, changed, verdict, audience));
    checkpoints
        .planning()
        .ifPresent(
            planning ->
                steps.add(
                    new StepReplay<>(
                        source(StepKind.PLANNING, planning), span, changed, verdict, audience)));
    feed(steps, progress);
    digests.addAll(steps.get(0).digests());
    return verdict;
  }

  /** The offset is read first: the outputs of every event before it are then in their topics. */
  private <S> StepReplay.Source<S> source(StepKind<S> kind, Checkpoint<S> start) {
    long endOffset = archive.processedUpTo(kind, events.partition());
    Map<String, RecordedOutputs> recorded = new LinkedHashMap<>();
    kind.ownTopics()
        .forEach(
            topic ->
                archive
                    .open(topic)
                    .ifPresent(cursor -> recorded.put(topic, new RecordedOutputs(cursor))));
    return new StepReplay.Source<>(kind, start, endOffset, recorded);
  }

  private void feed(List<StepReplay<?>> steps, DoubleConsumer progress) {
    long firstOffset = steps.stream().mapToLong(StepReplay::startOffset).min().orElseThrow();
    events.seek(firstOffset);
    for (var record = events.next();
        record != null && !steps.stream().allMatch(StepReplay::isOver);
        record = events.next()) {
      long offset = record.offset();
      KafkaValues.entry(record.value())
          .ifPresent(entry -> steps.forEach(step -> step.accept(offset, entry)));
      progress.accept((offset - firstOffset) / (double) (events.endOffset() - firstOffset));
    }
  }
}
