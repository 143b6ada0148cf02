package io.heliostream.markov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.testing.Fields;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class YieldModelTest {
  /**
   * Eight sunny hours a day, by a law that the chain does not know: two-state weather, day by day.
   */
  private static History weather(int years) {
    Random random = new Random(7);
    double[][] days = new double[years][Period.DAYS];
    for (double[] year : days) {
      boolean fair = random.nextBoolean();
      for (int day = 0; day < year.length; day++) {
        fair ^= random.nextDouble() < 0.2;
        year[day] = fair ? 0.9 : 0.1;
      }
    }
    return Histories.of(years, (year, hour) -> hour % 24 / 8 == 1 ? days[year][hour / 24] : 0);
  }

  @Test
  void theFittedSpreadsAreThoseOfTheLawBehindTheWeather() {
    YieldModel model = fit(weather(40), Double.NaN);
    Checker checker = model.checker();
    // A day's sd is 3.2 and its correlation r = 0.6, so n days have a variance near
    // 3.2^2 (n (1 + r) / (1 - r) - 2 r / (1 - r)^2).
    // Forty years show their own spread only to 11%, and the fit shares that error among the spans.
    assertEquals(1, checker.typicalSd(Period.every(24)) / 3.2, 0.15);
    assertEquals(1, checker.typicalSd(Period.every(7 * 24)) / (3.2 * Math.sqrt(7 * 4 - 7.3)), 0.15);
    assertEquals(1, checker.sd(Period.YEAR) / (3.2 * Math.sqrt(365 * 4 - 7.5)), 0.15);
    assertEquals(List.of(), model.warnings());

    Climatology climatology = model.climatology();
    LocalDate june = LocalDate.of(2024, 6, 1);
    assertEquals(4, climatology.expected(june), 0.4);
    assertEquals(4, climatology.inflation(365), 1);
    double[] fifths = climatology.dniDaysKwhm2(june);
    assertArrayEquals(new double[] {0.8, 7.2}, new double[] {fifths[1], fifths[3]}, 1e-9);
  }

  @Test
  void oneYearCannotShowTheSpreadBetweenYears() {
    YieldModel model = fit(weather(1), Double.NaN);
    assertEquals(0, model.persistence().yearShare());
    assertTrue(model.warnings().get(0).contains("cannot be estimated from a typical year"));
  }

  @Test
  void theUserMaySupplyThatSpread() {
    Checker checker = fit(weather(1), 0.12).checker();
    assertEquals(0.12, checker.sd(Period.YEAR) / checker.mean(Period.YEAR), 0.004);
  }

  @Test
  void aPlantThatNeverVariesHasNoSpread() {
    Checker checker = fit(Histories.of(3, (year, hour) -> 2), Double.NaN).checker();
    assertEquals(2 * 8760, checker.distribution(Period.YEAR, 3).exceededWith(0.9), 1e-6);
    assertEquals(0, checker.sd(Period.YEAR), 1e-6);
  }

  private static YieldModel fit(History history, double annualVariation) {
    Yields yields = new Yields(Quantity.DNI, history, history, null);
    return YieldModel.fit(
        "test", Fields.ANDASOL_LOCATION, yields, ChainSpec.suiting(history, 10), annualVariation);
  }
}
