package io.heliostream.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rows of text for a terminal or a report. Columns of numbers are aligned to the right. */
public final class Table {
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d.,]*( ?[^\\s\\d]+)?)?");
  private static final Pattern DATE_TIME = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d(?: [\\d:]+)?)$");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... header) {
    this(List.of(header));
  }

  public Table(List<String> header) {
    this.header = List.copyOf(header);
  }

  public Table row(String... cells) {
    return row(List.of(cells));
  }

  public Table row(List<String> cells) {
    if (cells.size() != header.size()) {
      throw new IllegalArgumentException("row " + cells + " does not fit the header " + header);
    }
    rows.add(List.copyOf(cells));
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** The table for a terminal, ending in a line break. */
  public String text() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(0, header);
    List<StringBuilder> texts = lines.stream().map(line -> new StringBuilder()).toList();
    for (int column = 0; column < header.size(); column++) {
      int width = width(lines, column);
      boolean right = isNumeric(column);
      for (int line = 0; line < lines.size(); line++) {
        String cell = CONTROL.matcher(lines.get(line).get(column)).replaceAll(" ");
        String padding = " ".repeat(width - cell.length());
        texts.get(line).append(right ? padding + cell : cell + padding).append("  ");
      }
    }
    StringBuilder text = new StringBuilder();
    texts.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
    return text.toString();
  }

  String html() {
    List<Boolean> numeric = IntStream.range(0, header.size()).mapToObj(this::isNumeric).toList();
    StringBuilder html = new StringBuilder("<div class=\"table\"><table><thead>");
    appendRow(
        html,
        "th",
        header.stream().map(name -> Html.units(name).replaceFirst(" C$", " °C")).toList(),
        numeric);
    html.append("</thead><tbody>");
    rows.forEach(row -> appendRow(html, "td", row, numeric));
    return html.append("</tbody></table></div>\n").toString();
  }

  private static void appendRow(
      StringBuilder html, String tag, List<String> cells, List<Boolean> numeric) {
    html.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      html.append('<').append(tag).append(numeric.get(column) ? " class=\"number\">" : ">");
      // A date and time must not break over two lines.
      html.append(DATE_TIME.matcher(Html.escape(cells.get(column))).replaceAll("<time>$1</time>"))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  private static int width(List<List<String>> lines, int column) {
    return lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
  }

  private boolean isNumeric(int column) {
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> NUMBER.matcher(row.get(column)).matches());
  }
}
