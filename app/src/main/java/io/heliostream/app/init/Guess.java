package io.heliostream.app.init;

import java.util.Locale;

/**
 * A value for the site file.
 *
 * @param evidence why it was chosen; empty if the user gave it
 */
record Guess<T>(T value, String evidence) {
  static <T> Guess<T> given(T value) {
    return new Guess<>(value, "");
  }

  static <T> Guess<T> of(T value, String format, Object... arguments) {
    return new Guess<>(value, String.format(Locale.ROOT, format, arguments));
  }
}
