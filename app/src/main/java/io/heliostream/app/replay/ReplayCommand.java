package io.heliostream.app.replay;

import io.heliostream.archive.Span;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.settings.PlantSettings;
import io.heliostream.site.Plant;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code replay} command. */
@Command(
    name = "replay",
    description =
        "Run files, or a span of the Kafka log, through the plant's logic. Nothing reaches a plant.")
public final class ReplayCommand implements Callable<Integer> {
  /** What a prediction may know of the inputs that follow it. */
  enum Future {
    UNKNOWN,
    MEASURED
  }

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "FILE",
      description = "The plant's data files; none with --from and --to.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the CSV files and the report go.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "A model from `fit`, instead of the site file's.")
  private @Nullable Path model;

  @Option(
      names = "--future",
      paramLabel = "measured",
      description =
          "Files only: predict with the measured future inputs. By default only the past is used.")
  private Future future = Future.UNKNOWN;

  @Option(
      names = "--nowcasts",
      paramLabel = "FILE",
      description = "Files only: the nowcasts of those days, as JSON lines or CSV.")
  private @Nullable Path nowcasts;

  @Option(
      names = "--from",
      paramLabel = "T",
      description =
          "Replay from Kafka, starting at this time of the plant, as in 2023-05-05T10:00:00Z.")
  private @Nullable Instant from;

  @Option(names = "--to", paramLabel = "T", description = "The end of that span (exclusive).")
  private @Nullable Instant to;

  @Option(
      names = "--history",
      description = "Replay imported history even where the log covers the span.")
  private boolean history;

  @Option(
      names = "--compare",
      description =
          "Use the site file's settings for the whole span, even if the plant has since been run with them.")
  private boolean compare;

  @Option(
      names = "--threshold",
      paramLabel = "K",
      description =
          "Exit with 1 if the mean absolute error grows by more than this at any horizon, and otherwise with 0.")
  private @Nullable Double thresholdK;

  @Mixin private ResultOptions result;

  @Override
  public Integer call() throws IOException {
    if (files.isEmpty()) {
      return replayKafka() ? 0 : 1;
    }
    if (from != null || to != null || history || compare || thresholdK != null) {
      throw new BadInputException(
          "--from, --to, --history, --compare and --threshold are for a replay from Kafka. Leave out either them or the files.");
    }
    new FileReplay(site.plant(), model, future == Future.MEASURED)
        .run(files, nowcasts, out, result);
    return 0;
  }

  private boolean replayKafka() throws IOException {
    if (from == null || to == null) {
      throw new BadInputException(
          "Give data files to replay, or both --from and --to for a span of the Kafka log.");
    }
    if (!from.isBefore(to)) {
      throw new BadInputException("--from " + from + " is not before --to " + to + ". Swap them.");
    }
    if (nowcasts != null) {
      throw new BadInputException(
          "--nowcasts is for files. A replay from Kafka uses the nowcasts in the log.");
    }
    if (future == Future.MEASURED) {
      throw new BadInputException(
          "--future measured is for files. A replay from Kafka knows only what the plant knew.");
    }
    Plant plant = site.plant();
    PlantSettings withModel = model == null ? null : FileReplay.withModel(plant, model);
    KafkaReplay replay =
        new KafkaReplay(
            new KafkaReplay.Request(
                new Span(from, to), plant.settings(), withModel, history, compare, thresholdK, out),
            result);
    return SiteKafka.with(site.site(), plant.id(), replay::run);
  }
}
