package io.heliostream.yaml;

import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** One value in a YAML file or a JSON request. Its errors say where it is. */
public final class Value {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern VALUE_IN_KEY = Pattern.compile("(?s)[:=].+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");
  private static final int LONGEST_QUOTED = 60;

  private final Origin origin;
  private final String key;
  private final Node node;

  Value(Origin origin, String key, Node node) {
    this.origin = origin;
    this.key = key;
    this.node = node;
  }

  Value child(String name, Node childNode) {
    String shown = shownKey(name);
    return new Value(origin, key.isEmpty() ? shown : key + "." + shown, childNode);
  }

  /** With no space after its colon, a key has its value in it, which may be a password. */
  static String shownKey(String name) {
    return shortened(VALUE_IN_KEY.matcher(name).replaceFirst(":..."));
  }

  Node node() {
    return node;
  }

  BadInputException missing(String name) {
    return origin.missing(this, name);
  }

  boolean isBlank() {
    return node.getTag().equals(Tag.NULL);
  }

  public boolean isSection() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public Section section() {
    if (node instanceof MappingNode mapping) {
      return new Section(this, mapping);
    }
    throw error(origin.notASection());
  }

  public List<Value> list() {
    if (node instanceof SequenceNode sequence) {
      List<Value> items = new ArrayList<>(sequence.getValue().size());
      for (Node item : sequence.getValue()) {
        items.add(new Value(origin, key + "[" + items.size() + "]", item));
      }
      return Collections.unmodifiableList(items);
    }
    throw error(origin.notAList());
  }

  /** A list whose length must be in a range. */
  public List<Value> list(int min, int max) {
    List<Value> items = list();
    if (items.size() < min || items.size() > max) {
      throw error("must be a list of " + (min == max ? "" : min + " to ") + max + " items.");
    }
    return items;
  }

  /** The text, with each {@code ${NAME}} taken from the environment. */
  public String text() {
    String written = written();
    if (written.indexOf('$') < 0) {
      return written;
    }
    return VARIABLE
        .matcher(written)
        .replaceAll(
            name -> {
              String value = origin.environment().get(name.group(1));
              if (value == null) {
                throw error(
                    "uses "
                        + name.group()
                        + ", which is not set in the environment. Set it, or write the value here.");
              }
              return Matcher.quoteReplacement(value);
            });
  }

  public double number(double min, double max) {
    String text = text().strip();
    // A plan request has thousands of numbers, whose syntax the JSON parser has checked.
    if (!origin.isNumber(node) && !NUMBER.matcher(text).matches()) {
      throw wrong("Write a plain number, with a decimal point and no unit.");
    }
    double number = Double.parseDouble(text);
    if (number < min || number > max) {
      throw wrong("It must be from " + plain(min) + " to " + plain(max) + ".");
    }
    return number;
  }

  public int integer(int min, int max) {
    double number = number(min, max);
    if (number != Math.rint(number)) {
      throw wrong("It must be a whole number.");
    }
    return (int) number;
  }

  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw wrong("Write true or false.");
    };
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()), StoredJson::word);
  }

  public <T> T choice(List<T> options, Function<T, String> word) {
    String typed = text().strip();
    return options.stream()
        .filter(option -> word.apply(option).equalsIgnoreCase(typed))
        .findFirst()
        .orElseThrow(
            () ->
                wrong(
                    "Write one of "
                        + options.stream().map(word).collect(Collectors.joining(", "))
                        + "."));
  }

  /** A path; a relative one starts at the YAML file's directory. */
  public Path path() {
    try {
      return origin.file().toAbsolutePath().resolveSibling(text()).normalize();
    } catch (InvalidPathException e) {
      throw wrong("That is not a path: " + e.getReason() + ".");
    }
  }

  public ZoneId zone() {
    try {
      return ZoneId.of(text().strip());
    } catch (DateTimeException e) {
      String near =
          Spelling.nearest(text(), new TreeSet<>(ZoneId.getAvailableZoneIds())).orElse("UTC");
      throw wrong("Write a time zone such as " + near + ", UTC or +01:00.");
    }
  }

  public LocalTime timeOfDay() {
    try {
      return LocalTime.parse(text().strip(), DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT));
    } catch (DateTimeException e) {
      throw wrong("Write a time of day from \"00:00\" to \"23:59\".");
    }
  }

  /** An error that quotes the value as written. Never use it for a secret. */
  public BadInputException wrong(String advice) {
    return error("is \"" + shortened(written()) + "\". " + advice);
  }

  /** An error with the file, line and key; the text continues that sentence. */
  public BadInputException error(String problem) {
    return origin.error(key, node, problem);
  }

  private String written() {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw error(origin.notAScalar());
  }

  private static String shortened(String text) {
    String line = CONTROL.matcher(text).replaceAll(" ");
    return line.length() > LONGEST_QUOTED ? line.substring(0, LONGEST_QUOTED) + "..." : line;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
