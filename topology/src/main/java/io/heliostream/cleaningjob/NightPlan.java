package io.heliostream.cleaningjob;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.Day;
import io.heliostream.cleaning.DayYield;
import io.heliostream.cleaning.Outcome;
import io.heliostream.cleaning.Plan;
import io.heliostream.cleaning.Planner;
import io.heliostream.cleaning.Problem;
import io.heliostream.cleaning.Rain;
import io.heliostream.cleaning.Soiling;
import io.heliostream.cleaning.SoilingEstimate;
import io.heliostream.cleaning.WaterBudget;
import io.heliostream.cleaningjob.CleaningState.Books;
import io.heliostream.event.Forecast;
import io.heliostream.outlook.Outlook;
import io.heliostream.output.CleaningOrder;
import io.heliostream.production.PlantModel;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Works out one night's order from the books and the forecast. */
final class NightPlan {
  /** The horizon and the outlook together. */
  private static final int PLANNED_DAYS = 30;

  /** A water budget is spread over one sample day in this many. */
  private static final int SAMPLE_DAYS = 20;

  private static final String GUESS =
      " No reading or confirmed wash has come lately, so the cleanliness is a guess.";

  private final CleaningSpec spec;
  private final PlantModel plant;
  private final Books ledgerState;
  private final Forecast forecast;
  private final Outlook outlook;
  private final SoilingEstimate estimate;
  private final DailyWeather dustAndRain;
  private final @Nullable DustLog dust;
  private final double sectionM3;

  NightPlan(
      CleaningSpec spec, PlantModel plant, Books ledgerState, Forecast forecast, Outlook outlook) {
    this.spec = spec;
    this.plant = plant;
    this.ledgerState = ledgerState;
    this.forecast = forecast;
    this.outlook = outlook;
    estimate = ledgerState.mirrors().estimate();
    dustAndRain = new DailyWeather(forecast);
    dust = ledgerState.mirrors().dust();
    sectionM3 = spec.sectionWaterM3(plant.field().apertureM2());
  }

  /** The outcomes that the soiling forecast gives for a date, if it covers it. */
  static Optional<List<Outcome>> soilingForecast(Forecast forecast, LocalDate date) {
    return forecast.soiling().stream()
        .filter(day -> day.date().equals(date))
        .findFirst()
        .map(
            day ->
                day.outcomes().stream()
                    .map(o -> new Outcome(o.p(), o.soiling(), o.wash()))
                    .toList());
  }

  CleaningOrder order(Instant now, LocalDate date, boolean late) {
    List<Day> days = new ArrayList<>();
    for (int ahead = 0; ahead < PLANNED_DAYS; ahead++) {
      days.add(day(date.plusDays(ahead), ahead));
    }
    Double budgetM3 = spec.waterBudgetM3();
    double washesLeft =
        budgetM3 == null ? spec.sections() : ledgerState.water().leftM3(budgetM3) / sectionM3;
    double alphaMwh = budgetM3 == null ? spec.alphaMwh() : budgetAlphaMwh(date, washesLeft);
    Problem problem =
        new Problem(
            estimate.cleanliness(),
            estimate.relativeRates(),
            alphaMwh,
            days,
            ledgerState.rainClimate().horizonDays());
    Plan plan = Planner.plan(problem).upTo((int) washesLeft);
    List<Integer> clean = plan.best().clean();
    Outlook.Stretch weather = outlook.day(date);
    DayYield tomorrow = yieldOf(weather);
    double cleanliness = problem.meanAfter(clean);
    return new CleaningOrder(
        now,
        clean,
        date,
        round(clean.size() * sectionM3, 2),
        round(plan.gainMwh(), 3),
        round(alphaMwh, 4),
        alternatives(plan),
        Arrays.stream(estimate.cleanliness()).mapToObj(c -> round(c, 4)).toList(),
        round(estimate.meanRate(), 5),
        round(tomorrow.energy().at(cleanliness), 3),
        round(tomorrow.dumped().at(cleanliness), 3),
        weather.basis(),
        ledgerState.nights().pending(),
        late,
        decision(plan, washesLeft)
            + weather.basis().remark()
            + dustRemark(date)
            + (ledgerState.mirrors().isTrusted() ? "" : GUESS),
        soilingBasis(date));
  }

  private Day day(LocalDate date, int ahead) {
    return new Day(
        ledgerState.nights().trucks().getOrDefault(date, spec.maxSections()),
        soilingForecast(forecast, date)
            .orElseGet(
                () ->
                    ledgerState
                        .rainClimate()
                        .outcomes(dryOutcomes(date), forecastWash(date), ahead)),
        yieldOf(outlook.day(date)).energy());
  }

  private List<Outcome> dryOutcomes(LocalDate date) {
    return dust != null && dust.response().isProved()
        ? dust.response().outcomes(dust.calibration().onSensorScale(forecastDustUgm3(date)))
        : Soiling.unknownDay(estimate.meanRate(), 0);
  }

  private double forecastDustUgm3(LocalDate date) {
    return dustAndRain.dustUgm3(startMs(date), startMs(date.plusDays(1)));
  }

  private double forecastWash(LocalDate date) {
    double rainMm = dustAndRain.rainMm(startMs(date), startMs(date.plusDays(1)));
    return Double.isNaN(rainMm) ? Double.NaN : Rain.wash(rainMm);
  }

  private long startMs(LocalDate date) {
    return date.atStartOfDay(plant.location().zone()).toInstant().toEpochMilli();
  }

  private CleaningOrder.SoilingBasis soilingBasis(LocalDate date) {
    if (soilingForecast(forecast, date).isPresent()) {
      return CleaningOrder.SoilingBasis.SOILING_FORECAST;
    }
    return dust != null && dust.response().isProved()
        ? CleaningOrder.SoilingBasis.DUST
        : CleaningOrder.SoilingBasis.CONSTANT_RATE;
  }

  private String dustRemark(LocalDate date) {
    return switch (soilingBasis(date)) {
      case SOILING_FORECAST -> "";
      case CONSTANT_RATE ->
          dust == null
              ? ""
              : " Soiling is at a constant rate, because dust has not proved the better predictor here.";
      case DUST ->
          Double.isNaN(forecastDustUgm3(date))
              ? " Soiling follows the measured dust. There is no dust forecast, so its mean is assumed."
              : " Soiling follows the forecast dust.";
    };
  }

  private DayYield yieldOf(Outlook.Stretch weather) {

    return DayYield.meanOf(
        weather.scenarios().stream().map(hours -> DayYield.repeating(plant, hours)).toList());
  }

  private double budgetAlphaMwh(LocalDate date, double washesLeft) {
    int daysLeft = date.lengthOfYear() - date.getDayOfYear() + 1;
    int count = (daysLeft + SAMPLE_DAYS - 1) / SAMPLE_DAYS;
    List<Outcome> usual = List.of(Outcome.certain(estimate.meanRate()));
    List<Day> samples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      LocalDate sample = date.plusDays((2L * i + 1) * daysLeft / (2L * count));
      samples.add(new Day(spec.maxSections(), usual, yieldOf(outlook.day(sample)).energy()));
    }
    return WaterBudget.alphaMwh(washesLeft, daysLeft, spec.sections(), samples);
  }

  private List<CleaningOrder.Alternative> alternatives(Plan plan) {
    double idleMwh = plan.options().get(0).expectedNetMwh();
    return plan.options().stream()
        .map(
            option ->
                new CleaningOrder.Alternative(
                    option.clean(),
                    round(option.clean().size() * sectionM3, 2),
                    round(option.expectedNetMwh() - idleMwh, 3)))
        .toList();
  }

  private static String decision(Plan plan, double washesLeft) {
    List<Integer> clean = plan.best().clean();
    if (!clean.isEmpty()) {
      return String.format(
          Locale.ROOT,
          "Clean %s: %.2f MWh better than waiting, after paying for the water.",
          CleaningJob.named(clean),
          plan.gainMwh());
    }
    if (washesLeft < 1) {
      return "Clean nothing: this year's water budget is spent.";
    }
    return plan.options().size() == 1
        ? "Clean nothing: no truck is available."
        : "Clean nothing: waiting is worth more than a wash tonight.";
  }

  private static double round(double value, int decimals) {
    return Precision.round(value, decimals) + 0.0;
  }
}
