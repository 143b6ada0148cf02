package io.heliostream.cleaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DustResponseTest {
  @Test
  void dustIsProvedWhereItDrivesTheSoilingAndSeldomElsewhere() {
    Random random = new Random(1);
    List<DustResponse> driven =
        Stream.generate(() -> twelveWeeks(random, true)).limit(200).toList();
    List<DustResponse> others =
        Stream.generate(() -> twelveWeeks(random, false)).limit(200).toList();

    assertThat(driven).filteredOn(DustResponse::isProved).hasSizeGreaterThan(160);
    assertThat(others).filteredOn(DustResponse::isProved).hasSizeLessThan(4);
    assertThat(driven.stream().mapToDouble(site -> site.soilingPerDay(100)).average().orElseThrow())
        .isCloseTo(0.02, withinPercentage(3));
  }

  @Test
  void sectionsThatAreReadInTurnCountAsOneLoss() {
    DustResponse response =
        DustResponse.UNKNOWN.measured(new double[] {1, 1, 1, 1, 1}, 0).after(7, 30);
    for (int section = 0; section < 5; section++) {
      double[] read = new double[5];
      Arrays.fill(read, Double.NaN);
      read[section] = 0.95;
      response = response.after(0.01, 30).measured(read, 0);
    }
    assertThat(response.losses().count()).isCloseTo(1, within(0.01));
  }

  @Test
  void noLossIsMeasuredAcrossRainOrWithoutDust() {
    DustResponse start = DustResponse.UNKNOWN.measured(new double[] {1}, 0).after(3, 30);
    double[] read = {0.97};

    assertThat(start.measured(read, 0).losses().count()).isEqualTo(1);
    assertThat(start.rainedOn().measured(read, 0).losses().count()).isZero();
    assertThat(start.after(3, Double.NaN).measured(read, 0).losses().count()).isZero();
  }

  @Test
  void aRainForecastFadesIntoTheClimate() {
    RainClimate climate = new RainClimate(100, 10, 4);
    List<Outcome> dry = List.of(Outcome.certain(0.01));

    assertThat(climate.outcomes(dry, 0.8, 2)).containsExactly(new Outcome(1, 0.01, 0.8));
    assertThat(Outcome.meanOf(climate.outcomes(dry, 0.8, 4)).wash())
        .isCloseTo(0.64 * 0.8 + 0.36 * 0.04, within(1e-12));
    assertThat(Outcome.meanOf(climate.outcomes(dry, Double.NaN, 0)).wash())
        .isCloseTo(0.04, within(1e-12));
  }

  @Test
  void knowingTheDustKeepsTheEstimateCloseBetweenWeeklyReadings() {
    double[] dustUgm3 =
        IntStream.range(0, 120).mapToDouble(day -> day % 11 == 2 ? 150 : 10).toArray();
    List<DayYield> yields =
        Collections.nCopies(120, new DayYield(Days.linear(400), Days.linear(0)));
    CleaningSpec spec = CleaningSpec.of(3, 1, 30, 0.7, LocalTime.MIDNIGHT);
    Season season =
        DustStudy.season(Season.of(spec, yields, new double[120], 0.005, 1), dustUgm3, 1);
    DustStudy study = new DustStudy(season, dustUgm3, 0.005);
    DustStudy.Result blind = study.play(30, DustStudy.Knowledge.NOTHING);
    DustStudy.Result told = study.play(30, DustStudy.Knowledge.SENSOR_AND_FORECAST);

    assertThat(season.dust().stream().mapToDouble(Outcome::soiling).sum())
        .isCloseTo(0.6, within(1e-9));
    assertThat(blind.dustNights()).isZero();
    assertThat(told.dustNights()).isGreaterThan(60);
    assertThat(told.rmsError()).isLessThan(0.8 * blind.rmsError());
  }

  /** One mirror, read twice a week, in dust that varies from day to day. */
  private static DustResponse twelveWeeks(Random random, boolean driven) {
    DustResponse response = DustResponse.UNKNOWN;
    double cleanliness = 1;
    for (int day = 0; day < 84; day++) {
      if (day % 7 % 4 == 0) {
        response = response.measured(new double[] {cleanliness + 0.002 * random.nextGaussian()}, 0);
      }
      double dustUgm3 = 15 * Math.exp(random.nextGaussian());
      double settlingUgm3 = driven ? dustUgm3 : 15 * Math.exp(random.nextGaussian());
      cleanliness -= 2e-4 * settlingUgm3 * (1 + 0.3 * random.nextGaussian());
      response = response.after(1, dustUgm3);
    }
    return response;
  }
}
