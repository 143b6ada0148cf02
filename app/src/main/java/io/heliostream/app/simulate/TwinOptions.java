package io.heliostream.app.simulate;

import io.heliostream.input.BadInputException;
import io.heliostream.twin.NowcastQuality;
import io.heliostream.twin.TwinSpec;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the twin differs from the site file. */
final class TwinOptions {
  private static final double LEAST_FACTOR = 0.2;
  private static final double MOST_FACTOR = 5;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed for sensor noise and generated weather. By default 1.")
  private long seed = 1;

  @Option(
      names = "--capacity-factor",
      paramLabel = "X",
      description = "The twin's heat capacity, as a multiple of the site file's.")
  private double capacity = 1;

  @Option(
      names = "--gain-factor",
      paramLabel = "X",
      description = "The twin's optical efficiency, as a multiple of the site file's.")
  private double gain = 1;

  @Option(
      names = "--volume-factor",
      paramLabel = "X",
      description = "The twin's fluid volume, as a multiple of the site file's.")
  private double volume = 1;

  @Option(names = "--row-sensors", description = "The twin also reports its hottest row.")
  private boolean rowSensors;

  @Option(
      names = "--afternoon-shade",
      paramLabel = "X",
      description =
          "The share of the light that the field, but not its sensor, loses to a sun due west.")
  private double afternoonShade;

  @Option(
      names = "--cloud-speed",
      paramLabel = "M/S",
      description =
          "Clouds cross the field at this speed. By default the irradiance is the same over the whole field.")
  private @Nullable Double cloudSpeedMs;

  @Option(
      names = "--nowcast",
      paramLabel = "MINUTES",
      description = "The twin sends a nowcast each minute, this far ahead.")
  private @Nullable Integer nowcastMinutes;

  @Option(
      names = "--timing-error",
      paramLabel = "X",
      description = "The nowcast's timing error, as a share of the lead time. By default 0.15.")
  private @Nullable Double timingError;

  @Option(
      names = "--level-error",
      paramLabel = "X",
      description = "The nowcast's level error, as a share of the irradiance. By default 0.08.")
  private @Nullable Double levelError;

  @Option(
      names = "--wrong-day",
      description = "Send the nowcast of the day before, to test a nowcast with no skill.")
  private boolean wrongDay;

  /** Null when the twin sends no nowcasts. */
  private @Nullable NowcastQuality nowcasts() {
    if (nowcastMinutes == null) {
      if (timingError != null || levelError != null || wrongDay) {
        throw new BadInputException(
            "--timing-error, --level-error and --wrong-day describe a nowcast. Add --nowcast 5.");
      }
      return null;
    }
    return new NowcastQuality(
        (int) within("--nowcast", nowcastMinutes, 1, 60),
        within(
            "--timing-error",
            Objects.requireNonNullElse(timingError, NowcastQuality.FAIR.timingError()),
            0,
            1),
        within(
            "--level-error",
            Objects.requireNonNullElse(levelError, NowcastQuality.FAIR.levelError()),
            0,
            1),
        wrongDay);
  }

  TwinSpec spec() {
    TwinSpec spec =
        TwinSpec.of(seed)
            .withMismatch(
                factor("--capacity-factor", capacity),
                factor("--gain-factor", gain),
                factor("--volume-factor", volume));
    spec =
        cloudSpeedMs == null
            ? spec
            : spec.withCloudSpeed(within("--cloud-speed", cloudSpeedMs, 1, 100));
    spec =
        spec.withNowcasts(nowcasts())
            .withAfternoonShade(within("--afternoon-shade", afternoonShade, 0, 1));
    return rowSensors ? spec.withRowSensors() : spec;
  }

  private static double factor(String option, double value) {
    return within(option, value, LEAST_FACTOR, MOST_FACTOR);
  }

  static double within(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          option + " is " + value + ". Give a number from " + least + " to " + most + ".");
    }
    return value;
  }
}
