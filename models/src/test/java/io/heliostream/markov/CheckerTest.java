package io.heliostream.markov;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.markov.ChainSpec.Weights;
import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final ThesisChain TOSSES = Histories.coinTosses();
  private static final Chain LASTING =
      new RegimeChain(new QuantileSlices(TOSSES.marginals()), new Persistence(0.1, 0.2, 0.1, 12));

  /** 30 December to 2 January, from 11:00 to 13:00: eight tosses. */
  private static final Period WINDOW = new Period(Period.HOURS - 48, 96, 11, 13);

  @Test
  void independentHoursAreBinomial() {
    Checker checker = new Checker(TOSSES);
    assertEquals(1460 * 0.75, checker.mean(Period.YEAR), 1e-9);
    assertEquals(Math.sqrt(1460 * 0.75 * 0.25), checker.sd(Period.YEAR), 1e-6);
    assertEquals(1 - Math.pow(0.75, 8), checker.anyHourBelow(WINDOW, 0.5), 1e-12);
    assertEquals(2, checker.hoursBelow(WINDOW, 0.5), 1e-12);
    Distribution totals = checker.distribution(WINDOW, 20_000);
    BinomialDistribution binomial = new BinomialDistribution(8, 0.75);
    assertEquals(binomial.cumulativeProbability(4), totals.probabilityBelow(5), 0.01);
    assertEquals(binomial.inverseCumulativeProbability(0.1), totals.exceededWith(0.9), 1e-12);
  }

  @Test
  void persistenceWidensTheSpreadAndLeavesEachHourAlone() {
    Checker checker = new Checker(LASTING);
    assertEquals(0.75, Checker.dot(LASTING.states(12), LASTING.rewards(12)), 1e-10);
    assertEquals(0.25, checker.anyHourBelow(Period.of(12, 1), 0.5), 1e-10);
    assertTrue(checker.sd(Period.YEAR) > 5 * new Checker(TOSSES).sd(Period.YEAR));
  }

  @Test
  void exactAnswersAgreeWithSimulatedRegimes() {
    Checker checker = new Checker(LASTING);
    Distribution totals = assertMomentsMatchPaths(checker);
    assertEquals(totals.probabilityBelow(8), checker.anyHourBelow(WINDOW, 0.5), 0.01);
  }

  @Test
  void exactAnswersAgreeWithSimulatedGradients() {
    double[] clearSky = new double[Period.HOURS];
    Arrays.setAll(clearSky, hour -> Math.max(0, Math.sin((hour % 24 - 6) * Math.PI / 12)));
    History history = Histories.of(3, (year, hour) -> year * clearSky[hour]);
    ChainSpec spec = new ChainSpec(10, new Weights(0.2, 0.1, 0.7), Histories.HOURLY, 1, 2, 0);
    assertMomentsMatchPaths(new Checker(new ThesisChain(history, spec, clearSky)));
  }

  @Test
  void aLongPeriodDrawnByStretchesMatchesOneDrawnHourByHour() {
    Period period = Period.of(24 * 200 + 7, 24 * 260);
    Checker checker = new Checker(LASTING);
    Distribution fast = checker.distribution(period);
    Distribution plain =
        new Distribution(
            Arrays.stream(new PathSampler(LASTING, period).hourByHour(1500)).sorted().toArray());
    double sd = checker.sd(period);
    assertEquals(checker.mean(period), StatUtils.mean(fast.totals()), 0.02 * sd);
    assertEquals(sd, Math.sqrt(StatUtils.variance(fast.totals())), 0.02 * sd);
    for (double probability : new double[] {0.1, 0.5, 0.9}) {
      assertEquals(plain.exceededWith(probability), fast.exceededWith(probability), 0.1 * sd);
    }
  }

  private static Distribution assertMomentsMatchPaths(Checker checker) {
    Distribution totals = checker.distribution(WINDOW, 30_000);
    double sd = checker.sd(WINDOW);
    assertEquals(StatUtils.mean(totals.totals()), checker.mean(WINDOW), 0.02 * sd);
    assertEquals(Math.sqrt(StatUtils.variance(totals.totals())), sd, 0.02 * sd);
    return totals;
  }
}
