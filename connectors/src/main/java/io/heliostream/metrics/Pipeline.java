package io.heliostream.metrics;

import io.heliostream.endpoint.EndpointState;
import io.heliostream.step.ControlState;
import io.heliostream.step.PlanningState;
import io.heliostream.step.Snapshot;
import java.util.List;
import java.util.Map;

/** The status of the running service, for metrics and pages. */
public interface Pipeline {
  /** The latest control state of each plant that this instance holds. */
  Map<String, Snapshot<ControlState>> control();

  /** The latest planning state of each plant that this instance holds. */
  Map<String, Snapshot<PlanningState>> planning();

  /** The parts of the service, by a fixed name. */
  List<Part> parts();

  /** The outside services that this instance calls: webhooks and the weather. */
  default List<EndpointState> endpoints() {
    return List.of();
  }

  /** How many events wait for the step of that name. */
  double lagEvents(String step);

  /** How many of the site's topics keep fewer copies of a record than new ones would. */
  default int weakTopics() {
    return 0;
  }

  /**
   * One part's health.
   *
   * @param live false when only a restart or a person can help
   * @param ready whether it is doing its work
   * @param detail a few words on its state
   */
  record Part(String name, boolean live, boolean ready, String detail) {}
}
