package io.heliostream.soiling;

import io.heliostream.cleaning.Rain;
import io.heliostream.input.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Fits a {@link DepositionModel}. The dirt and the coefficient are the state of a Kalman filter,
 * which gives the exact likelihood of the readings. The two noises and the rain's scale are
 * averaged over a grid, weighted by likelihood and prior, so that the coefficient's uncertainty
 * includes theirs.
 */
public final class DepositionFit {
  private static final int LEAST_INTERVALS = 2;

  /** A fixed sensor errs the same way for hours, so closer readings add nothing. */
  private static final long LEAST_SPACING_MS = 3 * 3_600_000L;

  /** With more of its dose guessed, an interval lies between two campaigns. */
  private static final double MOST_GUESSED_SHARE = 0.5;

  /** A rise beyond both of these, which rain cannot explain, is a wash by a crew. */
  private static final double WASH_RISE = 0.005;

  private static final double WASH_SDS = 4;
  private static final double SDS_PER_MEDIAN_DEVIATION = 1.4826;

  private static final Prior RELATIVE_NOISE = new Prior(0.3, 1.2, 15);
  private static final Prior READING_SD = new Prior(0.0015, 0.9, 15);
  private static final Prior RAIN_SCALE_MM = new Prior(Rain.SCALE_MM, 0.6, 9);

  /** The coefficient's prior is this many times wider than its size, and so has no effect. */
  private static final double DIFFUSE = 100;

  private final DustSeries series;
  private final double tiltDeg;
  private final double meanDustUgm3;
  private final int[] rows;

  /**
   * A fitted model, and how the readings were used.
   *
   * @param intervals the pairs of consecutive readings that were fitted
   * @param starts the rows at which the level was taken anew: the first reading, and each one after
   *     a wash or a long gap in the dust
   * @param washes how many of those followed a wash
   * @param rained whether any fitted interval had rain enough to wash
   * @param rmsError of each reading, predicted from the one before
   */
  public record Result(
      DepositionModel model,
      int intervals,
      List<Integer> starts,
      int washes,
      boolean rained,
      double rmsError) {}

  /** A log-normal distribution, on a grid that spans three standard deviations either way. */
  private record Prior(double median, double logSd, int points) {
    double value(int i) {
      return median * Math.exp(logSd * deviate(i));
    }

    double logDensity(int i) {
      return -deviate(i) * deviate(i) / 2;
    }

    private double deviate(int i) {
      return 6.0 * i / (points - 1) - 3;
    }
  }

  private record GridPoint(double logWeight, DepositionModel model, double mean, double variance) {}

  private DepositionFit(DustSeries series, double tiltDeg) {
    this.series = series;
    this.tiltDeg = tiltDeg;
    meanDustUgm3 = series.meanDustUgm3();
    List<Integer> spaced = new ArrayList<>();
    for (int row : series.readings()) {
      if (spaced.isEmpty()
          || series.timeMs(row) - series.timeMs(spaced.get(spaced.size() - 1))
              >= LEAST_SPACING_MS) {
        spaced.add(row);
      }
    }
    rows = spaced.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Fits the readings of one mirror.
   *
   * @throws BadInputException if they cannot show a coefficient
   */
  public static Result of(DustSeries series, double tiltDeg) {
    return new DepositionFit(series, tiltDeg).fit();
  }

  private Result fit() {
    Deposit[] usual = deposits(Rain.SCALE_MM);
    int[] covered =
        IntStream.range(0, usual.length)
            .filter(i -> usual[i].guessedDose() <= MOST_GUESSED_SHARE * usual[i].dose())
            .toArray();
    requireEnough(covered, usual);
    int[] fitted = withoutWashes(covered, usual);
    requireEnough(fitted, usual);
    boolean[] used = new boolean[usual.length];
    Arrays.stream(fitted).forEach(i -> used[i] = true);
    boolean rained = Arrays.stream(fitted).anyMatch(i -> usual[i].kept() < 1);

    // A rough coefficient, which only scales the noises. It is never less than can be measured.
    double size =
        Math.max(READING_SD.median, sum(fitted, i -> loss(i, usual)))
            / sum(fitted, i -> usual[i].dose());
    DepositionModel model = average(grid(used, size, rained));
    Deposit[] best = deposits(model.rainScaleMm());
    double squares =
        sum(fitted, i -> Math.pow(loss(i, best) - model.coefficient() * best[i].dose(), 2));
    return new Result(
        model,
        fitted.length,
        IntStream.range(0, rows.length)
            .filter(i -> i == 0 || !used[i - 1])
            .mapToObj(i -> rows[i])
            .toList(),
        covered.length - fitted.length,
        rained,
        Math.sqrt(squares / fitted.length));
  }

  private void requireEnough(int[] intervals, Deposit[] deposits) {
    if (intervals.length < LEAST_INTERVALS) {
      throw new BadInputException(
          "A fit needs "
              + (LEAST_INTERVALS + 1)
              + " readings of cleanliness, at least 3 hours apart, with dust_ugm3 and no wash"
              + " between them. Usable intervals between readings: "
              + intervals.length
              + ". Give a longer record, with cleanliness from 0 to 1.");
    }
    if (!(sum(intervals, i -> deposits[i].dose()) > 1e-6)) {
      throw new BadInputException(
          "No dust settles on this mirror: dust_ugm3 is zero throughout, or the mirror is vertical."
              + " Check the dust column and --tilt.");
    }
  }

  /** One for each pair of consecutive readings. */
  private Deposit[] deposits(double rainScaleMm) {
    double[] kept = Deposit.keptByRow(series, rainScaleMm);
    Deposit[] deposits = new Deposit[Math.max(0, rows.length - 1)];
    for (int i = 0; i < deposits.length; i++) {
      deposits[i] = Deposit.NONE;
      for (int row = rows[i] + 1; row <= rows[i + 1]; row++) {
        deposits[i] = deposits[i].after(series, row, kept[row], tiltDeg, meanDustUgm3);
      }
    }
    return deposits;
  }

  private int[] withoutWashes(int[] intervals, Deposit[] usual) {
    Median median = new Median();
    double rough =
        median.evaluate(
            Arrays.stream(intervals)
                .filter(i -> usual[i].dose() > 0)
                .mapToDouble(i -> loss(i, usual) / usual[i].dose())
                .toArray());
    IntToDoubleFunction residual = i -> loss(i, usual) - rough * usual[i].dose();
    double sd =
        SDS_PER_MEDIAN_DEVIATION
            * median.evaluate(
                Arrays.stream(intervals).mapToDouble(residual).map(Math::abs).toArray());
    Deposit[] wettest = deposits(RAIN_SCALE_MM.value(0));
    return Arrays.stream(intervals)
        .filter(i -> loss(i, wettest) > -WASH_RISE || residual.applyAsDouble(i) > -WASH_SDS * sd)
        .toArray();
  }

  private List<GridPoint> grid(boolean[] used, double size, boolean rained) {
    List<GridPoint> points = new ArrayList<>();
    for (int k = 0; k < RAIN_SCALE_MM.points; k++) {
      if (!rained && k != RAIN_SCALE_MM.points / 2) {
        continue;
      }
      Deposit[] deposits = deposits(RAIN_SCALE_MM.value(k));
      for (int q = 0; q < RELATIVE_NOISE.points; q++) {
        for (int r = 0; r < READING_SD.points; r++) {
          DepositionModel start =
              new DepositionModel(
                  Math.min(1, size),
                  DIFFUSE * Math.min(1, size),
                  RELATIVE_NOISE.value(q) * Math.min(1, size),
                  READING_SD.value(r),
                  RAIN_SCALE_MM.value(k),
                  meanDustUgm3);
          double logPrior =
              RAIN_SCALE_MM.logDensity(k) + RELATIVE_NOISE.logDensity(q) + READING_SD.logDensity(r);
          points.add(filter(start, deposits, used, logPrior));
        }
      }
    }
    return points;
  }

  /** The state is the dirt d and the coefficient b, with variances dd and bb and covariance db. */
  private GridPoint filter(
      DepositionModel start, Deposit[] deposits, boolean[] used, double logPrior) {
    double readingVar = start.readingSd() * start.readingSd();
    double d = dirt(0);
    double b = start.coefficient();
    double dd = readingVar;
    double db = 0;
    double bb = start.coefficientSd() * start.coefficientSd();
    double logWeight = logPrior;
    for (int i = 0; i < deposits.length; i++) {
      if (!used[i]) {
        d = dirt(i + 1);
        dd = readingVar;
        db = 0;
        continue;
      }
      // Predict: d = kept d + dose b.
      double kept = deposits[i].kept();
      double dose = deposits[i].dose();
      dd = kept * kept * dd + 2 * kept * dose * db + dose * dose * bb;
      dd += deposits[i].variance(dirt(i), start.coefficient(), start.processNoise());
      db = kept * db + dose * bb;
      d = kept * d + dose * b;
      // Correct with the reading of d.
      double innovation = dirt(i + 1) - d;
      double variance = dd + readingVar;
      logWeight -= (Math.log(variance) + innovation * innovation / variance) / 2;
      d += dd / variance * innovation;
      b += db / variance * innovation;
      bb -= db * db / variance;
      db *= readingVar / variance;
      dd *= readingVar / variance;
    }
    return new GridPoint(logWeight, start, b, Math.max(0, bb));
  }

  private DepositionModel average(List<GridPoint> points) {
    double mean = expected(points, GridPoint::mean);
    return new DepositionModel(
        Math.max(0, mean),
        Math.sqrt(expected(points, p -> p.variance + Math.pow(p.mean - mean, 2))),
        Math.sqrt(expected(points, p -> Math.pow(p.model.processNoise(), 2))),
        Math.sqrt(expected(points, p -> Math.pow(p.model.readingSd(), 2))),
        Math.exp(expected(points, p -> Math.log(p.model.rainScaleMm()))),
        meanDustUgm3);
  }

  private static double expected(List<GridPoint> points, ToDoubleFunction<GridPoint> value) {
    double top = points.stream().mapToDouble(GridPoint::logWeight).max().orElseThrow();
    double sum = 0;
    double weights = 0;
    for (GridPoint point : points) {
      double weight = Math.exp(point.logWeight - top);
      sum += weight * value.applyAsDouble(point);
      weights += weight;
    }
    return sum / weights;
  }

  /** The dirt that an interval added, beyond what its rain left of the old. */
  private double loss(int interval, Deposit[] deposits) {
    return dirt(interval + 1) - deposits[interval].kept() * dirt(interval);
  }

  private double dirt(int reading) {
    return 1 - series.cleanliness(rows[reading]);
  }

  private static double sum(int[] intervals, IntToDoubleFunction value) {
    return Arrays.stream(intervals).mapToDouble(value).sum();
  }
}
