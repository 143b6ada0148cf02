package io.heliostream.app.init;

import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The text of a site file, in which each guess is marked and has its evidence above it. */
final class SiteText {
  private static final int WIDTH = 100;
  private static final int MOST_LISTED = 30;

  /** A guess, as {@code --json} and the summary show it. */
  record Entry(String key, String value, String evidence) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Entry> guesses = new ArrayList<>();

  SiteText line(String line) {
    text.append(line).append('\n');
    return this;
  }

  SiteText comment(int indent, String words) {
    String start = " ".repeat(indent) + "#";
    StringBuilder line = new StringBuilder(start);
    for (String word : printable(words).split(" ", -1)) {
      if (line.length() + word.length() >= WIDTH && line.length() > start.length()) {
        line(line.toString());
        line = new StringBuilder(start);
      }
      line.append(' ').append(word);
    }
    return line(line.toString());
  }

  /** A key in one of the plant's sections. */
  SiteText key(String key, String value, String evidence) {
    if (!evidence.isEmpty()) {
      comment(6, "GUESS: " + evidence + ".");
      guesses.add(new Entry(key, value, printable(evidence)));
    }
    return line("      " + key + ": " + value);
  }

  SiteText key(String key, InferredValue<Double> number) {
    return key(key, number(number.value()), number.evidence());
  }

  SiteText column(Signal signal, ColumnMapping mapping) {
    // A unit that the files state is left to them, as another export may state another.
    boolean declared =
        mapping.first().column().unit(signal).filter(mapping.unit()::equals).isEmpty()
            && !(mapping.unit().equals(Unit.of(signal))
                && mapping.first().column().statedUnit().isEmpty());
    List<String> sensors =
        mapping.sensors().stream()
            .map(
                sensor ->
                    declared
                        ? "{name: "
                            + quoted(sensor.name())
                            + ", unit: "
                            + quoted(mapping.unit().symbol())
                            + "}"
                        : quoted(sensor.name()))
            .toList();
    String unit =
        mapping.unitEvidence().isEmpty()
            ? ""
            : "in " + mapping.unit().symbol() + ", since " + mapping.unitEvidence();
    String evidence =
        unit.isEmpty() || mapping.evidence().isEmpty()
            ? mapping.evidence() + unit
            : mapping.evidence() + ". It is " + unit;
    return key(signal.key(), sensors.size() == 1 ? sensors.get(0) : sensors.toString(), evidence);
  }

  List<Entry> guesses() {
    return guesses;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A user's text as a YAML value. Headings match without their punctuation, so ${ may go. */
  static String quoted(String value) {
    if (value.matches("[A-Za-z][\\w/.-]*")
        && !value.matches("(?i)null|true|false|yes|no|on|off|y|n")) {
      return value;
    }
    return '"'
        + printable(value).replace("\\", "\\\\").replace("\"", "\\\"").replace("${", "{")
        + '"';
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\p{Cn}]", " ");
  }

  static String forShell(String word) {
    return word.matches("[\\w/.:+@,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  static String listed(List<CandidateColumn> columns) {
    return columns.stream()
            .limit(MOST_LISTED)
            .map(column -> '"' + printable(column.name()) + '"')
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_LISTED ? " and more" : "");
  }
}
