package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.List;

/**
 * A comparison of the planner with other policies over one simulated season. Safe to use from
 * several threads.
 */
public final class Study {
  /** The finer and better of Horstmann's two resolutions. */
  public static final double PAPER_RESOLUTION = 0.0025;

  private final Season season;
  private final StudyForecasts forecaster;

  /** The best schedule found with the whole season known, and a net energy that none can pass. */
  public record Best(Score score, double boundMwh) {}

  /** Every fixed interval and every threshold, of which the best is picked after the season. */
  public record Rules(List<Rule> intervals, List<Rule> thresholds) {
    public Rule bestInterval(double alphaMwh) {
      return Rule.best(intervals, alphaMwh);
    }

    public Rule bestThreshold(double alphaMwh) {
      return Rule.best(thresholds, alphaMwh);
    }
  }

  /**
   * The settings that Horstmann varies in her chapter 5.
   *
   * @param accuracy the probability given to the true soiling after the third day
   * @param deviation the factor by which the other outcome is off
   */
  public record PaperSetting(int horizon, double resolution, double accuracy, double deviation) {
    /** Her main setting: ten days, and their soiling known. */
    public static final PaperSetting MAIN =
        new PaperSetting(StudyForecasts.HORIZON_DAYS, PAPER_RESOLUTION, 1, 1);
  }

  /** The planner expects the soiling of the site file, and learns the rest as days pass. */
  public Study(Season season, double expectedSoiling) {
    this.season = season;
    forecaster = new StudyForecasts(season, expectedSoiling);
  }

  public Score nightly() {
    return Rule.nightly(season);
  }

  public Rules rules() {
    return new Rules(Rule.intervals(season), Rule.thresholds(season));
  }

  /** The planner, deciding afresh each night. */
  public Score planner(double alphaMwh, ForecastQuality quality) {
    return season.play(
        (night, cleanliness) ->
            Planner.plan(forecaster.problem(night, cleanliness, alphaMwh, quality)).best().clean());
  }

  /** The planner with a number of washes for the season in place of a price. */
  public Score withinBudget(int washes) {
    int[] left = {washes};
    return season.play(
        (night, cleanliness) -> {
          double alphaMwh =
              WaterBudget.alphaMwh(
                  left[0],
                  season.length() - night,
                  season.sections(),
                  forecaster.climateFrom(night));
          Plan plan =
              Planner.plan(forecaster.problem(night, cleanliness, alphaMwh, ForecastQuality.GOOD));
          List<Integer> clean = plan.upTo(left[0]).best().clean();
          left[0] -= clean.size();
          return clean;
        });
  }

  /** Horstmann's planner, with her rounding. */
  public Score paper(double alphaMwh, PaperSetting setting) {
    return season.play(
        (night, cleanliness) ->
            PaperPlanner.choose(
                paperProblem(night, cleanliness, alphaMwh, setting), setting.resolution));
  }

  /** Her problem, solved without rounding. */
  public Score paperUnrounded(double alphaMwh, PaperSetting setting) {
    return season.play(
        (night, cleanliness) ->
            Planner.plan(paperProblem(night, cleanliness, alphaMwh, setting)).best().clean());
  }

  public Best hindsight(double alphaMwh) {
    Problem known = season.known(alphaMwh);
    int[] schedule = HindsightSearch.schedule(known);
    Score score =
        season.play((night, cleanliness) -> Policy.dirtiest(cleanliness, schedule[night]));
    return new Best(score, new UpperBound(known, score.cleanliness()).netMwh());
  }

  private Problem paperProblem(
      int night, double[] cleanliness, double alphaMwh, PaperSetting setting) {
    List<Day> days = new ArrayList<>();
    for (int day = night; day < Math.min(season.length(), night + setting.horizon); day++) {
      Day known = season.day(day);
      Outcome truth = season.dust().get(day);
      List<Outcome> doubted =
          List.of(
              new Outcome(setting.accuracy, truth.soiling(), truth.wash()),
              new Outcome(1 - setting.accuracy, truth.soiling() * setting.deviation, truth.wash()));
      boolean certain = day - night < StudyForecasts.CERTAIN_DAYS || setting.accuracy == 1;
      days.add(certain ? known : new Day(known.maxSections(), doubted, known.energy()));
    }
    return Problem.of(cleanliness, alphaMwh, days, days.size());
  }
}
