package io.heliostream.step;

import io.heliostream.condition.AlarmKind;
import io.heliostream.event.ConditionReport;
import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.output.Output;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one step over one plant's log, and rebuilds the step when the settings change. */
public final class Stepper<S> {
  private final Function<PlantSettings, Step<S>> steps;
  private @Nullable Snapshot<S> snapshot;
  private @Nullable Step<S> step;

  /** Goes on from a snapshot, or waits for the first settings when there is none. */
  public Stepper(Function<PlantSettings, Step<S>> steps, @Nullable Snapshot<S> snapshot) {
    this.steps = steps;
    this.snapshot = snapshot;
  }

  public List<Output> accept(LogEntry entry) {
    Snapshot<S> before = snapshot;
    if (!(entry.event() instanceof SettingsInForce offered)) {
      return before == null ? List.of() : apply(before, entry);
    }
    boolean differs = before == null || !before.inForce().digest().equals(offered.digest());
    if (before != null && (!differs || offered.restated())) {
      return dispute(differs, entry.receivedMs());
    }
    Step<S> next = steps.apply(offered.settings());
    Step.Result<S> result =
        next.apply(before == null ? next.start() : carried(before, offered, next), entry);
    step = next;
    snapshot = new Snapshot<>(offered, result.state(), before != null && before.disputed());
    return Stream.concat(result.outputs().stream(), dispute(false, entry.receivedMs()).stream())
        .toList();
  }

  private List<Output> apply(Snapshot<S> before, LogEntry entry) {
    if (step == null) {
      step = steps.apply(before.inForce().settings());
    }
    Step.Result<S> result = step.apply(before.state(), entry);
    snapshot = new Snapshot<>(before.inForce(), result.state(), before.disputed());
    return result.outputs();
  }

  /** Raises or clears the alarm that an instance's site file differs from the settings in force. */
  private List<Output> dispute(boolean disputed, long receivedMs) {
    Snapshot<S> before = Objects.requireNonNull(snapshot);
    if (disputed == before.disputed()) {
      return List.of();
    }
    ConditionReport report =
        new ConditionReport(
            AlarmKind.SETTINGS_DIFFER,
            "",
            disputed,
            "An instance's site file differs from the settings in force, which stay as they are.");
    return apply(
        new Snapshot<>(before.inForce(), before.state(), disputed),
        new LogEntry(receivedMs, report));
  }

  /** Old files are fed on the data clock, and a state of the present would find them all late. */
  private S carried(Snapshot<S> before, SettingsInForce next, Step<S> nextStep) {
    boolean toData =
        before.inForce().settings().clock() == PlantClock.WALL
            && next.settings().clock() == PlantClock.DATA;
    return toData ? nextStep.startOver(before.state()) : before.state();
  }

  /** Empty until settings have been logged. */
  public Optional<Snapshot<S>> snapshot() {
    return Optional.ofNullable(snapshot);
  }
}
