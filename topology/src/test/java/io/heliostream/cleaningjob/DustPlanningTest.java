package io.heliostream.cleaningjob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.event.CleanlinessReading;
import io.heliostream.event.Forecast;
import io.heliostream.event.Reading;
import io.heliostream.outlook.PlanningBench;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.CleaningOrder.SoilingBasis;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DustPlanningTest {
  private static final double COEFFICIENT = 2e-4;
  private static final double[] DAILY_UGM3 = {10, 40, 5, 15, 60, 8, 20, 5};

  /** No truck is worth its price, so that only dust changes the mirrors. */
  private final PlanningBench bench =
      new PlanningBench(
          PlantSettings.builder("andasol", Fields.ANDASOL_LOCATION)
              .field(Fields.ANDASOL)
              .cleaning(CleaningSpec.of(2, 1, 1e6, 0.7, LocalTime.MIDNIGHT)),
          "2023-04-10T20:00:00Z");

  private double cleanliness = 1;

  @Test
  void aForecastStormLowersTheExpectedEnergyByTheLearntCoefficient() {
    learn(dust -> COEFFICIENT * dust, 0);
    bench.restart();
    CleaningOrder order = orderBefore(500);

    assertThat(order.soilingBasis()).isEqualTo(SoilingBasis.DUST);
    assertThat(order.message()).contains("forecast dust");
    assertThat(order.soilingPerDay()).isCloseTo(COEFFICIENT * 20.4, withinPercentage(25));
    assertThat(order.expectedEnergyMwh() / calmMwh(dust -> COEFFICIENT * dust, 0))
        .isCloseTo(1 - 490 * COEFFICIENT / cleanliness, within(0.02));
  }

  @Test
  void aForecastThatReadsThreeTimesTheSensorIsScaledToIt() {
    learn(dust -> COEFFICIENT * dust, 3);

    assertThat(orderBefore(1500).expectedEnergyMwh() / calmMwh(dust -> COEFFICIENT * dust, 3))
        .isCloseTo(1 - 497 * COEFFICIENT / cleanliness, within(0.025));
  }

  @Test
  void aMeasuredStormShowsBeforeTheNextReading() {
    learn(dust -> COEFFICIENT * dust, 0);
    day(300, 0);

    assertThat(books().cleanliness()[0]).isCloseTo(cleanliness - 300 * COEFFICIENT, within(0.003));
  }

  @Test
  void whereSoilingIgnoresTheDustTheRateStaysConstant() {
    learn(dust -> 0.004, 0);
    CleaningOrder order = orderBefore(500);

    assertThat(order.soilingBasis()).isEqualTo(SoilingBasis.CONSTANT_RATE);
    assertThat(order.message()).contains("has not proved");
    assertThat(order.expectedEnergyMwh()).isEqualTo(calmMwh(dust -> 0.004, 0));
  }

  @Test
  void theGaugeTeachesTheChanceOfRain() {
    bench.send(Reading.of(Frame.empty(bench.nowMs()).with(Signal.RAIN_MM, 5)));
    bench.tickFor(3);

    assertThat(books().rainClimate().washSum()).isCloseTo(0.9 * (1 - Math.exp(-1)), within(1e-9));
  }

  private static double calmMwh(DoubleUnaryOperator soiling, double forecastFactor) {
    DustPlanningTest calm = new DustPlanningTest();
    calm.learn(soiling, forecastFactor);
    return calm.orderBefore(10).expectedEnergyMwh();
  }

  private void learn(DoubleUnaryOperator soiling, double forecastFactor) {
    for (double dustUgm3 : DAILY_UGM3) {
      day(dustUgm3, forecastFactor);
      cleanliness -= soiling.applyAsDouble(dustUgm3);
      bench.send(new CleanlinessReading(bench.nowMs(), List.of(cleanliness, cleanliness)));
    }
  }

  private void day(double dustUgm3, double forecastFactor) {
    if (forecastFactor > 0) {
      forecast(forecastFactor * dustUgm3);
    }
    for (int sample = 0; sample < 48; sample++) {
      bench.skip(Duration.ofMinutes(30));
      bench.send(Reading.of(Frame.empty(bench.nowMs()).with(Signal.DUST_UGM3, dustUgm3)));
    }
  }

  private CleaningOrder orderBefore(double dustUgm3) {
    forecast(dustUgm3);
    bench.tickFor(3);
    return bench.last(CleaningOrder.class);
  }

  private void forecast(double dustUgm3) {
    List<Frame> hours =
        bench.forecast(2, 1).weather().stream()
            .map(hour -> hour.with(Signal.DUST_UGM3, dustUgm3))
            .toList();
    bench.send(new Forecast(bench.nowMs(), hours, List.of()));
  }

  private CleaningState.Books books() {
    return Objects.requireNonNull(bench.state().jobs().cleaning().books());
  }
}
