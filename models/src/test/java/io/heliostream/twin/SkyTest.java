package io.heliostream.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Fields;
import io.heliostream.testing.TwinRun;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class SkyTest {
  private static final long NOON_MS = TwinRun.START_MS + 12 * 3_600_000L;

  @Test
  void aCloudReachesEachRowAfterItsDistanceOverTheWindSpeed() {
    double sideM = Math.sqrt(2.5 * Fields.ANDASOL.apertureM2());
    CloudShadows shadows =
        new CloudShadows(Fields.ANDASOL, TwinSpec.of(1).withCloudSpeed(sideM / 120));
    IntStream.range(0, 200).forEach(second -> shadows.pass(1, new FieldIrradiance(900, 900, 900)));
    IntStream.range(0, 60).forEach(second -> shadows.pass(1, FieldIrradiance.DARK));
    assertThat(IntStream.range(0, RowNetwork.COUNT).mapToDouble(shadows::effectiveWm2).toArray())
        .containsExactly(0, 0, 900, 900);
  }

  private static SummaryStatistics fiveMinutesAhead(NowcastQuality quality, double slopeWm2s) {
    SummaryStatistics said = new SummaryStatistics();
    SkyCamera camera = new SkyCamera(Fields.ANDASOL_LOCATION, Fields.ANDASOL, quality, 1);
    for (int day = 0; day < 1000; day++) {
      long nowMs = NOON_MS + day * 86_400_000L;
      LongFunction<Frame> weather =
          atMs -> Frame.empty(atMs).with(Signal.DNI_WM2, 500 + slopeWm2s * (atMs - nowMs) / 1000);
      said.addValue(camera.nowcast(nowMs, weather).orElseThrow().wm2(nowMs + 300_000));
    }
    return said;
  }

  @Test
  void theNowcastsErrorsHaveTheSizesAskedFor() {
    assertThat(fiveMinutesAhead(new NowcastQuality(5, 0, 0.08, false), 0).getStandardDeviation())
        .isCloseTo(0.08 * 500, within(3.0));
    SummaryStatistics mistimed = fiveMinutesAhead(new NowcastQuality(5, 0.15, 0, false), 1);
    assertThat(mistimed.getStandardDeviation()).isCloseTo(0.15 * 300, within(3.0));
    assertThat(mistimed.getMean()).isCloseTo(800, within(4.0));
  }

  @Test
  void deliveryWeighsTheMeanByFlowAndTheLevelByHeat() {
    DeliveryTemperatures delivery = new DeliveryTemperatures();
    Truth before = new Truth(50, 50, 50, 0, 1, 0, 0, 0);
    for (int i = 1; i <= 50; i++) {
      Truth now = new Truth(50, 50 + i, 50 + i, i <= 25 ? 10 : 30, 1, 0, i, 0);
      delivery.add(before, now);
      before = now;
    }
    assertThat(delivery.meanC()).isCloseTo((63 + 3 * 88) / 4.0, within(1e-9));
    assertThat(delivery.exceededC()).isEqualTo(53);
  }
}
