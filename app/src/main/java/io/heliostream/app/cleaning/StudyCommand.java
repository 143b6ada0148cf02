package io.heliostream.app.cleaning;

import io.heliostream.cleaning.CleaningSpec;
import io.heliostream.cleaning.DayYield;
import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.outlook.Outlook;
import io.heliostream.production.PlantModel;
import io.heliostream.site.Plant;
import io.heliostream.table.OutputFile;
import io.heliostream.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code cleaning study} command. */
@Command(
    name = "study",
    description = {
      "Simulate a season of washing on a weather file, and recommend alpha, the cost of one wash in MWh.",
      "The planner is compared with nightly cleaning, the best fixed interval, the best threshold,"
          + " Horstmann's planner and the best schedule in hindsight. Soiling is drawn at random, or follows the dust."
    })
final class StudyCommand implements Runnable {
  private static final int MAX_ALPHAS = 12;

  @Mixin private SiteOptions site;
  @Mixin private ResultOptions result;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Weather files.")
  private List<Path> files = List.of();

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "An .html file, or a directory for report.html (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("cleaning-study.html");

  @Option(
      names = "--alpha",
      split = ",",
      paramLabel = "MWH",
      description =
          "The values of alpha at which to compare all policies (default: the site file's).")
  private List<Double> alphasMwh = new ArrayList<>();

  @Option(
      names = "--soiling",
      paramLabel = "RATE",
      description = "The mean cleanliness lost in a day (default: the site file's).")
  private @Nullable Double soilingPerDay;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The random seed for the soiling (default: 1).")
  private long seed = 1;

  @Option(names = "--rain", description = "Let the files' rain wash the mirrors.")
  private boolean rain;

  @Option(
      names = "--dust",
      description = "Let soiling follow the files' dust, and measure the benefit of dust data.")
  private boolean dust;

  @Option(names = "--from", paramLabel = "DATE", description = "The first local day.")
  private LocalDate from = LocalDate.MIN;

  @Option(names = "--to", paramLabel = "DATE", description = "The day after the last.")
  private LocalDate to = LocalDate.MAX;

  @Option(names = "--paper", description = "Also repeat chapter 5 of Horstmann 2021.")
  private boolean paper;

  @Override
  public void run() {
    checkOptions();
    Plant plant = site.plant();
    CleaningSpec spec = plant.needs(plant.settings().cleaning(), "cleaning");
    boolean isPage = !Files.isDirectory(out) && out.toString().matches("(?i).*\\.html?");
    Path page = isPage ? out : out.resolve("report.html");
    OutputFile.refuseInputs(page, files);
    WeatherDays weather;
    try (Table table = PlantFiles.read(plant, files, result)) {
      weather = WeatherDays.read(table, plant, from, to, rain, result::warn);
    }
    PlantModel model = Outlook.plantModel(plant.settings(), plant.field()).at(weather.location());
    List<DayYield> yields = DayYield.of(model, weather.hours());
    double soiling = soilingPerDay != null ? soilingPerDay : spec.soilingPerDay();
    StudyResult study =
        new StudyRun(spec, model, weather, yields, soiling, seed, dust)
            .run(plant.id(), alphasMwh, paper);
    CleaningStudyReport.of(study, weather.warnings()).write(page);
    result.print(study.summary(page), () -> CleaningStudyReport.text(study, page));
  }

  private void checkOptions() {
    if (alphasMwh.size() > MAX_ALPHAS || !alphasMwh.stream().allMatch(a -> a >= 0 && a <= 1e6)) {
      throw new BadInputException(
          "--alpha takes up to "
              + MAX_ALPHAS
              + " values from 0 to 1000000 MWh, as in --alpha 10,30,80.");
    }
    if (soilingPerDay != null && !(soilingPerDay >= 0 && soilingPerDay <= 0.2)) {
      throw new BadInputException(
          "--soiling must be from 0 to 0.2. Half a percent a day is written 0.005.");
    }
  }
}
