package io.heliostream.web;

import io.heliostream.output.Notice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simulated plants of a demo, in which a visitor can cause faults. A real site has none. */
public interface Simulation {
  Simulation NONE =
      new Simulation() {
        @Override
        public List<FaultSwitch> faults(String plant) {
          return List.of();
        }

        @Override
        public boolean set(String plant, String key, boolean on, String by) {
          return false;
        }
      };

  /**
   * One fault that can be turned on.
   *
   * @param expect what the protection should do about it
   * @param by who turned it on; absent while it is off
   */
  record FaultSwitch(String key, String label, String expect, @Nullable String by) {}

  List<FaultSwitch> faults(String plant);

  /** False when the plant has no such fault. */
  boolean set(String plant, String key, boolean on, String by);

  /** The faults that were caused and repaired, the newest first. */
  default List<Notice> log(String plant) {
    return List.of();
  }

  /** A sentence for the top of the page. */
  default String introduction() {
    return "";
  }
}
