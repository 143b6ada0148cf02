package io.heliostream.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.heliostream.report.Trace.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One plot with one vertical axis. Series are drawn in the order given, and those that share a name
 * share a legend entry, and a colour throughout the page. Times are epoch milliseconds, shown in
 * UTC. NaN leaves a gap.
 */
public final class Chart {
  private static final MathContext X_DIGITS = new MathContext(13);
  private static final MathContext Y_DIGITS = new MathContext(6);

  private final String title;
  private final ObjectNode spec = JsonNodeFactory.instance.objectNode();
  private final ArrayNode series = spec.putArray("series");
  private final ArrayNode references = spec.putArray("references");
  private boolean half;

  private Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    spec.put("xLabel", Html.units(xLabel)).put("yLabel", Html.units(yLabel));
  }

  /** Against time. Dragging zooms every time chart of the page that covers the same span. */
  public static Chart overTime(String title, String yLabel) {
    Chart chart = new Chart(title, "UTC", yLabel);
    chart.spec.put("time", true);
    return chart;
  }

  public static Chart xy(String title, String xLabel, String yLabel) {
    return new Chart(title, xLabel, yLabel);
  }

  /** Against named places, which lie at x = 0, 1, 2 and so on. */
  public static Chart byCategory(String title, List<String> categories, String yLabel) {
    Chart chart = new Chart(title, "", yLabel);
    categories.forEach(chart.spec.putArray("categories")::add);
    return chart;
  }

  public Chart line(String name, Trace trace) {
    return add("line", name, trace.points());
  }

  public Chart line(String name, long[] timesMs, double[] values) {
    return line(name, Trace.of(timesMs, values));
  }

  public Chart line(String name, double[] x, double[] y) {
    return line(name, Trace.of(x, y));
  }

  /** The area between two traces that were given the same times. */
  public Chart band(String name, Trace low, Trace high) {
    List<Point> lower = low.envelope(false);
    List<Point> upper = high.envelope(true);
    Trace.requireSameLength(lower.size(), upper.size());
    add("band", name, upper);
    ArrayNode edge = last().putArray("low");
    lower.forEach(point -> append(edge, point.y(), Y_DIGITS));
    return this;
  }

  public Chart band(String name, long[] timesMs, double[] low, double[] high) {
    return band(name, Trace.of(timesMs, low), Trace.of(timesMs, high));
  }

  public Chart band(String name, double[] x, double[] low, double[] high) {
    return band(name, Trace.of(x, low), Trace.of(x, high));
  }

  public Chart points(String name, Trace trace) {
    return add("points", name, trace.points());
  }

  public Chart points(String name, long[] timesMs, double[] values) {
    return points(name, Trace.of(timesMs, values));
  }

  /** A scatter, in any order. A large one is sampled evenly, which keeps its density honest. */
  public Chart points(String name, double[] x, double[] y) {
    Trace.requireSameLength(x.length, y.length);
    List<Point> all =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
            .mapToObj(i -> new Point(x[i], y[i]))
            .sorted(Comparator.comparingDouble(Point::y))
            .toList();
    int stride = all.size() / Trace.MAX_POOLS + 1;
    return add(
        "points",
        name,
        IntStream.range(0, all.size())
            .filter(i -> i % stride == 0 || i == all.size() - 1)
            .mapToObj(all::get)
            .sorted(Comparator.comparingDouble(Point::x))
            .toList());
  }

  /** Bars centred on x. Several series of bars stand side by side. */
  public Chart bars(String name, double[] x, double[] y) {
    return add("bars", name, Trace.of(x, y).points());
  }

  public Chart bars(String name, long[] timesMs, double[] values) {
    return add("bars", name, Trace.of(timesMs, values).points());
  }

  /** A bar for each category. */
  public Chart bars(String name, double[] y) {
    return bars(name, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  /** The percentage of the samples in each of some equal bins. The end bins take what is beyond. */
  public Chart histogram(String name, double[] samples, double from, double to, int bins) {
    double width = (to - from) / bins;
    double[] finite = Arrays.stream(samples).filter(Double::isFinite).toArray();
    double[] percent = new double[bins];
    for (double sample : finite) {
      percent[Math.max(0, Math.min(bins - 1, (int) ((sample - from) / width)))] +=
          100.0 / finite.length;
    }
    double[] centres =
        IntStream.range(0, bins).mapToDouble(i -> from + (i + 0.5) * width).toArray();
    return bars(name, centres, percent);
  }

  /** Dashes the line added last. */
  public Chart dashed() {
    last().put("dashed", true);
    return this;
  }

  /** A horizontal reference line, such as a limit. */
  public Chart level(String name, double y) {
    return reference(name, "y", y);
  }

  /** A vertical reference line, at an x or a time. */
  public Chart marker(String name, double x) {
    return reference(name, "x", x);
  }

  public Chart yRange(double from, double to) {
    spec.putArray("yRange").add(from).add(to);
    return this;
  }

  /** Half the page wide, so that two in a row stand side by side. */
  public Chart half() {
    half = true;
    return this;
  }

  String html() {
    // No text may close the script element, and JSON lets any character be written as an escape.
    String json = spec.toString().replace("<", "\\u003c");
    return "<figure class=\"chart"
        + (half ? " half" : "")
        + "\"><figcaption>"
        + Html.escape(title)
        + "</figcaption><script type=\"application/json\">"
        + json
        + "</script></figure>\n";
  }

  private Chart reference(String name, String axis, double value) {
    if (Double.isFinite(value)) {
      references.addObject().put("name", name).put(axis, value);
    }
    return this;
  }

  private Chart add(String kind, String name, List<Point> points) {
    ObjectNode added = series.addObject().put("kind", kind).put("name", name);
    ArrayNode x = added.putArray("x");
    ArrayNode y = added.putArray("y");
    for (Point point : points) {
      append(x, point.x(), X_DIGITS);
      append(y, point.y(), Y_DIGITS);
    }
    return this;
  }

  private ObjectNode last() {
    return (ObjectNode) series.required(series.size() - 1);
  }

  private static void append(ArrayNode array, double value, MathContext digits) {
    if (Double.isFinite(value)) {
      array.add(new BigDecimal(value, digits).stripTrailingZeros());
    } else {
      array.addNull();
    }
  }
}
