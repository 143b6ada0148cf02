package io.heliostream.signal;

import java.util.Locale;

/** How far a signal can be trusted. */
public enum Health {
  /** It passes every check. */
  GOOD,
  /** It is still used, but a check doubts it, or one of its redundant sensors has failed. */
  SUSPECT,
  /** It is not used until it has proved itself again. */
  FAILED,
  /** It has no value that is recent enough. */
  MISSING;

  /** The name in payloads and metrics. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
