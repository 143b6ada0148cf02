package io.heliostream.app.init;

import java.util.Locale;

/**
 * A value for the site file.
 *
 * @param evidence why it was chosen; empty if the user gave it
 */
record InferredValue<T>(T value, String evidence) {
  static <T> InferredValue<T> given(T value) {
    return new InferredValue<>(value, "");
  }

  static <T> InferredValue<T> of(T value, String format, Object... arguments) {
    return new InferredValue<>(value, String.format(Locale.ROOT, format, arguments));
  }
}
