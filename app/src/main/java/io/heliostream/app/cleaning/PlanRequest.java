package io.heliostream.app.cleaning;

import io.heliostream.cleaning.Day;
import io.heliostream.cleaning.EnergyCurve;
import io.heliostream.cleaning.Outcome;
import io.heliostream.cleaning.Plan;
import io.heliostream.cleaning.Planner;
import io.heliostream.cleaning.Problem;
import io.heliostream.yaml.Section;
import io.heliostream.yaml.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked request to {@code cleaning plan}.
 *
 * @param resolution absent when the planner may choose
 */
record PlanRequest(Problem problem, @Nullable Double resolution) {
  private static final int MAX_SECTIONS = 1000;
  private static final int MAX_DAYS = 1000;
  private static final int MAX_OUTCOMES = 100;
  private static final int MAX_POINTS = 2000;
  private static final double MAX_MWH = 1e12;

  /** Allows for probabilities written to five decimals. */
  private static final double SUM_TOLERANCE = 1e-4;

  static PlanRequest read(Value value) {
    Section request =
        value
            .section()
            .only(
                "cleanliness",
                "alpha_mwh",
                "max_sections",
                "horizon",
                "resolution",
                "days",
                "rates");
    double[] cleanliness = numbers(request.get("cleanliness").list(1, MAX_SECTIONS), 0, 1);
    int sections = cleanliness.length;
    double[] alike = new double[sections];
    Arrays.fill(alike, 1);
    double[] rates =
        request
            .find("rates")
            .map(v -> numbers(v.list(sections, sections), 0.001, 1000))
            .orElse(alike);
    double alphaMwh = request.get("alpha_mwh").number(0, MAX_MWH);
    int maxSections = trucks(request.get("max_sections"));
    List<Day> days =
        request.get("days").list(1, MAX_DAYS).stream().map(day -> day(day, maxSections)).toList();
    int horizon = request.find("horizon").map(v -> horizon(v, days.size())).orElse(days.size());
    return new PlanRequest(
        new Problem(cleanliness, rates, alphaMwh, days, horizon),
        request.find("resolution").map(v -> v.number(0, 1)).orElse(null));
  }

  Plan solve() {
    return resolution == null ? Planner.plan(problem) : Planner.plan(problem, resolution);
  }

  private static int horizon(Value value, int days) {
    int horizon = value.integer(1, MAX_DAYS);
    if (horizon > days) {
      throw value.error(
          "is " + horizon + ", but days holds only " + days + ". Lower it, or add days");
    }
    return horizon;
  }

  private static int trucks(Value value) {
    return value.integer(0, 1_000_000);
  }

  private static Day day(Value value, int maxSections) {
    Section day = value.section().only("outcomes", "energy_mwh", "max_sections");
    return new Day(
        day.find("max_sections").map(PlanRequest::trucks).orElse(maxSections),
        outcomes(day.get("outcomes")),
        curve(day.get("energy_mwh")));
  }

  private static List<Outcome> outcomes(Value list) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Value value : list.list(1, MAX_OUTCOMES)) {
      Section item = value.section().only("p", "soiling", "wash");
      outcomes.add(
          new Outcome(item.get("p").number(0, 1), share(item, "soiling"), share(item, "wash")));
    }
    double sum = outcomes.stream().mapToDouble(Outcome::p).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw list.error("the probabilities p sum to " + (float) sum + ". Make them sum to 1");
    }
    return outcomes.stream().filter(outcome -> outcome.p() > 0).toList();
  }

  private static double share(Section outcome, String key) {
    return outcome.number(key, 0, 1, 0);
  }

  private static EnergyCurve curve(Value list) {
    List<Value> points = list.list(1, MAX_POINTS);
    double[] cleanliness = new double[points.size()];
    double[] energyMwh = new double[points.size()];
    for (int i = 0; i < points.size(); i++) {
      List<Value> pair = points.get(i).list(2, 2);
      cleanliness[i] = pair.get(0).number(0, 1);
      energyMwh[i] = pair.get(1).number(-MAX_MWH, MAX_MWH);
      if (i > 0 && cleanliness[i] < cleanliness[i - 1] + 1e-12) {
        throw points
            .get(i)
            .error(
                "is not at a higher cleanliness than the point before. Sort the points, and give each cleanliness once");
      }
    }
    return new EnergyCurve(cleanliness, energyMwh);
  }

  private static double[] numbers(List<Value> values, double min, double max) {
    return values.stream().mapToDouble(value -> value.number(min, max)).toArray();
  }
}
