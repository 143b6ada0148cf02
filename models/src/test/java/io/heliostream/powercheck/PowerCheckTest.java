package io.heliostream.powercheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.field.HeatTransferFluid;
import io.heliostream.field.RowLayout;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.sun.SunPosition;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCheckTest {
  private static final Location GRAZ =
      new Location(47.047294, 15.436366, 344, ZoneId.of("Europe/Vienna"));
  private static final long MINUTE_MS = 60_000;
  private static final long TEN_MS = Instant.parse("2023-06-21T10:00:00Z").toEpochMilli();

  /** The Arcon South array, with its Keymark values per gross area (Zenodo 7741084). */
  private static final FieldSpec ARCON =
      field(515.66, new Collector(0.745, 2.067, 0.009, 0.1, 7313, 0.93, null, null));

  private final PowerCheck check = check(GRAZ, ARCON, PowerCheckSpec.DEFAULT);

  /** The power table on the Keymark datasheet of the Chappee SOL 200 LH. */
  @ParameterizedTest
  @CsvSource({"0, 729", "10, 692", "30, 608", "50, 511", "70, 400", "83, 321"})
  void formulaTwoGivesAPublishedPowerTable(double aboveAmbientK, long wm2) {
    FieldSpec field = field(1, new Collector(0.739, 3.51, 0.017, 0, 10_620, 0.91, null, null));

    assertThat(
            Math.round(
                Formula.BEAM_AND_DIFFUSE.estimatedW(field, point(850, 150, 1, aboveAmbientK), 0)))
        .isEqualTo(wm2);
  }

  @Test
  void theGrazArrayGivesTheValuesWorkedByHand() {
    OperatingPoint mean = point(750, 150, 0.97, 50);

    assertThat(Formula.GLOBAL.estimatedW(ARCON, mean, 2 / 3600.0) / 515.66)
        .isCloseTo(516.45, within(0.005));
    assertThat(
            PowerCheckSpec.DEFAULT.safetyFactor()
                * Formula.BEAM_AND_DIFFUSE.estimatedW(ARCON, mean, 2 / 3600.0))
        .isCloseTo(239_470, within(5.0));
    // The published hemispherical efficiency.
    assertThat(Formula.GLOBAL.estimatedW(ARCON, point(1, 0, 1, 0), 0) / 515.66)
        .isCloseTo(0.7371775, within(1e-12));
  }

  @Test
  void withNoKdTheEfficiencyIsHemispherical() {
    FieldSpec field = field(1, new Collector(0.8, 3, 0.01, 0.2, 8000));

    assertThat(Formula.BEAM_AND_DIFFUSE.estimatedW(field, point(850, 150, 1, 0), 0))
        .isCloseTo(800, within(1e-9));
  }

  @Test
  void formulaThreeHasRadiativeLossAndNoDiffuseGain() {
    FieldSpec trough =
        new FieldSpec(
            FieldType.TROUGH,
            1,
            0,
            0,
            HeatTransferFluid.THERMINOL_VP1,
            0.001,
            new Collector(0.75, 0.1, 0, 0, 3600, 0.1, null, 1e-9));

    assertThat(Formula.BEAM.estimatedW(trough, point(800, 100, 0.9, 300), 2 / 3600.0))
        .isCloseTo(540 - 30 - 8.1 - 2, within(1e-9));
  }

  /** Bany and Appelbaum's closed forms, for level and for sloping ground. */
  @ParameterizedTest
  @CsvSource({
    "30, 0, 0, 0.2122",
    "30, 45, 0, 0.0771",
    "40, 45, 0, 0",
    "45.1, 0, 0, 0",
    "20, 0, 5, 0.2473",
    "30, 0, -5, 0.3342"
  })
  void rowsShadeEachOther(double elevationDeg, double offSouthDeg, double slopeDeg, double share) {
    SunPosition sun = SunPosition.of(90 - elevationDeg, 180 + offSouthDeg);
    PowerCheckSpec spec = new PowerCheckSpec(null, 1, 1, 1, true, 0, 80, slopeDeg, 10, 30);

    assertThat(check(GRAZ, ARCON, spec).shadedShare(sun.up(), ARCON.cosIncidence(sun)))
        .isCloseTo(share, within(1e-4));
  }

  /** One signal has another value, or none, in the first minutes of a good hour. */
  @ParameterizedTest
  @CsvSource({
    "IRRADIANCE_WM2, 800, 60,",
    "IRRADIANCE_WM2, 799, 60, IRRADIANCE",
    "AMBIENT_C, 5, 60,",
    "AMBIENT_C, 4.9, 60, AMBIENT",
    "WIND_MS, 10, 60,",
    "WIND_MS, 10.1, 60, WIND",
    "WIND_MS, NaN, 60,",
    "OUTLET_C, 75.4, 1,",
    "OUTLET_C, 74.9, 1, UNSTEADY",
    "OUTLET_C, 95.1, 1, UNSTEADY",
    "OUTLET_C, NaN, 6,",
    "OUTLET_C, NaN, 7, MISSING_INPUTS",
    "FLOW_M3H, 0.01, 1, PUMP_AT_REST",
    "FOCUS, 0.9, 1, DEFOCUSED"
  })
  void eachRestrictionHasItsLimit(
      Signal signal, double value, int minutes, @Nullable Restriction broken) {
    Interval hour =
        hour(minute -> minute <= minutes ? sunny(minute).with(signal, value) : sunny(minute));

    assertThat(check.breaks(hour, Formula.GLOBAL))
        .containsExactlyElementsOf(Stream.ofNullable(broken).toList());
  }

  @Test
  void recordsMustBeManyAndEvenlySpread() {
    assertThat(breaksWithOnly(minute -> minute % 6 == 0)).isEmpty();
    assertThat(breaksWithOnly(minute -> minute % 7 == 0)).containsExactly(Restriction.FEW_RECORDS);
    assertThat(breaksWithOnly(minute -> minute <= 20 || minute >= 39)).isEmpty();
    assertThat(breaksWithOnly(minute -> minute <= 20 || minute >= 40))
        .containsExactly(Restriction.GAP);
    assertThat(breaksWithOnly(minute -> minute <= 30)).containsExactly(Restriction.GAP);
  }

  @Test
  void clockHoursAreLocalAndIncludeTheirEnd() {
    PowerCheck india =
        check(new Location(20, 75, 0, ZoneId.of("Asia/Kolkata")), ARCON, PowerCheckSpec.DEFAULT);
    List<Interval> ended = new ArrayList<>();
    Interval hour = null;
    for (int minute = 1; minute <= 95; minute++) {
      hour = india.add(hour, india.record(sunny(minute), Set.of()), ended::add);
    }

    assertThat(ended)
        .extracting(Interval::endMs)
        .containsExactly(TEN_MS + 30 * MINUTE_MS, TEN_MS + 90 * MINUTE_MS);
    assertThat(ended.get(1).spacing().records()).isEqualTo(60);
  }

  @Test
  void theBestFormulaFollowsTheSensors() {
    Interval measured = hour(minute -> sunny(minute).with(Signal.DNI_WM2, 800));

    assertThat(check.ratio(check.pairs(hour(PowerCheckTest::sunny))).formula())
        .isEqualTo(Formula.GLOBAL);
    assertThat(check.ratio(check.pairs(measured)).formula()).isEqualTo(Formula.BEAM_AND_DIFFUSE);
    assertThat(measured.mean().globalWm2()).isCloseTo(900, within(1e-9));
    // From 10:00 to 11:00 UTC at midsummer the sun is 15 to 6 degrees off this plane's normal.
    assertThat(measured.mean().beamWm2()).isBetween(800 * 0.966, 800 * 0.995);
  }

  @Test
  void extendedWindowsTakeTheSteadiestHourBetweenTwoStops() {
    ExtendedWindows windows = new ExtendedWindows(check, 60 * MINUTE_MS);
    for (int minute = 1; minute <= 120; minute++) {
      boolean steady = minute > 25 && minute <= 85;
      double flowM3h = minute <= 10 || minute > 110 ? 0 : steady ? 8 : 7 + minute % 2 * 2;
      windows.add(check.record(sunny(minute).with(Signal.FLOW_M3H, flowM3h), Set.of()));
    }

    assertThat(windows.chosen(Formula.GLOBAL))
        .extracting(Interval::endMs)
        .containsExactly(TEN_MS + 85 * MINUTE_MS);
  }

  @Test
  void aVerdictNeedsTwentyIntervalsAndNeverRoundsAMissUp() {
    PowerPair pair = new PowerPair(0, Formula.GLOBAL, 899.9, 1000, false);

    assertThat(check.ratio(Collections.nCopies(19, pair)).met()).isNull();
    assertThat(check.ratio(Collections.nCopies(20, pair)).verdict()).contains("not met", "99.9%");
  }

  private Set<Restriction> breaksWithOnly(IntPredicate kept) {
    return check.breaks(hour(minute -> kept.test(minute) ? sunny(minute) : null), Formula.GLOBAL);
  }

  private Interval hour(IntFunction<@Nullable Frame> rows) {
    Interval hour = Interval.open(TEN_MS, TEN_MS + 60 * MINUTE_MS, null);
    for (int minute = 1; minute <= 60; minute++) {
      Frame row = rows.apply(minute);
      hour = row == null ? hour : hour.with(check.record(row, Set.of()));
    }
    return hour;
  }

  private static Frame sunny(int minute) {
    return Frame.empty(TEN_MS + minute * MINUTE_MS)
        .with(Signal.INLET_C, 55)
        .with(Signal.OUTLET_C, 85)
        .with(Signal.FLOW_M3H, 8)
        .with(Signal.IRRADIANCE_WM2, 900)
        .with(Signal.AMBIENT_C, 20)
        .with(Signal.WIND_MS, 3);
  }

  private static OperatingPoint point(
      double beamWm2, double diffuseWm2, double kb, double aboveAmbientK) {
    return new OperatingPoint(0, beamWm2, diffuseWm2, kb, 20 + aboveAmbientK, 20, 0, 0);
  }

  private static PowerCheck check(Location location, FieldSpec field, PowerCheckSpec spec) {
    return new PowerCheck(location, field, spec, Double.POSITIVE_INFINITY);
  }

  private static FieldSpec field(double areaM2, Collector collector) {
    return new FieldSpec(
        FieldType.FLAT_PLATE,
        areaM2,
        30,
        180,
        HeatTransferFluid.WATER,
        0.4721,
        collector,
        areaM2,
        new RowLayout(4, 3.1, 2.272));
  }
}
