package io.heliostream.app.run;

import io.heliostream.cli.PlantFiles;
import io.heliostream.cli.ResultOptions;
import io.heliostream.cli.SiteOptions;
import io.heliostream.input.BadInputException;
import io.heliostream.mqtt.MqttLink;
import io.heliostream.mqtt.MqttSettings;
import io.heliostream.payload.PlantTopics;
import io.heliostream.payload.ReadingPayload;
import io.heliostream.report.Progress;
import io.heliostream.settings.PlantClock;
import io.heliostream.settings.PlantSettings;
import io.heliostream.signal.Frame;
import io.heliostream.site.Plant;
import io.heliostream.table.Row;
import io.heliostream.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code feed} command. */
@Command(name = "feed", description = "Publish a file's rows over MQTT, as a gateway would.")
public final class FeedCommand implements Callable<Integer> {
  /** Mosquitto as installed drops messages without a word once 1,000 wait for a subscriber. */
  private static final int MAX_ROWS_A_SECOND = 250;

  /** A night between two files is not worth waiting out. */
  private static final long LONGEST_GAP_MS = 600_000;

  private record FeedResult(String plant, long readings) {}

  @Mixin private SiteOptions site;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "The plant's data files.")
  private List<Path> files;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description =
          "Times faster than real time. By default, and with 0, as fast as is safe: 250 rows a second.")
  private double speed;

  @Mixin private ResultOptions result;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(speed >= 0)) {
      throw new BadInputException(
          "--speed is " + speed + ". Give a number above 0, or leave it out.");
    }
    Plant plant = site.plant();
    if (plant.settings().clock() == PlantClock.WALL) {
      result.warn(
          "this site runs on the wall clock, so old readings give no flow command. Set `clock: data` to feed old files.");
    }
    try (Table table = PlantFiles.read(plant, files, result);
        MqttLink link = connect();
        Progress progress = Progress.start("Feeding", table.summary().rows())) {
      FeedResult fed = new FeedResult(plant.id(), publish(plant.settings(), table, link, progress));
      result.print(
          fed,
          () ->
              "Published "
                  + fed.readings
                  + " readings to "
                  + PlantTopics.of(fed.plant, PlantTopics.READINGS)
                  + ".");
    }
    return 0;
  }

  private MqttLink connect() throws IOException {
    MqttSettings mqtt = site.site().mqtt();
    try {
      return MqttLink.open(mqtt, "feed", message -> {});
    } catch (IOException e) {
      throw mqtt.embedded()
          ? new IOException(e.getMessage() + ". Start `heliostream run` on this site first.", e)
          : e;
    }
  }

  private long publish(PlantSettings plant, Table table, MqttLink link, Progress progress)
      throws IOException, InterruptedException {
    long published = 0;
    long previousMs = 0;
    long dueNs = System.nanoTime();
    SensorLists lists = new SensorLists(plant);
    for (Row row : table) {
      Frame frame = row.frame();
      progress.step();
      if (!row.isEmpty()) {
        double pacedMs =
            speed == 0 || published == 0
                ? 0
                : Math.min(LONGEST_GAP_MS, frame.timeMs() - previousMs) / speed;
        dueNs += (long) (1e6 * Math.max(pacedMs, 1000.0 / MAX_ROWS_A_SECOND));
        TimeUnit.NANOSECONDS.sleep(dueNs - System.nanoTime());
        link.awaitRoom();
        link.publish(ReadingPayload.write(plant.id(), lists.completed(row.reading())));
        previousMs = frame.timeMs();
        published++;
      }
    }
    link.flush();
    return published;
  }
}
