package io.heliostream.table;

import io.heliostream.unit.UnitText;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the lines above a header say about the table: its zone, and its mark for "no data". */
final class Preamble {
  private static final Pattern ZONE_LABEL =
      Pattern.compile(
          "(?i)^\\W*(?:time ?_?zone(?: offset)?|tz|time ?(?:reference|standard|base)|(?:utc|gmt)[ _]?offset|zeitzone|zeitbezug|tidszone|zona horaria|fuseau horaire"
              + "|(?:all )?(?:times?|time ?stamps?|dates)\\b.{0,60}?\\b(?:in|are))\\b(?: ?[(\\[]h(?:ours)?[)\\]])?[ :=]*(.+)");
  private static final Pattern SECONDS =
      Pattern.compile("(?i)\\W*utc[ _]offset[ _(]+s(?:econds)?\\)?[ :=]+([+-]?\\d{1,5})");
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?i)(?:UTC|GMT) ?[+-] ?\\d\\d?(?:[:.]\\d\\d?|\\d\\d)?|^[+-]?\\d\\d?(?:[:.]\\d\\d?|\\d\\d)?(?= ?h| *$)|\\b(?:UTC|GMT|UT)\\b");

  /** Windows names a zone by its winter offset and its cities, summer time or not. */
  private static final Pattern WITH_SUMMER_TIME =
      Pattern.compile(
          "(?i)\\((UTC|GMT)[^)]*\\) +(?!Coord)\\p{L}.*|(?!.*\\b(no|without) ).*(DST|daylight|summer|sommer).*");

  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)no[ _-]?(?:data|value)|missing|fill[ _]?value|not available|invalid|fehl(?:wert|kenn|end)|mangl|sin dato|manquant");
  private static final Pattern MARK =
      Pattern.compile("(?<![\\w.])(-\\d+|9{2,})([.]\\d+)?(?![\\w%-])");

  private final List<String> statements = new ArrayList<>();

  Preamble(List<Line> above) {
    for (int i = 0; i < above.size(); i++) {
      Line line = above.get(i);
      // A row of labels over a row of values.
      boolean labels =
          i + 1 < above.size()
              && line.filledWidth() > 2
              && above.get(i + 1).filledWidth() == line.filledWidth()
              && TableLocation.isText(line);
      for (int column = 0; labels && column < line.filledWidth(); column++) {
        add(line.cell(column) + ": " + above.get(i + 1).cell(column));
      }
      if (!labels) {
        add(String.join(" ", line.filled()));
      }
    }
  }

  private void add(String statement) {
    if (statement.length() < 300) {
      statements.add(statement.replace('\u2212', '-'));
    }
  }

  /** An offset, or else a place. Open-Meteo states both, and keeps to the offset all year. */
  Optional<ZoneId> zone() {
    return statements.stream()
        .map(SECONDS::matcher)
        .filter(Matcher::matches)
        .flatMap(
            seconds ->
                Stream.ofNullable(
                    WeatherFileHeader.zone(Integer.parseInt(seconds.group(1)) / 3600.0)))
        .findFirst()
        .or(
            () ->
                zoneTexts()
                    .flatMap(text -> ClockText.place(text).or(() -> offset(text)).stream())
                    .findFirst());
  }

  /** A name such as CET, which is also used for clocks that change in summer. */
  Optional<ZoneId> abbreviatedZone() {
    return zoneTexts()
        .filter(text -> text.matches("[A-Z/]{3,9}"))
        .flatMap(text -> ClockText.zoneInHeading(text).stream())
        .findFirst();
  }

  /** The numbers that are said to stand for "no data". */
  double[] noDataMarks() {
    return statements.stream()
        .filter(NO_DATA.asPredicate())
        .flatMap(statement -> MARK.matcher(statement).results())
        .mapToDouble(mark -> Double.parseDouble(mark.group()))
        .toArray();
  }

  /** The unit in a legend's line for a column, as in "3. GHI. Global irradiation (Wh/m2)". */
  Optional<String> unitOf(String heading) {
    Pattern entry = Pattern.compile("[\\W\\d]*" + Pattern.quote(heading) + " ?[.:=\\[( -].*");
    return statements.stream()
        .filter(statement -> !heading.isEmpty() && entry.matcher(statement).matches())
        .flatMap(
            statement ->
                StatedUnit.inBrackets(statement)
                    .filter(UnitText::looksLikeUnit)
                    .filter(UnitText::isUnit))
        .findFirst();
  }

  /** Whether the times are said to follow the sun, which no zone does. */
  boolean isInSolarTime() {
    return zoneTexts().anyMatch(text -> text.matches("(?i).*(true|apparent) solar time.*|TST|WOZ"));
  }

  private Stream<String> zoneTexts() {
    return statements.stream()
        .map(ZONE_LABEL::matcher)
        .filter(Matcher::matches)
        .map(label -> label.group(1).strip());
  }

  private static Optional<ZoneOffset> offset(String text) {
    return WITH_SUMMER_TIME.matcher(text).matches()
        ? Optional.empty()
        : OFFSET
            .matcher(text)
            .results()
            .findFirst()
            .map(
                found ->
                    found
                        .group()
                        .toUpperCase(Locale.ROOT)
                        .replace(" ", "")
                        .replaceFirst("^UT$", "UTC"))
            .flatMap(ClockText::fixedOffset);
  }
}
