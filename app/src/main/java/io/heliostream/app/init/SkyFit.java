package io.heliostream.app.init;

import io.heliostream.signal.Signal;
import io.heliostream.sky.ClearSky;
import io.heliostream.sky.Irradiance;
import io.heliostream.sun.Location;
import io.heliostream.sun.Sun;
import io.heliostream.sun.SunPosition;
import io.heliostream.table.SampledColumn;
import io.heliostream.unit.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * How well a column, read by one clock, follows the sun. Costs are like a chi-square: a difference
 * of 4 is about two standard deviations. All days show when it is light, and the smooth hours of
 * clear days show the sensor's view.
 */
final class SkyFit {
  private static final int STEP_MIN = 15;
  private static final int MOST_CLEAR_DAYS = 16;
  private static final double DARK_WM2 = 6;

  /** A day's optical depth beyond that of the site's usual clear sky. */
  private static final double[] HAZES = {-0.1, -0.06, -0.03, 0, 0.03, 0.06, 0.1, 0.15, 0.22};

  private static final double HAZE_SD = 0.07;

  /** Of the sensor's calibration and dirt, which all days share, and of each day beside that. */
  private static final double GAIN_SD = 0.06;

  private static final double DAY_SCALE_SD = 0.02;
  private static final double AZIMUTH_SD_DEG = 14;

  /** A point further from the curve than this many variances is under cloud or in shade. */
  private static final double OUTLIER = 6;

  /** A column's values at steps of a quarter of an hour, and which are in smooth, bright spells. */
  record Points(SampledColumn column, long[] minutes, double[] wm2, List<int[]> smoothByDay) {

    static Points of(CandidateColumn candidate, Unit unit, Location location) {
      long[] minutes = candidate.minutes(STEP_MIN);
      double night = Math.min(15, Math.max(0, candidate.convert(unit, candidate.quantile(0.1))));
      double offset = night < 15 ? night : 0;
      double[] wm2 =
          Arrays.stream(minutes)
              .mapToDouble(minute -> candidate.convert(unit, candidate.at(minute)) - offset)
              .toArray();
      long solarMin =
          Math.round(location.longitudeDeg() * 4) * (candidate.column().hasZone() ? 1 : 0);
      Map<Long, List<Integer>> byDay =
          IntStream.range(1, minutes.length - 1)
              .filter(i -> isSmooth(minutes, wm2, i) && isSteady(candidate, minutes[i]))
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      i -> Math.floorDiv(minutes[i] + solarMin, SampledColumn.MINUTES_A_DAY),
                      TreeMap::new,
                      Collectors.toList()));
      List<int[]> days =
          byDay.values().stream()
              .map(day -> day.stream().mapToInt(Integer::intValue).toArray())
              .filter(day -> day.length >= 4 && Arrays.stream(day).anyMatch(i -> wm2[i] > 300))
              .sorted(Comparator.comparingInt((int[] day) -> -day.length))
              .limit(MOST_CLEAR_DAYS)
              .toList();
      return new Points(candidate.column(), minutes, wm2, days);
    }

    /** Three points may line up under broken cloud, but not the minutes between them. */
    private static boolean isSteady(CandidateColumn candidate, long minute) {
      SimpleRegression line = new SimpleRegression();
      for (int away = -STEP_MIN; away <= STEP_MIN; away++) {
        if (!Double.isNaN(candidate.at(minute + away))) {
          line.addData(away, candidate.at(minute + away));
        }
      }
      return line.getN() < 5
          || Math.sqrt(line.getMeanSquareError()) < 0.015 * candidate.quantile(0.99);
    }

    private static boolean isSmooth(long[] minutes, double[] wm2, int i) {
      double stepMin = (minutes[i + 1] - minutes[i - 1]) / 2.0;
      double share = (minutes[i] - minutes[i - 1]) / (2 * stepMin);
      double bend = wm2[i] - (wm2[i - 1] + share * (wm2[i + 1] - wm2[i - 1]));
      return stepMin <= 60 && wm2[i] > 80 && Math.abs(bend) < 12 + stepMin * stepMin / 70;
    }
  }

  /**
   * @param skyCost the part of the cost that comes from the clear days
   * @param clearHours how long the column kept to the clear sky's curve
   */
  record Match(SensorView view, double cost, double skyCost, double clearHours, int clearDays) {}

  /**
   * @param near how many points lie on the scaled curve
   */
  private record DayFit(double cost, double logScale, int near) {}

  private record ClearPoint(SunPosition sun, double wm2, double[] dniWm2, double[] dhiWm2) {}

  private final Location location;
  private final Points points;
  private final List<List<ClearPoint>> days = new ArrayList<>();
  private int nightPoints;
  private int litAtNight;
  private int dayPoints;
  private int darkByDay;
  private int tooBright;
  private final double twilightCost;

  SkyFit(Points points, LoggerClock clock, Location location) {
    this.location = location;
    this.points = points;
    for (int i = 0; i < points.minutes.length; i++) {
      double up = Sun.position(location, clock.utcMs(points.column, points.minutes[i])).up();
      // A mean over a long interval holds some light from before and after its middle.
      double margin = points.column.intervalMs() / 3.6e6 * 0.12;
      nightPoints += up < -0.02 - margin ? 1 : 0;
      litAtNight += up < -0.02 - margin && points.wm2[i] > 8 ? 1 : 0;
      dayPoints += up > 0.07 + margin ? 1 : 0;
      darkByDay += up > 0.07 + margin && points.wm2[i] < 2 ? 1 : 0;
      tooBright += up > 0 && points.wm2[i] > 200 + 4500 * (up + margin) ? 1 : 0;
    }
    twilightCost = twilightCost(clock);
    for (int[] day : points.smoothByDay) {
      days.add(
          Arrays.stream(day)
              .mapToObj(
                  i -> clearPoint(clock.utcMs(points.column, points.minutes[i]), points.wm2[i]))
              .toList());
    }
  }

  /**
   * Under any sky, the first and the last light grow with the sun's height. A shift of the clock
   * makes one too bright and the other too dim, whichever way the sensor faces.
   */
  private double twilightCost(LoggerClock clock) {
    int[] edges =
        IntStream.range(1, points.minutes.length)
            .filter(
                i ->
                    (points.wm2[i - 1] > DARK_WM2) != (points.wm2[i] > DARK_WM2)
                        && points.minutes[i] - points.minutes[i - 1] <= 60)
            .flatMap(i -> IntStream.of(i - 1, i))
            .toArray();
    double[][] ups = new double[edges.length][5];
    for (int edge = 0; edge < edges.length; edge++) {
      long utcMs = clock.utcMs(points.column, points.minutes[edges[edge]]);
      Arrays.setAll(
          ups[edge],
          part -> Sun.position(location, utcMs + (part - 2) * points.column.intervalMs() / 5).up());
    }
    // How bright twilight is, and when it starts, depends on the sensor and its horizon.
    double least = Double.POSITIVE_INFINITY;
    for (double slopeWm2 : new double[] {150, 300, 700, 2000}) {
      for (double firstUp : new double[] {-0.01, 0.01, 0.03}) {
        double cost = 0;
        for (int edge = 0; edge < edges.length; edge++) {
          double expectedWm2 = 0;
          for (double up : ups[edge]) {
            expectedWm2 += slopeWm2 * Math.max(0, up - firstUp) / 5;
          }
          cost +=
              Math.min(
                  4,
                  2
                      * square(
                          Math.log(
                              (Math.max(0, points.wm2[edges[edge]]) + 3) / (expectedWm2 + 3))));
        }
        least = Math.min(least, cost);
      }
    }
    return least * Math.min(1, 80.0 / Math.max(1, edges.length));
  }

  /** The tilts that fit about as well as the best. The errors of different days are much alike. */
  IntSummaryStatistics tiltRange(SensorView best) {
    Match match = match(best);
    double limit = match.cost + 3 + 2 * match.clearDays;
    return IntStream.rangeClosed(0, 90)
        .filter(tiltDeg -> match(SensorView.plane(tiltDeg, best.azimuthDeg())).cost <= limit)
        .summaryStatistics();
  }

  private ClearPoint clearPoint(long utcMs, double wm2) {
    SunPosition sun = Sun.position(location, utcMs);
    Irradiance clear = ClearSky.MRM.at(location, utcMs, sun);
    double[] dniWm2 =
        Arrays.stream(HAZES)
            .map(haze -> clear.dniWm2() * Math.exp(-haze / Math.max(0.15, sun.up())))
            .toArray();
    // Haze scatters most of what it takes from the beam forwards.
    double[] dhiWm2 =
        Arrays.stream(dniWm2)
            .map(
                dni ->
                    Math.max(
                        0.5 * clear.dhiWm2(),
                        clear.dhiWm2() + 0.7 * (clear.dniWm2() - dni) * sun.up()))
            .toArray();
    return new ClearPoint(sun, wm2, dniWm2, dhiWm2);
  }

  double shareLitAtNight() {
    return litAtNight / Math.max(4.0, nightPoints);
  }

  double shareDarkByDay() {
    return darkByDay / Math.max(4.0, dayPoints);
  }

  /** The best of the views that the column may have. */
  Match best(List<Signal> signals, @Nullable SensorView knownPlane) {

    return signals.stream()
        .map(
            signal ->
                signal != Signal.IRRADIANCE_WM2
                    ? match(SensorView.of(signal))
                    : knownPlane != null ? match(knownPlane) : bestPlane())
        .min(Comparator.comparingDouble(Match::cost))
        .orElseThrow();
  }

  /** A coarse grid, then a compass search. */
  private Match bestPlane() {
    SensorView usual = SensorView.usualPlane(location);
    // Far from the right plane every point is an outlier, and the cost has no slope.
    Match best = match(usual);
    for (int tiltDeg = 15; tiltDeg <= 60 && !days.isEmpty(); tiltDeg += 15) {
      for (int turnDeg = -40; turnDeg <= 40; turnDeg += 20) {
        Match next = match(SensorView.plane(tiltDeg, (usual.azimuthDeg() + turnDeg + 360) % 360));
        best = next.cost < best.cost ? next : best;
      }
    }
    for (double stepDeg = 8; stepDeg >= 1 && !days.isEmpty(); ) {
      Match from = best;
      for (int[] move : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        double tiltDeg = from.view.tiltDeg() + move[0] * stepDeg;
        if (tiltDeg >= 8 && tiltDeg <= 90) {
          Match next =
              match(
                  SensorView.plane(
                      tiltDeg, (from.view.azimuthDeg() + move[1] * stepDeg + 360) % 360));
          best = next.cost < best.cost ? next : best;
        }
      }
      stepDeg /= best.equals(from) ? 2 : 1;
    }
    return best;
  }

  Match match(SensorView view) {
    // Only the beam is ever zero by day.
    double cost =
        2.0 * (litAtNight + tooBright)
            + twilightCost
            + (view.signal() == Signal.DNI_WM2 ? 0 : 0.7 * darkByDay);
    if (view.signal() == Signal.IRRADIANCE_WM2) {
      SensorView usual = SensorView.usualPlane(location);
      double turnDeg = Math.IEEEremainder(view.azimuthDeg() - usual.azimuthDeg(), 360);
      // Most fields face the equator, and a few stand on whatever roof there was.
      cost += 4 * Math.log1p(square(turnDeg / AZIMUTH_SD_DEG) / 3);
      // Days in one season err alike, so more of them must not drown what is usual.
      cost += square((view.tiltDeg() - usual.tiltDeg()) / 20) * (1 + days.size() / 3.0);
    }
    List<List<DayFit>> fits = days.stream().map(day -> fitDay(day, view)).toList();
    Match best = new Match(view, Double.POSITIVE_INFINITY, 0, 0, 0);
    for (double logGain = -0.24; logGain < 0.13; logGain += 0.02) {
      double skyCost = square(logGain / GAIN_SD);
      int clearPoints = 0;
      int clearDays = 0;
      for (int day = 0; day < fits.size(); day++) {
        int size = days.get(day).size();
        double least = hoursEach() * OUTLIER * size;
        int near = 0;
        for (DayFit fit : fits.get(day)) {
          double dayCost = fit.cost + square((fit.logScale - logGain) / DAY_SCALE_SD);
          near = dayCost < least ? fit.near : near;
          least = Math.min(least, dayCost);
        }
        skyCost += least;
        clearPoints += near >= 0.6 * size ? near : 0;
        clearDays += near >= 0.6 * size ? 1 : 0;
      }
      best =
          cost + skyCost < best.cost
              ? new Match(view, cost + skyCost, skyCost, clearPoints * hoursEach(), clearDays)
              : best;
    }
    return best;
  }

  /** The errors of a clear-sky model last for hours, so an hour counts as one observation. */
  private double hoursEach() {
    return Math.min(1, Math.max(STEP_MIN / 60.0, points.column.intervalMs() / 3.6e6));
  }

  /** The day's fit under each haze. */
  private List<DayFit> fitDay(List<ClearPoint> day, SensorView view) {
    List<DayFit> fits = new ArrayList<>();
    double[] model = new double[day.size()];
    double[] ratios = new double[day.size()];
    for (int haze = 0; haze < HAZES.length; haze++) {
      for (int i = 0; i < model.length; i++) {
        ClearPoint point = day.get(i);
        model[i] = view.wm2(point.sun, point.dniWm2[haze], point.dhiWm2[haze]);
        ratios[i] = point.wm2 / Math.max(1, model[i]);
      }
      Arrays.sort(ratios);
      double scale = ratios[ratios.length / 2];
      double variances = 0;
      int near = 0;
      for (int i = 0; i < model.length; i++) {
        double variance = square((day.get(i).wm2 - scale * model[i]) / (10 + 0.01 * model[i]));
        variances += Math.min(OUTLIER, variance);
        near += variance < OUTLIER ? 1 : 0;
      }
      fits.add(
          new DayFit(
              square(HAZES[haze] / HAZE_SD) + hoursEach() * variances, Math.log(scale), near));
    }
    return fits;
  }

  private static double square(double x) {
    return x * x;
  }
}
