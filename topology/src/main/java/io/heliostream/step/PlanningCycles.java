package io.heliostream.step;

import io.heliostream.control.Decision;
import io.heliostream.event.LogEntry;
import io.heliostream.event.Reading;
import io.heliostream.intake.Intake;
import io.heliostream.intake.IntakeState;
import io.heliostream.job.Cycle;
import io.heliostream.job.Outbox;
import io.heliostream.screen.ScreenState;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.validation.ValidationState;
import java.util.Optional;

/**
 * Turns recorded readings into the cycles that the planning step gives its jobs, and runs no job.
 */
public final class PlanningCycles {
  private final Intake intake;
  private final ValidationStage validation;
  private ScreenState screen;
  private ValidationState checks = ValidationState.START;
  private IntakeState inputs = IntakeState.START;
  private long cycleMs = IntakeState.NEVER;
  private long seen;

  public PlanningCycles(PlantSettings settings) {
    intake = new Intake(settings.toBuilder().clock(PlantClock.DATA).build());
    validation = new ValidationStage(settings, intake);
    screen = validation.startScreen();
  }

  /** The cycle that a reading starts, if it starts one. */
  public Optional<Cycle> after(Reading reading) {
    if (reading.values().isEmpty() && reading.redundant().isEmpty()) {
      return Optional.empty();
    }
    LogEntry entry = new LogEntry(reading.timeMs(), reading);
    Outbox discarded = Outbox.at(reading.timeMs());
    IntakeState timed = intake.advance(inputs, entry);
    Optional<IntakeState> admitted = intake.admit(timed, entry, discarded);
    inputs = admitted.orElse(timed);
    if (admitted.isEmpty()
        || inputs.arrivals().isPartial()
        || !Pace.inLaterInterval(reading.timeMs(), cycleMs, PlanningStep.CYCLE_MS)) {
      return Optional.empty();
    }
    Cycle merged = intake.cycle(inputs, reading.timeMs(), seen);
    ValidationStage.Result valid =
        validation.run(screen, checks, merged, inputs, Decision.NONE, discarded);
    screen = valid.screen();
    checks = valid.state();
    cycleMs = reading.timeMs();
    seen = inputs.arrivals().count();
    return Optional.of(valid.trusted());
  }
}
