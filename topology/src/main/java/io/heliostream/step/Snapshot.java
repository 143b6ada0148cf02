package io.heliostream.step;

import io.heliostream.event.SettingsInForce;

/**
 * A plant's settings and state at one point of its log, from which processing can resume.
 *
 * @param disputed whether an instance has since restated other settings
 */
public record Snapshot<S>(SettingsInForce inForce, S state, boolean disputed) {
  public Snapshot(SettingsInForce inForce, S state) {
    this(inForce, state, false);
  }
}
