package io.heliostream.cleaning;

import java.util.ArrayList;
import java.util.List;

/**
 * How often rain washes a site's mirrors, and how well.
 *
 * @param days all that were counted
 * @param washSum the shares of the dirt that were removed, summed over the wet days
 */
public record RainClimate(double days, double wetDays, double washSum) {
  /** A site is taken as dry until it has rained, with the weight of a month. */
  public static final RainClimate DRY = new RainClimate(30, 0, 0);

  /** A forecast of rain is taken as right for this many days. */
  static final int CERTAIN_DAYS = 3;

  /** After those it stays right with this probability for each day. An assumption. */
  private static final double DAILY_SKILL = 0.8;

  /** The last half year counts most. */
  private static final double DAILY_MEMORY = 1 - 1.0 / 180;

  private static final int DRY_HORIZON_DAYS = 10;
  private static final int WET_HORIZON_DAYS = 20;

  /** The probability that the rain forecast for a day is right; 0 days ahead is the coming day. */
  static double skill(int daysAhead) {
    return Math.pow(DAILY_SKILL, Math.max(0, daysAhead + 1 - CERTAIN_DAYS));
  }

  /** With one more day, whose rain removed this share of the dirt. */
  public RainClimate with(double wash) {
    return new RainClimate(
        DAILY_MEMORY * days + 1,
        DAILY_MEMORY * wetDays + (wash > 0 ? 1 : 0),
        DAILY_MEMORY * washSum + wash);
  }

  /** The days to plan with all their outcomes. The chance of rain makes waiting worth more. */
  public int horizonDays() {
    return wetDays > 0 ? WET_HORIZON_DAYS : DRY_HORIZON_DAYS;
  }

  /**
   * A day's outcomes: as forecast if the forecast is right, and otherwise like any day here.
   *
   * @param dry the outcomes if no rain falls
   * @param forecastWash NaN where there is no forecast
   */
  public List<Outcome> outcomes(List<Outcome> dry, double forecastWash, int daysAhead) {
    double right = Double.isNaN(forecastWash) ? 0 : skill(daysAhead);
    double forecastP = forecastWash > 0 ? right : 0;
    double unforeseenP = (1 - right) * wetDays / days;
    double soiling = Outcome.meanOf(dry).soiling();
    List<Outcome> outcomes = new ArrayList<>();
    dry.forEach(
        o -> outcomes.add(new Outcome(o.p() * (1 - forecastP - unforeseenP), o.soiling(), 0)));
    outcomes.add(new Outcome(forecastP, soiling, forecastWash));
    outcomes.add(new Outcome(unforeseenP, soiling, Math.min(1, washSum / wetDays)));
    return outcomes.stream().filter(outcome -> outcome.p() > 0).toList();
  }
}
