package io.heliostream.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.event.LogEntry;
import io.heliostream.event.Tick;
import io.heliostream.metrics.PlantNow;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.ControlStep;
import io.heliostream.testing.Fields;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentHistoryTest {
  private static final long T0_MS = 1_700_000_000_000L;
  private static final PlantSettings PLANT =
      PlantSettings.builder("p", Fields.SOLROD_LOCATION).clock(PlantClock.WALL).build();

  private static PlantNow at(int minute) {
    long nowMs = T0_MS + 60_000L * minute;
    ControlStep step = new ControlStep(PLANT);
    return new PlantNow(
        PLANT, step.apply(step.start(), new LogEntry(nowMs, new Tick())).state(), nowMs);
  }

  @Test
  void theChartGoesOnWhenTheClockIsPutBack() {
    RecentHistory history = new RecentHistory();
    List.of(0, 60, 1, 2).forEach(minute -> history.sample(List.of(at(minute))));
    assertThat(history.of(at(3)))
        .extracting(point -> (point.timeMs() - T0_MS) / 60_000)
        .containsExactly(0L, 1L, 2L, 3L);
  }
}
