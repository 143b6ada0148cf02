package io.heliostream.cleaning;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Measures what knowing the dust gains. Unlike in a {@link Study}, the planner sees only weekly
 * readings of the mirrors, and must learn the site's coefficient from them.
 */
public final class DustStudy {
  private static final int READING_DAYS = 7;
  private static final double READING_SD = 0.004;

  /** As far as the CAMS forecast of PM10 reaches. */
  private static final int FORECAST_DAYS = 5;

  /** The standard deviation of the logarithm of forecast over true dust. An assumption. */
  private static final double FORECAST_LOG_SD = 0.5;

  /** The same for a day's loss over the model's: between the fits at Wodonga and Mount Isa. */
  private static final double LOSS_LOG_SD = 0.35;

  /** What the planner is told of the dust. */
  public enum Knowledge {
    NOTHING,
    SENSOR,
    SENSOR_AND_FORECAST
  }

  /**
   * One season.
   *
   * @param dustNights those on which dust had proved the better predictor
   * @param rmsError of the estimate of the field's mean cleanliness, over all nights
   */
  public record Result(Score score, int dustNights, double rmsError) {}

  private final Season season;
  private final StudyForecasts forecaster;
  private final double[] dustUgm3;
  private final double expectedSoiling;

  /** For a season from {@link #season} with the same daily dust. */
  public DustStudy(Season season, double[] dustUgm3, double expectedSoiling) {
    this.season = season;
    this.dustUgm3 = dustUgm3.clone();
    this.expectedSoiling = expectedSoiling;
    forecaster = new StudyForecasts(season, expectedSoiling);
  }

  /** The same season and total soiling, but each day's soiling follows its dust, with scatter. */
  public static Season season(Season random, double[] dustUgm3, long seed) {
    Random scatter = new Random(seed);
    double[] doses = Arrays.stream(dustUgm3).map(c -> c * factor(scatter, LOSS_LOG_SD)).toArray();
    double scale =
        random.dust().stream().mapToDouble(Outcome::soiling).sum() / Arrays.stream(doses).sum();
    List<Outcome> days =
        IntStream.range(0, doses.length)
            .mapToObj(day -> new Outcome(1, scale * doses[day], random.dust().get(day).wash()))
            .toList();
    return new Season(random.sections(), random.maxSections(), random.yields(), days);
  }

  public Result play(double alphaMwh, Knowledge knowledge) {
    LearningPolicy policy = new LearningPolicy(alphaMwh, knowledge);
    Score score = season.play(policy);
    return new Result(score, policy.dustNights, Math.sqrt(policy.squaredErrors / season.length()));
  }

  /** Log-normal, with a mean of 1. */
  private static double factor(Random random, double logSd) {
    return Math.exp(logSd * random.nextGaussian() - logSd * logSd / 2);
  }

  /** Keeps its estimate as the live service does, with a rain gauge and every wash confirmed. */
  private final class LearningPolicy implements Policy {
    private final double alphaMwh;
    private final Knowledge knowledge;
    private final Random readingErrors = new Random(1);
    private final Random forecastErrors = new Random(2);
    private SoilingEstimate estimate =
        SoilingEstimate.unmeasured(season.sections(), expectedSoiling);
    private DustResponse response = DustResponse.UNKNOWN;
    private int dustNights;
    private double squaredErrors;

    LearningPolicy(double alphaMwh, Knowledge knowledge) {
      this.alphaMwh = alphaMwh;
      this.knowledge = knowledge;
    }

    @Override
    public List<Integer> choose(int night, double[] truth) {
      if (night % READING_DAYS == 0) {
        double[] read =
            Arrays.stream(truth).map(c -> c + READING_SD * readingErrors.nextGaussian()).toArray();
        response = response.measured(read, 0);
        estimate = estimate.measured(read).following(response);
      }
      squaredErrors +=
          Math.pow(estimate.meanCleanliness() - Arrays.stream(truth).average().orElseThrow(), 2);
      dustNights += response.isProved() ? 1 : 0;
      Problem problem =
          forecaster.problem(
              night,
              estimate.cleanliness(),
              alphaMwh,
              ForecastQuality.RAIN_CHANCES,
              ahead -> dry(night, ahead));
      List<Integer> clean = Planner.plan(problem).best().clean();
      for (int section : clean) {
        estimate = estimate.washed(section, 0);
        response = response.washed(section, 0);
      }
      pass(night);
      return clean;
    }

    private List<Outcome> dry(int night, int ahead) {
      if (!response.isProved()) {
        return Soiling.unknownDay(estimate.meanRate(), 0);
      }
      return response.outcomes(
          knowledge == Knowledge.SENSOR_AND_FORECAST && ahead < FORECAST_DAYS
              ? dustUgm3[night + ahead] * factor(forecastErrors, FORECAST_LOG_SD)
              : Double.NaN);
    }

    private void pass(int day) {
      double wash = season.dust().get(day).wash();
      double measuredUgm3 = knowledge == Knowledge.NOTHING ? Double.NaN : dustUgm3[day];
      double usualDays =
          response.isProved() ? response.soilingPerDay(measuredUgm3) / estimate.meanRate() : 1;
      estimate = estimate.rainedOn(wash).soiled(usualDays);
      response = (wash > 0 ? response.rainedOn() : response).after(1, measuredUgm3);
    }
  }
}
