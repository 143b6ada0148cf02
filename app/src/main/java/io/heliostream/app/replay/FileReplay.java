package io.heliostream.app.replay;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.heliostream.accuracy.Accuracy;
import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.event.LogEntry;
import io.heliostream.field.FieldSpec;
import io.heliostream.format.StoredJson;
import io.heliostream.modelfile.FieldModelFile;
import io.heliostream.nowcastfile.NowcastFile;
import io.heliostream.output.Alert;
import io.heliostream.output.Notice;
import io.heliostream.output.Output;
import io.heliostream.output.Prediction;
import io.heliostream.prediction.FieldModel;
import io.heliostream.predictionjob.Foresight;
import io.heliostream.report.Progress;
import io.heliostream.report.Report;
import io.heliostream.scoring.Score;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.signal.Signal;
import io.heliostream.site.Plant;
import io.heliostream.table.OutputFile;
import io.heliostream.table.Row;
import io.heliostream.table.Summary;
import io.heliostream.table.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A replay of data files. */
final class FileReplay {
  private static final int MOST_ENTRIES = 200;
  private static final DateTimeFormatter SHOWN_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final List<Notice> logbook = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();
  private final Plant plant;
  private final PlantSettings settings;
  private final boolean measuredFuture;

  /** What {@code --json} prints. */
  private record Result(
      @JsonUnwrapped ReplayTables.Counts counts,
      List<Score> horizons,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<NowcastSkill> nowcasts) {}

  FileReplay(Plant plant, @Nullable Path model, boolean measuredFuture) {
    this.plant = plant;
    this.settings = model == null ? plant.settings() : withModel(plant, model);
    this.measuredFuture = measuredFuture;
  }

  void run(List<Path> files, @Nullable Path nowcastFile, Path out, ResultOptions result) {
    Path page = out.resolve("report.html");
    OutputFile.refuseInputs(page, files);
    try (NowcastFile nowcasts =
            nowcastFile == null ? null : new NowcastFile(nowcastFile, settings);
        Table table = PlantFiles.read(plant, files, result, neededSignals());
        ReplayTables tables = new ReplayTables(out, files)) {
      Optional<Accuracy> accuracy = accuracy(table);
      List<NowcastSkill> skills = replay(table, nowcasts, tables, accuracy);
      if (nowcasts != null && skills.stream().allMatch(lead -> lead.skill() == 0)) {
        result.warn(
            "no nowcast in "
                + nowcastFile
                + " could be scored. Check that their times are those of the readings.");
      }
      tables.commit();
      Report report = report(table.summary(), tables.counts(), accuracy);
      NowcastSkill.addTo(report, skills);
      report.write(page);
      result.print(
          new Result(tables.counts(), accuracy.map(Accuracy::scores).orElse(List.of()), skills),
          () ->
              accuracy.map(scored -> scored.text() + "\n").orElse("")
                  + NowcastSkill.text(skills)
                  + tables.counts().text()
                  + ". See "
                  + page
                  + ".");
    }
  }

  private List<NowcastSkill> replay(
      Table table,
      @Nullable NowcastFile nowcasts,
      ReplayTables tables,
      Optional<Accuracy> accuracy) {
    Consumer<Output> outputs =
        output -> {
          tables.add(output);
          if (output instanceof Prediction prediction) {
            accuracy.ifPresent(scored -> scored.predicted(prediction));
          } else if (output instanceof Notice notice && logbook.size() < MOST_ENTRIES) {
            logbook.add(notice);
          } else if (output instanceof Alert alert && alerts.size() < MOST_ENTRIES) {
            alerts.add(alert);
          }
        };
    Foresight foresight = measuredFuture ? new MeasuredFuture(table.frames()) : Foresight.NONE;
    try (PipelinedPlant offline = new PipelinedPlant(settings, foresight, outputs);
        Progress progress = Progress.start("Replaying", table.summary().rows())) {
      for (Row row : table) {
        Frame frame = row.frame();
        offline.inOrder(
            () -> {
              accuracy.ifPresent(scored -> scored.read(frame));
              progress.step();
            });
        if (nowcasts != null) {
          nowcasts.takeUntil(
              frame.timeMs(), due -> offline.accept(new LogEntry(frame.timeMs(), due)));
        }
        offline.read(row.reading());
      }
      return NowcastSkill.of(offline.finish().jobs().prediction().nowcast());
    }
  }

  /** A plant that also plans can be replayed from weather alone. */
  private Signal[] neededSignals() {
    boolean plans = settings.cleaning() != null || settings.yieldModel() != null;
    return settings.field() == null || (plans && settings.control() == null)
        ? new Signal[0]
        : new Signal[] {Signal.INLET_C, Signal.OUTLET_C, Signal.FLOW_M3H};
  }

  private Optional<Accuracy> accuracy(Table table) {
    FieldSpec field = settings.field();
    if (field == null || !table.summary().has(Signal.OUTLET_C)) {
      return Optional.empty();
    }
    table.require(field.type().sunSignal(), Signal.GHI_WM2, Signal.DNI_WM2);
    FieldModel model = settings.predictor().startingModel(field);
    return Optional.of(new Accuracy(field, settings.location(), model, measuredFuture));
  }

  private Report report(Summary summary, ReplayTables.Counts counts, Optional<Accuracy> accuracy) {
    Report report =
        new Report(
            "Replay of " + plant.id(),
            SHOWN_TIME.format(Instant.ofEpochMilli(summary.firstMs()))
                + " to "
                + SHOWN_TIME.format(Instant.ofEpochMilli(summary.lastMs()))
                + " UTC");
    summary.warnings().forEach(report::warning);
    report.paragraph(summary.rows() + " rows gave " + counts.text() + ".");
    if (accuracy.isPresent() && settings.predictor().model() == null) {
      report.paragraph(
          "The model came from the datasheet. One from `heliostream fit` usually does better.");
    }
    if (counts.flowCommands() > 0) {
      report.paragraph(ReplayTables.OPEN_LOOP);
    }
    accuracy.ifPresent(scored -> scored.addTo(report));
    addAlerts(report, counts.alerts());
    if (!logbook.isEmpty()) {
      var table = new io.heliostream.report.Table("Time, UTC", "Entry");
      logbook.forEach(notice -> table.row(SHOWN_TIME.format(notice.time()), notice.message()));
      report.heading("Logbook").table(table);
    }
    return report;
  }

  private void addAlerts(Report report, long total) {
    if (alerts.isEmpty()) {
      return;
    }
    var table = new io.heliostream.report.Table("Time, UTC", "Alarm", "State", "Message");
    for (Alert alert : alerts) {
      table.row(
          SHOWN_TIME.format(alert.time()),
          alert.kind().key(),
          StoredJson.word(alert.state()),
          alert.message());
    }
    report.heading("Alerts").table(table);
    if (total > alerts.size()) {
      report.paragraph(
          "These are the first " + alerts.size() + ". All " + total + " are in alerts.csv.");
    }
  }

  static PlantSettings withModel(Plant plant, Path model) {
    PlantSettings settings = plant.settings();
    return settings.toBuilder()
        .predictor(settings.predictor().withModel(FieldModelFile.read(model, plant.field())))
        .build();
  }
}
