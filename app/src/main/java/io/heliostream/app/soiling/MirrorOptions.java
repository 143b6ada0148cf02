package io.heliostream.app.soiling;

import static io.heliostream.report.Numbers.fixed;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.soiling.DustSeries;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What both commands read: the record of one mirror, and its tilt. */
final class MirrorOptions {
  private static final double VERTICAL_DEG = 90;

  /** Shorter gaps in the dust are not worth a warning. */
  private static final double NOTABLE_GAP_DAYS = 0.25;

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files with dust_ugm3, rain_mm, and cleanliness in the rows where it was read.")
  private List<Path> files = List.of();

  @Option(
      names = "--tilt",
      required = true,
      paramLabel = "DEG",
      description = "The mirror's tilt: 0 when it faces up, 90 when it is vertical.")
  private double tiltDeg;

  private final List<String> warnings = new ArrayList<>();

  Plant plant() {
    return site.plant();
  }

  double tiltDeg() {
    return tiltDeg;
  }

  List<String> warnings() {
    return warnings;
  }

  /** These files, the site file and some others, none of which an output may replace. */
  List<Path> filesAnd(Path... others) {
    return Stream.of(files, List.of(site.file()), List.of(others)).flatMap(List::stream).toList();
  }

  /** A series with at least one reading of cleanliness. */
  DustSeries read(Plant plant, ResultOptions result) {
    if (!(tiltDeg >= 0 && tiltDeg <= VERTICAL_DEG)) {
      throw new BadInputException("--tilt must be from 0, facing up, to 90 degrees, vertical.");
    }
    try (Table table =
        PlantFiles.read(plant, files, result, Signal.DUST_UGM3, Signal.CLEANLINESS)) {
      warnings.addAll(table.summary().warnings());
      DustSeries series = new DustSeries(table.frames());
      if (series.readings().length == 0) {
        throw new BadInputException(
            "No cleanliness in the files is between 0 and 1. If it is in percent, give that unit"
                + " under columns.cleanliness in the site file.");
      }
      if (!table.summary().has(Signal.RAIN_MM)) {
        warn("the files have no rain_mm, so the weather is taken as dry.", result);
      }
      double gapDays = series.gapDaysAfter(series.readings()[0]);
      if (gapDays > NOTABLE_GAP_DAYS) {
        warn(
            "dust_ugm3 is missing for "
                + fixed(gapDays, 1)
                + " days. The model's mean dust is used there.",
            result);
      }
      return series;
    }
  }

  void warn(String warning, ResultOptions result) {
    warnings.add(warning);
    result.warn(warning);
  }
}
