package io.heliostream.app.sky;

import io.heliostream.clouds.CloudStatistics;
import io.heliostream.report.Chart;
import io.heliostream.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The distributions of dropouts and the monthly energy, for several sets of days side by side. */
final class CloudCharts {
  static final String DEFINITION =
      "A dropout is a period in which the beam is 5% or more below the day's own clear level,"
          + " with the sun above 5 degrees. Its depth is the share of the beam that is lost.";

  private static final List<String> MONTHS =
      List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");

  private CloudCharts() {}

  static void add(Report report, Map<String, CloudStatistics> series) {
    Chart duration =
        Chart.byCategory("Dropouts by duration, minutes", durations(), "Dropouts").half();
    Chart depth = Chart.byCategory("Dropouts by depth, %", depths(), "Dropouts").half();
    Chart energy = Chart.byCategory("Direct energy by month, all years summed", MONTHS, "kWh/m2");
    series.forEach(
        (name, statistics) -> {
          duration.bars(name, statistics.dropoutsByDuration());
          depth.bars(name, statistics.dropoutsByDepth());
          energy.bars(name, statistics.monthlyDirectKwhm2());
        });
    report.chart(duration).chart(depth).chart(energy);
  }

  private static List<String> durations() {
    List<Integer> longest = CloudStatistics.DURATION_CLASSES_MIN;
    List<String> labels = new ArrayList<>();
    int from = 1;
    for (int to : longest.subList(0, longest.size() - 1)) {
      labels.add(from == to ? Integer.toString(to) : from + "-" + to);
      from = to + 1;
    }
    labels.add("more");
    return labels;
  }

  private static List<String> depths() {
    int width = 100 / CloudStatistics.DEPTH_CLASSES;
    return IntStream.range(0, CloudStatistics.DEPTH_CLASSES)
        .mapToObj(i -> i * width + "-" + (i + 1) * width)
        .toList();
  }
}
