package io.heliostream.control;

/** Whether commands are closed loop, which the PLC acts on, or advisory. */
public enum Authority {
  ADVISORY("advisory"),
  CLOSED_LOOP("closed-loop");

  private final String key;

  Authority(String key) {
    this.key = key;
  }

  /** The name in site files and payloads. */
  public String key() {
    return key;
  }
}
