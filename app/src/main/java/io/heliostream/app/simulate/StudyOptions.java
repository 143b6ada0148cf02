package io.heliostream.app.simulate;

import io.heliostream.app.faults.FaultCampaign;
import io.heliostream.cli.ResultOptions;
import io.heliostream.control.ControlSpec;
import io.heliostream.control.Strategy;
import io.heliostream.control.Tuning;
import io.heliostream.field.FieldSpec;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.sun.Location;
import io.heliostream.table.OutputFile;
import io.heliostream.table.Summary;
import io.heliostream.twin.TwinSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The study's options, and the run that they describe. */
final class StudyOptions {
  private static final LocalDate GENERATED_FROM = LocalDate.of(2021, 6, 1);
  private static final int GENERATED_DAYS = 7;
  private static final int MOST_DAYS = 3660;
  private static final int MOST_SMOOTHINGS = 12;
  private static final int MOST_SENSORS = 3;
  private static final String REPORT = "report.html";
  private static final String DAYS = "days.csv";
  private static final String NOWCASTS = "nowcasts.csv";
  private static final String READINGS = "readings.csv";

  private record Result(
      String plant,
      int days,
      int skippedDays,
      List<ControllerResult> runs,
      SetpointSweep sweep,
      String report) {}

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Compare the controllers, and write report.html and days.csv here.")
  private Path out;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description =
          "The day after the last. By default the files' end, or one week after the start.")
  private @Nullable LocalDate to;

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      description = "Some of mpc, pi and plant-law. By default all.")
  private List<String> controllers = Stream.of(Strategy.values()).map(Strategy::key).toList();

  @Option(
      names = "--smoothing",
      split = ",",
      paramLabel = "X",
      description = "Values of smoothing to try besides the site file's. By default 0.05,0.3,3.")
  private List<Double> smoothings = List.of(0.05, 0.3, 3.0);

  @Option(
      names = "--setpoints",
      split = ",",
      paramLabel = "C",
      description =
          "Setpoints to try besides the site file's, for the heat at equal temperature. By default 9 and 18 K lower.")
  private @Nullable List<Double> setpointsC;

  @Option(
      names = "--readings",
      description =
          "Also write the twin's sensors under the first controller to readings.csv, and any nowcasts to nowcasts.csv, to try fit and replay on.")
  private boolean readings;

  @Option(
      names = "--faults",
      description =
          "Run the fault campaign instead: each sensor and pump fault in closed loop. With weather files, look for false alarms on each of their days.")
  private boolean faults;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "With --faults, only the faults whose names contain this, such as outlet_c.")
  private String only = "";

  @Option(
      names = "--sensors",
      paramLabel = "N",
      description =
          "With --faults, how many sensors each signal has, from 1 to 3. One of them fails.")
  private int sensors = 1;

  boolean asksForFaults() {
    return faults;
  }

  void runFaults(
      Plant plant,
      TwinSpec twin,
      Scenario scenario,
      @Nullable LocalDate from,
      ResultOptions result) {
    TwinOptions.within("--sensors", sensors, 1, MOST_SENSORS);
    FaultCampaign campaign = new FaultCampaign(plant, twin, sensors);
    List<Strategy> strategies =
        controllers.stream().map(StudyOptions::strategy).distinct().toList();
    if (scenario.files() == null) {
      campaign.addFaults(strategies, only);
    } else {
      LongFunction<Frame> weather = scenario.weather().get();
      covered(days(plant.settings().location(), scenario.files(), from), scenario, plant)
          .forEach(day -> campaign.addFaultFreeDay(strategies, day.midnightMs(), weather));
    }
    campaign.runAndReport(out.resolve(REPORT), result);
  }

  private static List<StudyDay> covered(List<StudyDay> asked, Scenario scenario, Plant plant) {
    LongFunction<Frame> weather = scenario.weather().get();
    List<StudyDay> covered =
        asked.stream()
            .filter(day -> scenario.files() == null || day.isCoveredBy(weather, plant.field()))
            .toList();
    if (covered.isEmpty()) {
      throw new BadInputException(
          "No day has weather from 07:30 to 16:30 solar time. Check the files, --from, --to and file.zone.");
    }
    return covered;
  }

  /** Refuses what is wrong before any file is read. */
  ControlStudy prepare(Plant plant, TwinSpec twin, List<Path> inputs) throws IOException {
    if (smoothings.size() > MOST_SMOOTHINGS) {
      throw new BadInputException(
          "--smoothing has "
              + smoothings.size()
              + " values. Give at most "
              + MOST_SMOOTHINGS
              + ".");
    }
    smoothings.forEach(
        value ->
            TwinOptions.within(
                "--smoothing", value, Tuning.LEAST_SMOOTHING, Tuning.MOST_SMOOTHING));
    ControlStudy study =
        new ControlStudy(
            plant,
            controllers.stream().map(StudyOptions::strategy).toList(),
            smoothings,
            setpointsC(plant),
            twin);
    if (study.trials().isEmpty()) {
      throw new BadInputException("--controllers is empty. Give mpc, pi or plant-law.");
    }
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new BadInputException("--out is " + out + ", which is a file. Name a directory.");
    }
    (readings ? List.of(REPORT, DAYS, READINGS, NOWCASTS) : List.of(REPORT, DAYS))
        .forEach(name -> OutputFile.refuseInputs(out.resolve(name), inputs));
    Files.createDirectories(out);
    return study;
  }

  private List<Double> setpointsC(Plant plant) {
    ControlSpec control = plant.needs(plant.settings().control(), "control");
    if (setpointsC == null) {
      return List.of(control.setpointC() - 18, control.setpointC() - 9);
    }
    if (setpointsC.size() > MOST_SMOOTHINGS) {
      throw new BadInputException(
          "--setpoints has "
              + setpointsC.size()
              + " values. Give at most "
              + MOST_SMOOTHINGS
              + ".");
    }
    setpointsC.forEach(
        value ->
            TwinOptions.within(
                "--setpoints", value, plant.field().medium().freezingC(), control.limitC() - 2));
    return setpointsC;
  }

  private static Strategy strategy(String name) {
    return Stream.of(Strategy.values())
        .filter(strategy -> strategy.key().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--controllers has \"" + name + "\". Give mpc, pi or plant-law."));
  }

  void run(
      ControlStudy study,
      Plant plant,
      Scenario scenario,
      @Nullable LocalDate from,
      ResultOptions result) {
    Summary files = scenario.files();
    List<StudyDay> asked = days(plant.settings().location(), files, from);
    List<StudyDay> covered = covered(asked, scenario, plant);
    simulate(study, covered, scenario, plant.field());
    int skipped = asked.size() - covered.size();
    List<String> warnings = warnings(study, files, skipped);
    warnings.forEach(result::warn);
    if (files != null) {
      warnings.addAll(files.warnings());
    }
    ControlStudyReport report = new ControlStudyReport(study);
    Path page = out.resolve(REPORT);
    report
        .page(plant.id(), files == null ? "generated weather" : "recorded weather", warnings)
        .write(page);
    report.writeDays(out.resolve(DAYS));
    result.print(
        new Result(
            plant.id(), covered.size(), skipped, study.outcomes(), study.sweep(), page.toString()),
        () ->
            report.text()
                + "\nSimulated "
                + ControlStudyReport.days(covered.size())
                + ". The report is "
                + page);
  }

  private void simulate(
      ControlStudy study, List<StudyDay> days, Scenario scenario, FieldSpec field) {
    try (Progress progress = Progress.start("Simulating days", days.size());
        ReadingsFile file =
            readings
                ? new ReadingsFile(out.resolve(READINGS), out.resolve(NOWCASTS), field)
                : null) {
      for (StudyDay day : days) {
        study.run(day, scenario.weather());
        if (file != null) {
          study.leading().readings().forEach(file::add);
          study.leading().nowcasts().forEach(file::add);
        }
        progress.step();
      }
      if (file != null) {
        file.commit();
      }
    }
  }

  private static List<String> warnings(ControlStudy study, @Nullable Summary files, int skipped) {
    List<String> warnings = new ArrayList<>();
    if (skipped > 0) {
      warnings.add("Days that lack over 5% of their weather were left out: " + skipped + ".");
    }
    if (files != null && files.intervalMs() > 5 * 60_000) {
      warnings.add(
          "The weather's step is over 5 minutes, which hides passing clouds and makes every controller look better than it is.");
    }
    if (study.outcomes().get(0).allDays().scoredHours() == 0) {
      warnings.add("The sun was never strong enough to score the error. Choose brighter days.");
    }
    return warnings;
  }

  private List<StudyDay> days(
      Location location, @Nullable Summary files, @Nullable LocalDate from) {
    LocalDate first =
        from != null ? from : files == null ? GENERATED_FROM : date(files.firstMs(), location);
    // A file of whole UTC days spills a little into one more local day.
    LocalDate end =
        to != null
            ? to
            : files == null
                ? first.plusDays(GENERATED_DAYS)
                : date(files.lastMs() - 12 * 3_600_000L, location).plusDays(1);
    long count = ChronoUnit.DAYS.between(first, end);
    if (count < 1 || count > MOST_DAYS) {
      throw new BadInputException(
          "From "
              + first
              + " to "
              + end
              + " is "
              + count
              + " days. Choose --from and --to so that it is 1 to "
              + MOST_DAYS
              + ".");
    }
    return first.datesUntil(end).map(date -> StudyDay.of(date, location)).toList();
  }

  private static LocalDate date(long timeMs, Location location) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(timeMs), StudyDay.offset(location));
  }
}
