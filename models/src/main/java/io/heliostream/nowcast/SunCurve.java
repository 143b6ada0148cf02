package io.heliostream.nowcast;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The sun signal over a span of time, linear between points and constant outside them.
 *
 * @param points at least one, in time order
 */
public record SunCurve(List<Point> points) {
  /** The sun signal at one time. */
  public record Point(long timeMs, double wm2) {}

  public SunCurve {
    if (points.isEmpty()) {
      throw new IllegalArgumentException("a curve needs a point");
    }
    points = List.copyOf(points);
  }

  long startMs() {
    return points.get(0).timeMs();
  }

  long endMs() {
    return points.get(points.size() - 1).timeMs();
  }

  public double wm2(long timeMs) {
    int found =
        Collections.binarySearch(
            points, new Point(timeMs, 0), Comparator.comparingLong(Point::timeMs));
    int next = found >= 0 ? found : -found - 1;
    if (next == 0 || next == points.size()) {
      return points.get(Math.max(0, next - 1)).wm2();
    }
    Point from = points.get(next - 1);
    Point to = points.get(next);
    return from.wm2()
        + (to.wm2() - from.wm2()) * (timeMs - from.timeMs()) / (to.timeMs() - from.timeMs());
  }
}
