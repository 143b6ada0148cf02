package io.heliostream.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.field.FieldSpec;
import io.heliostream.testing.Fields;
import io.heliostream.thermal.Structure.Term;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeatBalanceTest {
  private static final FieldSpec FIELD = Fields.SOLROD;
  private static final Structure FULL = Structure.DATASHEET.withPipes();
  private static final List<Structure> STRUCTURES =
      List.of(
          Structure.TO,
          Structure.TF,
          Structure.PAPER,
          FULL,
          FULL.with(Term.METAL),
          FULL.without(Term.HEADER),
          Structure.PAPER.with(Term.METAL).withCells(3));

  @Test
  void jacobiansEqualFiniteDifferences() {
    for (Structure structure : STRUCTURES) {
      for (double carryingWm2k : new double[] {0, 0.2, 12}) {
        for (double seconds : new double[] {1, 30, 120}) {
          checkJacobian(
              new HeatBalance(ThermalModel.prior(structure, FIELD)), carryingWm2k, seconds);
        }
      }
    }
  }

  @Test
  void theSteadyOutletIsThatOfHottelAndWhillier() {
    // With linear losses: To = Ta + S/U + (Ti - Ta - S/U) exp(-U A / (m cp))
    FieldSimulation field =
        settled(FULL.without(Term.SECOND_ORDER_LOSS), new Drive(20, 50, 10, 600));
    double lossWm2k = FIELD.collector().a1Wm2k();
    double stagnationC = 10 + 600 / lossWm2k;
    double carryingWk = FIELD.medium().heatW(20, 50, field.outletC()) / (field.outletC() - 50);
    assertThat(field.outletC())
        .isCloseTo(
            stagnationC
                + (50 - stagnationC) * Math.exp(-lossWm2k * FIELD.apertureM2() / carryingWk),
            within(0.05));
  }

  @Test
  void everyStructureWithoutMetalBalancesItsHeat() {
    for (Structure structure : STRUCTURES) {
      if (!structure.has(Term.METAL)) {
        FieldSimulation field = settled(structure, new Drive(25, 50, 10, 600));
        assertThat(field.steadyFlowM3h(50, field.outletC(), 10, 600))
            .as(structure.describe())
            .isCloseTo(25, withinPercentage(3));
      }
    }
  }

  @Test
  void aStoppedFieldStagnatesWhereLossEqualsGain() {
    FieldSimulation field = settled(FULL, new Drive(0, 50, 10, 600));
    assertThat(FIELD.collector().lossWm2(field.hottestC() - 10)).isCloseTo(600, within(0.5));
  }

  @Test
  void aFrontArrivesAfterThePipesAndTheCapacityWhateverTheStep() {
    ThermalModel lossless =
        ThermalModel.prior(FULL.without(Term.SECOND_ORDER_LOSS), FIELD)
            .with(Parameter.A1_WM2K, 0.001);
    double flowLm2s = 20 / 3.6 / FIELD.apertureM2();
    double litres =
        lossless.get(Parameter.INLET_PIPE_LM2)
            + lossless.get(Parameter.OUTLET_PIPE_LM2)
            + lossless.get(Parameter.HEADER_LM2)
            + 7000 / (FIELD.medium().heatCapacityJm3k(50) / 1000);
    for (double stepS : new double[] {2, 10, 30}) {
      FieldSimulation field = new FieldSimulation(lossless, FIELD);
      field.start(new Drive(20, 50, 50, 0), 50, 1);
      double meanDelayS = 0;
      for (double t = 0; t < 4000; t += stepS) {
        field.step(stepS, 20, 51, 50, 0);
        meanDelayS += stepS * (51 - field.outletC());
      }
      assertThat(meanDelayS).isCloseTo(litres / flowLm2s, withinPercentage(2));
    }
  }

  @Test
  void aFilterStepAllocatesNothing() {
    FieldFilter filter = new FieldFilter(ThermalModel.prior(FULL, FIELD), FIELD);
    Drive drive = new Drive(20, 50, 10, 600);
    filter.start(drive, 95, 1);
    filter.advance(30, drive);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 2000; i++) {
      filter.advance(30, drive);
      filter.correct(95);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2000);
  }

  @Test
  void theEveningsHeatDoesNotWaitInThePipesForTheMorning() {
    FieldSimulation field = settled(FULL, new Drive(20, 50, 10, 600));
    Drive night = new Drive(0, 10, 10, 0);
    field.follow(12 * 3600, night, night);
    for (int step = 0; step < 200; step++) {
      field.step(10, 7, 10, 10, 0);
      assertThat(field.outletC()).isCloseTo(10, within(0.1));
    }
  }

  private static FieldSimulation settled(Structure structure, Drive drive) {
    FieldSimulation field = new FieldSimulation(ThermalModel.prior(structure, FIELD), FIELD);
    field.start(drive, 60, 1);
    field.follow(30_000, drive, drive);
    return field;
  }

  private static void checkJacobian(HeatBalance balance, double carryingWm2k, double seconds) {
    int size = balance.size();
    balance.drive(50, 10, 600, carryingWm2k, carryingWm2k / 4000);
    double[] start = new Random(size).doubles(size, 50, 95).toArray();
    start[size - 3] = 0.9;
    start[size - 2] = 0.05;
    double[][] jacobian = new double[size][size];
    IntStream.range(0, size).forEach(i -> jacobian[i][i] = 1);
    balance.advance(start.clone(), seconds);
    balance.applyJacobian(jacobian);
    double[] gradient = new double[size];
    balance.outputGradient(start, gradient);
    for (int j = 0; j < size; j++) {
      double[] up = start.clone();
      double[] down = start.clone();
      up[j] += 1e-4;
      down[j] -= 1e-4;
      assertThat(gradient[j])
          .isCloseTo((balance.output(up) - balance.output(down)) / 2e-4, within(1e-7));
      balance.advance(up, seconds);
      balance.advance(down, seconds);
      for (int i = 0; i < size; i++) {
        assertThat(jacobian[i][j]).isCloseTo((up[i] - down[i]) / 2e-4, within(1e-7));
      }
    }
  }
}
