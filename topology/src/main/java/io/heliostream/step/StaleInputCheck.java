package io.heliostream.step;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.Event;
import io.heliostream.event.Reading;
import io.heliostream.event.Tick;
import io.heliostream.intake.HeldSignals;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Outbox;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.settings.SignalRule;
import io.heliostream.signal.Signal;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** Raises the stale-input alarm, except for tags that are published only on change. */
final class StaleInputCheck {
  /** Readings this many times further apart than before are a gap, not a slow logger. */
  private static final int GAP_SPACINGS = 3;

  private final PlantSettings settings;
  private final Intake intake;
  private final long shortestAgeMs;

  StaleInputCheck(PlantSettings settings, Intake intake) {
    this.settings = settings;
    this.intake = intake;
    this.shortestAgeMs =
        settings.requiredSignals().stream()
            .mapToLong(signal -> settings.rule(signal).maxAgeMs())
            .min()
            .orElse(0);
  }

  /** Raises one alarm for all stale signals, leaving out those that a sensor fault explains. */
  void check(IntakeState inputs, Event event, Outbox context) {
    if (event instanceof Reading && inputs.arrivals().isPartial()) {
      return;
    }
    // The data clock may have been moved on by news of the mirrors, which is no silence.
    long atMs =
        settings.clock() == PlantClock.WALL || event instanceof Tick
            ? inputs.nowMs()
            : inputs.readingMs();
    if (!context.conditions().raised().isEmpty()) {
      intake.clearFaults(inputs, atMs, context);
    }
    List<Signal> stale = intake.stale(inputs, atMs);
    stale.removeIf(signal -> sendsImpossibleValues(inputs, signal, atMs));
    context.condition(
        AlarmKind.STALE_INPUT,
        "",
        !stale.isEmpty(),
        () ->
            "No good value of "
                + stale.stream().map(Signal::key).collect(Collectors.joining(", "))
                + " has arrived within its maximum age."
                + (settings.control() == null ? "" : " Flow commands have stopped."));
  }

  private boolean sendsImpossibleValues(IntakeState inputs, Signal signal, long atMs) {
    HeldSignals.Held held = inputs.held().signals().get(signal);
    return held != null
        && held.impossible()
        && atMs - held.heardMs() <= settings.rule(signal).maxAgeMs();
  }

  /**
   * The data clock has no ticks, so a gap shows only when the reading after it comes. This is the
   * time within that gap at which a live plant would have gone stale.
   */
  OptionalLong silenceBefore(IntakeState inputs, Event event) {
    if (settings.clock() == PlantClock.DATA
        && shortestAgeMs > 0
        && inputs.arrivals().spacingMs() > 0
        && event instanceof Reading reading) {
      long staleAtMs =
          inputs.readingMs()
              + Math.max(shortestAgeMs, GAP_SPACINGS * inputs.arrivals().spacingMs())
              + 1000;
      if (staleAtMs < reading.timeMs()) {
        return OptionalLong.of(staleAtMs);
      }
    }
    return OptionalLong.empty();
  }

  /**
   * Whether a tick should run a cycle on the values held. That needs every input's greatest age to
   * have been lengthened, which is how a site file says that its tags come only on change.
   */
  boolean heldValuesStandIn(IntakeState inputs, Pace pace) {
    return settings.clock() == PlantClock.WALL
        && shortestAgeMs > SignalRule.processMaxAgeS(settings.intervalMs()) * 1000
        && inputs.readingMs() != IntakeState.NEVER
        && inputs.nowMs() - pace.cycleMs() >= settings.intervalMs() * 3 / 2
        && intake.cycle(inputs, inputs.nowMs(), pace.seen()).complete();
  }
}
