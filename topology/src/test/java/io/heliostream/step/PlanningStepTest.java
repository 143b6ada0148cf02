package io.heliostream.step;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.outlook.PlanningBench;
import io.heliostream.output.CleaningOrder;
import io.heliostream.settings.PlantClock;
import io.heliostream.testing.Plants;
import java.time.Duration;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;

class PlanningStepTest {
  @Test
  void theModelIsNotReviewedInTheStepThatOrdersCleaningButAMinuteLater() {
    PlanningBench bench =
        new PlanningBench(
            Plants.solrod(PlantClock.WALL).toBuilder()
                .cleaning(CleaningSpec.of(3, 1, 0.01, 0.7, LocalTime.MIDNIGHT)),
            "2023-06-01T12:00:00Z");
    bench.skip(Duration.ofMinutes(1));
    long reviewedMs = bench.state().jobs().refit().reviewedMs();

    bench.skip(Duration.ofHours(16));
    assertThat(bench.said(CleaningOrder.class)).hasSize(1);
    assertThat(bench.state().jobs().refit().reviewedMs()).isEqualTo(reviewedMs);

    bench.skip(Duration.ofMinutes(1));
    assertThat(bench.state().jobs().refit().reviewedMs()).isEqualTo(bench.nowMs());
  }
}
