package io.heliostream.app.cleaning;

import io.heliostream.app.cleaning.StudyResult.Budget;
import io.heliostream.app.cleaning.StudyResult.Comparison;
import io.heliostream.app.cleaning.StudyResult.Line;
import io.heliostream.app.cleaning.StudyResult.Scale;
import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.DayYield;
import io.heliostream.cleaning.DustStudy;
import io.heliostream.cleaning.ForecastQuality;
import io.heliostream.cleaning.Rule;
import io.heliostream.cleaning.Score;
import io.heliostream.cleaning.Season;
import io.heliostream.cleaning.Study;
import io.heliostream.cleaning.Study.PaperSetting;
import io.heliostream.input.BadInputException;
import io.heliostream.production.PlantModel;
import io.heliostream.report.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the seasons of one study, on all cores. */
final class StudyRun {
  /** The frontier's alphas, as multiples of the one at which nightly cleaning is about right. */
  private static final double[] LADDER = {0.25, 0.6, 0.9, 1.2, 1.6, 2.4, 4, 7};

  private static final int RUNS_PER_COMPARISON = 4;
  private static final double YEAR_DAYS = 365;

  private final CleaningSpec spec;
  private final WeatherDays weather;
  private final Season season;
  private final Study study;
  private final @Nullable DustStudy dustStudy;
  private final Scale scale;
  private final double soilingPerDay;
  private final long seed;
  private final Map<Double, Score> planned = new ConcurrentHashMap<>();

  StudyRun(
      CleaningSpec spec,
      PlantModel plant,
      WeatherDays weather,
      List<DayYield> yields,
      double soilingPerDay,
      long seed,
      boolean dust) {
    this.spec = spec;
    this.weather = weather;
    this.soilingPerDay = soilingPerDay;
    this.seed = seed;
    Season random = Season.of(spec, yields, weather.wash(), soilingPerDay, seed);
    season = dust ? DustStudy.season(random, weather.dustUgm3(), seed) : random;
    dustStudy = dust ? new DustStudy(season, weather.dustUgm3(), soilingPerDay) : null;
    study = new Study(season, soilingPerDay);
    scale = new Scale(study.nightly(), spec.sectionWaterM3(plant.field().apertureM2()));
    if (!(scale.nightly().energyMwh() > 0)) {
      throw new BadInputException(
          "The plant yields nothing in this weather. Check the files' units and time zone, and the site file's field.");
    }
  }

  StudyResult run(String plant, List<Double> asked, boolean paper) {
    double unitMwh = balancedAlphaMwh();
    double own = spec.waterBudgetM3() == null ? spec.alphaMwh() : twoDigits(unitMwh);
    List<Double> alphas =
        asked.isEmpty() ? List.of(own) : asked.stream().distinct().sorted().toList();
    List<Double> alphaGrid =
        DoubleStream.concat(
                DoubleStream.of(LADDER)
                    .map(step -> twoDigits(step * unitMwh))
                    .filter(
                        rung -> alphas.stream().noneMatch(a -> Math.abs(a - rung) < 0.1 * rung)),
                alphas.stream().mapToDouble(alpha -> alpha))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    int perAlpha =
        RUNS_PER_COMPARISON
            + (rains() ? 1 : 0)
            + (dustStudy == null ? 0 : DustStudy.Knowledge.values().length);
    int runs = alphaGrid.size() + perAlpha * alphas.size() + (paper ? PaperRuns.RUNS : 0);
    try (Progress progress = Progress.start("Simulating seasons", runs)) {
      alphaGrid.parallelStream()
          .forEach(
              alpha ->
                  planned.put(
                      alpha, counted(study.planner(alpha, ForecastQuality.GOOD), progress)));
      Study.Rules rules = study.rules();
      return new StudyResult(
          plant,
          weather.dates(),
          soilingPerDay,
          scale.line("nightly", "", 0, scale.nightly()),
          alphas.parallelStream().map(alpha -> compare(alpha, rules, progress)).toList(),
          alphaGrid.stream().map(this::planner).toList(),
          rules.intervals().stream().map(rule -> line("interval", 0, rule)).toList(),
          budget(),
          alphas.stream().flatMap(alpha -> dustGains(alpha, progress).stream()).toList(),
          paper ? new PaperRuns(spec, season.yields(), seed).run(progress) : List.of());
    }
  }

  private Comparison compare(double alphaMwh, Study.Rules rules, Progress progress) {
    Study.Best best = counted(study.hindsight(alphaMwh), progress);
    Score paper = counted(study.paper(alphaMwh, PaperSetting.MAIN), progress);
    Score imperfect = counted(study.planner(alphaMwh, ForecastQuality.IMPERFECT), progress);
    Score blind = counted(study.planner(alphaMwh, ForecastQuality.NONE), progress);
    Line planner = planner(alphaMwh);
    double energyMwh = scale.nightly().energyMwh();
    List<Line> policies =
        new ArrayList<>(
            List.of(
                scale.line("nightly", "", alphaMwh, scale.nightly()),
                line("best interval", alphaMwh, rules.bestInterval(alphaMwh)),
                line("best threshold", alphaMwh, rules.bestThreshold(alphaMwh)),
                scale.line("Horstmann", "10 days, final value 0", alphaMwh, paper),
                scale.line("planner", "no forecast", alphaMwh, blind),
                scale.line("planner", "imperfect weather forecast", alphaMwh, imperfect),
                planner));
    double behindWithRainChances = Double.NaN;
    if (rains()) {
      Score score = counted(study.planner(alphaMwh, ForecastQuality.RAIN_CHANCES), progress);
      policies.add(scale.line("planner", "good forecast, and rain chances", alphaMwh, score));
      behindWithRainChances = (best.score().netMwh(alphaMwh) - score.netMwh(alphaMwh)) / energyMwh;
    }
    policies.add(scale.line("hindsight", "whole season known", alphaMwh, best.score()));
    return new Comparison(
        alphaMwh,
        policies,
        (best.score().netMwh(alphaMwh) - planner.netMwh()) / energyMwh,
        (best.boundMwh() - planner.netMwh()) / energyMwh,
        behindWithRainChances,
        Objects.requireNonNull(planned.get(alphaMwh)).cleanliness(),
        best.score().cleanliness());
  }

  private boolean rains() {
    return Arrays.stream(weather.wash()).anyMatch(wash -> wash > 0);
  }

  private List<DustGain> dustGains(double alphaMwh, Progress progress) {
    DustStudy dust = dustStudy;
    if (dust == null) {
      return List.of();
    }
    return Stream.of(DustStudy.Knowledge.values())
        .parallel()
        .map(
            knowledge -> {
              DustStudy.Result played = counted(dust.play(alphaMwh, knowledge), progress);
              return new DustGain(
                  scale.line("planner", DustGain.setting(knowledge), alphaMwh, played.score()),
                  played.dustNights(),
                  played.rmsError());
            })
        .toList();
  }

  private Line planner(double alphaMwh) {
    return scale.line(
        "planner", "good forecast", alphaMwh, Objects.requireNonNull(planned.get(alphaMwh)));
  }

  private Line line(String policy, double alphaMwh, Rule rule) {
    return scale.line(policy, rule.description(), alphaMwh, rule.score());
  }

  private @Nullable Budget budget() {
    Double yearM3 = spec.waterBudgetM3();
    if (yearM3 == null) {
      return null;
    }
    double budgetM3 = yearM3 * Math.min(1, season.length() / YEAR_DAYS);
    Score score = study.withinBudget((int) (budgetM3 / scale.sectionM3()));
    return new Budget(budgetM3, scale.line("planner", "water budget", 0, score));
  }

  /** A round of T days is best when alpha is T squared times half a section's daily extra loss. */
  private double balancedAlphaMwh() {
    double roundDays = (double) spec.sections() * season.length() / scale.nightly().washes();
    double sectionMwh = scale.nightly().energyMwh() / season.length() / spec.sections();
    return roundDays * roundDays * sectionMwh * Math.max(1e-4, soilingPerDay) / 2;
  }

  private static double twoDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }

  private static <T> T counted(T done, Progress progress) {
    progress.step();
    return done;
  }
}
