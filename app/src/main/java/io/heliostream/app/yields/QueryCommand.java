package io.heliostream.app.yields;

import io.heliostream.cli.ReportOption;
import io.heliostream.cli.ResultOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.markov.Checker;
import io.heliostream.markov.Distribution;
import io.heliostream.markov.Period;
import io.heliostream.markov.YieldModel;
import io.heliostream.yieldfile.YieldModelFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code yield query}. */
@Command(
    name = "query",
    description = "The expected yield of a period, its spread, and the probability of a shortfall.",
    sortOptions = false)
final class QueryCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "M", description = "A model from `yield build`.")
  private Path file;

  @Mixin private PeriodOptions periodOptions;

  @Option(
      names = "--below",
      paramLabel = "LEVEL",
      description = "Give the probability that the period's total is less.")
  private @Nullable Double totalLevel;

  @Option(
      names = "--hour-below",
      paramLabel = "LEVEL",
      description = "Give the probability that any hour of the period yields less.")
  private @Nullable Double hourLevel;

  @Mixin private ReportOption report;
  @Mixin private ResultOptions result;

  @Override
  public void run() {
    Period period = periodOptions.period();
    requireFinite("--below", totalLevel);
    requireFinite("--hour-below", hourLevel);
    report.refuseOverwriting(List.of(file), List.of());
    YieldModel model = YieldModelFile.read(file);
    model.warnings().forEach(result::warn);
    Checker checker = model.checker();
    Distribution totals = checker.distribution(period);
    QueryResult answer =
        new QueryResult(
            model.quantity(),
            model.quantity().unit(),
            PeriodOptions.words(period),
            checker.mean(period),
            checker.sd(period),
            totals.exceededWith(0.1),
            totals.exceededWith(0.5),
            totals.exceededWith(0.75),
            totals.exceededWith(0.9),
            totals.exceededWith(0.99),
            totals.totals().length,
            totalLevel == null
                ? null
                : new QueryResult.Below(totalLevel, totals.probabilityBelow(totalLevel)),
            hourLevel == null
                ? null
                : new QueryResult.HourBelow(
                    hourLevel,
                    checker.anyHourBelow(period, hourLevel),
                    checker.hoursBelow(period, hourLevel)),
            model.warnings());
    report.write(() -> new YieldReport(model, checker).ofQuery(period, totals, answer));
    result.print(answer, answer::text);
  }

  private static void requireFinite(String flag, @Nullable Double level) {
    if (level != null && !Double.isFinite(level)) {
      throw new BadInputException(flag + " is " + level + ". Give a number in the model's unit.");
    }
  }
}
