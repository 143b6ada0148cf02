package io.heliostream.app.demo;

import io.heliostream.output.Notice;
import io.heliostream.site.Plant;
import io.heliostream.site.Site;
import io.heliostream.web.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** What the console shows and offers of the demo's simulated plants. */
final class DemoSimulation implements Simulation {
  private final Map<String, DemoFaults> plants = new HashMap<>();

  /** {@code announcer} gets a line for each fault that is caused or repaired. */
  DemoSimulation(Site site, Consumer<String> announcer) {
    for (Plant plant : site.plants()) {
      plants.put(
          plant.id(),
          new DemoFaults(
              line ->
                  announcer.accept(
                      OutputCounter.prefix(line.time(), plant.id()) + line.message())));
    }
  }

  DemoFaults of(String plant) {
    return Objects.requireNonNull(plants.get(plant));
  }

  @Override
  public List<FaultSwitch> faults(String plant) {
    return of(plant).switches();
  }

  @Override
  public boolean set(String plant, String key, boolean on, String by) {
    return plants.containsKey(plant) && of(plant).set(key, on, by);
  }

  @Override
  public List<Notice> log(String plant) {
    return of(plant).log();
  }

  @Override
  public String introduction() {
    return "This is a demo: both plants are simulated, and a minute passes in a second or less. The login is in the terminal.";
  }
}
