package io.heliostream.streams;

import org.jspecify.annotations.Nullable;

/** A value in a state store that cannot be read. */
final class DamagedStateException extends RuntimeException {
  private final byte @Nullable [] stored;

  DamagedStateException(byte @Nullable [] stored) {
    super("a stored state is damaged");
    this.stored = stored;
  }

  /** Null where the value is missing. */
  byte @Nullable [] stored() {
    return stored;
  }
}
