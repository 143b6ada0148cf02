package io.heliostream.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.heliostream.app.Heliostream;
import io.heliostream.signal.Signal;
import io.heliostream.testing.Child;
import io.heliostream.testing.TwinDays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.TreeSet;

/**
 * The whole {@code replay} command on a twin's minute readings, with control, cleaning and refits.
 */
final class ReplayRun {
  private static final int MINUTES_A_YEAR = 365 * 1440;

  private ReplayRun() {}

  static void run(int mostYears) throws Exception {
    try (Rig rig = new Rig()) {
      Sleepers plant = new Sleepers(1, rig.directory);
      Path site = Files.writeString(rig.directory.resolve("site.yaml"), "plants:\n" + plant.yaml());
      for (int years : new TreeSet<>(List.of(1, mostYears))) {
        Path file =
            TwinDays.write(
                rig.directory.resolve("readings.csv"),
                Signal.IRRADIANCE_WM2,
                plant.frames(Duration.ofMinutes(1), (long) years * MINUTES_A_YEAR));
        long startNs = System.nanoTime();
        Child replay =
            rig.java(
                Heliostream.class, "replay", site, file, "--out", rig.directory.resolve("out"));
        long peakKb = 0;
        while (replay.isAlive()) {
          try {
            peakKb = Rig.status(replay, "VmHWM");
          } catch (IOException | NoSuchElementException ended) {
            break;
          }
          Thread.sleep(100);
        }
        assertThat(replay.finish()).as(replay.err()).isZero();
        System.out.printf(
            "%d year(s): %.1f s, peak resident %d MB%n",
            years, (System.nanoTime() - startNs) / 1e9, peakKb >> 10);
        if (System.getProperty("bench.jar") != null) {
          // A baseline may be from before the power check.
          continue;
        }
        startNs = System.nanoTime();
        Child check = rig.java(Heliostream.class, "power-check", site, file);
        assertThat(check.finish()).as(check.err()).isZero();
        System.out.printf("  power-check: %.1f s%n", (System.nanoTime() - startNs) / 1e9);
      }
    }
  }
}
