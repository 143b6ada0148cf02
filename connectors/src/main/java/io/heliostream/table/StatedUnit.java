package io.heliostream.table;

import io.heliostream.signal.Signal;
import io.heliostream.unit.Unit;
import io.heliostream.unit.UnitText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a column's unit in its heading, in the rows around it or in a long table's unit column. A
 * unit that is stated but not understood refuses the file, and a remark that may be one is named.
 */
final class StatedUnit {
  private static final Pattern SQUARE = Pattern.compile("\\[([^\\[\\]]*)\\]");
  private static final Pattern ROUND = Pattern.compile("[({]((?:[^(){}]|\\([^()]*\\)){0,60})[)}]");
  private static final Pattern LAST_WORD =
      Pattern.compile("[ _,]([^ _(\\[]{1,8}/(s|sec|min|h|hr|hour|d|day|c?m\\^?2|ft\\^?2)|°\\w+)$");
  private static final Pattern BEFORE_TAIL = Pattern.compile("[ _,]|(?=°)");

  /** Dashes, numbers, statistics and instrument tags. */
  private static final Pattern NO_UNIT =
      Pattern.compile(
          "(?i)[\\W_\\d&&[^%°]]*|avg|average|mean|smp|sample|min|max|tot|total|sum|inst|raw|pv|value|none|n/?a|null|real|float|double|mittel(wert)?|\\p{L}{1,4}[-_ ]?\\d{2,}\\w*");

  private StatedUnit() {}

  static boolean isRowOfUnits(Line line) {
    List<String> cells = line.filled();
    long units =
        cells.stream()
            .filter(
                cell ->
                    UnitText.isUnit(cell)
                        && isStated(cell)
                        && !cell.matches("(?i)[tgdhs]|day|hour|hora|heure|minute|second"))
            .count();
    return units > 0 && 3 * units >= cells.size();
  }

  /** What in a heading may be its unit, the likeliest first. */
  static List<String> candidates(String heading) {
    return Stream.concat(inBrackets(heading), tails(heading)).toList();
  }

  /** Also the parts of a remark such as "(avg, in kW/m2)". */
  static Stream<String> inBrackets(String heading) {
    return Stream.concat(inside(SQUARE, heading).stream(), inside(ROUND, heading).stream())
        .flatMap(
            text ->
                Stream.concat(
                    Stream.of(text),
                    Arrays.stream(text.split("[,;] ?", -1)).filter(part -> part.length() > 1)))
        .map(text -> text.replaceFirst("^in ", ""));
  }

  /** As in "Flow, l/h", "DNI Wh m-2" and "Tout_degF". A last "F" or "th" is seldom a unit. */
  private static Stream<String> tails(String heading) {
    return BEFORE_TAIL
        .matcher(heading)
        .results()
        .map(gap -> heading.substring(gap.end()).strip())
        .filter(
            tail ->
                tail.length() > 2
                    || tail.matches("°.|%|[kM]W|Pa")
                    || heading.matches(".*(, ?| in | / )" + Pattern.quote(tail)));
  }

  /**
   * @param unitCell the column's cell in a row or column of units
   * @param otherCells its cells in the other rows under the header
   */
  static Unit of(
      Signal signal,
      String heading,
      String unitCell,
      List<String> otherCells,
      Consumer<String> warn) {
    Optional<Unit> known =
        first(
            signal,
            isStated(unitCell)
                ? Stream.concat(Stream.of(unitCell), candidates(unitCell).stream())
                : Stream.concat(otherCells.stream(), inBrackets(heading)));
    if (known.isPresent()) {
      return known.get();
    }
    Optional<Unit> atEnd = first(signal, tails(heading));
    Optional<String> stated = certain(heading, unitCell, otherCells);
    if (stated.isPresent() && (atEnd.isEmpty() || !heading.endsWith(stated.get()))) {
      throw notUnderstood(signal, heading, stated.get());
    }
    Unit unit = atEnd.orElse(Unit.of(signal));
    remarks(heading, otherCells)
        .filter(remark -> !remark.contains(" "))
        .findFirst()
        .ifPresent(
            remark ->
                warn.accept(
                    ErrorText.quote(remark)
                        + " of column "
                        + ErrorText.quote(heading)
                        + " is not a known unit, so the values were read as "
                        + unit.symbol()
                        + ". To confirm or change that, give the unit in columns."
                        + signal.key()
                        + "."));
    return unit;
  }

  /** What by its place or its form can only be meant as a unit. */
  static Optional<String> certain(String heading, String unitCell, List<String> otherCells) {
    return Stream.of(
            Stream.concat(Stream.of(unitCell), inside(SQUARE, heading).stream())
                .filter(StatedUnit::isStated),
            remarks(heading, otherCells).filter(UnitText::looksLikeUnit),
            LAST_WORD.matcher(heading).results().map(word -> word.group(1)))
        .flatMap(Function.identity())
        .findFirst();
  }

  private static Stream<String> remarks(String heading, List<String> otherCells) {
    return Stream.concat(otherCells.stream(), inside(ROUND, heading).stream())
        .filter(StatedUnit::isStated);
  }

  private static Optional<Unit> first(Signal signal, Stream<String> texts) {
    return texts.flatMap(text -> Unit.named(signal, text).stream()).findFirst();
  }

  static boolean isStated(String text) {
    return !NO_UNIT.matcher(text.strip()).matches();
  }

  static CellException notUnderstood(Signal signal, String heading, String unit) {
    return new CellException(
        ErrorText.quote(heading)
            + " is in "
            + ErrorText.quote(unit)
            + ", which is not a known unit of "
            + signal.key()
            + ". Check columns."
            + signal.key()
            + ", or give its unit there, such as "
            + Unit.choices(signal)
            + ".");
  }

  private static List<String> inside(Pattern brackets, String heading) {
    List<String> found =
        new ArrayList<>(
            brackets.matcher(heading).results().map(match -> match.group(1).strip()).toList());
    Collections.reverse(found);
    return found;
  }
}
