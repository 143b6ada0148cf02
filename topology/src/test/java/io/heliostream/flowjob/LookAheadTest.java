package io.heliostream.flowjob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.control.ControlSpec;
import io.heliostream.control.Mode;
import io.heliostream.event.Nowcast;
import io.heliostream.format.StoredJson;
import io.heliostream.nowcast.NowcastState;
import io.heliostream.nowcast.SunCurve;
import io.heliostream.signal.Signal;
import io.heliostream.twin.Truth;
import java.util.List;
import org.junit.jupiter.api.Test;

class LookAheadTest {
  private static SunCurve said(ClosedLoop loop, double nowWm2, int afterS, double thenWm2) {
    long nowMs = loop.twin.timeMs();
    return new SunCurve(
        List.of(
            new SunCurve.Point(nowMs, nowWm2),
            new SunCurve.Point(nowMs + 1000L * afterS, nowWm2),
            new SunCurve.Point(nowMs + 1000L * afterS + 10_000, thenWm2),
            new SunCurve.Point(nowMs + 400_000, thenWm2)));
  }

  private static void tell(ClosedLoop loop, int afterS, double share) {
    double nowWm2 = loop.twin.reading().get(Signal.IRRADIANCE_WM2);
    loop.send(
        new Nowcast(
            loop.twin.timeMs(), said(loop, nowWm2, afterS, Math.min(1500, share * nowWm2))));
  }

  /** Six minutes of sun and six of cloud by turns, each change told truly. */
  private static ClosedLoop withEarnedTrust() {
    ClosedLoop loop = ClosedLoop.solrod(ClosedLoop.SOLROD).run(40);
    for (int minute = 0; minute < 72; minute++) {
      loop.beam = minute / 6 % 2 == 0 ? 1 : 0.3;
      loop.run(1 / 6.0);
      tell(loop, 350 - 60 * (minute % 6), loop.beam == 1 ? 0.4 : 2.5);
      loop.run(5 / 6.0);
    }
    loop.beam = 1;
    return loop.run(30).fromHere();
  }

  @Test
  void aTrustedNowcastSlowsThePumpBeforeTheCloud() {
    ClosedLoop loop = withEarnedTrust().run(1);
    double beforeM3h = loop.command().flowM3h();
    tell(loop, 60, 0.15);
    assertThat(loop.run(0.5).command().flowM3h()).isLessThan(0.9 * beforeM3h);
  }

  @Test
  void aTrustedNowcastThatLiesDoesNotHeatTheFieldIntoProtectMode() {
    ClosedLoop loop = withEarnedTrust();
    for (int cycle = 0; cycle < 180; cycle++) {
      tell(loop, 10, 0);
      loop.run(1 / 6.0);
    }
    assertThat(loop.truth(Truth::hottestRowC).getMax()).isLessThan(102.5);
    assertThat(loop.commands()).noneMatch(command -> command.mode() == Mode.PROTECT);
    assertThat(loop.twin.truth().outletC()).isCloseTo(95, within(1.0));
  }

  @Test
  void theScoresSurviveBeingStored() {
    NowcastState state = null;
    for (long atMs = 0; atMs < 600_000; atMs += 30_000) {
      SunCurve curve =
          new SunCurve(
              List.of(
                  new SunCurve.Point(atMs, 900 - atMs / 1000.0),
                  new SunCurve.Point(atMs + 300_000, 600 - atMs / 1000.0)));
      state =
          NowcastState.received(state, atMs, curve, atMs)
              .observed(atMs, curve.wm2(atMs), time -> 900);
    }
    NowcastState stored = StoredJson.read(StoredJson.write(state), NowcastState.class);
    assertThat(stored).usingRecursiveComparison().isEqualTo(state);
    assertThat(stored.reported().get(1).skill()).isPositive();
  }

  @Test
  void aLeastDeliveryTemperatureIsHeldClosely() {
    ControlSpec site = ClosedLoop.SOLROD;
    ControlSpec least =
        new ControlSpec(
            site.authority(),
            97.5,
            105,
            7,
            40,
            10,
            40,
            4,
            site.tuning(),
            site.operator(),
            null,
            null,
            90.0);
    ClosedLoop loop = ClosedLoop.solrod(least).run(240).fromHere().run(60);
    assertThat(loop.truth(Truth::outletC).getMin()).isGreaterThan(89.8);
    assertThat(loop.truth(Truth::outletC).getAverage()).isBetween(90.0, 91.0);
    double clearC = loop.command().setpointC();
    assertThat(loop.runUnderBrokenCloud().command().setpointC()).isGreaterThan(clearC);
  }
}
