package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.Forecast;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.FieldFilter;
import io.heliostream.thermal.FieldSimulation;
import io.heliostream.thermal.Optics;
import io.heliostream.thermal.ThermalModel;
import java.util.List;

/**
 * How a model errs on one day. An entry that cannot be scored is zero, with no effect on a fit.
 *
 * @param innovationsK for each reading, the reading less its one-step prediction
 * @param logSds the logarithm of each innovation's standard deviation
 * @param aheadK by horizon and start: the outcome less the forecast, given the true inputs
 */
record DayErrors(double[] innovationsK, double[] logSds, double[][] aheadK) {
  static final int HORIZONS = Forecast.MINUTES.size();

  private static final double LONGEST_STEP_S = 65;

  /** Filters the day; with {@code ahead} it also forecasts from each start. */
  static DayErrors of(ThermalModel model, FieldSpec field, FitDay day, boolean ahead) {
    FitDay.Sample[] samples = day.samples();
    Drive[] drives = drives(model, samples);
    DayErrors errors =
        new DayErrors(
            new double[samples.length],
            new double[samples.length],
            new double[HORIZONS][day.starts().length]);
    FieldFilter filter = new FieldFilter(model, field);
    FieldSimulation simulation = new FieldSimulation(model, field);
    int next = 0;
    for (int i = 0; i < samples.length; i++) {
      if (samples[i].seconds() > History.LONGEST_GAP_S) {
        filter.start(drives[i], samples[i].outletC(), 1);
      } else {
        filter.advance(samples[i].seconds(), drives[i]);
        filter.correct(samples[i].outletC());
        errors.innovationsK[i] = filter.innovationK();
        errors.logSds[i] = Math.log(filter.innovationSdK());
      }
      if (ahead && next < day.starts().length && day.starts()[next].sample() == i) {
        simulation.copyFrom(filter.field());
        errors.forecast(simulation, day, drives, next++);
      }
    }
    return errors;
  }

  /** The filter's lasting gain, weighted by the sun absorbed while the pump ran; 1 with none. */
  static double meanGain(ThermalModel model, FieldSpec field, List<FitDay> days) {
    double gained = 0;
    double absorbed = 0;
    FieldFilter filter = new FieldFilter(model, field);
    for (FitDay day : days) {
      FitDay.Sample[] samples = day.samples();
      Drive[] drives = drives(model, samples);
      for (int i = 0; i < samples.length; i++) {
        if (samples[i].seconds() > History.LONGEST_GAP_S) {
          filter.start(drives[i], samples[i].outletC(), 1);
        } else {
          filter.advance(samples[i].seconds(), drives[i]);
          filter.correct(samples[i].outletC());
          double weight = samples[i].pumping() ? drives[i].absorbedWm2() * samples[i].seconds() : 0;
          gained += weight * filter.field().lastingGain();
          absorbed += weight;
        }
      }
    }
    return absorbed > 0 ? gained / absorbed : 1;
  }

  private static Drive[] drives(ThermalModel model, FitDay.Sample[] samples) {
    Optics optics = new Optics(model);
    Drive[] drives = new Drive[samples.length];
    for (int i = 0; i < drives.length; i++) {
      FitDay.Sample sample = samples[i];
      double absorbedWm2 =
          sample.usableWm2() * optics.efficiency(sample.view(), sample.beamShare());
      drives[i] = new Drive(sample.flowM3h(), sample.inletC(), sample.ambientC(), absorbedWm2);
    }
    return drives;
  }

  private void forecast(FieldSimulation simulation, FitDay day, Drive[] drives, int startIndex) {
    FitDay.Sample[] samples = day.samples();
    FitDay.Start start = day.starts()[startIndex];
    int at = start.sample();
    for (int h = 0; h < HORIZONS; h++) {
      int target = start.targets()[h];
      while (at < target) {
        // Beyond the first horizons a step lasts about a minute, which halves the work.
        boolean pair =
            h > 1
                && at + 2 <= target
                && samples[at + 1].seconds() + samples[at + 2].seconds() <= LONGEST_STEP_S;
        double seconds = samples[at + 1].seconds();
        if (pair) {
          stepOver(
              simulation,
              seconds + samples[at + 2].seconds(),
              drives[at],
              drives[at + 1],
              drives[at + 2]);
        } else if (h > 1 && seconds <= LONGEST_STEP_S) {
          stepOver(
              simulation,
              seconds,
              drives[at],
              drives[at].toward(drives[at + 1], 0.5),
              drives[at + 1]);
        } else {
          simulation.follow(seconds, drives[at], drives[at + 1]);
        }
        at += pair ? 2 : 1;
      }
      aheadK[h][startIndex] = target < 0 ? 0 : samples[target].outletC() - simulation.outletC();
    }
  }

  private static void stepOver(
      FieldSimulation simulation, double seconds, Drive from, Drive middle, Drive to) {
    simulation.step(
        seconds,
        (from.flowM3h() + 2 * middle.flowM3h() + to.flowM3h()) / 4,
        to.inletC(),
        middle.ambientC(),
        (from.absorbedWm2() + 2 * middle.absorbedWm2() + to.absorbedWm2()) / 4);
  }
}
