package io.heliostream.cleaningjob;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.Outcome;
import io.heliostream.cleaning.Rule;
import io.heliostream.cleaningjob.CleaningState.Books;
import io.heliostream.condition.AlarmKind;
import io.heliostream.event.CleanlinessEstimate;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.OperatorAction;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.job.Cycle;
import io.heliostream.outlook.DailyTime;
import io.heliostream.outlook.Outlook;
import io.heliostream.outlook.Sunshine;
import io.heliostream.output.CleaningOrder;
import io.heliostream.production.PlantModel;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Signal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Keeps the books of a field that is washed. What changes nothing returns the same books. */
final class CleaningLedger {

  /** A sensor for the whole field errs the same way all day, so it is not heard more often. */
  private static final double FIELD_SENSOR_DAYS = 0.25;

  private final PlantSettings settings;
  private final CleaningSpec spec;
  private final PlantModel plant;
  private final DailyTime night;
  private final double sectionM3;

  CleaningLedger(PlantSettings settings, FieldSpec field, CleaningSpec spec) {
    this.settings = settings;
    this.spec = spec;
    plant = Outlook.plantModel(settings, field);
    night = new DailyTime(spec.at(), settings.location().zone());
    sectionM3 = spec.sectionWaterM3(field.apertureM2());
  }

  Books open(long timeMs, Map<LocalDate, Integer> trucks) {
    return new Books(
        MirrorLog.start(spec, timeMs),
        new Nights(night.lastBeforeStart(timeMs), null, List.of(), trucks),
        new WaterLedger(0, 0, night.dateOf(timeMs), 0),
        Sunshine.UNKNOWN);
  }

  /** Under new settings. Sections that were cut anew are not the ones that were measured. */
  Books refitted(Books ledgerState, Context context) {
    if (ledgerState.cleanliness().length == spec.sections()) {
      return ledgerState;
    }
    context.notice("cleaning", "The number of sections changed, so their cleanliness is unknown.");
    return ledgerState
        .with(MirrorLog.start(spec, ledgerState.mirrors().timeMs()))
        .with(ledgerState.nights().confirmed(ledgerState.nights().pending()));
  }

  Books measured(Books ledgerState, CleanlinessReading reading, Context context) {
    if (reading.sections().size() != spec.sections()) {
      context.refuse(
          "The cleanliness reading has "
              + reading.sections().size()
              + " sections, and the site file has "
              + spec.sections()
              + ". Send one value for each, with null for those not measured.");
      return ledgerState;
    }
    MirrorLog before = upTo(ledgerState, context.nowMs(), context);
    MirrorLog after = before.measured(reading.sections(), reading.timeMs());
    return after.knownMs().equals(before.knownMs())
        ? ledgerState
        : passOn(ledgerState.with(after), context);
  }

  Books washed(Books ledgerState, OperatorAction.Cleaned cleaned, Context context) {
    List<Integer> sections = cleaned.sections().stream().distinct().sorted().toList();
    if (sections.stream().anyMatch(section -> section < 0 || section >= spec.sections())) {
      context.refuse(
          "Sections are counted from 0 to " + (spec.sections() - 1) + ". Send only those.");
      return ledgerState;
    }
    MirrorLog mirrors = upTo(ledgerState, Math.min(cleaned.timeMs(), context.nowMs()), context);
    for (int section : sections) {
      mirrors = mirrors.washed(section, cleaned.timeMs());
    }
    context.notice(
        "cleaned",
        "A crew confirmed " + CleaningJob.named(sections) + "." + CleaningJob.reporter(cleaned));
    Nights nights = ledgerState.nights().confirmed(sections);
    if (nights.pending().isEmpty()) {
      context.clear(AlarmKind.CLEANING_UNCONFIRMED, "");
    }
    WaterLedger water = ledgerState.water().using(sections.size() * sectionM3);
    return passOn(ledgerState.with(mirrors).with(nights).with(water), context);
  }

  Books observed(Books ledgerState, Cycle cycle, Context context) {
    Sunshine sunshine =
        ledgerState.sunshine().seeing(plant.location(), plant.field(), cycle.frame());
    Books next = sunshine.equals(ledgerState.sunshine()) ? ledgerState : ledgerState.with(sunshine);
    double rainMm = cycle.measured().get(Signal.RAIN_MM);
    if (rainMm > 0 || (rainMm == 0 && Double.isNaN(next.mirrors().rainMm()))) {
      next = next.with(next.mirrors().rainedOn(rainMm));
    }
    if (cycle.measured().has(Signal.DUST_UGM3)) {
      next =
          next.with(next.mirrors().sampled(cycle.timeMs(), cycle.measured().get(Signal.DUST_UGM3)));
    }
    if (cycle.measured().has(Signal.CLEANLINESS)
        && !next.mirrors().updatedWithin(FIELD_SENSOR_DAYS)) {
      MirrorLog mirrors = upTo(next, context.nowMs(), context);
      double shift =
          cycle.measured().get(Signal.CLEANLINESS) - mirrors.estimate().meanCleanliness();
      List<Double> sections =
          Arrays.stream(mirrors.estimate().cleanliness())
              .mapToObj(c -> Math.min(1, c + shift))
              .toList();
      next = passOn(next.with(mirrors.measured(sections, cycle.timeMs())), context);
    }
    return next;
  }

  Books onMinute(Books ledgerState, Context context) {
    long nowMs = context.nowMs();
    if (nowMs >= night.dueMs(ledgerState.nights().served().plusDays(1))) {
      return order(ledgerState.with(upTo(ledgerState, nowMs, context)), context);
    }
    if (nowMs < ledgerState.mirrors().timeMs() && ledgerState.order() == null) {
      // The books were opened by a confirmation dated after the data that has now begun.
      return open(nowMs, ledgerState.nights().trucks());
    }
    return nowMs - ledgerState.mirrors().timeMs() < Outlook.HOUR_MS
        ? ledgerState
        : ledgerState.with(upTo(ledgerState, nowMs, context));
  }

  /** However many nights were missed, only the latest is ordered. */
  private Books order(Books ledgerState, Context context) {
    LocalDate date = night.lastDue(context.nowMs());
    boolean late = context.nowMs() - night.dueMs(date) >= Outlook.HOUR_MS;
    double nightlyM3 = Rule.nightlySections(spec.sections(), spec.maxSections()) * sectionM3;
    Books tonight = ledgerState.with(ledgerState.water().onNight(date, nightlyM3)).withDayOfRain();
    Outlook outlook =
        new Outlook(settings, plant.field(), context.forecast(), ledgerState.sunshine());
    CleaningOrder order =
        new NightPlan(spec, plant, tonight, context.forecast(), outlook)
            .order(context.now(), date, late);
    context.emit(order);
    context.condition(
        AlarmKind.CLEANING_UNCONFIRMED,
        "",
        !order.unconfirmed().isEmpty(),
        () ->
            "No crew confirmed "
                + CleaningJob.named(order.unconfirmed())
                + ", so that order is not taken as done.");
    return passOn(
        tonight
            .with(ledgerState.nights().ordered(order))
            .with(ledgerState.mirrors().afterOrder(order.clean())),
        context);
  }

  private MirrorLog upTo(Books ledgerState, long timeMs, Context context) {
    MirrorLog mirrors = ledgerState.mirrors();
    return mirrors.at(
        timeMs,
        NightPlan.soilingForecast(context.forecast(), night.dateOf(mirrors.timeMs()))
            .map(Outcome::meanOf),
        new DailyWeather(context.forecast()));
  }

  /** Tells the predictor, whose optical gain follows the cleanliness. */
  private static Books passOn(Books ledgerState, Context context) {
    MirrorLog mirrors = ledgerState.mirrors();
    if (mirrors.isTrusted()) {
      context.feedBack(
          new CleanlinessEstimate(mirrors.timeMs(), mirrors.estimate().meanCleanliness()));
    }
    return ledgerState;
  }
}
