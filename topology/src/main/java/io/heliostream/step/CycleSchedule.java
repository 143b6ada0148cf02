package io.heliostream.step;

import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.output.FlowCommand;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.util.List;
import java.util.OptionalLong;

/** Decides when a control cycle runs, and which of its outputs are still due in an interval. */
final class CycleSchedule {
  private final PlantSettings settings;
  private final Intake intake;
  private final StaleInputCheck staleness;
  private final boolean predicts;

  CycleSchedule(
      PlantSettings settings, Intake intake, StaleInputCheck staleness, boolean predicts) {
    this.settings = settings;
    this.intake = intake;
    this.staleness = staleness;
    this.predicts = predicts;
  }

  /**
   * The time of a tick to put before this event. A reading may show that there was a gap, or that
   * the rest of the reading before will not come.
   */
  OptionalLong tickBefore(IntakeState inputs, Pace pace, Event event) {
    OptionalLong silentAtMs = staleness.silenceBefore(inputs, event);
    return silentAtMs.isEmpty()
            && event instanceof Reading reading
            && reading.timeMs() > inputs.readingMs()
            && isWaitingForRest(inputs, pace)
        ? OptionalLong.of(inputs.nowMs())
        : silentAtMs;
  }

  /** The time of the cycle that this event starts, if it starts one. */
  OptionalLong cycleAt(IntakeState inputs, Pace pace, Event event) {
    if (event instanceof Reading reading) {
      return isDue(pace, reading.timeMs()) && !inputs.arrivals().isPartial()
          ? OptionalLong.of(reading.timeMs())
          : OptionalLong.empty();
    }
    if (isWaitingForRest(inputs, pace)) {
      return OptionalLong.of(inputs.readingMs());
    }
    return staleness.heldValuesStandIn(inputs, pace)
        ? OptionalLong.of(inputs.nowMs())
        : OptionalLong.empty();
  }

  /** A filter that starts from the outlet alone sees a field about to boil, so it waits. */
  boolean isEstimateDue(IntakeState inputs, Pace pace, long timeMs) {
    return settings.field() != null
        && isInLaterInterval(timeMs, pace.predictedMs())
        && !intake.awaits(inputs, Signal.INLET_C, timeMs)
        && !intake.awaits(inputs, Signal.FLOW_M3H, timeMs);
  }

  boolean isCommandDue(Pace pace, long timeMs) {
    return settings.control() != null && isInLaterInterval(timeMs, pace.commandedMs());
  }

  /** Notes a cycle, and which outputs it gave. */
  Pace after(Pace pace, IntakeState inputs, long timeMs, List<Output> outputs) {
    return new Pace(
        timeMs,
        outputs.stream().anyMatch(Prediction.class::isInstance) ? timeMs : pace.predictedMs(),
        outputs.stream().anyMatch(FlowCommand.class::isInstance) ? timeMs : pace.commandedMs(),
        inputs.arrivals().count());
  }

  /** Whether a cycle is being held back for more messages with the newest stamp. */
  private boolean isWaitingForRest(IntakeState inputs, Pace pace) {
    return inputs.arrivals().isPartial()
        && inputs.arrivals().count() > pace.seen()
        && isDue(pace, inputs.readingMs());
  }

  /**
   * The first reading of an interval is due. So are later ones until the interval has had its
   * outputs, since a gateway may send one signal a message.
   */
  private boolean isDue(Pace pace, long timeMs) {
    return timeMs >= pace.cycleMs()
        && (isInLaterInterval(timeMs, pace.cycleMs())
            || (predicts && isInLaterInterval(timeMs, pace.predictedMs()))
            || isCommandDue(pace, timeMs));
  }

  private boolean isInLaterInterval(long timeMs, long thanMs) {
    return settings.intervalAt(timeMs) > settings.intervalAt(thanMs);
  }
}
