package io.heliostream.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An edge node, or one of its devices.
 *
 * @param device empty for the node itself
 */
public record SparkplugAddress(String group, String node, String device) {
  static final String NAMESPACE = "spBv1.0";

  /** Reads {@code group/node[/device]}, or a whole Sparkplug topic. */
  public static Optional<SparkplugAddress> of(String text) {
    List<String> levels = new ArrayList<>(List.of(text.split("/", 7)));
    if (levels.get(0).equals(NAMESPACE) && levels.size() > 3) {
      levels.remove(2);
      levels.remove(0);
    }
    boolean valid =
        levels.size() >= 2
            && levels.size() <= 3
            && !levels.get(0).equals(NAMESPACE)
            && levels.stream()
                .noneMatch(level -> level.isEmpty() || level.contains("+") || level.contains("#"));
    return valid
        ? Optional.of(
            new SparkplugAddress(
                levels.get(0), levels.get(1), levels.size() == 3 ? levels.get(2) : ""))
        : Optional.empty();
  }

  SparkplugAddress edgeNode() {
    return new SparkplugAddress(group, node, "");
  }

  /** One sequence runs through all of a node's messages, so all of its devices must be heard. */
  String filter() {
    return NAMESPACE + "/" + group + "/+/" + node + "/#";
  }

  String commandTopic() {
    return topic("CMD");
  }

  String birthTopic() {
    return topic("BIRTH");
  }

  private String topic(String type) {
    return device.isEmpty()
        ? String.join("/", NAMESPACE, group, "N" + type, node)
        : String.join("/", NAMESPACE, group, "D" + type, node, device);
  }

  @Override
  public String toString() {
    return group + "/" + node + (device.isEmpty() ? "" : "/" + device);
  }
}
