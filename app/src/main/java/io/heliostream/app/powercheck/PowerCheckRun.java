package io.heliostream.app.powercheck;

import io.heliostream.event.Reading;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Cycle;
import io.heliostream.powercheck.ExtendedWindows;
import io.heliostream.powercheck.Formula;
import io.heliostream.powercheck.Interval;
import io.heliostream.powercheck.PowerCheck;
import io.heliostream.powercheck.PowerPair;
import io.heliostream.powercheck.PowerRatio;
import io.heliostream.powercheck.PowerRecord;
import io.heliostream.powercheckjob.PowerCheckJob;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import io.heliostream.step.PlanningCycles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes readings through the service's own intake and sensor checks, and gathers the intervals. */
final class PowerCheckRun {
  private final PowerCheck check;
  private final PlanningCycles cycles;
  private final long fromMs;
  private final long toMs;
  private final @Nullable Duration window;
  private final @Nullable ExtendedWindows extended;
  private final List<Interval> hours = new ArrayList<>();
  private final Set<Signal> seen = EnumSet.noneOf(Signal.class);
  private @Nullable Interval hour;
  private long firstMs = Long.MAX_VALUE;
  private long lastMs;

  /**
   * Over the time after {@code fromMs} and up to {@code toMs}; by clock hours if there is no
   * window.
   */
  PowerCheckRun(
      PlantSettings settings, FieldSpec field, long fromMs, long toMs, @Nullable Duration window) {
    check = PowerCheckJob.checkOf(settings, field);
    cycles = new PlanningCycles(settings);
    this.fromMs = fromMs;
    this.toMs = toMs;
    this.window = window;
    extended = window == null ? null : new ExtendedWindows(check, window.toMillis());
  }

  void add(Reading reading) {
    if (reading.timeMs() <= toMs) {
      cycles.after(reading).ifPresent(this::add);
    }
  }

  boolean isEmpty() {
    return firstMs == Long.MAX_VALUE;
  }

  long firstMs() {
    return firstMs;
  }

  PowerCheckResult finish(String plant) {
    if (hour != null && !PowerCheck.hasEnded(hour)) {
      keep(hour);
    }
    PowerRatio ratio = ratio(hours);
    Formula formula = ratio.formula();
    List<Interval> valid =
        hours.stream().filter(each -> check.breaks(each, formula).isEmpty()).toList();
    if (extended != null) {
      // Where no clock hour is valid, the windows show whether the beam is measured.
      Formula best =
          valid.isEmpty()
              ? ratio(Stream.of(Formula.values()).flatMap(each -> windows(each).stream()).toList())
                  .formula()
              : formula;
      valid = windows(best);
      ratio =
          new PowerRatio(
              best,
              ratio.safetyFactor(),
              pairs(valid).stream().filter(pair -> pair.formula() == best).toList());
    }
    return new PowerCheckResult(plant, check, firstMs, lastMs, window, ratio, valid, hours, seen);
  }

  private void add(Cycle cycle) {
    PowerRecord record = PowerCheckJob.recordOf(check, cycle);
    hour = check.add(hour, record, this::keep);
    if (extended != null) {
      extended.add(record);
    }
    if (cycle.timeMs() > fromMs) {
      firstMs = Math.min(firstMs, cycle.timeMs());
      lastMs = cycle.timeMs();
      if (cycle.frame().has(Signal.FOCUS)) {
        seen.add(Signal.FOCUS);
      }
      if (cycle.frame().has(Signal.WIND_MS)) {
        seen.add(Signal.WIND_MS);
      }
    }
  }

  private void keep(Interval ended) {
    if (ended.startMs() >= fromMs && ended.endMs() <= toMs) {
      hours.add(ended);
    }
  }

  private List<Interval> windows(Formula formula) {
    return Objects.requireNonNull(extended).chosen(formula).stream()
        .filter(each -> each.startMs() >= fromMs)
        .toList();
  }

  private PowerRatio ratio(List<Interval> intervals) {
    return check.ratio(pairs(intervals));
  }

  private List<PowerPair> pairs(List<Interval> intervals) {
    return intervals.stream().flatMap(interval -> check.pairs(interval).stream()).toList();
  }
}
