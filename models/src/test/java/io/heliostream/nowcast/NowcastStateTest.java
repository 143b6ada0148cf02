package io.heliostream.nowcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NowcastStateTest {
  private static final long START_MS = 1_700_000_000_000L;

  private @Nullable NowcastState state;
  private long nowMs = START_MS;

  /** Clouds and clearings of one to eight minutes, with edges of a minute. */
  private static SunCurve sky(long seed) {
    Random random = new Random(seed);
    List<SunCurve.Point> points = new ArrayList<>();
    long atMs = START_MS;
    for (int i = 0; i < 400; i++) {
      double wm2 = i % 2 == 0 ? 900 : 200;
      points.add(new SunCurve.Point(atMs, wm2));
      atMs += 60_000 + random.nextInt(420_000);
      points.add(new SunCurve.Point(atMs, wm2));
      atMs += 60_000;
    }
    return new SunCurve(points);
  }

  private static SunCurve ahead(long fromMs, LongToDoubleFunction said) {
    return new SunCurve(
        LongStream.rangeClosed(0, 10)
            .map(i -> fromMs + 30_000 * i)
            .mapToObj(atMs -> new SunCurve.Point(atMs, said.applyAsDouble(atMs)))
            .toList());
  }

  private void run(int minutes, LongToDoubleFunction real, LongToDoubleFunction said) {
    for (int i = 0; i < 3 * minutes; i++) {
      nowMs += 20_000;
      if (i % 3 == 0) {
        state = NowcastState.received(state, nowMs, ahead(nowMs, said), nowMs);
      }
      state = state.observed(nowMs, real.applyAsDouble(nowMs), atMs -> 900);
    }
  }

  @Test
  void theFirstNowcastHasNoWeight() {
    run(1, atMs -> 900, atMs -> 100);
    assertThat(state.preview(nowMs).blend(120, 900)).isEqualTo(900);
  }

  @Test
  void aTrueNowcastEarnsFullTrustWithinAnHourAndNoFurtherThanItReaches() {
    run(60, sky(1)::wm2, sky(1)::wm2);
    assertThat(state.reported())
        .hasSize(5)
        .allMatch(lead -> lead.trust() == 1 && lead.skill() > 0.8);
    assertThat(state.preview(nowMs).trust(1800)).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5})
  void anotherDaysSkyIsHardlyEverTrusted(long seed) {
    double trust = 0;
    for (int minute = 0; minute < 480; minute++) {
      SunCurve real = sky(1);
      run(1, real::wm2, sky(seed)::wm2);
      trust += state.preview(nowMs).trust(120) / 480;
    }
    assertThat(trust).isLessThan(0.1);
  }

  @Test
  void aNowcastThatGoesWrongSoonLosesItsTrust() {
    run(240, sky(1)::wm2, sky(1)::wm2);
    run(20, sky(1)::wm2, sky(2)::wm2);
    assertThat(state.preview(nowMs).trust(120)).isZero();
  }

  @Test
  void aClearSpellKeepsTheTrustAndTheSensorCorrectsTheLevel() {
    SunCurve sky = sky(1);
    long clearsMs = sky.points().get(40).timeMs();
    LongToDoubleFunction real = atMs -> sky.wm2(Math.min(atMs, clearsMs));
    run(360, real, atMs -> 1.15 * real.applyAsDouble(atMs));
    assertThat(state.preview(nowMs).trust(120)).isEqualTo(1);
    assertThat(state.preview(nowMs).blend(120, 0)).isCloseTo(900, within(10.0));
  }

  @Test
  void aNowcastEndsAtItsLastPoint() {
    run(60, sky(1)::wm2, sky(1)::wm2);
    NowcastState later = state.observed(nowMs + 300_000, 900, atMs -> 900);
    assertThat(later.preview(nowMs + 300_000).isTrusted()).isFalse();
  }

  @Test
  void aRepeatOrAnOlderOneChangesNothingAndOneFromFarAheadBlocksNone() {
    SunCurve curve = ahead(nowMs, atMs -> 500);
    state = NowcastState.received(null, nowMs, curve, nowMs);
    assertThat(NowcastState.received(state, nowMs, curve, nowMs)).isSameAs(state);
    assertThat(NowcastState.received(state, nowMs - 60_000, curve, nowMs)).isSameAs(state);
    NowcastState wrong = NowcastState.received(state, nowMs + 86_400_000, curve, nowMs);
    assertThat(NowcastState.received(wrong, nowMs + 1000, curve, nowMs).issuedMs())
        .isEqualTo(nowMs + 1000);
  }
}
