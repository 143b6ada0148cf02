package io.heliostream.sky;

import java.util.Locale;

/** The quality filter's classification of a value. */
public enum Verdict {
  GOOD,
  /** Kept, but something is wrong and the evidence does not say that it is this sensor. */
  SUSPECT,
  /** Dropped. */
  BAD,
  MISSING;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
