package io.heliostream.step;

import io.heliostream.event.SettingsInForce;

/**
 * All that is needed to go on from a point in a plant's log.
 *
 * @param disputed whether an instance has since restated other settings
 */
public record Snapshot<S>(SettingsInForce inForce, S state, boolean disputed) {
  public Snapshot(SettingsInForce inForce, S state) {
    this(inForce, state, false);
  }
}
