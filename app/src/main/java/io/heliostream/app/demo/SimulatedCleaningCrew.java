package io.heliostream.app.demo;

import io.heliostream.device.TwinDevice;
import io.heliostream.metrics.PlantPlans;
import io.heliostream.output.CleaningOrder;
import io.heliostream.twin.Twin;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Leaves the cleaning order to the visitor by day, and carries out the rest of it at night. */
final class SimulatedCleaningCrew {
  private static final int SHIFT_HOUR = 22;

  private final Supplier<Optional<PlantPlans>> plans;
  private final Set<Integer> washed = new HashSet<>();
  private LocalDate orderDate = LocalDate.MIN;

  SimulatedCleaningCrew(Supplier<Optional<PlantPlans>> plans) {
    this.plans = plans;
  }

  void work(Twin twin, TwinDevice device, ZonedDateTime now) throws IOException {
    PlantPlans known = plans.get().orElse(null);
    CleaningOrder order = known == null ? null : known.order().orElse(null);
    if (known == null || order == null) {
      return;
    }
    if (!order.date().equals(orderDate)) {
      orderDate = order.date();
      washed.clear();
    }
    boolean onShift = !now.toLocalDateTime().isBefore(orderDate.minusDays(1).atTime(SHIFT_HOUR, 0));
    for (int section : order.clean()) {
      boolean tickedOff = !known.pending().contains(section);
      if (tickedOff && washed.add(section)) {
        twin.clean(section);
      } else if (onShift && washed.add(section)) {
        device.clean(List.of(section));
      }
    }
  }
}
