package io.heliostream.app.powercheck;

import io.heliostream.app.replay.SiteKafka;
import io.heliostream.archive.History;
import io.heliostream.archive.LoggedReadings;
import io.heliostream.archive.Span;
import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ReportOption;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.event.Reading;
import io.heliostream.input.BadInputException;
import io.heliostream.powercheck.Formula;
import io.heliostream.powercheck.PowerCheckSpec;
import io.heliostream.powercheckjob.PowerCheckJob;
import io.heliostream.report.Progress;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code power-check} command. */
@Command(
    name = "power-check",
    description = {
      "Compare a field's measured power with its datasheet, from files or the Kafka log.",
      "It follows the power check of ISO 24194 as SunPeek does, and claims no conformity."
    })
public final class PowerCheckCommand implements Callable<Integer> {
  private static final Duration SHORTEST_WINDOW = Duration.ofMinutes(15);
  private static final Duration LONGEST_WINDOW = Duration.ofHours(6);

  /** The sensor checks need some history, as they have in the service. */
  private static final Duration WARM_UP = Duration.ofDays(2);

  @Mixin private SiteOptions site;
  @Mixin private ReportOption report;
  @Mixin private ResultOptions result;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "FILE",
      description = "The plant's data files; none to read the Kafka log from --from to --to.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "The start, as in 2023-05-05T10:00:00Z or 2023-05-05.")
  private @Nullable Instant from;

  @Option(names = "--to", paramLabel = "T", description = "The end of the last interval.")
  private @Nullable Instant to;

  @Option(
      names = "--formula",
      paramLabel = "N",
      description = "1, 2 or 3 (default: the best that the signals allow).")
  private @Nullable Integer formula;

  @Option(
      names = "--extended",
      description = "Take the steadiest windows, wherever they end, instead of clock hours.")
  private boolean extended;

  @Option(
      names = "--window",
      paramLabel = "D",
      description = "The length of those windows, from 15m to 6h (default: 1h).")
  private @Nullable Duration window;

  @Option(names = "--no-wind", description = "Do not apply the restriction on wind.")
  private boolean noWind;

  private final List<String> warnings = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Plant plant = site.plant();
    report.refuseOverwriting(
        Stream.concat(files.stream(), Stream.of(site.file())).toList(), List.of());
    PowerCheckRun run =
        new PowerCheckRun(
            settings(plant),
            plant.field(),
            from == null ? Long.MIN_VALUE : from.toEpochMilli(),
            to == null ? Long.MAX_VALUE : to.toEpochMilli(),
            extended ? Objects.requireNonNullElse(window, Duration.ofHours(1)) : null);
    if (files.isEmpty()) {
      readKafka(plant, run);
    } else {
      readFiles(plant, run);
    }
    PowerCheckResult found = run.finish(plant.id());
    PowerCheckText text = new PowerCheckText(found);
    report.write(
        () -> new PowerCheckReport(found, text).page(plant.settings().location(), warnings));
    result.print(PowerCheckJson.of(found, text, warnings), text::terminal);
    return 0;
  }

  private void checkOptions() {
    if (files.isEmpty() && (from == null || to == null)) {
      throw new BadInputException(
          "Give data files, or both --from and --to for a span of the Kafka log.");
    }
    if (from != null && to != null && !from.isBefore(to)) {
      throw new BadInputException("--from " + from + " is not before --to " + to + ". Swap them.");
    }
    if (window != null
        && (!extended
            || window.compareTo(SHORTEST_WINDOW) < 0
            || window.compareTo(LONGEST_WINDOW) > 0)) {
      throw new BadInputException("--window needs --extended, and a length from 15m to 6h.");
    }
  }

  private PlantSettings settings(Plant plant) {
    if (formula != null
        && (formula < 1 || formula > 3 || !Formula.numbered(formula).suits(plant.field()))) {
      throw new BadInputException(
          "--formula must be 1 or 2 for a flat plate, and 2 or 3 for a concentrator.");
    }
    PowerCheckSpec spec = PowerCheckJob.checkOf(plant.settings(), plant.field()).spec();
    return plant.settings().toBuilder()
        .powerCheck(
            spec.with(
                formula == null ? spec.formula() : Formula.numbered(formula),
                spec.wind() && !noWind))
        .build();
  }

  private void readFiles(Plant plant, PowerCheckRun run) {
    try (Table table =
        PlantFiles.read(
            plant,
            files,
            result,
            Signal.INLET_C,
            Signal.OUTLET_C,
            Signal.FLOW_M3H,
            Signal.AMBIENT_C)) {
      table.require(plant.field().type().sunSignal(), Signal.GHI_WM2, Signal.DHI_WM2);
      warnings.addAll(table.summary().warnings());
      try (Progress progress = Progress.start("Checking", table.summary().rows())) {
        for (Frame frame : table.frames()) {
          run.add(Reading.of(frame));
          progress.step();
        }
      }
    }
    if (run.isEmpty()) {
      throw new BadInputException("The files have no rows between --from and --to. Widen them.");
    }
  }

  /** The event log, or imported history where the log has nothing of the span. */
  private void readKafka(Plant plant, PowerCheckRun run) throws IOException {
    Instant start = Objects.requireNonNull(from);
    Span span = new Span(start.minus(WARM_UP), Objects.requireNonNull(to).plusMillis(1));
    SiteKafka.with(
        site.site(),
        plant.id(),
        archive -> {
          LoggedReadings.read(archive, span, run::add);
          return run.isEmpty()
              ? new History(archive).read(span, frame -> run.add(Reading.of(frame)))
              : 0;
        });
    if (run.isEmpty()) {
      throw new BadInputException(
          "Kafka has no readings of "
              + plant.id()
              + " from "
              + from
              + " to "
              + to
              + ". Check the span, which retention may have deleted, or give files.");
    }
    if (run.firstMs() - start.toEpochMilli() > Duration.ofDays(1).toMillis()) {
      String warning =
          "Kafka has no readings before "
              + Instant.ofEpochMilli(run.firstMs())
              + ". Retention may have deleted them.";
      warnings.add(warning);
      result.warn(warning);
    }
  }
}
