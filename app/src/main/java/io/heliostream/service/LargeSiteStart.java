package io.heliostream.service;

import io.heliostream.settings.PlantSettings;
import java.time.Duration;
import java.util.List;

/** Keeps an instance of a large site from being ready before it can answer promptly. */
final class LargeSiteStart {
  /** Fewer plants are loaded at once, and code that is not yet compiled keeps up with them. */
  static final int FEWEST_PLANTS = 200;

  /** A longer wait means a backlog of readings, and working through that counts as ready. */
  private static final Duration LONGEST_LOADING = Duration.ofSeconds(20);

  private static final long GLANCE_MS = 50;

  private final List<PlantSettings> plants;
  private final ServiceHealth health;
  private final StopSignal stop;

  LargeSiteStart(List<PlantSettings> plants, ServiceHealth health, StopSignal stop) {
    this.plants = plants;
    this.health = health;
    this.stop = stop;
  }

  /** Until a group is joined, the other instances keep their plants. */
  void beforeJoining() {
    if (plants.size() >= FEWEST_PLANTS) {
      health.loading(true);
      WarmUp.run(plants, stop);
    }
  }

  void afterJoining(ProgressWatch progress) {
    if (plants.size() >= FEWEST_PLANTS) {
      ShutdownGroup.daemon("load", () -> awaitPlantsLoaded(progress));
    }
  }

  /** A start logs every plant's settings, and no reading is answered before those are taken in. */
  private void awaitPlantsLoaded(ProgressWatch progress) {
    try {
      long endNs = System.nanoTime() + LONGEST_LOADING.toNanos();
      while (!health.isSubscribed() && System.nanoTime() - endNs < 0 && !stop.isRaised()) {
        Thread.sleep(GLANCE_MS);
      }
      progress.awaitLogProcessed(endNs, stop);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      health.loading(false);
    }
  }
}
