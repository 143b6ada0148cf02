package io.heliostream.control;

import java.util.Locale;

/** The field's operating mode. */
public enum Mode {
  /** Too little sun: the pump rests. */
  IDLE,
  /** The least flow, while the field warms up. */
  PREHEAT,
  /** The controller holds the setpoint. */
  OPERATE,
  /** Too near the temperature limit: full flow, and a trough defocuses. */
  PROTECT,
  /** The least flow, so that the fluid does not freeze. */
  FROST,
  /** A flat-plate field has stagnated: the pump stays off until it has cooled. */
  LOCKOUT;

  /** The name in payloads and files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
