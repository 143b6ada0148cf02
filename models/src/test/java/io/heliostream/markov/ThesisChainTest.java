package io.heliostream.markov;

import static io.heliostream.markov.Histories.FRAME;
import static io.heliostream.markov.Histories.HOURLY;
import static io.heliostream.markov.Histories.NO_CLEAR_SKY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.input.BadInputException;
import io.heliostream.markov.ChainSpec.Weights;
import org.junit.jupiter.api.Test;

/** The equations of Gerdes 2016, worked on paper. */
class ThesisChainTest {
  private static final int NOON = 24 * 100 + 12;

  /** Two years in which every hour yields 1, but for 8 and 7 at one noon and 6 the noon after. */
  private static final History SPIKES =
      Histories.of(
          2, (year, hour) -> hour == NOON ? 8 - year : hour == NOON + 24 && year == 0 ? 6 : 1);

  @Test
  void hourlyExpectancyIsTheShareOfTheHoursOwnValues() {
    assertArrayEquals(
        new double[] {0.5, 0, 0, 0.5}, hour(HOURLY, HOURLY, 0, NOON + 24).draw().toArray(), 1e-12);
  }

  @Test
  void theTimeFrameWeighsDaysByATriangle() {
    // The weights are 1, 2, 3, 2, 1 in each of two years: 18 in all, and 3 + 3 + 2 in the top
    // class.
    TransitionMeasures.Hour noon = hour(FRAME, FRAME, 0, NOON);
    assertArrayEquals(new double[] {10 / 18.0, 0, 0, 8 / 18.0}, noon.draw().toArray(), 1e-12);
    assertEquals((3 * 8 + 3 * 7 + 2 * 6) / 8.0, noon.rewards()[3], 1e-12);
  }

  @Test
  void rewardsMixClassMeansWithTheClearSky() {
    double[] rewards = hour(HOURLY, new Weights(0.5, 0.25, 0.25), 0, NOON).rewards();
    assertEquals(0.5 * 7.5 + 0.25 * 57 / 8 + 0.25 * 4, rewards[3], 1e-12);
    assertEquals(0.75 * 5 + 0.25 * 4, rewards[2], 1e-12, "an empty class has its centre");
    assertEquals(7.2, hour(HOURLY, HOURLY, 1.2, NOON).rewards()[3], 1e-12, "7.5 in steps of 1.2");
  }

  @Test
  void theGradientIsDiffusedAndBentAtTheTopClass() {
    double[] clearSky = new double[Period.HOURS];
    clearSky[NOON] = 0.25;
    Chain chain =
        new ThesisChain(
            SPIKES, new ChainSpec(8, new Weights(0.5, 0, 0.5), HOURLY, 0, 2, 0), clearSky);
    double[] row = {0, 0, 0, 0, 1, 0, 0, 0};
    chain.advance(NOON, 1, row);
    // Two classes up to 6, spread 1 2 3 2 1 over 4 to 8, with 8 bent to 7. The data are all in 7.
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 1 / 18.0, 2 / 18.0, 3 / 18.0, 3 / 18.0 + 0.5}, row, 1e-12);
  }

  @Test
  void aHoleIsFilledFromTheDaysAround() {
    History holed =
        Histories.of(
            1, (year, hour) -> hour / 24 >= 100 && hour / 24 < 130 ? Double.NaN : hour % 24);
    Checker checker =
        new Checker(
            new ThesisChain(holed, new ChainSpec(30, HOURLY, HOURLY, 7, 0, 0), NO_CLEAR_SKY));
    assertEquals(365 * 276, checker.mean(Period.YEAR), 1e-6);
  }

  @Test
  void aMissingSeasonIsRefusedByDate() {
    History spring = Histories.of(1, (year, hour) -> hour / 24 < 120 ? 1 : Double.NaN);
    var error =
        assertThrows(
            BadInputException.class,
            () -> new ThesisChain(spring, ChainSpec.suiting(spring, 5), NO_CLEAR_SKY));
    assertTrue(error.getMessage().contains("within 21 days of 22 May"), error.getMessage());
  }

  private static TransitionMeasures.Hour hour(
      Weights transitions, Weights rewards, double step, int hour) {
    double[] clearSky = new double[Period.HOURS];
    clearSky[NOON] = 0.5;
    return new TransitionMeasures(
            SPIKES, new ChainSpec(4, transitions, rewards, 2, 0, step), clearSky)
        .at(hour);
  }
}
