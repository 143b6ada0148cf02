package io.heliostream.login;

/** What a login may do. */
public enum Role {
  /** Sees the console. */
  VIEWER,
  /** Also sends actions to the plants. */
  OPERATOR
}
