package io.heliostream.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.sun.SunPosition;
import io.heliostream.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldTest {
  @ParameterizedTest
  @CsvSource({
    // Steam tables (IAPWS-IF97), and Eastman's Therminol VP-1 bulletin; none is a fitted point.
    "WATER, 20, 998.2, 4184",
    "WATER, 60, 983.2, 4185",
    "WATER, 120, 943.1, 4245",
    "THERMINOL_VP1, 100, 999, 1775",
    "THERMINOL_VP1, 300, 817, 2314"
  })
  void fluidsFollowTheirTablesWithinTwoPercent(
      HeatTransferFluid fluid, double temperatureC, double densityKgm3, double heatCapacityJkgk) {
    assertThat(fluid.densityKgm3(temperatureC)).isCloseTo(densityKgm3, withinPercentage(1));
    assertThat(fluid.heatCapacityJkgk(temperatureC))
        .isCloseTo(heatCapacityJkgk, withinPercentage(2));
  }

  @Test
  void aFlatPlateSeesTheSunSquareOnAlongItsNormalAndNotFromBehind() {
    assertThat(Fields.SOLROD.cosIncidence(SunPosition.of(45, 186))).isCloseTo(1, within(1e-12));
    assertThat(Fields.SOLROD.cosIncidence(SunPosition.of(75, 186)))
        .isCloseTo(Math.cos(Math.toRadians(30)), within(1e-12));
    assertThat(Fields.SOLROD.cosIncidence(SunPosition.of(80, 6))).isZero();
  }

  @Test
  void aNorthSouthTroughTracksEastToWestOnly() {
    assertThat(Fields.ANDASOL.cosIncidence(SunPosition.of(70, 90))).isCloseTo(1, within(1e-12));
    assertThat(Fields.ANDASOL.cosIncidence(SunPosition.of(60, 180))).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void theIncidenceModifierNeverTurnsNegative() {
    Collector collector = new Collector(0.8, 3, 0, 0.27, 7000);
    assertThat(collector.incidenceModifier(0.5)).isCloseTo(0.73, within(1e-12));
    assertThat(collector.incidenceModifier(0.2)).isZero();
  }
}
