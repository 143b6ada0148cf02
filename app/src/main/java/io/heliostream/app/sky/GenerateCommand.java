package io.heliostream.app.sky;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.clouds.CloudModel;
import io.heliostream.clouds.Downscaler;
import io.heliostream.clouds.Weather;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description =
        "Write synthetic irradiance by the minute: for any dates, or from an hourly weather file.")
final class GenerateCommand implements Runnable {
  private static final long MINUTE_MS = 60_000;
  private static final int LONGEST_YEARS = 100;
  private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

  @Mixin private SiteOptions site;
  @Mixin private SkyOutputOptions destinations;
  @Mixin private ResultOptions result;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "Hourly or half-hourly weather files. The minutes keep each row's energy.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "A model from `sky fit` (default: a generic sunny climate).")
  private @Nullable Path modelFile;

  @Option(names = "--from", paramLabel = "DATE", description = "The first UTC date, or a time.")
  private @Nullable Instant from;

  @Option(names = "--to", paramLabel = "DATE", description = "The end, which is not included.")
  private @Nullable Instant to;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same weather (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--published",
      description =
          "Run the SOLAR model as JPL published it. With FILE, it follows the file's cloud cover.")
  private boolean published;

  @Override
  public void run() {
    Plant plant = site.plant();
    checkSpan();
    destinations.check(
        site.site().file(), Stream.concat(files.stream(), Stream.ofNullable(modelFile)).toList());
    CloudModel model = modelFile == null ? CloudModel.typical() : CloudFile.read(modelFile);
    long fromMs = (from == null ? EARLIEST : from).toEpochMilli();
    long toMs = (to == null ? LATEST : to).toEpochMilli();
    try (MinuteFile out = new MinuteFile(destinations.out(), plant, fromMs, toMs)) {
      List<String> warnings = List.of();
      if (files.isEmpty()) {
        invent(plant.settings().location(), model, fromMs, toMs, out);
      } else {
        warnings = downscale(plant, model, out);
      }
      MinuteFile.Result summary = out.commit(seed, warnings);
      destinations.report().write(() -> out.page(summary));
      result.print(summary, summary::text);
    }
  }

  private void checkSpan() {
    if (files.isEmpty() && (from == null || to == null)) {
      throw new BadInputException("Give both --from and --to, or an hourly weather file.");
    }
    if (Stream.of(from, to)
        .anyMatch(t -> t != null && (t.isBefore(EARLIEST) || t.isAfter(LATEST)))) {
      throw new BadInputException("--from and --to must lie in the years 1900 to 2199.");
    }
    if (from == null || to == null) {
      return;
    }
    if (!to.isAfter(from)) {
      throw new BadInputException(
          "--to "
              + to
              + " is not after --from "
              + from
              + ". The end is not included: for one day, give the next date.");
    }
    if (Duration.between(from, to).toDays() > 366L * LONGEST_YEARS) {
      throw new BadInputException(
          "--from and --to are over "
              + LONGEST_YEARS
              + " years apart. Generate the span in parts.");
    }
  }

  private void invent(Location location, CloudModel model, long fromMs, long toMs, MinuteFile out) {
    Weather weather =
        published ? Weather.asPublished(location, model, seed) : Weather.of(location, model, seed);
    try (Progress progress = Progress.start("Generating", (toMs - fromMs) / MINUTE_MS)) {
      for (long timeMs = fromMs; timeMs < toMs; timeMs += MINUTE_MS) {
        out.add(weather.at(timeMs));
        progress.step();
      }
    }
  }

  /** Returns the warnings. */
  private List<String> downscale(Plant plant, CloudModel model, MinuteFile out) {
    Location location = plant.settings().location();
    try (Table table = PlantFiles.read(plant, files, result)) {
      int rowMinutes = rowMinutes(table);
      Downscaler downscaler;
      if (published) {
        table.require(Signal.CLOUD_COVER);
        downscaler = Downscaler.fromCloudCover(location, model, seed, rowMinutes, out::add);
      } else {
        WeatherRows.requireBeam(table);
        downscaler = Downscaler.keepingEnergy(location, model, seed, rowMinutes, out::add);
      }
      long faulty = WeatherRows.filtered(table, location, "Generating", downscaler::add);
      downscaler.finish();
      if (faulty > 0 && !published) {
        String warning =
            "bad irradiance was dropped from " + faulty + " rows; `sky filter` lists them.";
        table.warn(warning);
        result.warn(warning);
      }
      return table.summary().warnings();
    }
  }

  private int rowMinutes(Table table) {
    long stepMs = table.summary().intervalMs();
    if (stepMs < 2 * MINUTE_MS || stepMs > 60 * MINUTE_MS || stepMs % MINUTE_MS != 0) {
      throw new BadInputException(
          files.get(0)
              + " has a row every "
              + stepMs / 1000
              + " s. Give a file with a step of 2 to 60 whole minutes; minute data is for `sky fit`.");
    }
    if (table.stream().anyMatch(row -> row.intervalMs() != stepMs && row.intervalMs() != 0)) {
      throw new BadInputException(
          files.get(0) + " and the other files have different steps. Run each step by itself.");
    }
    return (int) (stepMs / MINUTE_MS);
  }
}
