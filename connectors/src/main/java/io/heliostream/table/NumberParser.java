package io.heliostream.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one file, which has one decimal mark throughout. */
final class NumberParser {
  /** The codes that loggers write for a failed sensor. None is a possible value of any signal. */
  private static final double[] SENTINELS = {
    -99, -99.9, -99.99, -999, -999.9, -999.99, -999.999, -6999, -7999, -9900, -9999, -9999.9,
    -9999.99, -32767, -32768, -99999, -99999.9, -999999
  };

  /** Folded, so that dashes and question marks are among them as the empty word. */
  private static final Set<String> MISSING_WORDS =
      Set.of(
          "",
          "nan",
          "na",
          "nd",
          "nv",
          "null",
          "none",
          "nil",
          "missing",
          "inf",
          "infinity",
          "err",
          "error",
          "invalid",
          "undefined",
          "nodata",
          "novalue",
          "noresult",
          "nosample",
          "iotimeout",
          "timeout",
          "commfail",
          "commfailure",
          "scanoff",
          "shutdown",
          "intfshut",
          "ptcreated",
          "calcfailed",
          "configure",
          "notconnect",
          "notconnected",
          "offline",
          "overrange",
          "underrange",
          "outofserv",
          "failed",
          "fault",
          "uncertain",
          "questionable",
          "unavailable",
          "unknown",
          "disconnected",
          "ovf",
          "overflow",
          "fehler",
          "ungültig",
          "fejl",
          "erreur",
          "sindatos",
          "1qnan",
          "1ind",
          "1inf");

  /** A doubtful number or a mere bound, as data archives mark them: ?806, <5, 806*. */
  private static final Pattern FLAGGED =
      Pattern.compile("[?*/<>!~] ?[+-]?[\\d.,]+|[+-]?[\\d.,]+ ?[?*#!]");

  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern POINT_STYLE = style("\\.", ",");
  private static final Pattern COMMA_STYLE = style(",", "\\.");
  private static final char UNKNOWN = '?';

  private final Set<String> ownWords = new HashSet<>();
  private final double[] ownSentinels;
  private final Supplier<Optional<Character>> lookAhead;
  private final boolean workbook;
  private char mark;

  /**
   * @param lookAhead searches the file for a cell that shows its decimal mark
   */
  private NumberParser(
      @Nullable Character decimal,
      boolean workbook,
      List<String> missing,
      Supplier<Optional<Character>> lookAhead) {
    this.workbook = workbook;
    this.mark = decimal == null ? UNKNOWN : decimal;
    this.lookAhead = lookAhead;
    missing.forEach(word -> ownWords.add(word.strip().toLowerCase(Locale.ROOT)));
    ownSentinels = missing.stream().mapToDouble(word -> plain(word.replace(',', '.'))).toArray();
  }

  /** The numbers of a file, which is searched for its decimal mark once a cell leaves that open. */
  static NumberParser of(
      TableLocation shape, FileSettings settings, Function<Line, Stream<Character>> bySize) {
    boolean workbook = shape.grid() instanceof SheetGrid;
    boolean bareCommas =
        shape.grid() instanceof TextGrid text
            && text.separator() == ','
            && !text.start().contains("\"");
    // A workbook's stored numbers have a point whatever its text has, and so show nothing.
    Function<Line, Stream<Character>> byForm =
        line ->
            line.cells().stream()
                .filter(cell -> !workbook || !isStored(cell))
                .map(cell -> CellUnits.split(cell).map(CellUnits.Parts::number).orElse(cell))
                .flatMap(cell -> markShownBy(cell, Double.POSITIVE_INFINITY).stream());
    return new NumberParser(
        bareCommas ? Character.valueOf('.') : settings.decimal(),
        workbook,
        settings.missing(),
        () -> {
          try (Stream<Line> lines = shape.body()) {
            return lines
                .flatMap(line -> Stream.concat(bySize.apply(line), byForm.apply(line)))
                .findFirst();
          }
        });
  }

  /** A number in a program's notation, or else NaN. */
  static double plain(String text) {
    boolean anyDigit = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean digit = c >= '0' && c <= '9';
      anyDigit |= digit;
      boolean sign =
          (c == '-' || c == '+') && (i == 0 || Character.toLowerCase(text.charAt(i - 1)) == 'e');
      if (!digit && !sign && c != '.' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      // Jackson's parser rounds as the JDK's does, several times faster.
      return anyDigit ? NumberInput.parseDouble(text, true) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A workbook's number as text that no reader could take for thousands: 1.012 becomes 1.0120. */
  static String stored(BigDecimal number) {
    return number.scale() == 3 ? number.setScale(4).toString() : number.toString();
  }

  static boolean isStored(String cell) {
    return !Double.isNaN(plain(cell)) && !EITHER_WAY.matcher(cell).matches();
  }

  /** The decimal mark that the cell proves. "1,234" proves one only if 1234 is too large to be. */
  static Optional<Character> markShownBy(String cell, double largestPossible) {
    String text = tidy(cell);
    if (EITHER_WAY.matcher(text).matches()) {
      boolean tooLarge = Math.abs(plain(text.replaceAll("[.,]", ""))) > largestPossible;
      return tooLarge ? Optional.of(text.charAt(text.length() - 4)) : Optional.empty();
    }
    boolean point = POINT_STYLE.matcher(text).matches();
    return point == COMMA_STYLE.matcher(text).matches()
        ? Optional.empty()
        : Optional.of(point ? '.' : ',');
  }

  /**
   * The value of a cell that is not empty; NaN if it is marked as missing or doubtful.
   *
   * @throws CellException one that {@link CellException#isDamage() is damage}, if it is no number
   */
  double read(String cell, double largestPossible) {
    double value = quickly(cell);
    return unlessSentinel(Double.isNaN(value) ? carefully(tidy(cell), largestPossible) : value);
  }

  double unlessSentinel(double value) {
    return Double.isInfinite(value)
            || (value <= SENTINELS[0] && among(SENTINELS, value))
            || among(ownSentinels, value)
        ? Double.NaN
        : value;
  }

  /** The value of a cell that is plainly a number in this file; else NaN. */
  double quickly(String cell) {
    if (mark == '.' || (workbook && isStored(cell))) {
      return plain(cell);
    }
    return cell.indexOf('.') >= 0 ? Double.NaN : plain(mark == ',' ? cell.replace(',', '.') : cell);
  }

  private double carefully(String text, double largestPossible) {
    String word = Header.fold(text);
    if (MISSING_WORDS.contains(word)
        || word.startsWith("bad")
        || text.startsWith("#")
        || FLAGGED.matcher(text).matches()
        || ownWords.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    boolean point = POINT_STYLE.matcher(text).matches();
    boolean comma = COMMA_STYLE.matcher(text).matches();
    if (!point && !comma) {
      throw CellException.damage(
          ErrorText.quote(text)
              + " is not a number. Correct it, or list it under file.missing if it means \"no value\".");
    }
    if (mark == UNKNOWN && (text.contains(".") || text.contains(","))) {
      mark =
          markShownBy(text, largestPossible)
              .or(lookAhead)
              .orElseThrow(
                  () ->
                      new CellException(
                          ErrorText.quote(text)
                              + " may have a decimal mark or a thousands mark. Set file.decimal to point or comma."));
    }
    if (mark == ',' ? !comma : !point) {
      throw CellException.damage(
          ErrorText.quote(text)
              + " does not fit the decimal "
              + (mark == ',' ? "comma" : "point")
              + " of this file. Correct it, or set file.decimal.");
    }
    return plain(text.replaceAll(mark == ',' ? "[. ']" : "[, ']", "").replace(',', '.'));
  }

  static boolean among(double[] codes, double value) {
    for (double code : codes) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  private static Pattern style(String decimal, String thousands) {
    String whole = "(\\d{1,400}|[1-9]\\d{0,2}([ '" + thousands + "]\\d{3}){1,5})";
    return Pattern.compile(
        "[+-]?(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)([eE][+-]?\\d+)?");
  }

  private static String tidy(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2019', '\'')
        .replace("\"", "")
        .strip();
  }
}
