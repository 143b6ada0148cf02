package io.heliostream.twin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.field.Collector;
import io.heliostream.field.FieldSpec;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class TwinTest {
  private static final long MORNING_MS = Instant.parse("2017-06-21T10:00:00Z").toEpochMilli();
  private static final long FOR_EVER = Long.MAX_VALUE;
  private static final ControlSpec SOLROD =
      ControlSpec.of(Authority.CLOSED_LOOP, 95, 105, 7, 40, 10);

  private static Twin solrod(TwinSpec spec) {
    return new Twin(Fields.SOLROD_LOCATION, Fields.SOLROD, SOLROD, spec, MORNING_MS);
  }

  private static void run(Twin twin, int minutes, double dniWm2) {
    for (int i = 0; i < minutes; i++) {
      twin.advance(
          Frame.empty(twin.timeMs() + 60_000)
              .with(Signal.DNI_WM2, dniWm2)
              .with(Signal.DHI_WM2, dniWm2 / 8)
              .with(Signal.AMBIENT_C, 20));
    }
  }

  @Test
  void steadyHeatMatchesTheDatasheet() {
    Twin twin = solrod(TwinSpec.of(1));
    twin.command(30, 1, FOR_EVER);
    run(twin, 90, 850);
    Truth now = twin.truth();
    Collector sheet = Fields.SOLROD.collector();
    double meanC = (now.inletC() + now.outletC()) / 2;
    double expectedW = 2569 * (sheet.eta0() * now.effectiveWm2() - sheet.lossWm2(meanC - 20));
    double heatW = Fields.SOLROD.medium().heatW(30, now.inletC(), now.outletC());
    assertEquals(1, heatW / expectedW, 0.02);
    assertTrue(now.hottestRowC() > now.outletC() + 1, "the starved row runs hotter");
  }

  @Test
  void withoutLossesAllAbsorbedHeatComesOut() {
    FieldSpec real = Fields.SOLROD;
    Collector lossless = new Collector(0.8, 0, 0, 0, 7000);
    FieldSpec field = new FieldSpec(real.type(), 2569, 45, 186, real.medium(), 2.36, lossless);
    Twin twin = new Twin(Fields.SOLROD_LOCATION, field, SOLROD, TwinSpec.of(1), MORNING_MS);
    twin.command(40, 1, FOR_EVER);
    double absorbedJ = 0;
    for (int minute = 0; minute < 120; minute++) {
      run(twin, 1, minute < 60 ? 800 : 0);
      absorbedJ += 60 * 0.8 * 2569 * twin.truth().effectiveWm2();
    }
    assertEquals(1, twin.truth().heatJ() / absorbedJ, 0.015);
  }

  @Test
  void thePlcRunsItsOwnLawOnceACommandLapses() {
    Twin twin = solrod(TwinSpec.of(1));
    twin.command(40, 1, MORNING_MS + 600_000);
    run(twin, 9, 700);
    assertTrue(twin.obeysCommand());
    assertEquals(40, twin.truth().flowM3h(), 0.01);
    run(twin, 60, 700);
    assertFalse(twin.obeysCommand());
    assertEquals(94, twin.truth().outletC(), 3);
  }

  @Test
  void aDefocusedTroughGainsNothing() {
    ControlSpec control = ControlSpec.of(Authority.CLOSED_LOOP, 393, 405, 1200, 7500, 10);
    Twin twin =
        new Twin(Fields.ANDASOL_LOCATION, Fields.ANDASOL, control, TwinSpec.of(1), MORNING_MS);
    run(twin, 60, 900);
    assertEquals(390, twin.truth().outletC(), 5);
    twin.command(6000, 0, FOR_EVER);
    run(twin, 40, 900);
    assertTrue(twin.truth().outletC() < twin.truth().inletC());
    assertEquals(0, twin.reading().get(Signal.FOCUS));
  }

  @Test
  void sectionsSoilUntilTheyAreCleaned() {
    Twin twin = solrod(TwinSpec.of(1).withSoiling(3, 0.1));
    run(twin, 1440, 0);
    assertArrayEquals(new double[] {0.9, 0.9, 0.9}, twin.cleanliness(), 0.03);
    twin.clean(1);
    assertEquals(1, twin.cleanliness()[1]);
    assertTrue(twin.cleanliness()[0] < 0.95);
  }

  @Test
  void faultsShowInTheReadings() {
    Twin twin = solrod(TwinSpec.of(1));
    run(twin, 30, 800);
    double cleanWm2 = twin.reading().get(Signal.IRRADIANCE_WM2);
    twin.inject(Fault.DIRTY_PYRANOMETER);
    assertEquals(0.7, twin.reading().get(Signal.IRRADIANCE_WM2) / cleanWm2, 0.01);
    twin.inject(Fault.STUCK_SENSOR);
    twin.inject(Fault.FAILED_PUMP);
    double stuckC = twin.reading().get(Signal.OUTLET_C);
    run(twin, 5, 800);
    assertEquals(stuckC, twin.reading().get(Signal.OUTLET_C));
    assertEquals(0, twin.reading().get(Signal.FLOW_M3H));
    twin.inject(Fault.LOST_FEED);
    assertEquals(Frame.empty(twin.timeMs()), twin.reading());
    twin.repair(Fault.LOST_FEED);
    assertTrue(twin.reading().has(Signal.INLET_C));
  }

  @Test
  void theSeedFixesTheReadings() {
    assertEquals(readingAfterAnHour(7), readingAfterAnHour(7));
    assertNotEquals(readingAfterAnHour(7), readingAfterAnHour(8));
  }

  private static Frame readingAfterAnHour(long seed) {
    Twin twin = solrod(TwinSpec.of(seed));
    run(twin, 60, 800);
    return twin.reading();
  }
}
