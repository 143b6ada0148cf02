package io.heliostream.clouds;

import io.heliostream.input.BadInputException;
import io.heliostream.signal.Frame;
import io.heliostream.sky.ClearSky;
import io.heliostream.sun.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Calibrates the cloud model from a stream of filtered frames, a minute apart or less. */
public final class CloudFit {
  private static final int CLEAR_DAY_MINUTES = 60;
  private static final int FEWEST_FOR_A_LAW = 5;

  private final Location location;
  private final CloudSurvey survey;
  private final List<SkyDay> days = new ArrayList<>();
  private final int[][][] steps =
      new int[BeamClasses.HOUR_KINDS][BeamClasses.STATES][BeamClasses.COUNT];
  private final SummaryStatistics ashraeClearness = new SummaryStatistics();
  private final SummaryStatistics durationDays = new SummaryStatistics();
  private final SimpleRegression amplitude = new SimpleRegression();

  public CloudFit(Location location) {
    this.location = location;
    this.survey = new CloudSurvey(location, this::learn);
  }

  public void add(Frame frame) {
    survey.add(frame);
  }

  /** The measured days, to compare generated ones with. */
  public CloudSurvey survey() {
    return survey;
  }

  /** Call after the last frame. The source names the files in a message. */
  public CloudModel model(String source) {
    if (survey.statistics().days() == 0) {
      throw new BadInputException(
          source
              + " has no day with a usable beam for "
              + Math.round(100 * DayMinutes.LEAST_COVERAGE)
              + "% of its daylight; give whole days of dni_wm2, or of ghi_wm2 and dhi_wm2,"
              + " and see `sky filter` for what was dropped");
    }
    return new CloudModel(CloudModel.FORMAT_VERSION, law(), List.copyOf(days), steps);
  }

  private void learn(DayMinutes minutes, Dropouts dropouts) {
    SolarDay day = minutes.day();
    List<SkyHour> hours = new ArrayList<>();
    for (int i = 0; i < day.hours(); i++) {
      SkyHour hour = hour(minutes, dropouts, day.hourStart(i), day.hourStart(i + 1));
      hours.add(hour);
      if (!hour.steady()) {
        countSteps(
            steps[BeamClasses.kindOf(hour)],
            dropouts.beam(),
            day.hourStart(i),
            day.hourStart(i + 1));
      }
    }
    int month = day.date().getMonthValue();
    days.add(new SkyDay(month, rounded(dropouts.clearness()), dropouts.spells().size(), hours));
    for (Dropouts.Spell spell : dropouts.spells()) {
      durationDays.addValue(spell.minutes() / (double) SolarDay.MINUTES);
      amplitude.addData(spell.minutes() / (double) SolarDay.MINUTES, spell.amplitude());
    }
    learnClearness(minutes, dropouts);
  }

  private static SkyHour hour(DayMinutes minutes, Dropouts dropouts, int from, int to) {
    double beam = sum(minutes.dniWm2(), from, to) / sum(dropouts.clearDniWm2(), from, to);
    double diffuse = sum(minutes.dhiWm2(), from, to) / sum(minutes.day().clear.skyWm2(), from, to);
    // The beam's share of the clear sky is erratic with the sun on the horizon.
    double[] shares = Arrays.stream(dropouts.beam(), from, to).map(BeamClasses::bounded).toArray();
    double[] cosZenith = minutes.day().clear.slice(from, to).cosZenith();
    return new SkyHour(
        rounded(beam),
        rounded(Double.isNaN(diffuse) ? SkyHour.typical(beam, 0).diffuse() : diffuse),
        rounded(SkyHour.coverOf(shares)),
        rounded(SkyHour.swingOf(shares)),
        rounded(SkyHour.fallsOf(dropouts.beam()[Math.max(0, from - 1)], shares, cosZenith)));
  }

  private static void countSteps(int[][] counts, double[] beam, int from, int to) {
    for (int i = Math.max(2, from); i < to; i++) {
      counts[BeamClasses.state(BeamClasses.of(beam[i - 2]), BeamClasses.of(beam[i - 1]))][
          BeamClasses.of(beam[i])]++;
    }
  }

  /** The report takes whole clear days. A cloudy site has too few, so we take the clear minutes. */
  private void learnClearness(DayMinutes minutes, Dropouts dropouts) {
    int[] clear =
        Arrays.stream(minutes.day().minutesAbove(Dropouts.LOWEST_SUN_DEG))
            .filter(i -> dropouts.beam()[i] >= Dropouts.THRESHOLD)
            .toArray();
    if (clear.length >= CLEAR_DAY_MINUTES) {
      double measured = Arrays.stream(clear).mapToDouble(i -> minutes.dniWm2()[i]).sum();
      double ashrae =
          Arrays.stream(clear)
              .mapToDouble(i -> ClearSky.ASHRAE.at(location, minutes.day().timeMs(i)).dniWm2())
              .sum();
      ashraeClearness.addValue(measured / ashrae);
    }
  }

  /** Whatever was seen too seldom keeps the report's value. */
  private DropoutLaw law() {
    DropoutLaw report = DropoutLaw.GOLDSTONE;
    boolean clearDays = ashraeClearness.getN() >= FEWEST_FOR_A_LAW;
    boolean spells = amplitude.getN() >= FEWEST_FOR_A_LAW && durationDays.getVariance() > 0;
    return new DropoutLaw(
        clearDays ? rounded(ashraeClearness.getMean()) : report.clearness(),
        clearDays ? rounded(ashraeClearness.getStandardDeviation()) : report.clearnessSd(),
        spells ? rounded(amplitude.predict(durationDays.getMean())) : report.meanAmplitude(),
        spells ? rounded(amplitude.getSlope()) : report.amplitudePerDay(),
        spells ? rounded(durationDays.getMean()) : report.meanDurationDays(),
        spells ? rounded(Math.sqrt(amplitude.getMeanSquareError())) : report.amplitudeSd());
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sum();
  }

  private static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }
}
