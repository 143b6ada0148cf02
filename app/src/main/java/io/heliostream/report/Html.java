package io.heliostream.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Escaping, and the bundled files that a page embeds. */
final class Html {
  private static final Pattern BACKTICKS = Pattern.compile("`([^`]+)`");

  private static final Pattern SQUARE = Pattern.compile("(?<=[Whl]/|/\\()m2\\b");
  private static final Pattern CUBIC = Pattern.compile("(?<![^ ])m3(?![^ /,])|(?<=g/)m3\\b");

  private Html() {}

  /** Writes m2 and m3 with superscripts. Terminals keep the ASCII forms. */
  static String units(String text) {
    return CUBIC.matcher(SQUARE.matcher(text).replaceAll("m²")).replaceAll("m³");
  }

  /** Escaped text in which a command or key between backticks is set as code. */
  static String prose(String text) {
    return BACKTICKS.matcher(escape(units(text))).replaceAll("<code>$1</code>");
  }

  /** Text that stays text, in an element or a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  static String resource(String name) {
    try (InputStream in = Html.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
