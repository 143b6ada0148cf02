package io.heliostream.fit;

import io.heliostream.field.FieldSpec;
import io.heliostream.prediction.Forecast;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.sun.Location;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.SunView;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * One local day of readings, in the form that a fit runs through thousands of times.
 *
 * @param frames in time order, each with every input that the model needs
 * @param starts the readings from which multi-step forecasts are scored
 */
record FitDay(LocalDate date, List<Frame> frames, Sample[] samples, Start[] starts) {
  private static final long START_SPACING_MS = 290_000;

  /**
   * One reading.
   *
   * @param seconds since the reading before
   * @param usableWm2 the sun signal times focus and cleanliness
   */
  record Sample(
      double seconds,
      double flowM3h,
      double inletC,
      double outletC,
      double ambientC,
      double usableWm2,
      SunView view,
      double beamShare,
      boolean pumping) {}

  /** A reading, and for each horizon the reading that it should foretell, or -1. */
  record Start(int sample, int[] targets) {}

  static FitDay of(LocalDate date, List<Frame> frames, FieldSpec field, Location location) {
    Sample[] samples = new Sample[frames.size()];
    for (int i = 0; i < samples.length; i++) {
      Frame frame = frames.get(i);
      SunView view = SunView.of(field, location, frame.timeMs());
      double sunWm2 = view.sunWm2(frame);
      samples[i] =
          new Sample(
              i == 0
                  ? Double.POSITIVE_INFINITY
                  : (frame.timeMs() - frames.get(i - 1).timeMs()) / 1e3,
              frame.get(Signal.FLOW_M3H),
              frame.get(Signal.INLET_C),
              frame.get(Signal.OUTLET_C),
              frame.get(Signal.AMBIENT_C),
              sunWm2 * frame.getOr(Signal.FOCUS, 1) * frame.getOr(Signal.CLEANLINESS, 1),
              view,
              view.beamShare(sunWm2),
              Pump.isRunning(field, frame.get(Signal.FLOW_M3H)));
    }
    List<Start> starts = new ArrayList<>();
    long lastMs = frames.get(0).timeMs();
    for (int i = 0; i < samples.length; i++) {
      if (samples[i].pumping() && frames.get(i).timeMs() - lastMs >= START_SPACING_MS) {
        lastMs = frames.get(i).timeMs();
        starts.add(new Start(i, targets(samples, i)));
      }
    }
    return new FitDay(date, frames, samples, starts.toArray(Start[]::new));
  }

  /** For each horizon the reading nearest to it, if one lies within a quarter of it. */
  static int[] targets(Sample[] samples, int from) {
    int[] targets = new int[Forecast.MINUTES.size()];
    int at = from;
    double elapsedS = 0;
    for (int h = 0; h < targets.length; h++) {
      double horizonS = 60.0 * Forecast.MINUTES.get(h);
      while (at + 1 < samples.length
          && samples[at + 1].seconds() <= History.LONGEST_GAP_S
          && elapsedS + samples[at + 1].seconds() / 2 < horizonS) {
        elapsedS += samples[++at].seconds();
      }
      boolean near = Math.abs(elapsedS - horizonS) <= horizonS / 4;
      targets[h] = near && samples[at].pumping() ? at : -1;
    }
    return targets;
  }
}
