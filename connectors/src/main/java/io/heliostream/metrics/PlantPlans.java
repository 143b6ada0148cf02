package io.heliostream.metrics;

import io.heliostream.cleaningjob.CleaningState.Books;
import io.heliostream.output.CleaningOrder;
import io.heliostream.output.PowerCheckStatus;
import io.heliostream.settings.PlantSettings;
import io.heliostream.step.PlanningState;
import java.util.List;
import java.util.Optional;

/** What a plant's slow jobs have worked out. */
public record PlantPlans(PlantSettings settings, PlanningState.Jobs jobs) {

  /** By section; none for a plant that is not cleaned. */
  public double[] cleanliness() {
    return books().map(Books::cleanliness).orElseGet(() -> new double[0]);
  }

  public Optional<CleaningOrder> order() {
    return books().map(Books::order);
  }

  /** The sections of the latest order that no crew has confirmed. */
  public List<Integer> pending() {
    return books().map(books -> books.nights().pending()).orElse(List.of());
  }

  /** The latest result of the rolling power check. */
  public Optional<PowerCheckStatus> powerCheck() {
    return Optional.ofNullable(jobs.powerCheck().status());
  }

  Optional<Books> books() {
    return Optional.ofNullable(jobs.cleaning().books());
  }
}
