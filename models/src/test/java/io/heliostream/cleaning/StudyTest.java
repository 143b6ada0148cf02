package io.heliostream.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StudyTest {
  private static final double SOILING = 0.005;

  @Test
  void theHindsightSearchAndItsBoundCloselyBracketTheExactOptimumOfAShortSeason() {
    Season season = season(14, 0);
    for (double alphaMwh : new double[] {3, 10, 30}) {
      double optimumMwh = Planner.plan(season.known(alphaMwh), 0).best().expectedNetMwh();
      Study.Best best = new Study(season, SOILING).hindsight(alphaMwh);
      assertThat(best.score().netMwh(alphaMwh))
          .isBetween((1 - 2e-5) * optimumMwh, optimumMwh + 1e-6);
      assertThat(best.boundMwh()).isBetween(optimumMwh - 1e-6, 1.003 * optimumMwh);
    }
  }

  @Test
  void thePlannerBeatsEveryRuleAndNearsHindsight() {
    assertBeatsRulesAndNearsHindsight(season(100, 0), 0.002);
  }

  /** Hindsight knows of rain weeks ahead, and the planner three days. */
  @Test
  void unforeseenRainCostsLittleMore() {
    assertBeatsRulesAndNearsHindsight(season(100, 17), 0.004);
  }

  @Test
  void chancesOfRainToTheTenthDayNarrowThatGap() {
    Study study = new Study(season(100, 17), SOILING);
    Score hindsight = study.hindsight(80).score();
    double behind =
        (hindsight.netMwh(80) - study.planner(80, ForecastQuality.RAIN_CHANCES).netMwh(80))
            / hindsight.energyMwh();

    System.out.printf(Locale.ROOT, "%.2f%% behind hindsight%n", 100 * behind);
    assertThat(behind).isLessThan(0.0025);
  }

  private static void assertBeatsRulesAndNearsHindsight(Season season, double shareBehind) {
    Study study = new Study(season, SOILING);
    Study.Rules rules = study.rules();
    for (double alphaMwh : new double[] {10, 80}) {
      Score planner = study.planner(alphaMwh, ForecastQuality.GOOD);
      assertThat(planner.netMwh(alphaMwh))
          .isGreaterThan(rules.bestInterval(alphaMwh).score().netMwh(alphaMwh))
          .isGreaterThan(rules.bestThreshold(alphaMwh).score().netMwh(alphaMwh))
          .isGreaterThan(
              study.hindsight(alphaMwh).score().netMwh(alphaMwh)
                  - shareBehind * planner.energyMwh());
    }
  }

  @Test
  void nightlyCleaningLeavesTheMeanDirtOfATenDayRound() {
    List<DayYield> yields = Collections.nCopies(30, new DayYield(Days.linear(100), Days.linear(0)));
    Season season = new Season(10, 2, yields, Collections.nCopies(30, Outcome.certain(0.01)));
    Score nightly = new Study(season, 0.01).nightly();
    assertThat(nightly.washes()).isEqualTo(30);
    assertThat(nightly.cleanliness()[29]).isCloseTo(1 - 0.055, within(1e-12));
  }

  @Test
  void aWaterBudgetIsKeptAndSpentAboutAsWellAsAPriceWouldSpendIt() {
    Study study = new Study(season(120, 0), SOILING);
    Score priced = study.planner(30, ForecastQuality.GOOD);
    Score budgeted = study.withinBudget(priced.washes());
    assertThat(budgeted.washes()).isBetween(priced.washes() - 3, priced.washes());
    assertThat(budgeted.energyMwh()).isGreaterThan(0.997 * priced.energyMwh());
  }

  @Test
  void thePapersPlannerIsExactWhileItDoesNotRound() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 50; trial++) {
      Problem problem =
          Problem.of(random.doubles(10, 0.8, 1).toArray(), 20, season(3, 0).known(0).days(), 3);
      assertThat(PaperPlanner.choose(problem, 0.005))
          .isEqualTo(Planner.plan(problem, 0).best().clean());
    }
  }

  private static Season season(int days, int rainEvery) {
    SplittableRandom random = new SplittableRandom(3);
    List<DayYield> yields = new ArrayList<>();
    double[] wash = new double[days];
    for (int day = 0; day < days; day++) {
      yields.add(new DayYield(Days.random(random), Days.linear(0)));
      wash[day] = rainEvery > 0 && random.nextInt(rainEvery) == 0 ? 0.5 : 0;
    }
    return Season.of(CleaningSpec.of(10, 2, 0, 0.7, LocalTime.MIDNIGHT), yields, wash, SOILING, 5);
  }
}
