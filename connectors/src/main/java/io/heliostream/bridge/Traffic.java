package io.heliostream.bridge;

import io.heliostream.event.Event;
import io.heliostream.output.Output;
import org.jspecify.annotations.Nullable;

/** A listener for every message that crosses the bridges, called from several threads. */
public interface Traffic {
  /** An event has been handed to Kafka. */
  void logged(String plant, Event event);

  /**
   * An output has been taken from Kafka and, unless its plant is unknown, sent to the MQTT broker.
   *
   * @param plant null for a rejection that belongs to no plant of the site
   * @param latencyMs since the event that caused it was received
   */
  void published(@Nullable String plant, Output output, long latencyMs);

  /** A flow command was too old to publish. */
  void expired(String plant);
}
