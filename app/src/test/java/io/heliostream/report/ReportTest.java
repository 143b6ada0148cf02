package io.heliostream.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.heliostream.input.BadInputException;
import io.heliostream.report.Trace.Point;
import io.heliostream.testing.Needs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final long MINUTE_MS = 60_000;

  @TempDir Path directory;

  @Test
  void aYearOfMinutesStaysSmallAndKeepsItsPeaksAndGaps() {
    Trace trace = new Trace();
    for (int minute = 0; minute < 525_600; minute++) {
      double usual = minute == 400_000 ? Double.NaN : Math.sin(minute);
      trace.add(minute * MINUTE_MS, minute == 123_457 ? 99 : minute == 300_001 ? -7 : usual);
    }
    assertTrue(trace.points().contains(new Point(123_457.0 * MINUTE_MS, 99)));
    assertTrue(trace.points().contains(new Point(300_001.0 * MINUTE_MS, -7)));
    assertTrue(trace.points().contains(new Point(400_000.0 * MINUTE_MS, Double.NaN)));
    String html = new Report("Year", "").chart(Chart.overTime("", "").line("a", trace)).html();
    assertTrue(html.length() < 500_000, "size " + html.length());
  }

  @Test
  void noLineCrossesAHoleInTheRecord() {
    Trace trace = Trace.of(new long[] {0, 10, 20, 10_020, 10_030}, new double[] {1, 2, 3, 4, 5});
    assertEquals(
        List.of(1.0, 2.0, 3.0, Double.NaN, 4.0, 5.0),
        trace.points().stream().map(Point::y).toList());
  }

  @Test
  void textStaysText() {
    String text = "</script><b>%s";
    String html =
        new Report(text, text)
            .figure(text, text, text)
            .heading(text)
            .paragraph(text)
            .warning(text)
            .table(new Table(text).row(text))
            .chart(
                Chart.byCategory(text, List.of(text), text)
                    .bars(text, new double[] {1})
                    .level(text, 1))
            .html();
    assertFalse(html.contains("<b>"));
    assertTrue(html.contains("&lt;/script&gt;&lt;b&gt;%s"));
    assertTrue(html.contains("Leon Sorokin"), "uPlot's licence notice");
  }

  @Test
  void aCommandBetweenBackticksIsSetAsCode() {
    String html = new Report("", "").warning("Run `fit <a>` first.").html();

    assertTrue(html.contains("<aside>Run <code>fit &lt;a&gt;</code> first.</aside>"));
  }

  @Test
  void warningsAreSentencesAndUnitsHaveSuperscriptsButKeysStayAsTheyAre() {
    String html =
        new Report("", "")
            .warning("the flow is 3 m3/h")
            .warning("dni_wm2 is 5 W/m2 in m3.csv")
            .html();

    assertTrue(html.contains("<aside>The flow is 3 m³/h</aside>"));
    assertTrue(html.contains("<aside>dni_wm2 is 5 W/m² in m3.csv</aside>"));
  }

  @Test
  void anUnwritablePathIsNamed() throws IOException {
    Path file = Files.createFile(directory.resolve("file")).resolve("report.html");
    var error = assertThrows(BadInputException.class, () -> new Report("", "").write(file));
    assertTrue(error.getMessage().contains("report.html"));
  }

  @Test
  void aBrowserDrawsEveryKindOfSeries() throws Exception {
    double[] x = IntStream.range(0, 200).asDoubleStream().toArray();
    double[] wave = Arrays.stream(x).map(v -> Math.sin(v / 5)).toArray();
    double[] above = Arrays.stream(wave).map(v -> v + 1).toArray();
    Path page = directory.resolve("page.html");
    new Report("Shapes", "")
        .chart(
            Chart.xy("All", "x", "y")
                .line("line", x, Arrays.stream(wave).map(v -> v + 6).toArray())
                .bars("bars", x, Arrays.stream(wave).map(v -> v - 2).toArray())
                .points(
                    "points", x, Arrays.stream(x).map(v -> v < 100 ? Double.NaN : v / 10).toArray())
                .band("band", x, wave, above))
        .write(page);

    BufferedImage image = screenshot(page);
    // Each series' colour at its opacity over white. A legend swatch is under 200 pixels.
    for (int colour : new int[] {0x0072b2, 0xdb7727, 0x4fbc9e, 0xdbdde1}) {
      assertTrue(pixelsNear(image, colour) > 400, Integer.toHexString(colour));
    }
  }

  private BufferedImage screenshot(Path page) throws IOException, InterruptedException {
    Path png = directory.resolve("page.png");
    Process browser =
        new ProcessBuilder(
                Needs.program("chromium").toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--user-data-dir=" + directory.resolve("profile"),
                "--window-size=1200,700",
                "--screenshot=" + png,
                page.toUri().toString())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("browser.log").toFile())
            .start();
    try {
      assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "the browser did not finish");
    } finally {
      browser.destroyForcibly();
    }
    return ImageIO.read(png.toFile());
  }

  private static long pixelsNear(BufferedImage image, int colour) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(
            pixel ->
                IntStream.of(0, 8, 16)
                    .allMatch(
                        shift ->
                            Math.abs(((pixel >> shift) & 255) - ((colour >> shift) & 255)) < 6))
        .count();
  }
}
