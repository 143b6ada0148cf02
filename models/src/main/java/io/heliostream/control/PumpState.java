package io.heliostream.control;

/** What is known of the pump. */
public enum PumpState {
  /** A meter that can show a stop shows flow. */
  RUNNING,
  /** It rests: it was told to, or the temperatures confirm its meter. */
  STOPPED,
  /** The meter is missing or stuck, or reads zero and nothing confirms that yet. */
  UNKNOWN
}
