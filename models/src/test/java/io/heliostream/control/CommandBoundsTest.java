package io.heliostream.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.FieldModel;
import io.heliostream.prediction.Predictor;
import io.heliostream.prediction.PredictorState;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** No sequence of readings gives a command that is NaN, out of range or too abrupt. */
class CommandBoundsTest {
  private static final List<Signal> SIGNALS =
      List.of(
          Signal.INLET_C,
          Signal.OUTLET_C,
          Signal.FLOW_M3H,
          Signal.IRRADIANCE_WM2,
          Signal.DNI_WM2,
          Signal.AMBIENT_C,
          Signal.ROWS_C);
  private static final long[] GAPS_MS = {1, 1000, 10_000, 60_000, 299_000, 900_000, 86_400_000};
  private static final double[] WILD = {
    Double.NaN, Double.POSITIVE_INFINITY, -1e300, 0, Double.MIN_VALUE
  };

  @Property(tries = 300, seed = "4")
  void everyCommandIsWithinItsLimits(
      @ForAll long seed, @ForAll Strategy strategy, @ForAll boolean trough) {
    Random random = new Random(seed);
    FieldSpec field = trough ? Fields.ANDASOL : Fields.SOLROD;
    ControlSpec site =
        trough
            ? ControlSpec.of(Authority.CLOSED_LOOP, 393, 405, 1200, 7500, 10)
            : ControlSpec.of(Authority.CLOSED_LOOP, 95, 105, 7, 40, 10);
    site =
        site.with(Tuning.DEFAULT.with(strategy))
            .withPrbs(random.nextBoolean() ? new Prbs(site.minFlowM3h(), 30) : null);
    Predictor predictor =
        new Predictor(FieldModel.fromDatasheet(field), field, Fields.SOLROD_LOCATION);
    PredictorState estimate = PredictorState.EMPTY;
    Decision last = Decision.NONE;
    Frame frame = plausible(site, 1_685_600_000_000L + random.nextInt(86_400_000));
    for (int cycle = 0; cycle < 120; cycle++) {
      frame = next(frame, site, random);
      ControlSpec spec =
          random.nextInt(20) == 0 ? site.with(Authority.ADVISORY, site.setpointC() - 30) : site;
      PredictorState now = predictor.observe(estimate, screened(frame));
      Optional<Decision> decided =
          new FlowController(Fields.SOLROD_LOCATION, field, spec)
              .decide(last, frame, () -> Optional.of(predictor.rollout(now)));
      if (decided.isPresent()) {
        check(spec, last, decided.get(), screened(frame));
        last = decided.get();
      }
      estimate = now;
    }
  }

  private static void check(ControlSpec spec, Decision before, Decision now, Frame frame) {
    assertThat(now.focus()).isBetween(0.0, 1.0);
    assertThat(now.validUntilMs() - now.timeMs()).isBetween(30_000L, 180_000L);
    if (now.mode() == Mode.LOCKOUT && before.mode() != Mode.LOCKOUT) {
      assertThat(frame.get(Signal.FLOW_M3H)).isLessThan(spec.minFlowM3h() / 2);
      assertThat(Math.max(frame.get(Signal.OUTLET_C), frame.getOr(Signal.ROWS_C, 0)))
          .isGreaterThanOrEqualTo(130);
    }
    if (now.mode() == Mode.IDLE || now.mode() == Mode.LOCKOUT) {
      assertThat(now.flowM3h()).isZero();
    } else {
      assertThat(now.flowM3h()).isBetween(spec.minFlowM3h(), spec.maxFlowM3h());
    }
    boolean atLimit =
        frame.get(Signal.OUTLET_C) >= spec.limitC() || frame.get(Signal.ROWS_C) >= spec.limitC();
    if (atLimit && now.mode() != Mode.LOCKOUT) {
      assertThat(now.flowM3h()).isEqualTo(spec.maxFlowM3h());
    }
    boolean unbroken =
        before.authority() == now.authority() && now.timeMs() <= before.validUntilMs();
    if (unbroken && now.mode() == Mode.OPERATE && before.mode() != Mode.IDLE) {
      double reachM3h = spec.maxRateM3hPerMin() * (now.timeMs() - before.timeMs()) / 60_000;
      assertThat(Math.abs(now.flowM3h() - before.flowM3h())).isLessThan(reachM3h + 1e-6);
    }
  }

  private static Frame plausible(ControlSpec spec, long timeMs) {
    return Frame.empty(timeMs)
        .with(Signal.INLET_C, 0.65 * spec.setpointC())
        .with(Signal.OUTLET_C, spec.setpointC())
        .with(Signal.FLOW_M3H, 0.6 * spec.maxFlowM3h())
        .with(Signal.IRRADIANCE_WM2, 800)
        .with(Signal.DNI_WM2, 800)
        .with(Signal.AMBIENT_C, 15);
  }

  /** Mostly a drift, so that the MPC stays in charge, with jumps, nonsense and gaps among it. */
  private static Frame next(Frame last, ControlSpec spec, Random random) {
    long timeMs =
        last.timeMs() + (random.nextInt(8) == 0 ? GAPS_MS[random.nextInt(GAPS_MS.length)] : 10_000);
    Signal signal = SIGNALS.get(random.nextInt(SIGNALS.size()));
    double value =
        switch (random.nextInt(30)) {
          case 0 -> WILD[random.nextInt(WILD.length)];
          case 1 -> signal.min() + random.nextDouble() * (signal.max() - signal.min());
          case 2 -> random.nextBoolean() ? signal.min() : signal.max();
          default -> last.get(signal) * (1 + 0.02 * random.nextGaussian());
        };
    return random.nextInt(15) == 0 ? plausible(spec, timeMs) : last.at(timeMs).with(signal, value);
  }

  private static Frame screened(Frame frame) {
    Frame screened = frame;
    for (Signal signal : SIGNALS) {
      screened = screened.with(signal, signal.screened(frame.get(signal)));
    }
    return screened;
  }
}
