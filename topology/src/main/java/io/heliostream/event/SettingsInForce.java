package io.heliostream.event;

import io.heliostream.format.StoredJson;
import io.heliostream.settings.PlantSettings;

/**
 * The plant's settings from here on. Each start of the service logs them.
 *
 * @param digest equal for equal settings, so that a restart changes nothing
 * @param restated true when an instance only repeats a site file in which it has seen no edit. That
 *     file may be outdated, so it replaces no other settings
 */
public record SettingsInForce(String digest, PlantSettings settings, boolean restated)
    implements Event {
  public SettingsInForce(String digest, PlantSettings settings) {
    this(digest, settings, false);
  }

  public SettingsInForce asRestated() {
    return new SettingsInForce(digest, settings, true);
  }

  public static SettingsInForce of(PlantSettings settings) {
    return new SettingsInForce(StoredJson.digest(settings), settings);
  }
}
