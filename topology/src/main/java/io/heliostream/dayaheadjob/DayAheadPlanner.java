package io.heliostream.dayaheadjob;

import io.heliostream.dayahead.Experience;
import io.heliostream.dayahead.HeatForecast;
import io.heliostream.dayahead.NightCooling;
import io.heliostream.dayahead.Tank;
import io.heliostream.outlook.Outlook;
import io.heliostream.output.DayAheadPlan;
import io.heliostream.output.DayAheadPlan.Period;
import io.heliostream.output.DayAheadPlan.Storage;
import io.heliostream.production.ExpectedHour;
import io.heliostream.production.PlantModel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Writes a plant's day-ahead plans. */
record DayAheadPlanner(PlantModel plant, @Nullable Tank tank) {
  static final int DAY_HOURS = 24;

  private static final double ASSUMED_CHARGE = 0.5;

  /**
   * The plan from the hour that starts nearest to now.
   *
   * @param charge the tank's; NaN if unknown
   */
  DayAheadPlan plan(Instant now, Outlook outlook, Experience experience, double charge) {
    Instant start = now.plus(30, ChronoUnit.MINUTES).truncatedTo(ChronoUnit.HOURS);
    Instant second = start.plus(DAY_HOURS, ChronoUnit.HOURS);
    Outlook.Stretch first = outlook.hours(start.toEpochMilli(), DAY_HOURS);
    List<ExpectedHour> hours = new ArrayList<>(first.expected());
    hours.addAll(outlook.hours(second.toEpochMilli(), DAY_HOURS).expected());
    HeatForecast heat = new HeatForecast(plant, hours, experience);
    Period tomorrow = period(start, heat.total(0, DAY_HOURS));
    Storage storage = tank == null ? null : storage(heat, tank, charge);
    return new DayAheadPlan(
        now,
        List.of(tomorrow, period(second, heat.total(DAY_HOURS, hours.size()))),
        IntStream.range(0, hours.size())
            .mapToObj(hour -> period(start.plus(hour, ChronoUnit.HOURS), heat.hour(hour)))
            .toList(),
        first.basis(),
        storage,
        summary(tomorrow)
            + (storage == null ? "" : " " + advice(storage))
            + first.basis().remark());
  }

  /** To a tenth of a kWh. */
  static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }

  /** What an operator should do about the tank. */
  static String advice(Storage tank) {
    String assumed =
        tank.chargeMeasured()
            ? ""
            : " No tank_charge is reported, so the tank is taken as half full.";
    if (tank.risk() == 0) {
      return "The tank has room." + assumed;
    }
    String risk =
        String.format(
            Locale.ROOT, "The risk of running out of cold water is %.0f%%.", 100 * tank.risk());
    if (tank.coolTonightMwh() + tank.coolNextNightMwh() == 0) {
      return risk + assumed;
    }
    return String.format(
        Locale.ROOT,
        "%s Cooling by %.2f MWh tonight (%.1f h) and %.2f MWh the next night lowers it to %.0f%%.%s",
        risk,
        tank.coolTonightMwh(),
        tank.coolTonightH(),
        tank.coolNextNightMwh(),
        100 * tank.riskAfterCooling(),
        assumed);
  }

  private static Storage storage(HeatForecast heat, Tank tank, double measuredCharge) {
    boolean measured = !Double.isNaN(measuredCharge);
    double charge = measured ? measuredCharge : ASSUMED_CHARGE;
    NightCooling cooling = heat.cooling(tank, charge);
    return new Storage(
        charge,
        measured,
        Precision.round(cooling.risk(), 2),
        rounded(cooling.tonightMwh()),
        Precision.round(cooling.tonightH(), 2),
        rounded(cooling.nextNightMwh()),
        Precision.round(cooling.riskAfterCooling(), 2));
  }

  private static Period period(Instant from, HeatForecast.Band band) {
    return new Period(
        from, rounded(band.heatMwh()), rounded(band.lowMwh()), rounded(band.highMwh()));
  }

  private static String summary(Period day) {
    return String.format(
        Locale.ROOT,
        "Expect %.2f MWh of heat in the next 24 hours (%.2f to %.2f).",
        day.heatMwh(),
        day.lowMwh(),
        day.highMwh());
  }
}
