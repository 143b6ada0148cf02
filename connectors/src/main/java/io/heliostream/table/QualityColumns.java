package io.heliostream.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds and reads the columns that say whether a value is good: words, classic OPC codes, OPC UA
 * codes, or the 1 and 0 of a column headed "Validity".
 */
final class QualityColumns {
  private static final int CLASSIC_GOOD = 192;
  private static final int CLASSIC_END = 256;
  private static final Set<String> GOOD_WORDS =
      Set.of("", "ok", "true", "valid", "normal", "gut", "gültig", "yes", "wahr");
  private static final Set<String> BAD_WORDS =
      Set.of(
          "false",
          "invalid",
          "error",
          "fault",
          "questionable",
          "stale",
          "schlecht",
          "ungültig",
          "no",
          "falsch");
  private static final String VALIDITY =
      "(?:is)?valid(?:ity|e|o|ez|ité)?|gültig(?:keit)?|gueltig(?:keit)?|gyldig(?:hed)?";
  private static final String QUALITY =
      VALIDITY + "|quality(?:code)?|qualität|kvalitet|calidad|qualité";
  private static final Pattern SAYS_VALID = Pattern.compile(".*(?<!in|un|u)(" + VALIDITY + ")\\d*");
  private static final Pattern ALONE = Pattern.compile("(" + QUALITY + "|flag|qc)\\d*");
  private static final Pattern BESIDE_NAME =
      Pattern.compile(QUALITY + "|status|flag|qc|q|qf|qcflag");

  private final TableLocation shape;
  private final List<String> good;
  private final Map<Integer, Boolean> classic = new HashMap<>();
  private final Map<String, Boolean> meansValid = new HashMap<>();

  QualityColumns(TableLocation shape, List<String> good) {
    this.shape = shape;
    this.good = good.stream().map(QualityColumns::word).toList();
  }

  /** Whether a heading is that of a quality column, and so of no signal. */
  static boolean isQuality(String heading) {
    return heading.matches("(?iu)(.*[ ._-])?(" + QUALITY + "|status|flag|qc)[ ._\\d]*");
  }

  /**
   * The quality column of a wide table's values: the one that bears their name, the one after them,
   * or the table's only one. One whose entries are not understood is named, and not used.
   */
  int columnOf(TableSection section, int values, Consumer<String> warn) {
    ColumnLayout layout = section.layout();
    if (layout.channels().column("quality") != null && layout.found("quality").size() < 2) {
      return layout.column("quality");
    }
    List<String> headings = layout.header().names().stream().map(Header::fold).toList();
    String name =
        Header.fold(Header.withoutUnit(section.heading(values)))
            .replaceFirst("(?<=.)(valuey?|wert|pv)$", "");
    List<Integer> alone =
        IntStream.range(0, headings.size())
            .filter(i -> ALONE.matcher(headings.get(i)).matches())
            .boxed()
            .toList();
    int column =
        IntStream.range(0, headings.size())
            .filter(
                i ->
                    i != values
                        && !name.isEmpty()
                        && headings.get(i).contains(name)
                        && BESIDE_NAME.matcher(headings.get(i).replace(name, "")).matches())
            .findFirst()
            .orElse(
                alone.size() == 1
                    ? alone.get(0)
                    : alone.contains(values + 1) ? values + 1 : Header.ABSENT);
    if (column < 0 || shape.format() != null) {
      return Header.ABSENT;
    }
    String heading = section.heading(column);
    if (good.isEmpty()
        && !section.firstRows().stream().allMatch(line -> isPlain(heading, line.cell(column)))) {
      warn.accept(
          "column "
              + ErrorText.quote(heading)
              + " was not used, as its codes may mean good or bad. List the good ones under file.good_quality.");
      return Header.ABSENT;
    }
    return column;
  }

  private boolean isPlain(String heading, String quality) {
    double code = NumberParser.plain(quality);
    return Double.isNaN(code)
        ? byWord(quality).isPresent()
        : meansValid(heading)
            || isClassicGood(code)
            || (code == 0 && heading.matches("(?i).*quality.*"));
  }

  boolean isGood(TableSection section, Line line, int column) {
    if (column < 0) {
      return true;
    }
    String quality = line.cell(column);
    if (!good.isEmpty()) {
      return quality.isEmpty() || good.contains(word(quality));
    }
    double code = NumberParser.plain(quality.replace(',', '.'));
    if (!Double.isNaN(code) && meansValid(section.heading(column))) {
      return Math.abs(code) == 1 || isClassicGood(code);
    }
    if (code == 0) {
      // Zero is bad in classic OPC, and good in OPC UA.
      return !classic.computeIfAbsent(column, this::hasClassicCodes);
    }
    if (code > 1) {
      return isClassicGood(code);
    }
    return byWord(quality)
        .orElseThrow(
            () ->
                new CellException(
                    "the quality "
                        + ErrorText.quote(quality)
                        + " may be good or bad. List the good ones under file.good_quality, or set columns.quality to another column, or to none to take every value."));
  }

  private boolean meansValid(String heading) {
    return meansValid.computeIfAbsent(
        heading, text -> SAYS_VALID.matcher(Header.fold(text)).matches());
  }

  private static Optional<Boolean> byWord(String quality) {
    String word = word(quality);
    if (word.startsWith("good") || GOOD_WORDS.contains(word)) {
      return Optional.of(true);
    }
    return word.startsWith("bad") || word.startsWith("uncertain") || BAD_WORDS.contains(word)
        ? Optional.of(false)
        : Optional.empty();
  }

  private static String word(String quality) {
    return Header.tidy(quality).toLowerCase(Locale.ROOT);
  }

  private boolean hasClassicCodes(int column) {
    try (Stream<Line> lines = shape.body()) {
      return lines.anyMatch(line -> isClassicGood(NumberParser.plain(line.cell(column))));
    }
  }

  private static boolean isClassicGood(double code) {
    return code >= CLASSIC_GOOD && code < CLASSIC_END;
  }
}
