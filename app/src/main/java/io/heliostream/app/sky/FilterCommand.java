package io.heliostream.app.sky;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.report.Progress;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.sky.FilterState;
import io.heliostream.sky.QualityFilter;
import io.heliostream.sky.Screened;
import io.heliostream.table.CsvOut;
import io.heliostream.table.Row;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "filter",
    description =
        "Classify each irradiance value as good, suspect, bad or missing, and write a CSV.")
final class FilterCommand implements Runnable {
  private static final int MOST_RELAXATION_H = 12;
  private static final long HOUR_MS = 3_600_000;

  @Mixin private SiteOptions site;
  @Mixin private SkyOutputOptions destinations;
  @Mixin private ResultOptions result;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Weather files.")
  private List<Path> files;

  @Option(
      names = {"-k", "--relaxation"},
      paramLabel = "HOURS",
      description =
          "Allow the clear sky's highest value within this many hours, 0 to 12"
              + " (default: ${DEFAULT-VALUE}).")
  private int relaxationH = QualityFilter.DEFAULT_RELAXATION_H;

  @Override
  public void run() {
    if (relaxationH < 0 || relaxationH > MOST_RELAXATION_H) {
      throw new BadInputException("--relaxation is " + relaxationH + ". Give 0 to 12 hours.");
    }
    Plant plant = site.plant();
    destinations.check(site.site().file(), files);
    try (Table table = PlantFiles.read(plant, files, result)) {
      Signal judged = judged(table);
      if (table.summary().intervalMs() > HOUR_MS) {
        warn(
            table,
            "the rows are more than an hour apart; they are checked as instantaneous values, not as means.");
      }
      if (!table.cameInOrder()) {
        warn(table, "the input is not in time order, and the output is. Match the rows by time.");
      }
      FilterTally tally = new FilterTally(judged);
      FilterReport report = new FilterReport(plant, judged);
      filter(table, new QualityFilter(plant.settings().location(), relaxationH), tally, report);
      FilterTally.Result summary = tally.result(table.summary().warnings());
      destinations.report().write(() -> report.page(summary));
      result.print(summary, summary::text);
    }
  }

  private void filter(Table table, QualityFilter filter, FilterTally tally, FilterReport report) {
    Signal judged = tally.signal();
    try (CsvOut csv = CsvOut.create(destinations.out(), "time", judged.key(), "verdict", "reason");
        Progress progress = Progress.start("Filtering", table.summary().rows())) {
      FilterState state = FilterState.INITIAL;
      for (Row row : table) {
        Screened screened = filter.screen(state, row.frame());
        write(row.stampMs(), screened, csv, tally);
        // A repeat is judged against the same past, and adds nothing to it.
        for (Frame repeat : row.repeats()) {
          write(row.stampMs(), filter.screen(state, repeat), csv, tally);
        }
        state = screened.state();
        if (destinations.report().isWanted()) {
          report.add(row.frame(), screened);
        }
        progress.step();
      }
      csv.commit();
    }
  }

  private static void write(long stampMs, Screened screened, CsvOut csv, FilterTally tally) {
    Signal judged = tally.signal();
    csv.time(stampMs)
        .number(screened.frame().get(judged), 3)
        .text(screened.verdict(judged).key())
        .text(screened.cause(judged).map(cause -> cause.label(judged)).orElse(""))
        .endRow();
    tally.add(stampMs, screened);
  }

  private void warn(Table table, String warning) {
    table.warn(warning);
    result.warn(warning);
  }

  /** DNI where the files have a column for it, even an empty one; else what they do have. */
  private static Signal judged(Table table) {
    return QualityFilter.SIGNALS.stream()
        .filter(table.summary().counts()::containsKey)
        .findFirst()
        .orElseGet(
            () -> {
              table.require(Signal.DNI_WM2, Signal.IRRADIANCE_WM2, Signal.GHI_WM2);
              return Signal.DNI_WM2;
            });
  }
}
