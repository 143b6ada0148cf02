package io.heliostream.powercheckjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.control.ControlSpec;
import io.heliostream.event.Event;
import io.heliostream.event.SettingsInForce;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.output.PowerCheckStatus;
import io.heliostream.powercheck.Interval;
import io.heliostream.powercheck.PowerCheck;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.powercheck.PowerPair;
import io.heliostream.powercheck.PowerRatio;
import io.heliostream.powercheck.PowerRecord;
import io.heliostream.powercheck.Restriction;
import io.heliostream.settings.PlantSettings;
import io.heliostream.sun.Location;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the power check over the last days' clock hours, as each hour of daylight ends. */
public final class PowerCheckJob implements Job<PowerCheckState> {
  /** About one sunny day, so that a ratio near 100% does not make the alarm chatter. */
  private static final int ALARM_HOURS = 5;

  private static final long DAY_MS = 86_400_000;

  private final @Nullable PowerCheck check;
  private final String basis;

  private record Basis(Location location, FieldSpec field, PowerCheckSpec spec) {}

  public PowerCheckJob(PlantSettings settings) {
    FieldSpec field = settings.field();
    check = field == null ? null : checkOf(settings, field);
    basis =
        check == null
            ? ""
            : StoredJson.digest(new Basis(settings.location(), check.field(), check.spec()));
  }

  /** The check that a plant's settings describe. */
  public static PowerCheck checkOf(PlantSettings settings, FieldSpec field) {
    ControlSpec control = settings.control();
    return new PowerCheck(
        settings.location(),
        field,
        Objects.requireNonNullElse(settings.powerCheck(), PowerCheckSpec.DEFAULT),
        control == null ? Double.POSITIVE_INFINITY : control.minFlowM3h());
  }

  /** The record of one cycle. The command and the service both use this, and so they agree. */
  public static PowerRecord recordOf(PowerCheck check, Cycle cycle) {
    return check.record(cycle.frame(), cycle.failed());
  }

  @Override
  public PowerCheckState start() {
    return PowerCheckState.START;
  }

  /** Hours that were estimated from another datasheet cannot be mixed with new ones. */
  @Override
  public PowerCheckState onEvent(PowerCheckState state, Event event, Context context) {
    if (!(event instanceof SettingsInForce) || state.basis().equals(basis)) {
      return state;
    }
    if (!state.pairs().isEmpty()) {
      context.notice(
          "power-check",
          "The field or the settings of the power check changed, so it starts again.");
    }
    context.clear(AlarmKind.POWER_CHECK_UNMET, "");
    return start();
  }

  @Override
  public PowerCheckState onCycle(PowerCheckState state, Cycle cycle, Context context) {
    Interval before = state.hour();
    if (check == null || (before != null && cycle.timeMs() <= before.spacing().lastMs())) {
      return state;
    }
    List<Interval> ended = new ArrayList<>(0);
    Interval hour = check.add(before, recordOf(check, cycle), ended::add);
    PowerCheckState next =
        new PowerCheckState(basis, hour, state.pairs(), state.hoursUnmet(), state.status());
    for (Interval done : ended) {
      // A plant that sends only its weather has nothing to check.
      boolean metered = done.last() != null || state.status() != null;
      if (metered && !done.breaks().contains(Restriction.NIGHT)) {
        next = judged(check, next, done, context);
      }
    }
    return next;
  }

  private PowerCheckState judged(
      PowerCheck check, PowerCheckState state, Interval hour, Context context) {
    long fromMs = hour.endMs() - check.spec().windowDays() * DAY_MS;
    List<PowerPair> pairs =
        Stream.concat(state.pairs().stream(), check.pairs(hour).stream())
            .filter(pair -> pair.endMs() > fromMs)
            .toList();
    PowerRatio result = check.ratio(pairs);
    Set<Restriction> breaks = check.breaks(hour, result.formula());
    int hoursUnmet =
        Objects.equals(result.met(), false) ? state.hoursUnmet() + (breaks.isEmpty() ? 1 : 0) : 0;
    context.condition(
        AlarmKind.POWER_CHECK_UNMET,
        "",
        hoursUnmet >= ALARM_HOURS && check.hasDatasheet(),
        result::verdict);
    PowerCheckStatus status =
        new PowerCheckStatus(
            context.now(),
            Instant.ofEpochMilli(fromMs),
            Instant.ofEpochMilli(hour.endMs()),
            known(result.ratio()),
            result.met(),
            result.pairs().size(),
            result.formula().number(),
            result.safetyFactor(),
            known(result.measuredW() / 1000),
            known(result.estimatedW() / 1000),
            breaks.stream().findFirst().orElse(null),
            result.verdict()
                + (check.hasDatasheet()
                    ? ""
                    : " The site file has no datasheet, so typical values are used."));
    context.emit(status);
    return new PowerCheckState(basis, state.hour(), pairs, hoursUnmet, status);
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
