package io.heliostream.app.sky;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.clouds.CloudFit;
import io.heliostream.clouds.CloudModel;
import io.heliostream.input.BadInputException;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Calibrate the cloud model from minute measurements.")
final class CloudFitCommand implements Runnable {
  private static final long MINUTE_MS = 60_000;
  private static final long LONGEST_STEP_MIN = 5;

  @Mixin private SiteOptions site;
  @Mixin private SkyOutputOptions destinations;
  @Mixin private ResultOptions result;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Weather files with DNI, or GHI and DHI, every minute.")
  private List<Path> files;

  @Override
  public void run() {
    Plant plant = site.plant();
    Location location = plant.settings().location();
    destinations.check(site.site().file(), files);
    CloudFit fit = new CloudFit(location);
    List<String> warnings = new ArrayList<>();
    try (Table table = PlantFiles.read(plant, files, result)) {
      warnings.addAll(table.summary().warnings());
      WeatherRows.requireBeam(table);
      checkStep(table.summary().intervalMs(), warnings);
      WeatherRows.filtered(table, location, "Fitting", fit::add);
    }
    CloudModel model = fit.model(source());
    warnOfThinMonths(model.thinMonths(), warnings);
    CloudFile.write(destinations.out(), model);
    CloudComparison comparison = CloudComparison.of(location, fit.survey(), model);
    destinations.report().write(() -> comparison.page(plant.id(), warnings));
    result.print(comparison.result(warnings), comparison::text);
  }

  private void checkStep(long stepMs, List<String> warnings) {
    if (stepMs > LONGEST_STEP_MIN * MINUTE_MS) {
      throw new BadInputException(
          source()
              + " has a row every "
              + stepMs / MINUTE_MS
              + " minutes, which hides the dropouts. Give minute data; or, to make minutes from"
              + " this file, run `sky generate SITE FILE --out F`.");
    }
    if (stepMs > MINUTE_MS) {
      warn("the rows are over a minute apart, so the model lacks the shortest dropouts.", warnings);
    }
  }

  private void warn(String warning, List<String> warnings) {
    warnings.add(warning);
    result.warn(warning);
  }

  private String source() {
    return files.get(0) + (files.size() > 1 ? " (with " + (files.size() - 1) + " more)" : "");
  }

  private void warnOfThinMonths(List<Integer> months, List<String> warnings) {
    if (months.size() == Month.values().length) {
      warn(
          "no month has a week of usable days, so the model is a poor guide to the climate, and the comparison is mostly chance. Give more days.",
          warnings);
    } else if (!months.isEmpty()) {
      String names =
          months.stream()
              .map(month -> Month.of(month).getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
              .collect(Collectors.joining(", "));
      warn(
          "months with too few usable days use the days of the nearest months: " + names + ".",
          warnings);
    }
  }
}
