package io.heliostream.cleaningjob;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaningjob.CleaningState.Books;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Event;
import io.heliostream.event.OperatorAction;
import io.heliostream.event.SettingsInForce;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.job.Job;
import io.heliostream.settings.PlantSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The job that decides each night which sections to clean. */
public final class CleaningJob implements Job<CleaningState> {
  /** Bounds the nights with other trucks that are kept in mind. */
  static final int MAX_TRUCK_NIGHTS = 400;

  private final @Nullable CleaningLedger ledger;

  public CleaningJob(PlantSettings settings) {
    CleaningSpec spec = settings.cleaning();
    FieldSpec field = settings.field();
    ledger = spec == null || field == null ? null : new CleaningLedger(settings, field, spec);
  }

  @Override
  public CleaningState start() {
    return CleaningState.START;
  }

  @Override
  public CleaningState onEvent(CleaningState state, Event event, Context context) {
    if (ledger == null) {
      if (event instanceof OperatorAction.Cleaned || event instanceof OperatorAction.Trucks) {
        context.refuse("This plant has no `cleaning` section in the site file. Add one.");
      }
      return CleaningState.START;
    }
    Books ledgerState = state.books();
    if (event instanceof OperatorAction.Trucks trucks) {
      return withTrucks(state, trucks, context);
    }
    if (event instanceof SettingsInForce && ledgerState != null) {
      return next(state, ledger.refitted(ledgerState, context));
    }
    if (event instanceof CleanlinessReading reading) {
      return next(state, ledger.measured(opened(state, context.nowMs()), reading, context));
    }
    if (event instanceof OperatorAction.Cleaned cleaned) {
      return next(state, ledger.washed(opened(state, cleaned.timeMs()), cleaned, context));
    }
    return state;
  }

  @Override
  public CleaningState onCycle(CleaningState state, Cycle cycle, Context context) {
    return ledger == null
        ? state
        : next(state, ledger.observed(opened(state, context.nowMs()), cycle, context));
  }

  @Override
  public CleaningState onMinute(CleaningState state, Context context) {
    return ledger == null
        ? state
        : next(state, ledger.onMinute(opened(state, context.nowMs()), context));
  }

  /** As in "section 3" or "sections 3, 7". */
  static String named(List<Integer> sections) {
    return sections.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", sections.size() == 1 ? "section " : "sections ", ""));
  }

  /** The end of a line in the logbook. */
  static String reporter(OperatorAction action) {
    return action.by().isBlank() ? "" : " Reported by " + action.by() + ".";
  }

  private Books opened(CleaningState state, long timeMs) {
    Books ledgerState = state.books();
    return ledgerState != null
        ? ledgerState
        : Objects.requireNonNull(ledger).open(timeMs, state.early());
  }

  private static CleaningState withTrucks(
      CleaningState state, OperatorAction.Trucks trucks, Context context) {
    Books ledgerState = state.books();
    Map<LocalDate, Integer> known =
        ledgerState == null ? state.early() : ledgerState.nights().trucks();
    if (ledgerState != null && !trucks.date().isAfter(ledgerState.nights().served())) {
      context.refuse(
          "The night before " + trucks.date() + " is already planned. Name a later date.");
      return state;
    }
    if (known.size() >= MAX_TRUCK_NIGHTS && !known.containsKey(trucks.date())) {
      context.refuse(
          "Trucks are already set for " + MAX_TRUCK_NIGHTS + " nights, which is the limit.");
      return state;
    }
    context.notice(
        "trucks",
        "Up to "
            + trucks.maxSections()
            + " sections can be cleaned before "
            + trucks.date()
            + "."
            + reporter(trucks));
    Map<LocalDate, Integer> changed = new TreeMap<>(known);
    changed.put(trucks.date(), trucks.maxSections());
    return ledgerState == null
        ? new CleaningState(null, changed)
        : next(state, ledgerState.with(ledgerState.nights().withTrucks(changed)));
  }

  private static CleaningState next(CleaningState state, Books ledgerState) {
    return ledgerState.equals(state.books()) ? state : new CleaningState(ledgerState, Map.of());
  }
}
