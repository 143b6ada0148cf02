package io.heliostream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.settings.PlantClock;
import io.heliostream.testing.Plants;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void theSimulatedPlantGetsACommandForEachInterval() {
    try (StopSignal stop = StopSignal.listen()) {
      // A run of 40 s touches four or five intervals of 10 s.
      assertThat(WarmUp.run(List.of(Plants.solrod(PlantClock.WALL)), stop)).isBetween(4, 5);
    }
  }
}
