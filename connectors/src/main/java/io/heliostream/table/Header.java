package io.heliostream.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row of headings, found whatever their letter case, spacing and bracketed unit. */
final class Header {
  static final int ABSENT = -1;

  private static final Pattern LAST_BRACKETS =
      Pattern.compile("(\\[[^\\[\\]]*\\]|\\((?:[^()]|\\([^()]*\\)){0,80}\\)|\\{[^{}]*\\})\\s*$");
  private static final Pattern LAST_UNIT =
      Pattern.compile("(,| in| /)? (°[CF]|\\S{1,4}/\\S{1,5}|\\p{L}{1,3} \\p{L}{1,2}-[12])$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final List<String> names;
  private final List<String> folded;
  private final List<String> foldedWithoutUnit;

  Header(List<String> cells) {
    names = cells.stream().map(Header::tidy).toList();
    folded = names.stream().map(Header::fold).toList();
    foldedWithoutUnit = names.stream().map(name -> fold(withoutUnit(name))).toList();
  }

  /** Only the letters and digits, in lower case. */
  static String fold(String text) {
    return PUNCTUATION.matcher(tidy(text).toLowerCase(Locale.ROOT)).replaceAll("");
  }

  List<String> names() {
    return names;
  }

  String name(int column) {
    return column >= 0 && column < names.size() ? names.get(column) : "";
  }

  /** The columns that match the heading best. More than one is an ambiguity. */
  List<Integer> matches(String heading) {
    List<Integer> found = indexes(names, tidy(heading));
    if (found.isEmpty()) {
      found = indexes(folded, fold(heading));
    }
    List<Integer> loose = found.isEmpty() ? indexes(foldedWithoutUnit, fold(heading)) : found;
    List<Integer> sameCase =
        loose.stream()
            .filter(column -> withoutUnit(names.get(column)).equals(tidy(heading)))
            .toList();
    return sameCase.isEmpty() ? loose : sameCase;
  }

  /** The columns that the heading fits at all, best or not. */
  List<Integer> looseMatches(String heading) {
    String wanted = fold(heading);
    return Stream.concat(
            indexes(folded, wanted).stream(), indexes(foldedWithoutUnit, wanted).stream())
        .toList();
  }

  /** The heading without what stands in brackets at its end, or without a last word like W/m2. */
  static String withoutUnit(String heading) {
    Matcher brackets = LAST_BRACKETS.matcher(heading);
    return brackets.find()
        ? heading.substring(0, brackets.start()).strip()
        : LAST_UNIT.matcher(heading).replaceFirst("");
  }

  private static List<Integer> indexes(List<String> among, String wanted) {
    return wanted.isEmpty()
        ? List.of()
        : IntStream.range(0, among.size())
            .filter(i -> among.get(i).equals(wanted))
            .boxed()
            .toList();
  }

  static String tidy(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replace("\uFEFF", "")
        .replace("\"", "")
        .strip();
  }
}
