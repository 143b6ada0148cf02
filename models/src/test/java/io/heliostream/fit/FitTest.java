package io.heliostream.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.TwinRun;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.QuasiDynamic;
import io.heliostream.thermal.Structure;
import io.heliostream.twin.TwinSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FitTest {
  private static final FieldSpec FIELD = Fields.SOLROD;
  private static final double ETA0 = 0.7;
  private static final double A1_WM2K = 4;
  private static final double CAPACITY_JM2K = 10_000;

  @Test
  void aFitRecoversKnownParametersWithinItsStatedErrors() {
    Map<String, Double> truth =
        Map.of("eta0", ETA0, "a1_wm2k", A1_WM2K, "capacity_jm2k", CAPACITY_JM2K);
    for (boolean oneStep : new boolean[] {true, false}) {
      Fit fit = Fit.of(history(eulerDays(3)), Structure.TO, oneStep);
      for (Uncertainty.Estimate estimate : fit.uncertainty().estimates()) {
        Double known = truth.get(estimate.name());
        if (known != null) {
          assertThat(estimate.value())
              .as("%s", estimate)
              .isCloseTo(known, within(3 * estimate.standardError()));
          assertThat(estimate.standardError()).as("%s", estimate).isLessThan(0.05 * known);
        }
      }
      assertThat(fit.model().thermal().get(Parameter.SENSOR_NOISE_K))
          .isCloseTo(0.1, withinPercentage(25));
    }
  }

  @Test
  void aParameterThatTheDaysCannotShowDrawsAWarning() {
    Structure withHeader = Structure.TO.with(Structure.Term.HEADER);
    assertThat(Fit.of(history(eulerDays(1)), withHeader, true).warnings())
        .anyMatch(
            warning ->
                warning.contains("standstill_lag_s") && warning.contains("cannot be identified"))
        .anyMatch(warning -> warning.contains("1 day of data"));
  }

  @Test
  void flowInTheWrongUnitDrivesParametersToTheirBounds() {
    List<Frame> frames =
        eulerDays(1).stream()
            .map(f -> f.with(Signal.FLOW_M3H, 60 * f.get(Signal.FLOW_M3H)))
            .toList();
    assertThat(Fit.of(history(frames), Structure.TO, true).warnings())
        .anyMatch(w -> w.contains("at a bound"));
  }

  @Test
  void tooLittleDataIsRefusedWithTheReason() {
    List<Frame> day = eulerDays(1);
    assertRefused(day.subList(0, 60), "a fit needs 3 h");
    assertRefused(with(day, Signal.FLOW_M3H, 0), "the pump runs for 0.0 h");
    assertRefused(with(day, Signal.IRRADIANCE_WM2, 0.8), "the sun shines for under an hour");
    assertRefused(with(day, Signal.OUTLET_C, 80), "hardly changes");
    assertRefused(with(day, Signal.INLET_C, Double.NaN), "no usable inlet_c");
  }

  @Test
  void aLongHistoryIsThinnedToDaysFromAllOfIt() {
    History history = new History(FIELD, Fields.SOLROD_LOCATION);
    List<Frame> day = eulerDays(1);
    for (int d = 0; d < 200; d++) {
      for (int i = 0; i < day.size(); i += 10) {
        history.add(day.get(i).at(day.get(i).timeMs() + d * 86_400_000L));
      }
    }
    List<FitDay> days = history.days();
    assertThat(days).hasSize(12);
    assertThat(days.get(0).date()).isBefore("2023-05-25");
    assertThat(days.get(11).date()).isAfter("2023-11-10");
  }

  @Test
  void theIsoRegressionFindsTheTwinsDatasheet() {
    List<FitDay> days = history(TwinRun.solrod(TwinSpec.of(3), 0.8).hours(120, 60)).days();
    IsoRegression iso = IsoRegression.of(days, FIELD);
    QuasiDynamic model = iso.model();
    double netWm2 = 1000 * model.eta0() - 60 * model.a1Wm2k() - 3600 * model.a2Wm2k2();
    assertThat(netWm2).isCloseTo(835.5 - FIELD.collector().lossWm2(60), withinPercentage(6));
    assertThat(iso.terms())
        .filteredOn(IsoRegression.Coefficient::kept)
        .allMatch(t -> t.value() > 1.96 * t.standardError());
  }

  @Test
  void theLikelihoodRatioTestFollowsTheChiSquaredTable() {
    assertThat(Trial.pValue(3.841 / 2, 1)).isCloseTo(0.05, within(1e-4));
    assertThat(Trial.pValue(16.812 / 2, 6)).isCloseTo(0.01, within(1e-4));
  }

  @Test
  void selectionFindsTransportInATwinAndBeatsThePapersModel() {
    List<Frame> frames =
        TwinRun.solrod(TwinSpec.of(3), 0.75).hours(48, 60).stream()
            .filter(frame -> Math.abs(frame.timeMs() / 60_000 % 1440 - 660) < 100)
            .toList();
    List<String> stages = new ArrayList<>();
    Fit fit = Fit.select(history(frames), stages::add);
    Trial paper = fit.trials().get(2);
    Trial chosen =
        fit.trials().stream()
            .filter(t -> t.verdict() == Trial.Verdict.KEPT)
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(fit.model().thermal().structure().cells()).isGreaterThan(1);
    assertThat(Trial.overallK(chosen.leftOutErrorK()))
        .isLessThan(0.7 * Trial.overallK(paper.leftOutErrorK()));
    assertThat(stages).hasSize(Fit.stages(history(frames)));
  }

  private static void assertRefused(List<Frame> frames, String reason) {
    assertThatThrownBy(() -> Fit.of(history(frames), Structure.TO, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static List<Frame> with(List<Frame> frames, Signal signal, double value) {
    return frames.stream().map(frame -> frame.with(signal, value)).toList();
  }

  static History history(List<Frame> frames) {
    History history = new History(FIELD, Fields.SOLROD_LOCATION);
    frames.forEach(history::add);
    return history;
  }

  /** Frolke's eq. 10.4 with its noise, integrated here by the Euler method in steps of a second. */
  private static List<Frame> eulerDays(int days) {
    Random random = new Random(4);
    List<Frame> frames = new ArrayList<>();
    for (int day = 0; day < days; day++) {
      double outletC = 70;
      for (int s = 0; s < 8 * 3600; s++) {
        double sunWm2 = 600 + 250 * Math.sin(s / 700.0 + day) + 100 * Math.sin(s / 230.0);
        double inletC = 50 + 20 * Math.sin(s / 3000.0 + 2 * day);
        double flowM3h = 22 + 8 * Math.sin(s / 1100.0);
        if (s % 60 == 0) {
          frames.add(
              Frame.empty(TwinRun.START_MS + 1000L * (day * 86_400L + 7 * 3600 + s))
                  .with(Signal.INLET_C, inletC)
                  .with(Signal.OUTLET_C, outletC + 0.1 * random.nextGaussian())
                  .with(Signal.FLOW_M3H, flowM3h)
                  .with(Signal.IRRADIANCE_WM2, sunWm2)
                  .with(Signal.AMBIENT_C, 15));
        }
        double carriedWm2 =
            flowM3h
                / 3600
                * FIELD.medium().densityKgm3(inletC)
                * FIELD.medium().heatCapacityJkgk(outletC)
                * (outletC - inletC)
                / FIELD.apertureM2();
        double netWm2 = ETA0 * sunWm2 - A1_WM2K * ((inletC + outletC) / 2 - 15) - carriedWm2;
        outletC += netWm2 / CAPACITY_JM2K + 0.02 * random.nextGaussian();
      }
    }
    return frames;
  }
}
