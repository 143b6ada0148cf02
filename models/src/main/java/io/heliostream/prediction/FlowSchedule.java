package io.heliostream.prediction;

import java.util.List;

/**
 * The flows that a controller has planned, each held until its end.
 *
 * @param endsS ascending, from now
 */
public record FlowSchedule(List<Double> endsS, List<Double> flowsM3h) {
  public static final FlowSchedule NONE = new FlowSchedule(List.of(), List.of());

  /** The mean flow over a span of time, with {@code otherM3h} wherever nothing is planned. */
  double meanM3h(double fromS, double toS, double otherM3h) {
    double sum = 0;
    double reachedS = fromS;
    for (int i = 0; i < endsS.size(); i++) {
      double endS = Math.max(reachedS, Math.min(toS, endsS.get(i)));
      sum += (endS - reachedS) * flowsM3h.get(i);
      reachedS = endS;
    }
    return (sum + (toS - reachedS) * otherM3h) / (toS - fromS);
  }
}
