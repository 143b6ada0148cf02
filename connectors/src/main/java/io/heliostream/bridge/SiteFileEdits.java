package io.heliostream.bridge;

import io.heliostream.event.LogEntry;
import io.heliostream.event.SettingsInForce;
import io.heliostream.settings.PlantSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether this instance's site file replaces the settings in force. It does when it was
 * edited since this instance last logged it, or when a person asks for a reload. Otherwise it may
 * be outdated, and is only restated.
 */
final class SiteFileEdits {
  private static final Logger LOG = LoggerFactory.getLogger(SiteFileEdits.class);

  private final @Nullable Path file;

  /** Each plant's digest as last logged. Empty when nothing is remembered. */
  private final Properties logged = new Properties();

  private long reloads;
  private long loggedReloads;
  private boolean started;

  /** With no file, nothing is remembered over a restart. */
  SiteFileEdits(@Nullable Path file) {
    this.file = file;
    if (file != null && Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        logged.load(in);
      } catch (IOException | IllegalArgumentException e) {
        LOG.warn("Cannot read {}, so edits of the site file may need a SIGHUP.", file);
        logged.clear();
      }
    }
  }

  synchronized void reloaded() {
    reloads++;
  }

  /** Whether a start or a reload has yet to reach the log. */
  synchronized boolean isDue() {
    return !started || reloads > loggedReloads;
  }

  /**
   * Logs every plant's settings.
   *
   * @param leading an instance that remembers nothing trusts its file only if it leads from its
   *     start, and so found no other running
   */
  void log(Supplier<BridgeSettings> current, EventLog log, boolean leading) {
    long asked;
    Collection<PlantSettings> plants;
    Map<String, SettingsInForce> entries = new LinkedHashMap<>();
    synchronized (this) {
      asked = reloads;
      plants = current.get().plants().values();
      boolean all = reloads > loggedReloads || (logged.isEmpty() && leading);
      for (PlantSettings plant : plants) {
        SettingsInForce settings = SettingsInForce.of(plant);
        boolean edited = !logged.isEmpty() && !settings.digest().equals(logged.get(plant.id()));
        entries.put(plant.id(), all || edited ? settings : settings.asRestated());
      }
    }
    AtomicInteger unstored = new AtomicInteger(entries.size());
    entries.forEach(
        (plant, settings) ->
            log.append(
                plant,
                new LogEntry(System.currentTimeMillis(), settings),
                () -> {
                  if (unstored.decrementAndGet() == 0) {
                    remember(entries, asked);
                  }
                }));
  }

  private synchronized void remember(Map<String, SettingsInForce> entries, long asked) {
    started = true;
    loggedReloads = Math.max(loggedReloads, asked);
    logged.clear();
    entries.forEach((plant, settings) -> logged.setProperty(plant, settings.digest()));
    if (file == null) {
      return;
    }
    Path draft = file.resolveSibling(file.getFileName() + ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        logged.store(out, "The settings that this instance last logged");
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn("Cannot write {}: {}", file, e.getMessage());
    }
  }
}
