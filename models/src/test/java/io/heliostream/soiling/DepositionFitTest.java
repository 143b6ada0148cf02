package io.heliostream.soiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DepositionFitTest {
  private static final long HOUR_MS = 3_600_000;
  private static final double COEFFICIENT = 4e-4;

  @Test
  void steadyDustAndOneRainGiveTheClosedForm() {
    List<Frame> rows = new ArrayList<>();
    for (int hour = 0; hour <= 50; hour++) {
      rows.add(row(hour, 20, hour > 48 ? 2.5 : 0, hour == 0 ? 0.98 : Double.NaN));
    }
    DepositionModel.Trajectory path =
        new DepositionModel(COEFFICIENT, 3e-5, 0, 0.001, 4, 20)
            .predict(new DustSeries(rows), 0, rows.size(), 60);

    // Two days at 20 ug/m3 and cos(60) are a dose of 20. The coefficient's sd is 3e-5, and 20%.
    assertThat(path.cleanliness()[48]).isCloseTo(0.98 - 20 * COEFFICIENT, within(1e-12));
    assertThat(path.sd()[48]).isCloseTo(Math.sqrt(400 * (9e-10 + 64e-10) + 2e-6), within(1e-12));
    assertThat(1 - path.cleanliness()[50])
        .isCloseTo(0.028 * (1 - 0.9 * (1 - Math.exp(-1))), within(4e-4));
  }

  @Test
  void washesAndAGapBetweenCampaignsDoNotBendTheCoefficient() {
    Random random = new Random(1);
    List<Frame> rows = new ArrayList<>(campaign(random, 0, 30, COEFFICIENT, 8));
    rows.addAll(campaign(random, 200, 7, COEFFICIENT, 99));
    DepositionFit.Result fit = DepositionFit.of(new DustSeries(rows), 0);

    assertThat(fit.washes()).isEqualTo(3);
    assertThat(fit.starts()).hasSize(5);
    assertThat(fit.model().coefficient()).isCloseTo(COEFFICIENT, withinPercentage(8));
  }

  /** The truth has log-normal scatter that lasts for hours, which the model does not know of. */
  @Test
  void theBandHoldsTheReadingsOfAnotherCampaign() {
    Random random = new Random(2);
    double inBand = 0;
    int readings = 0;
    for (int site = 0; site < 100; site++) {
      DepositionModel model =
          DepositionFit.of(new DustSeries(campaign(random, 0, 7, seasonal(random), 99)), 0).model();
      DustSeries next = new DustSeries(campaign(random, 0, 7, seasonal(random), 99));
      DepositionModel.Trajectory path = model.predict(next, 0, next.size(), 0);
      for (int row : Arrays.copyOfRange(next.readings(), 1, next.readings().length)) {
        inBand +=
            Math.abs(next.cleanliness(row) - path.cleanliness()[row]) < 1.96 * path.sd()[row]
                ? 1
                : 0;
        readings++;
      }
    }
    assertThat(inBand / readings).isBetween(0.92, 0.99);
  }

  @Test
  void aGapInTheDustGetsTheMeanAndAWiderBand() {
    DepositionModel model = new DepositionModel(COEFFICIENT, 0, 0, 0, 4, 20);
    List<Frame> rows =
        List.of(
            row(0, 0, 0, 1),
            row(1, 0, 0, Double.NaN),
            row(2, 0, 0, Double.NaN),
            row(26, 0, 0, Double.NaN));
    DepositionModel.Trajectory path = model.predict(new DustSeries(rows), 0, 4, 0);

    assertThat(path.cleanliness()[3]).isCloseTo(1 - 20 * COEFFICIENT, within(1e-12));
    assertThat(path.sd()[3]).isGreaterThan(20 * COEFFICIENT);
  }

  private static double seasonal(Random random) {
    return COEFFICIENT * Math.exp(0.14 * random.nextGaussian());
  }

  /** Hourly rows, with a reading every 12 hours. */
  private static List<Frame> campaign(
      Random random, int firstDay, int days, double coefficient, int washDays) {
    List<Frame> rows = new ArrayList<>();
    double cleanliness = 0.99;
    double dustUgm3 = 15;
    double scatter = 1;
    for (int hour = 0; hour <= 24 * days; hour++) {
      if (hour % 6 == 1) {
        dustUgm3 = 12 * Math.exp(0.7 * random.nextGaussian());
        scatter = Math.exp(0.3 * random.nextGaussian() - 0.045);
      }
      cleanliness -= coefficient * scatter * dustUgm3 / 24;
      cleanliness = hour % (24 * washDays) == 0 ? 0.99 : cleanliness;
      double read = hour % 12 == 0 ? cleanliness + 0.001 * random.nextGaussian() : Double.NaN;
      rows.add(row(24 * firstDay + hour, dustUgm3, 0, read));
    }
    return rows;
  }

  private static Frame row(int hour, double dustUgm3, double rainMm, double cleanliness) {
    return Frame.empty(hour * HOUR_MS)
        .with(Signal.DUST_UGM3, dustUgm3)
        .with(Signal.RAIN_MM, rainMm)
        .with(Signal.CLEANLINESS, cleanliness);
  }
}
