package io.heliostream.cli;

import io.heliostream.report.Progress;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sky.SunCheck;
import io.heliostream.sun.Location;
import io.heliostream.table.Purpose;
import io.heliostream.table.Summary;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * How every command reads a plant's files: with progress, and with warnings about place and time.
 */
public final class PlantFiles {
  /** Further than this, the weather is another place's. */
  private static final double NEARBY_KM = 100;

  private static final double EARTH_RADIUS_KM = 6371;
  private static final int MOST_WARNINGS_SHOWN = 10;

  private static final long DAY_MS = 86_400_000;

  /** Of longer records, evenly spaced days are enough to compare with the sun. */
  private static final int AMPLE_DAYS = 400;

  private PlantFiles() {}

  /**
   * Reads the files and prints their warnings, which the table's summary also keeps for a report.
   *
   * @param needed signals without which the command cannot work
   */
  public static Table read(Plant plant, List<Path> files, ResultOptions result, Signal... needed) {
    Location location = plant.settings().location();
    Purpose purpose = new Purpose(List.of(needed), location, plant.settings().field());
    Table table;
    try (Progress progress = Progress.start("Reading", files.size())) {
      table = Table.read(files, plant.files(), purpose, file -> progress.step());
    }
    otherPlace(table.summary(), plant).ifPresent(table::warn);
    wrongSun(table, location).ifPresent(table::warn);
    missingValues(table.summary()).ifPresent(table::warn);
    show(table.summary().warnings(), result::warn);
    return table;
  }

  private static Optional<String> otherPlace(Summary summary, Plant plant) {
    Location here = plant.settings().location();
    return Optional.ofNullable(summary.site())
        .filter(site -> distanceKm(site, here) > NEARBY_KM)
        .map(
            site ->
                String.format(
                    Locale.ROOT,
                    "the file's header states latitude %.2f, longitude %.2f, which is %.0f km from the site of %s. Check the file, and location in the site file.",
                    site.latitudeDeg(),
                    site.longitudeDeg(),
                    distanceKm(site, here),
                    plant.id()));
  }

  /** A file from another place is judged by its own sun, so that one mistake draws one warning. */
  private static Optional<String> wrongSun(Table table, Location location) {
    Location stated = table.summary().site();
    SunCheck check =
        new SunCheck(
            stated != null && distanceKm(stated, location) > NEARBY_KM ? stated : location);
    Summary summary = table.summary();
    long step = 1 + summary.rows() * summary.intervalMs() / DAY_MS / AMPLE_DAYS;
    for (Frame frame : table.frames()) {
      if (Math.floorDiv(frame.timeMs(), DAY_MS) % step == 0) {
        check.add(frame);
      }
    }
    return check
        .warning()
        .map(
            warning ->
                stated == null
                    ? warning
                    : warning + " (and file.override_header, if the header is wrong)");
  }

  private static Optional<String> missingValues(Summary summary) {
    String counts =
        summary.counts().entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().missing() > 0
                        && entry.getKey() != Signal.CLEANLINESS // It is read only now and then.
                        && (summary.site() == null || entry.getValue().present() > 0))
            .map(
                entry ->
                    entry.getKey().key()
                        + " is missing in "
                        + entry.getValue().missing()
                        + " of "
                        + (entry.getValue().missing() + entry.getValue().present())
                        + " cells")
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? Optional.empty() : Optional.of(counts + ".");
  }

  private static void show(List<String> warnings, Consumer<String> print) {
    // The last ones are about the files as a whole, and matter most.
    int hidden = Math.max(0, warnings.size() - MOST_WARNINGS_SHOWN);
    warnings.subList(hidden, warnings.size()).forEach(print);
    if (hidden > 0) {
      print.accept(
          hidden
              + " more warnings about single files are not shown. Read fewer files to see them.");
    }
  }

  private static double distanceKm(Location a, Location b) {
    double latitudeA = Math.toRadians(a.latitudeDeg());
    double latitudeB = Math.toRadians(b.latitudeDeg());
    double cosine =
        Math.sin(latitudeA) * Math.sin(latitudeB)
            + Math.cos(latitudeA)
                * Math.cos(latitudeB)
                * Math.cos(Math.toRadians(a.longitudeDeg() - b.longitudeDeg()));
    return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
  }
}
