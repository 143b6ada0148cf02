package io.heliostream.app.fit;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.field.FieldSpec;
import io.heliostream.fit.Fit;
import io.heliostream.fit.History;
import io.heliostream.input.BadInputException;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.prediction.FieldModel;
import io.heliostream.report.Progress;
import io.heliostream.shadow.ModelEvidence;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.table.OutputFile;
import io.heliostream.table.Table;
import io.heliostream.thermal.Structure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code fit} command. */
@Command(
    name = "fit",
    description = "Select and fit a field model to a plant's history.",
    sortOptions = false)
public final class FitCommand implements Runnable {
  /** The structures that can be asked for by name. */
  enum Named {
    TF,
    TO,
    PAPER,
    TRANSPORT
  }

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Data files with several days of inlet, outlet, flow and irradiance.")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "M",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Where the report goes. By default it is M with the ending .html.")
  private @Nullable Path report;

  @Option(
      names = "--structure",
      paramLabel = "NAME",
      description = "Fit one structure instead of selecting: tf, to, paper or transport.")
  private @Nullable Named structure;

  @Option(
      names = "--one-step",
      description = "With --structure: maximise the one-step likelihood alone, as the paper does.")
  private boolean oneStep;

  @Mixin private ResultOptions result;

  @Override
  public void run() {
    if (oneStep && structure == null) {
      throw new BadInputException(
          "--one-step needs --structure, since selection is by multi-step error.");
    }
    Plant plant = site.plant();
    FieldSpec field = plant.field();
    Path page = reportPath();
    History history = new History(field, plant.settings().location());
    List<String> warnings = new ArrayList<>();
    try (Table table =
        PlantFiles.read(plant, files, result, Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H)) {
      table.frames().forEach(history::add);
      warnings.addAll(table.summary().warnings());
    }
    Fit fit = fit(history);
    FieldModelFile.write(out, fit.model(), field, ModelEvidence.of(fit, field));
    FitResult outcome = FitResult.of(fit, history);
    outcome.warnings().forEach(result::warn);
    warnings.addAll(outcome.warnings());
    FitReport.of(plant, outcome, warnings).write(page);
    result.print(outcome.summary(out, page), () -> outcome.text(out, page));
  }

  private Fit fit(History history) {
    try (Progress progress =
        Progress.start("Fitting", structure == null ? Fit.stages(history) : 0)) {
      if (structure == null) {
        return Fit.select(
            history,
            stage -> {
              progress.note(stage);
              progress.step();
            });
      }
      Structure chosen =
          switch (structure) {
            case TF -> Structure.TF;
            case TO -> Structure.TO;
            case PAPER -> Structure.PAPER;
            case TRANSPORT ->
                FieldModel.fromDatasheet(history.field()).thermal().structure().withPipes();
          };
      return Fit.of(history, chosen, oneStep);
    }
  }

  /** Also refuses, before the long work, outputs that would replace an input or each other. */
  private Path reportPath() {
    Path page =
        report != null
            ? report
            : out.resolveSibling(
                String.valueOf(out.getFileName()).replaceFirst("(?i)\\.json$", "") + ".html");
    List<Path> inputs = new ArrayList<>(files);
    inputs.add(site.file());
    for (Path output : List.of(out, page)) {
      OutputFile.refuseInputs(output, inputs);
      OutputFile.create(output).close();
    }
    if (page.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
      throw new BadInputException(
          "The report would overwrite " + out + ". Choose another --report.");
    }
    return page;
  }
}
