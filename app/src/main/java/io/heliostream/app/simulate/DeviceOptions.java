package io.heliostream.app.simulate;

import io.heliostream.format.StoredJson;
import io.heliostream.input.BadInputException;
import io.heliostream.twin.Fault;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the twin as an MQTT device. */
final class DeviceOptions {
  private static final double FASTEST = 100_000;

  @SuppressWarnings("UnusedVariable") // Its presence chooses this group.
  @Option(
      names = "--device",
      required = true,
      description = "Publish simulated readings on the site's broker, and obey its commands.")
  private boolean device;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Times faster than real time; needs clock: data. By default 1.")
  private double speed = 1;

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "Stop after this much real time, as in 60s. Otherwise Ctrl-C stops it.")
  private @Nullable Duration duration;

  @Option(
      names = "--fault",
      paramLabel = "KIND",
      description =
          "One of stuck-sensor, slipped-sensor, dirty-pyranometer, failed-pump, weak-pump, power-cut and lost-feed.")
  private @Nullable String fault;

  @Option(
      names = "--fault-after",
      paramLabel = "DURATION",
      description = "Simulated time until the fault. By default 10m.")
  private Duration faultAfter = Duration.ofMinutes(10);

  @Option(
      names = "--fault-for",
      paramLabel = "DURATION",
      description = "Simulated time until it is repaired. By default never.")
  private @Nullable Duration faultFor;

  double speed() {
    return TwinOptions.within("--speed", speed, 1, FASTEST);
  }

  boolean isOver(Duration elapsed) {
    return duration != null && elapsed.compareTo(duration) >= 0;
  }

  Optional<Fault> fault() {
    if (fault == null) {
      return Optional.empty();
    }
    for (Fault kind : Fault.values()) {
      if (StoredJson.word(kind).equalsIgnoreCase(fault)) {
        return Optional.of(kind);
      }
    }
    String known =
        Stream.of(Fault.values()).map(StoredJson::word).collect(Collectors.joining(", "));
    throw new BadInputException("--fault is \"" + fault + "\". Give one of " + known + ".");
  }

  boolean isFaulty(Duration simulated) {
    Duration since = simulated.minus(faultAfter);
    return !since.isNegative() && (faultFor == null || since.compareTo(faultFor) < 0);
  }
}
