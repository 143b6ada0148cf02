package io.heliostream.report;

import io.heliostream.table.OutputFile;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One HTML page that needs no network and no other file. Parts appear in the order they are added,
 * and all text is escaped.
 */
public final class Report {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String ROW_END = "</section>\n";
  private static final Pattern FIRST_LETTER = Pattern.compile("^[a-z](?=[a-z]* )");
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>%3$s</style>
      </head>
      <body>
      <header><p class="brand">Heliostream</p><h1>%1$s</h1><p>%2$s</p></header>
      <main>
      %4$s</main>
      <footer>Drag across a chart to zoom, double-click to reset, and click a legend entry to hide it.</footer>
      <script>%5$s</script>
      </body>
      </html>
      """;

  private final String title;
  private final String subtitle;
  private final StringBuilder body = new StringBuilder();

  public Report(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** A headline figure. Those added one after another share a row. */
  public Report figure(String label, String value, String unit) {
    int rowEnd = body.length() - ROW_END.length();
    if (rowEnd >= 0 && body.indexOf(ROW_END, rowEnd) == rowEnd) {
      body.setLength(rowEnd);
    } else {
      body.append("<section>");
    }
    body.append("<div class=\"figure\">");
    element("span", label);
    element("strong", value);
    element("small", Html.units(unit));
    body.append("</div>").append(ROW_END);
    return this;
  }

  public Report heading(String text) {
    return element("h2", text);
  }

  public Report paragraph(String text) {
    body.append("<p>").append(Html.prose(text)).append("</p>\n");
    return this;
  }

  public Report warning(String text) {
    // In a terminal the text follows "warning:". Keys and file names keep their case.
    String sentence =
        FIRST_LETTER.matcher(text).replaceFirst(first -> first.group().toUpperCase(Locale.ROOT));
    body.append("<aside>").append(Html.prose(sentence)).append("</aside>\n");
    return this;
  }

  public Report table(Table table) {
    body.append(table.html());
    return this;
  }

  public Report chart(Chart chart) {
    body.append(chart.html());
    return this;
  }

  public String html() {
    String style = Html.resource(UPLOT + "dist/uPlot.min.css") + Html.resource("report.css");
    String script =
        String.join(
            "\n",
            "/* uPlot\n" + Html.resource(UPLOT + "LICENSE") + "*/",
            Html.resource(UPLOT + "dist/uPlot.iife.min.js"),
            Html.resource("report.js"));
    return PAGE.formatted(Html.escape(title), Html.escape(subtitle), style, body, script);
  }

  /** Writes the page whole or not at all, creating its directory if need be. */
  public void write(Path file) {
    OutputFile.write(file, html());
  }

  private Report element(String tag, String text) {
    body.append('<').append(tag).append('>').append(Html.escape(text));
    body.append("</").append(tag).append(">\n");
    return this;
  }
}
