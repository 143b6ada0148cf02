package io.heliostream.app.shadow;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.control.Authority;
import io.heliostream.control.ControlSpec;
import io.heliostream.field.FieldSpec;
import io.heliostream.field.FieldType;
import io.heliostream.input.BadInputException;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.report.Numbers;
import io.heliostream.report.Progress;
import io.heliostream.settings.PlantSettings;
import io.heliostream.shadow.FittedRange;
import io.heliostream.shadow.ModelEvidence;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.table.OutputFile;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code shadow} command. */
@Command(
    name = "shadow",
    sortOptions = false,
    description =
        "Run recorded days in closed loop on the fitted model, beside what the plant did.")
public final class ShadowCommand implements Runnable {
  private static final int MOST_ALARMS_SHOWN = 8;
  private static final double NOTABLE_SHARE = 0.02;
  private static final double NOTABLE_OFFSET_K = 3;

  private record Result(
      String plant,
      long days,
      Map<String, ShadowStudy.Comparison> measures,
      FittedRange fittedRange,
      double flowOutsideShare,
      double outletOutsideShare,
      List<String> warnings,
      String report) {}

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Days of inlet, outlet, flow and sun under the plant's own controller.")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where report.html and days.csv go.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "A model from `fit`, instead of the site file's.")
  private @Nullable Path model;

  @Option(
      names = "--setpoint-from-data",
      description =
          "Hold each day's median outlet instead of the site file's setpoint, where the plant's own is not known.")
  private boolean setpointFromData;

  @Mixin private ResultOptions result;

  @Override
  public void run() {
    Plant plant = site.plant();
    FieldSpec field = plant.field();
    ControlSpec control = plant.needs(plant.settings().control(), "control");
    Path page = out.resolve("report.html");
    Path table = out.resolve("days.csv");
    for (Path output : List.of(page, table)) {
      OutputFile.refuseInputs(output, files);
      OutputFile.create(output).close();
    }
    PlantSettings given = plant.settings();
    PlantSettings settings =
        model == null
            ? given
            : given.toBuilder()
                .predictor(given.predictor().withModel(FieldModelFile.read(model, field)))
                .build();
    List<String> warnings = new ArrayList<>();
    List<RecordedDay> days = read(plant, control, warnings);
    int shownAlready = warnings.size();
    ShadowStudy study =
        new ShadowStudy(
            settings,
            field,
            evidence(model == null ? plant.modelFile() : model, settings, field, days, warnings));
    try (Progress progress = Progress.start("Replaying days", days.size())) {
      for (RecordedDay day : days) {
        ControlSpec held =
            setpointFromData
                ? control.holding(Math.min(control.limitC() - 2, day.medianOutletC(control)))
                : control;
        study.run(day, held.with(Authority.CLOSED_LOOP, held.setpointC()));
        progress.step();
      }
    }
    warnings.addAll(doubts(study, days, field, control));
    warnings.subList(shownAlready, warnings.size()).forEach(result::warn);
    ShadowReport report = new ShadowReport(study);
    report.page(plant.id(), warnings).write(page);
    report.writeDays(table);
    Map<String, ShadowStudy.Comparison> measures = new LinkedHashMap<>();
    Stream.of(ShadowMetric.values())
        .forEach(measure -> measures.put(measure.key(), study.compare(measure)));
    result.print(
        new Result(
            plant.id(),
            study.dates(),
            measures,
            study.range(),
            study.flowOutsideShare(),
            study.outletOutsideShare(),
            warnings,
            page.toString()),
        () -> report.table().text() + "\nThe report is " + page);
  }

  private List<RecordedDay> read(Plant plant, ControlSpec control, List<String> warnings) {
    try (Table table =
        PlantFiles.read(plant, files, result, Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H)) {
      table.require(plant.field().type().sunSignal(), Signal.GHI_WM2, Signal.DNI_WM2);
      warnings.addAll(table.summary().warnings());
      List<RecordedDay> days =
          RecordedDay.split(table.frames(), plant.settings(), plant.field(), control);
      if (days.isEmpty()) {
        throw new BadInputException(
            "No day has half an hour of pumping with inlet, outlet, flow and sun at most 5 minutes apart. Check the files, the flow's unit and control.min_flow_m3h.");
      }
      return days;
    }
  }

  private static ModelEvidence evidence(
      @Nullable Path modelFile,
      PlantSettings settings,
      FieldSpec field,
      List<RecordedDay> days,
      List<String> warnings) {
    Optional<ModelEvidence> known =
        Optional.ofNullable(modelFile).flatMap(FieldModelFile::readEvidence);
    if (known.isPresent()) {
      return known.get();
    }
    warnings.add(
        (settings.predictor().model() == null
                ? "The model came from the datasheet"
                : "The model file is from an earlier release")
            + ", so the band assumes parameters that are 30% off, and the range is that of these days. Run `heliostream fit`, and give its model with --model.");
    FittedRange range =
        FittedRange.of(days.stream().flatMap(day -> day.frames().stream()).toList(), field)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The flow is too small for a field of this size. Check its unit, and field.aperture_m2."));
    return ModelEvidence.assumed(settings.predictor().startingModel(field).thermal(), range);
  }

  private List<String> doubts(
      ShadowStudy study, List<RecordedDay> days, FieldSpec field, ControlSpec control) {
    List<String> doubts = new ArrayList<>();
    FittedRange range = study.range();
    if (study.flowOutsideShare() > NOTABLE_SHARE) {
      doubts.add(
          outside(
              "flow", study.flowOutsideShare(), range.lowFlowM3h(), range.highFlowM3h(), "m3/h"));
    }
    if (study.outletOutsideShare() > NOTABLE_SHARE) {
      doubts.add(
          outside(
              "outlet", study.outletOutsideShare(), range.lowOutletC(), range.highOutletC(), "C"));
    }
    study.sensorAlarms().stream()
        .limit(MOST_ALARMS_SHOWN)
        .forEach(
            alert ->
                doubts.add(
                    "At "
                        + alert.time()
                        + " Heliostream doubted the sensors, and then controlled with more caution. "
                        + alert.message()));
    long elsewhere =
        IntStream.range(0, days.size())
            .filter(
                i ->
                    study.days().get(i).plant().scoredHours() > 0
                        && Math.abs(
                                days.get(i).medianOutletC(control)
                                    - study.days().get(i).setpointC())
                            > NOTABLE_OFFSET_K)
            .count();
    if (elsewhere > 0 && !setpointFromData) {
      doubts.add(
          "On "
              + elsewhere
              + " of "
              + days.size()
              + " days the plant ran over 3 K from the setpoint. If it had another setpoint, its error is overstated: use --setpoint-from-data.");
    }
    if (Double.isNaN(study.compare(ShadowMetric.RMSE_K).plant())) {
      doubts.add("The sun was never strong enough to score the error. Choose brighter days.");
    }
    if (field.type() == FieldType.TROUGH
        && days.stream().noneMatch(day -> day.frames().get(0).has(Signal.FOCUS))) {
      doubts.add(
          "The files have no focus, so any defocusing by the plant is replayed as lost sun.");
    }
    return doubts;
  }

  private static String outside(String what, double share, double low, double high, String unit) {
    return "For "
        + Numbers.percent(share, 0)
        + " of the time, Heliostream's "
        + what
        + " is outside the "
        + Numbers.fixed(low, 1)
        + " to "
        + Numbers.fixed(high, 1)
        + " "
        + unit
        + " that the model was fitted on. The band does not cover that.";
  }
}
