package io.heliostream.validation;

import java.util.Locale;

/** The checks that a sensor can fail. */
public enum SensorCheck {
  /** It changed faster than the plant can, and stayed there. */
  JUMPS,
  /** The inlet fell at once, which a valve can do. The outlet has yet to confirm it. */
  UNCONFIRMED_STEP,
  /** It repeats one value where it should change. */
  STUCK,
  /** It scatters far more than a sound sensor. */
  NOISY,
  /** It keeps failing the sky's quality filter. */
  QUALITY,
  /** It has stopped reporting. */
  SILENT,
  /** It is a redundant sensor that reads outside the signal's bounds. */
  RANGE,
  /** It is a redundant sensor that the others outvote. */
  OUTVOTED,
  /** It is one of two sensors that disagree. */
  DISAGREES,
  /** The outlet and the row sensors disagree. */
  ROWS,
  /** The inlet and the outlet are swapped. */
  SWAPPED,
  /** The heat balance fails, and this sensor is the likeliest cause. */
  BALANCE,
  /** The heat balance fails, and a real change of the field is as likely as a sensor fault. */
  UNEXPLAINED,
  /** The meter shows no flow against a command: either the pump or the meter has failed. */
  NO_FLOW;

  /** The name in alarm subjects. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
