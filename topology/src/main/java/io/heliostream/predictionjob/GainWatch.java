package io.heliostream.predictionjob;

import io.heliostream.condition.AlarmKind;
import io.heliostream.field.FieldSpec;
import io.heliostream.job.Context;
import io.heliostream.thermal.Drive;
import io.heliostream.thermal.Parameter;
import io.heliostream.thermal.Pump;
import io.heliostream.thermal.ThermalModel;
import java.util.Locale;

/**
 * Compares the heat that the field takes up in bright sun with what it should absorb. The yardstick
 * is always the site file's model, so that a refit cannot explain dirt away.
 *
 * @param takenJm2 heat delivered, lost and stored, summed with a fading memory
 * @param expectedJm2 the same sum of the sun that the model absorbs
 * @param brightS how much bright sun has been seen
 * @param reference the ratio of the two sums for a field in good order
 * @param meanC the fluid's mean temperature at the last reading
 * @param beyondS for how much bright sun the level has been past the alert's threshold
 */
public record GainWatch(
    double takenJm2,
    double expectedJm2,
    double brightS,
    double reference,
    double meanC,
    double beyondS) {
  static final GainWatch START = new GainWatch(0, 0, 0, 1, 0, 0);

  private static final double BRIGHT_WM2 = 300;
  private static final double LONGEST_STEP_S = 900;
  private static final double MEMORY_S = 6 * 3600;

  /** No judgement before this much bright sun. With no fitted model, it also sets the reference. */
  private static final double LEARNING_S = 6 * 3600;

  /** A change has to outlast an afternoon with some rows closed. */
  private static final double LASTING_S = 4 * 3600;

  /** An alert clears when this share of the threshold is left. */
  private static final double DEADBAND = 0.6;

  /** The gain as a share of the reference; 1 until there is enough to tell. */
  public double level() {
    return brightS < LEARNING_S ? 1 : takenJm2 / expectedJm2 / reference;
  }

  /** Takes in a reading, with the sun that the starting model would absorb. */
  GainWatch after(
      double seconds,
      Drive drive,
      double outletC,
      double expectedWm2,
      StartingPoint start,
      double threshold) {
    FieldSpec field = start.field();
    double nowC = (drive.inletC() + outletC) / 2;
    if (seconds > LONGEST_STEP_S
        || expectedWm2 < BRIGHT_WM2
        || !Pump.isRunning(field, drive.flowM3h())) {
      return new GainWatch(takenJm2, expectedJm2, brightS, reference, nowC, beyondS);
    }
    ThermalModel model = start.model().thermal();
    double aboveK = nowC - drive.ambientC();
    double lossWm2 =
        (model.get(Parameter.A1_WM2K)
                + model.get(Parameter.A2_WM2K2) * Math.abs(aboveK)
                + model.get(Parameter.A8_WM2K4) * Math.abs(aboveK) * aboveK * aboveK)
            * aboveK;
    double deliveredWm2 =
        field.medium().heatW(drive.flowM3h(), drive.inletC(), outletC) / field.apertureM2();
    double storedJm2 = model.get(Parameter.CAPACITY_JM2K) * (nowC - meanC);
    double kept = MEMORY_S / (MEMORY_S + seconds);
    double taken = kept * takenJm2 + (deliveredWm2 + lossWm2) * seconds + storedJm2;
    double expected = kept * expectedJm2 + expectedWm2 * seconds;
    // A field that began dirty and was then cleaned sets a new standard, up to its datasheet's.
    double standard =
        !start.fitted() && brightS < LEARNING_S
            ? Math.max(0.05, taken / expected)
            : Math.max(reference, Math.min(1, taken / expected));
    // The further past the threshold, the sooner it counts as lasting.
    double excess = Math.abs(level() - 1) / threshold;
    return new GainWatch(
        taken,
        expected,
        brightS + seconds,
        standard,
        nowC,
        excess > 1 ? beyondS + excess * excess * seconds : 0);
  }

  void report(double threshold, Context context) {
    double change = level() - 1;
    report(AlarmKind.DIRTY_COLLECTORS, -change, threshold, "less", context);
    report(AlarmKind.DIRTY_PYRANOMETER, change, threshold, "more", context);
  }

  private void report(
      AlarmKind kind, double change, double threshold, String word, Context context) {
    context.condition(
        kind,
        "",
        context.isRaised(kind, "")
            ? change > DEADBAND * threshold
            : change > threshold && beyondS >= LASTING_S,
        () ->
            String.format(
                Locale.ROOT,
                "In bright sun the field takes up %.0f%% %s heat than the measured irradiance should give.",
                100 * change,
                word));
  }
}
