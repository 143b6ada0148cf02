package io.heliostream.app.cleaning;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.heliostream.cleaning.Score;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a study found.
 *
 * @param frontier the planner at rising alphas
 * @param calendars the fixed intervals, for the plot
 */
record StudyResult(
    String plant,
    List<LocalDate> dates,
    double soilingPerDay,
    Line nightly,
    List<Comparison> comparisons,
    List<Line> frontier,
    List<Line> calendars,
    @Nullable Budget budget,
    List<DustGain> dust,
    List<PaperRuns.Row> paper) {

  /**
   * One policy's season. Shares are of what nightly cleaning gives.
   *
   * @param netGain energy less alpha for each wash, beyond nightly cleaning, over the energy
   */
  record Line(
      String policy,
      String setting,
      double alphaMwh,
      int washes,
      double waterM3,
      double energyMwh,
      double dumpedMwh,
      double netMwh,
      double waterShare,
      double energyShare,
      double netGain) {}

  /** Makes the lines of one season. */
  record Scale(Score nightly, double sectionM3) {
    Line line(String policy, String setting, double alphaMwh, Score score) {
      return new Line(
          policy,
          setting,
          alphaMwh,
          score.washes(),
          score.washes() * sectionM3,
          score.energyMwh(),
          score.dumpedMwh(),
          score.netMwh(alphaMwh),
          (double) score.washes() / nightly.washes(),
          score.energyMwh() / nightly.energyMwh(),
          (score.netMwh(alphaMwh) - nightly.netMwh(alphaMwh)) / nightly.energyMwh());
    }
  }

  /**
   * All policies at one alpha.
   *
   * @param behindHindsight the planner's shortfall, as a share of the season's energy
   * @param behindBound the same against a bound that no schedule passes
   * @param behindHindsightWithRainChances with an uncertain forecast of rain to the tenth day; NaN
   *     in a dry season
   * @param cleanliness the field's mean on each day under the planner
   */
  record Comparison(
      double alphaMwh,
      List<Line> policies,
      double behindHindsight,
      double behindBound,
      double behindHindsightWithRainChances,
      @JsonIgnore double[] cleanliness,
      @JsonIgnore double[] hindsightCleanliness) {}

  /** The planner under the season's share of the site file's water budget. */
  record Budget(double budgetM3, Line planner) {}

  /** What {@code --json} prints. */
  record Summary(
      String plant,
      int days,
      double soilingPerDay,
      double recommendedAlphaMwh,
      double thriftyAlphaMwh,
      List<Comparison> comparisons,
      List<Line> frontier,
      @Nullable Budget budget,
      List<DustGain> dust,
      List<PaperRuns.Row> paper,
      String report) {}

  /** The dearest water that costs no energy against nightly cleaning. */
  Line recommended() {
    return highestAlphaKeeping(0.9995);
  }

  /** The dearest water that costs at most a hundredth of the energy. */
  Line waterSaving() {
    return highestAlphaKeeping(0.99);
  }

  Summary summary(Path report) {
    return new Summary(
        plant,
        dates.size(),
        soilingPerDay,
        recommended().alphaMwh,
        waterSaving().alphaMwh,
        comparisons,
        frontier,
        budget,
        dust,
        paper,
        report.toString());
  }

  private Line highestAlphaKeeping(double energyShare) {
    return frontier.stream()
        .filter(line -> line.energyShare >= energyShare)
        .reduce((cheaper, dearer) -> dearer)
        .orElse(frontier.get(0));
  }
}
