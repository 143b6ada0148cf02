package io.heliostream.table;

/** A cell that cannot be read. Whoever knows the file and the line adds them to the message. */
final class CellException extends RuntimeException {
  private final boolean damage;

  CellException(String message) {
    this(message, false);
  }

  private CellException(String message, boolean damage) {
    // Title and footer rows end here too, and need no stack trace.
    super(message, null, false, false);
    this.damage = damage;
  }

  /** A fault of one line, which casts no doubt on how the others are read. */
  static CellException damage(String message) {
    return new CellException(message, true);
  }

  boolean isDamage() {
    return damage;
  }

  CellException in(String column) {
    return new CellException("in column " + ErrorText.quote(column) + ", " + getMessage(), damage);
  }
}
